using MctpCore.Design;

namespace MctpCore.Inference;

/// <summary>
/// The rule for an estimate without variance, as separated groups and constant cells give. All n subjects
/// of the smallest cell involved then agree, which under the null hypothesis has at most the chance 2^-n.
/// </summary>
internal static class ZeroVariance
{
    public const string Note = "zero variance";

    public const string Explanation = "Zero variance: all subjects agree, so a conservative rule gives the result.";

    /// <summary>The largest standard error, per unit of a contrast's weights, that is taken as zero.</summary>
    public static double Tolerance(Sample sample, Term term)
    {
        // An influence moves by no less than this when two observations tie or swap.
        double smallestStep =
            sample.LeastWeight * sample.LeastWeight / (2.0 * sample.Layout.CellCount * term.CellsPerLevel);
        double rounding = 1e-14 * Math.Sqrt(sample.MostWeight) / term.CellsPerLevel;
        return Math.Max(1e-4 * smallestStep, rounding);
    }

    /// <summary>Whether an estimate on this scale is zero but for rounding.</summary>
    public static bool IsZero(double estimate, double scale) => Math.Abs(estimate) <= 1e-13 * scale;

    /// <param name="oriented">The estimate, positive where it speaks against the null hypothesis.</param>
    public static double PValue(double oriented, int subjects, bool twoSided) =>
        oriented > 0 ? Math.Max(Math.ScaleB(twoSided ? 2.0 : 1.0, -subjects), double.Epsilon) : 1;

    public static double Unadjusted(ContrastEstimate estimate, Settings settings) =>
        PValue(settings.Orient(estimate.Value), estimate.FewestSubjects, settings.IsTwoSided);

    public static double Adjusted(double unadjusted, double rows) => Math.Min(1, rows * unadjusted);

    /// <summary>
    /// The interval that goes with that p-value. It finds the largest share of dissenting subjects that the
    /// sample could have missed, and lets a share of 1/2 cancel the estimate and of 1 reach the range's end.
    /// </summary>
    public static Interval IntervalOf(ContrastEstimate estimate, int rows, Settings settings)
    {
        double dissent =
            1 - Math.Pow(settings.Alpha / (settings.IsTwoSided ? 2 : 1) / rows, 1.0 / estimate.FewestSubjects);
        double Toward(double end) =>
            estimate.Value * end >= 0 ? estimate.Value + (dissent * (end - estimate.Value))
            : dissent <= 0.5 ? estimate.Value * (1 - (2 * dissent))
            : end * ((2 * dissent) - 1);
        return new(Toward(estimate.Range.Low), Toward(estimate.Range.High));
    }
}
