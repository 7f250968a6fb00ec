using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>Tells a true zero from what rounding leaves of it.</summary>
internal static class Negligible
{
    /// <summary>The largest standard error, per unit of a contrast's weights on the term, that is taken as zero.</summary>
    public static double StdError(Sample sample, Term term) =>
        StdError(sample.LeastWeight, sample.MostWeight, sample.Layout.CellCount, term.CellsPerLevel);

    /// <param name="cells">Those that are ranked together.</param>
    /// <param name="averaged">How many figures a level is the mean of.</param>
    public static double StdError(double leastWeight, double mostWeight, int cells, int averaged)
    {
        // An influence moves by no less than this when two observations tie or swap.
        double smallestStep = leastWeight * leastWeight / (2.0 * cells * averaged);
        double rounding = 1e-14 * Math.Sqrt(mostWeight) / averaged;
        return Math.Max(1e-4 * smallestStep, rounding);
    }

    /// <summary>Whether an estimate on this scale is zero but for rounding.</summary>
    public static bool IsZero(double estimate, double scale) => Math.Abs(estimate) <= 1e-13 * scale;
}
