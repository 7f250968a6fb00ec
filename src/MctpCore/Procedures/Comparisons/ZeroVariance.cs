using MctpCore.Effects;

namespace MctpCore.Procedures.Comparisons;

/// <summary>
/// The rule for an estimate without variance, as separated groups and constant cells give. All n subjects
/// of the smallest cell involved then agree, which under the null hypothesis has at most the chance 2^-n.
/// </summary>
internal static class ZeroVariance
{
    /// <param name="rows">Of the family.</param>
    public static RowResult Test(ContrastEstimate estimate, int rows, Settings settings, double nullValue = 0)
    {
        double unadjusted =
                nullValue == 0
                    ? PValue(settings.Orient(estimate.Value), estimate.Bounds.FewestSubjects, settings.IsTwoSided)
                    : PValueAt(nullValue, estimate, settings),
            adjusted = Adjusted(unadjusted, rows);
        return new(
            estimate.Value,
            estimate.StdError,
            estimate.Statistic(settings.Transform, nullValue),
            estimate.Reconciled(
                IntervalOf(estimate, rows, settings),
                settings.Rejects(adjusted),
                settings.Alternative,
                nullValue
            ),
            adjusted,
            unadjusted,
            RowNotes.ZeroVariance
        );
    }

    /// <param name="oriented">The estimate, positive where it speaks against the null hypothesis.</param>
    public static double PValue(double oriented, int subjects, bool twoSided) =>
        oriented > 0 ? Math.Max(Math.ScaleB(twoSided ? 2.0 : 1.0, -subjects), double.Epsilon) : 1;

    public static double Adjusted(double unadjusted, double rows) => Math.Min(1, rows * unadjusted);

    /// <summary>The largest share of dissenting subjects that a sample misses altogether with this chance.</summary>
    public static double Dissent(double chance, int subjects) => 1 - Math.Pow(chance, 1.0 / subjects);

    /// <summary>That share at the level of one limit of a simultaneous interval.</summary>
    /// <param name="rows">Of the family.</param>
    public static double Dissent(RowBounds bounds, int rows, Settings settings) =>
        Dissent(settings.Alpha / (settings.IsTwoSided ? 2 : 1) / rows, bounds.FewestSubjects);

    /// <summary>The chance to miss the dissenting share at which <see cref="IntervalOf"/> reaches a margin.</summary>
    private static double PValueAt(double margin, ContrastEstimate estimate, Settings settings)
    {
        double value = estimate.Value,
            end = margin < value ? estimate.Range.Low : estimate.Range.High;
        double dissent =
            value * end >= 0 ? (margin - value) / (end - value)
            : value * margin >= 0 ? (1 - (margin / value)) / 2
            : (1 + (margin / end)) / 2;
        double missed = (settings.IsTwoSided ? 2 : 1) * Math.Pow(1 - dissent, estimate.Bounds.FewestSubjects);
        return settings.Orient(value - margin) > 0 ? Math.Clamp(missed, double.Epsilon, 1) : 1;
    }

    /// <summary>
    /// The interval that goes with that p-value. It lets a dissenting share of 1/2 cancel the estimate,
    /// and one of 1 reach the range's end.
    /// </summary>
    private static Interval IntervalOf(ContrastEstimate estimate, int rows, Settings settings)
    {
        double dissent = Dissent(estimate.Bounds, rows, settings);
        double Toward(double end) =>
            estimate.Value * end >= 0 ? estimate.Value + (dissent * (end - estimate.Value))
            : dissent <= 0.5 ? estimate.Value * (1 - (2 * dissent))
            : end * ((2 * dissent) - 1);
        return estimate.Cut(estimate.Range.Mapped(Toward));
    }
}
