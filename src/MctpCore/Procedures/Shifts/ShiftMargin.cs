using MctpCore.Effects;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;
using MctpCore.Reference.Permutation;

namespace MctpCore.Procedures.Shifts;

/// <summary>
/// Tests shifts against a margin with the statistic and the reference that give their limits, so that the two agree.
/// A difference that equals the margin counts against the alternative, as a limit that equals it shows nothing.
/// </summary>
/// <param name="scores">Null where the statistic is studentized.</param>
internal sealed class ShiftMargin(double margin, ShiftedRow[] rows, ShiftedScores? scores, Settings settings)
{
    /// <param name="family">The rows that the reference is of.</param>
    /// <returns>Rows that have yet to get their estimates and intervals.</returns>
    public FamilyResult Test(EstimatedFamily family, FamilyReference reference, Work work)
    {
        double[] statistics = Array.ConvertAll(rows, row => Statistic(row, margin, work));

        // Past all differences no variance is left. The test at the outermost one serves for any margin beyond it.
        double Referred(int row) =>
            (
                double.IsFinite(statistics[row])
                    ? statistics[row]
                    : Statistic(rows[row], rows[row].Extremes.Nearest(margin), work)
            )
                is var statistic
            && double.IsFinite(statistic)
                ? settings.Orient(statistic)
                : 0;
        TailAreas? tails = reference.AtMargin(Array.ConvertAll(reference.Tested, Referred), settings, work);
        RowResult Row(int row)
        {
            RowBounds bounds = family.Estimates[row].Bounds;
            RowResult rule = ByRule(rows[row], bounds) with { Statistic = statistics[row] };
            int index = Array.BinarySearch(reference.Tested, row);
            double adjusted = index < 0 ? 1 : (tails!.StepDown ?? tails.Adjusted)[index];
            return (
                index < 0 || (double.IsInfinity(statistics[row]) && rule.PAdjusted < adjusted)
                    ? rule
                    : rule with
                    {
                        PAdjusted = adjusted,
                        PUnadjusted = tails!.Unadjusted[index],
                        Notes = RowNotes.None,
                    }
            ).WithoutStdErrorIf(bounds.LacksVariance);
        }

        return FamilyResult.Of(Array.ConvertAll(Buffers.Indices(rows.Length), Row), family, reference, tails);
    }

    private double Statistic(ShiftedRow row, double shift, Work work)
    {
        double Beside(int side) => row.StatisticBeside(shift, side, scores, settings, work);
        return settings.Alternative switch
        {
            Alternative.Greater => Beside(1),
            Alternative.Less => Beside(-1),
            Alternative.TwoSided => Beside(1) is > 0 and var above ? above : Math.Min(0, Beside(-1)),
        };
    }

    /// <summary>The sign test, which rejects only a margin that all differences lie beyond.</summary>
    private RowResult ByRule(ShiftedRow row, RowBounds bounds)
    {
        double beyond = settings.Orient(row.Extremes.Nearest(margin) - margin),
            unadjusted = ZeroVariance.PValue(beyond, bounds.FewestSubjects, settings.IsTwoSided);
        return RowResult.Missing with
        {
            PAdjusted = ZeroVariance.Adjusted(unadjusted, rows.Length),
            PUnadjusted = unadjusted,
            Notes = RowNotes.ZeroVariance,
        };
    }
}
