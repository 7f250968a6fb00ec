using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Procedures.Comparisons;

/// <summary>
/// The zero-variance rule for a ratio. The sign test fits only a margin of 1, as a margin near the estimate
/// needs few dissenting subjects. So it finds the least share that could bring the ratio to the margin, and
/// takes the chance that the sample has missed them all. The interval holds the margins that this accepts.
/// </summary>
/// <param name="levels">How many levels of the family's basis the design's cells would make.</param>
internal sealed class RatioWithoutVariance(Ratio ratio, int subjects, double levels, int rows, Settings settings)
{
    public RowResult Test(ContrastEstimate atMargin, double margin)
    {
        double unadjusted = settings.Orient(atMargin.Value) > 0 ? ChanceToMiss(Dissent(margin)) : 1;
        double statistic = atMargin.Statistic(Transform.None);
        return new(
            atMargin.Value,
            0,
            statistic,
            Limits(),
            ZeroVariance.Adjusted(unadjusted, rows),
            unadjusted,
            RowNotes.ZeroVariance
        );
    }

    private Interval Limits()
    {
        bool Rejects(double dissent) => ZeroVariance.Adjusted(ChanceToMiss(dissent), rows) < settings.Alpha;
        double Limit(int side) =>
            ratio.Value
            + (
                side
                * Tails.Quantile(distance => PValueAt(ratio.Value + (side * distance)), settings.Alpha, twoSided: true)
            );

        // Ever larger margins are accepted if dissent could bring the denominator to zero.
        bool bounded = Rejects(ratio.Denominator / Reach(ratio.Below));
        return new(
            ratio.IsPositive ? Math.Max(0, Limit(-1))
                : bounded ? Limit(-1)
                : double.NegativeInfinity,
            bounded ? Limit(1) : double.PositiveInfinity
        );
    }

    private double PValueAt(double margin) =>
        ratio.IsPositive && margin < 0 ? 0 : ZeroVariance.Adjusted(ChanceToMiss(Dissent(margin)), rows);

    private double Dissent(double margin) =>
        Math.Abs(ratio.Numerator - (margin * ratio.Denominator)) is > 0 and var distance
            ? Math.Min(1, distance / Reach(ratio.At(margin)))
            : 0;

    private double ChanceToMiss(double dissent) =>
        Math.Clamp((settings.IsTwoSided ? 2 : 1) * Math.Pow(1 - dissent, subjects), double.Epsilon, 1);

    /// <summary>
    /// How far a contrast moves if all subjects of its heavier side dissent: their own effect by at most
    /// 1 - 1/levels, and the others' by 1/levels.
    /// </summary>
    private double Reach(Contrast contrast) =>
        Math.Max(contrast.Upper, -contrast.Lower) - (Math.Abs(contrast.Upper + contrast.Lower) / levels);
}
