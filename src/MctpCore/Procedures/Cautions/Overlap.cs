using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Procedures.Cautions;

/// <summary>How the levels of a family's basis lie among each other. docs/evidence.md has the figures.</summary>
/// <param name="subjects">Of each level's smallest cell.</param>
internal sealed class Overlap(RankSweep ranks, Term basis, int[] subjects, Work work)
{
    // Both limit the share of pairs in the reverse order: as it is, and times the subjects of the smallest cell.
    private const double MostReversed = 0.1,
        MostReversedSubjects = 5,
        Rounding = 1e-9;

    // Of the whole design's variance of scores. Half of the design, set wholly apart, has a quarter.
    private const double LeastSpread = 0.3;

    // Only p-values between these are judged: larger ones are sound, and nobody tells smaller ones apart.
    private const double FarTailStart = 0.005,
        FarTailEnd = 1e-5,
        FarBelow = 10;

    private readonly LevelScores _scores = ranks.Scores(basis, work);

    /// <summary>
    /// The two levels furthest apart in any row, if they barely overlap. A variance then rests on the few
    /// values that do, and is too small in just the samples that overstate the effect.
    /// </summary>
    public (int Low, int High)? Scarce(IEnumerable<FamilyRow> rows) =>
        Scarce(rows, _scores.Means, (level, other) => ranks.PairwiseEffect(basis, level, other, work));

    /// <summary>The same by other estimates than the pooled ranks give.</summary>
    /// <param name="chance">That the first level exceeds the second.</param>
    public (int Low, int High)? Scarce(IEnumerable<FamilyRow> rows, double[] effects, Func<int, int, double> chance)
    {
        if (FurthestApart(rows, effects) is not (int low, int high))
        {
            return null;
        }

        double most = Math.Min(MostReversed, MostReversedSubjects / Math.Min(subjects[low], subjects[high]));
        return chance(low, high) <= most + Rounding ? (low, high) : null;
    }

    /// <summary>
    /// Whether a row's levels keep to a narrow band of the design's ranks, as at each time of a growth curve.
    /// Their difference is then too small for the Fisher transform to temper.
    /// </summary>
    public bool StandsApart(FamilyRow row) => Spread(row.Levels) <= LeastSpread * _scores.Variance;

    /// <summary>Whether a p-value is far below that of the rank-sum statistic, whose variance is the null hypothesis'.</summary>
    public bool IsBeyondShuffling(FamilyRow row, double pValue, Settings settings)
    {
        if (pValue > FarTailStart)
        {
            return false;
        }

        double perUnit = row.Contrast.Entries.Sum(entry => entry.Weight * entry.Weight / subjects[entry.Level]);
        double statistic =
            row.Contrast.ValueAt(_scores.Means) / Math.Sqrt(Spread(row.Levels) * perUnit / basis.CellsPerLevel);
        return Tails.Student(Math.Abs(statistic), double.PositiveInfinity, settings.IsTwoSided)
            >= FarBelow * Math.Max(pValue, FarTailEnd);
    }

    /// <summary>The variance of the scores of these levels, pooled with equal weights.</summary>
    private double Spread(int[] levels)
    {
        (double mean, double square) = (0, 0);
        foreach (int level in levels)
        {
            (mean, square) = (mean + _scores.Means[level], square + _scores.MeanSquares[level]);
        }

        return (square / levels.Length) - (mean / levels.Length * (mean / levels.Length));
    }

    private static (int Low, int High)? FurthestApart(IEnumerable<FamilyRow> rows, double[] effects)
    {
        (int, int)? furthest = null;
        double widest = 0;
        foreach (FamilyRow row in rows)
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
