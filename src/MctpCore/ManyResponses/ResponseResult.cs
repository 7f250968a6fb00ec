using MctpCore.Inference;

namespace MctpCore.ManyResponses;

/// <summary>One response's comparison. If it could not be analysed, it has no rows and the note says why.</summary>
internal sealed record ResponseResult(RowResult[] Rows, double CriticalValue, double PGlobal, string Note)
{
    public bool IsAnalysed => Rows.Length > 0;

    public static ResponseResult Refused(string reason) => new([], double.NaN, double.NaN, reason);

    public static ResponseResult Read(BinaryReader reader) =>
        new(
            Split.Read<RowResult>(reader, reader.ReadInt32()),
            reader.ReadDouble(),
            reader.ReadDouble(),
            reader.ReadString()
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(Rows.Length);
        Split.Write(writer, Rows);
        writer.Write(CriticalValue);
        writer.Write(PGlobal);
        writer.Write(Note);
    }
}

/// <summary>The results of consecutive responses, and each replicate's maximum over them.</summary>
internal sealed record Batch(ResponseResult[] Responses, double[] Maxima)
{
    public static Batch Read(BinaryReader reader)
    {
        ResponseResult[] responses =
        [
            .. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ResponseResult.Read(reader)),
        ];
        return new(responses, Split.Read<double>(reader, reader.ReadInt32()));
    }

    /// <summary>Leaves the larger of each pair in <paramref name="maxima"/>.</summary>
    public static double[] Raise(double[] maxima, double[] others)
    {
        for (int i = 0; i < maxima.Length; i++)
        {
            maxima[i] = Math.Max(maxima[i], others[i]);
        }

        return maxima;
    }

    public static Batch Merge(Batch[] batches) =>
        new([.. batches.SelectMany(batch => batch.Responses)], batches.Select(batch => batch.Maxima).Aggregate(Raise));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Responses.Length);
        Array.ForEach(Responses, response => response.Write(writer));
        writer.Write(Maxima.Length);
        Split.Write(writer, Maxima);
    }
}
