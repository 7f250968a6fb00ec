using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects.Pairs;

/// <summary>Two cells that are ranked apart from all others. The effect is the chance that the second exceeds the first.</summary>
internal readonly record struct CellPair(int First, int Second, double Weight);

/// <summary>
/// Turns rows into weighted means of pairs of cells. Each level of a row's negative side meets each of its
/// positive side, with all factors outside the term held equal.
/// </summary>
internal sealed class CellPairing(Family family)
{
    private readonly int[][] _cellsByLevel = family.Basis.CellsByLevel();
    private readonly Term _held = new(
        family.Frame.Layout,
        [.. family.Frame.Layout.Factors.Except(family.Term.Factors)]
    );

    /// <param name="contrast">On the family's basis. Each of its sides is scaled to sum to 1, and so are the pairs.</param>
    public CellPair[] Of(Contrast contrast)
    {
        IGrouping<int, (int Cell, double Weight)>[] strata =
        [
            .. contrast.CellEntries(_cellsByLevel).GroupBy(entry => _held.LevelOfCell[entry.Cell]),
        ];
        (double upper, double lower) = (contrast.Upper, contrast.Lower);
        return
        [
            .. from stratum in strata
            from first in stratum
            where first.Weight < 0
            from second in stratum
            where second.Weight > 0
            select new CellPair(
                first.Cell,
                second.Cell,
                first.Weight / lower * (second.Weight / upper) * strata.Length
            ),
        ];
    }
}

/// <summary>A row's pairs, on a sample's values.</summary>
internal sealed class PairedRow(Sample sample, SortedCell[] cells, CellPair[] pairs)
{
    public CellPair[] Pairs => pairs;

    public SortedCell[] Cells => cells;

    /// <summary>Those of the difference in a design of two cells, for every pair.</summary>
    public RowBounds Bounds =>
        new(
            Range: new(-1, 1),
            Attainable: new(-0.5, 0.5),
            pairs.Min(pair => Math.Min(sample.CellSubjects[pair.First], sample.CellSubjects[pair.Second])),
            2 * Negligible.StdError(sample.LeastWeight, sample.MostWeight, cells: 2, averaged: pairs.Length)
        );

    /// <summary>The row's superiority less 1/2, once the offset has come off its positive side.</summary>
    /// <param name="influence">If not empty, it is filled with each subject's.</param>
    public double Estimate(Offset offset, Span<double> influence, Work work)
    {
        influence.Clear();
        double estimate = 0;
        foreach ((int first, int second, double weight) in pairs)
        {
            work.Check();
            estimate += weight * (cells[second].ChanceToExceed(cells[first], offset, weight, influence, work) - 0.5);
            if (!influence.IsEmpty)
            {
                cells[first].ChanceToExceed(cells[second], offset.Reversed, -weight, influence, work);
            }
        }

        return Math.Clamp(estimate, -0.5, 0.5);
    }
}
