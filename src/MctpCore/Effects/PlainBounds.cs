using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects;

/// <summary>The bounds of rows where every value may meet every other.</summary>
internal sealed class PlainBounds(Sample sample) : IBounds
{
    public RowBounds[] Of(Term basis, Contrast[] contrasts, Work work)
    {
        double tolerance = Negligible.StdError(sample, basis),
            shareOfLevel = (double)basis.CellsPerLevel / sample.Layout.CellCount;
        int[] fewestAtLevel = sample.FewestSubjects(basis);
        var bounds = new RowBounds[contrasts.Length];
        for (int row = 0; row < bounds.Length; row++)
        {
            work.Check();
            Contrast contrast = contrasts[row];
            int fewest = contrast.Levels.Length > 0 ? int.MaxValue : fewestAtLevel.Min();
            foreach (int level in contrast.Levels)
            {
                fewest = Math.Min(fewest, fewestAtLevel[level]);
            }

            var range = new Interval(contrast.Lower, contrast.Upper);
            bounds[row] = new(range, Attainable(contrast, shareOfLevel), fewest, tolerance * range.Width);
        }

        return bounds;
    }

    /// <summary>Those of the difference in a design of two cells, for every pair.</summary>
    public RowBounds Of(PairedRow row) =>
        new(
            Range: new(-1, 1),
            Attainable: new(-0.5, 0.5),
            row.Pairs.Min(pair => Math.Min(sample.CellSubjects[pair.First], sample.CellSubjects[pair.Second])),
            2 * Negligible.StdError(sample.LeastWeight, sample.MostWeight, cells: 2, averaged: row.Pairs.Length)
        );

    /// <summary>A row is at an extreme when all levels are separated, in the order of their weights or its reverse.</summary>
    /// <param name="shareOfLevel">Of the design's cells.</param>
    private static Interval Attainable(Contrast contrast, double shareOfLevel)
    {
        int count = contrast.Weights.Length;
        Span<double> weights = stackalloc double[count];
        contrast.Weights.CopyTo(weights);
        weights.Sort();
        double highest = 0,
            sum = 0;
        for (int i = 0; i < count; i++)
        {
            highest +=
                weights[i] * (weights[i] < 0 ? (i + 0.5) * shareOfLevel : 1 - ((count - i - 0.5) * shareOfLevel));
            sum += weights[i];
        }

        return new(sum - highest, highest);
    }
}
