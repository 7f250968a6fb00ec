using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Inference;

/// <summary>
/// Finds levels that barely overlap. A variance then rests on the few values that do, and is too small in
/// just the samples that overstate the effect. docs/simulation.md has the evidence.
/// </summary>
internal static class Overlap
{
    public const string Note = "Intervals can be too narrow: two levels barely overlap.";

    // Both limit the share of pairs in the reverse order: as it is, and times the subjects of the smallest cell.
    private const double MostReversed = 0.1,
        MostReversedSubjects = 5,
        Rounding = 1e-9;

    /// <summary>The two levels furthest apart in any row that has a variance, if they barely overlap.</summary>
    /// <param name="effects">Of the family's margins.</param>
    public static (int Low, int High)? Scarce(
        RankSweep sweep,
        Family family,
        RowResult[] rows,
        double[] effects,
        Work work
    )
    {
        if (family.IsInteraction || FurthestApart(family, rows, effects) is not (int low, int high))
        {
            return null;
        }

        int[] fewest = sweep.Sample.FewestSubjects(family.Margins);
        double most = Math.Min(MostReversed, MostReversedSubjects / Math.Min(fewest[low], fewest[high]));
        return sweep.PairwiseEffect(family.Margins, low, high, work) <= most + Rounding ? (low, high) : null;
    }

    private static (int Low, int High)? FurthestApart(Family family, RowResult[] rows, double[] effects)
    {
        (int, int)? furthest = null;
        double widest = 0;
        foreach (FamilyRow row in Cautions.TestedRows(family, rows))
        {
            (int low, int high) = (-1, -1);
            foreach (int level in row.Levels)
            {
                low = low < 0 || effects[level] < effects[low] - Rounding ? level : low;
                high = high < 0 || effects[level] > effects[high] + Rounding ? level : high;
            }

            if (effects[high] - effects[low] > widest + Rounding)
            {
                (furthest, widest) = ((low, high), effects[high] - effects[low]);
            }
        }

        return furthest;
    }
}
