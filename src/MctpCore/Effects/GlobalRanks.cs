using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>The paper's estimator: all cells are ranked together, and a row weighs their relative effects.</summary>
internal sealed class GlobalRanks(RankSweep ranks) : IEstimator
{
    private (Term Term, Influence Effects)? _last;

    public RankSweep Ranks => ranks;

    public Influence Effects(Term term, Work work)
    {
        if (
            _last is null
            || !_last.Value.Term.Factors.AsSpan().SequenceEqual(term.Factors, ReferenceEqualityComparer.Instance)
        )
        {
            _last = (term, ranks.Run(term, work));
        }

        return _last.Value.Effects;
    }

    public LinearRows Rows(Family family, Contrast[] contrasts, Work work)
    {
        (Sample sample, Term basis) = (ranks.Sample, family.Basis);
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

        return new(Effects(basis, work), contrasts, bounds);
    }

    public RankedRows Rankings(Family family, Contrast[] contrasts, Work work)
    {
        int[][] cellsByLevel = family.Basis.CellsByLevel();
        return new([Buffers.Indices(ranks.Sample.Layout.CellCount)], Array.ConvertAll(contrasts, RowPart[] (contrast) =>
            {
                work.Check();
                return [new(0, contrast.OnCells(cellsByLevel))];
            }));
    }

    /// <summary>The values that the relative effect of one level can take.</summary>
    public static Interval Attainable(Sample sample, Term term) =>
        Attainable(Contrast.Unit(0), (double)term.CellsPerLevel / sample.Layout.CellCount);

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
