using MctpCore.Procedures.GlobalTests;
using MctpCore.Reference;

namespace MctpCore.Procedures.ManyResponses;

/// <summary>One response's tests, a row for each term. If it could not be analysed, they are NaN and it says why.</summary>
/// <param name="Resamplings">Each term's, or null where it had none.</param>
internal sealed record ResponseTests(TermResult[] Rows, Resampling?[] Resamplings, string Refusal)
{
    public static ResponseTests[] Read(BinaryReader reader, int terms)
    {
        Resampling? ReadResampling(int _) =>
            reader.ReadBoolean()
                ? new(reader.ReadInt32(), reader.ReadBoolean(), reader.ReadString()) { SmallestP = reader.ReadDouble() }
                : null;
        ResponseTests ReadResponse(int _) =>
            new(
                Split.Read<TermResult>(reader, terms),
                [.. Enumerable.Range(0, terms).Select(ReadResampling)],
                reader.ReadString()
            );
        return [.. Enumerable.Range(0, reader.ReadInt32()).Select(ReadResponse)];
    }

    public static void Write(BinaryWriter writer, ResponseTests[] responses)
    {
        writer.Write(responses.Length);
        foreach (ResponseTests response in responses)
        {
            Split.Write(writer, response.Rows);
            foreach (Resampling? resampling in response.Resamplings)
            {
                writer.Write(resampling is not null);
                if (resampling is not null)
                {
                    writer.Write(resampling.Count);
                    writer.Write(resampling.IsExact);
                    writer.Write(resampling.Noun);
                    writer.Write(resampling.SmallestP);
                }
            }

            writer.Write(response.Refusal);
        }
    }
}
