namespace MctpCore.Inference;

[Flags]
internal enum RowNotes
{
    None = 0,
    ZeroVariance = 1,
    Unbounded = 2,
}

internal readonly record struct RowResult(
    double Estimate,
    double StdError,
    double Statistic,
    Interval Interval,
    double PAdjusted,
    double PUnadjusted,
    RowNotes Notes
)
{
    public static RowResult Missing =>
        new(double.NaN, double.NaN, double.NaN, new(double.NaN, double.NaN), double.NaN, double.NaN, RowNotes.None);
}

/// <summary>The outcome for rows that are adjusted together. Figures that do not apply are NaN.</summary>
internal sealed record FamilyResult(RowResult[] Rows, double CriticalValue, double Df, double IntegrationError)
{
    public double PGlobal => Rows.Min(row => row.PAdjusted);

    /// <summary>The p-value for any difference in any of several families.</summary>
    public static double PGlobalOf(FamilyResult[] families) =>
        Math.Min(1, families.Length * families.Min(family => family.PGlobal));
}
