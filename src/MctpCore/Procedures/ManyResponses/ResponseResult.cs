using MctpCore.Procedures.Cautions;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.ManyResponses;

/// <param name="Reduction">The share of the variance that covariates took away.</param>
/// <param name="Caution">The gravest, if there is any.</param>
/// <param name="CautionLevel">The level of the family's basis that it concerns.</param>
internal readonly record struct ResponseFigures(
    double CriticalValue,
    double PGlobal,
    double Reduction,
    CautionKind? Caution,
    int CautionLevel
);

/// <summary>One response's comparison. If it could not be analysed, it has no rows and says why.</summary>
internal sealed record ResponseResult(RowResult[] Rows, ResponseFigures Figures, string Refusal)
{
    public bool IsAnalysed => Rows.Length > 0;

    public double CriticalValue => Figures.CriticalValue;

    public double PGlobal => Figures.PGlobal;

    public static ResponseResult Refused(string reason) =>
        new([], new(double.NaN, double.NaN, double.NaN, null, 0), reason);

    public static ResponseResult Read(BinaryReader reader) =>
        new(
            Split.Read<RowResult>(reader, reader.ReadInt32()),
            Split.Read<ResponseFigures>(reader, 1)[0],
            reader.ReadString()
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(Rows.Length);
        Split.Write(writer, Rows);
        Split.Write(writer, [Figures]);
        writer.Write(Refusal);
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
