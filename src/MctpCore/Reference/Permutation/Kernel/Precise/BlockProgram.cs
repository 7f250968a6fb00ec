using MctpCore.Design;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>
/// The twin of complete blocks and pairs, where every stratum has one value in each of its cells. A row is then the mean
/// over the blocks of a weighted sum of ranks or signs, so their sums and products tell all about it.
/// </summary>
internal sealed class BlockProgram : IPreciseProgram
{
    private readonly LaneKeys _keys;
    private readonly BlockSums[] _domains;
    private readonly (BlockSums.Share[] Shares, double Guard)[] _rows;

    private BlockProgram(PermutedFamily family, Block[][] domains, Work work)
    {
        (Family, Draws) = (family, new(family.Arrangements, isPrecise: false, Plan));
        _keys = new(family.Shuffled, Draws, Plan);
        _domains = Array.ConvertAll(domains, blocks => new BlockSums(blocks));
        var domainOf = _domains.SelectMany(domain => domain.Cells, (domain, cell) => (cell, domain)).ToDictionary();

        // A chance is linear in a sign, and a relative effect in a rank among the cells of its domain.
        IEnumerable<(BlockScore Score, double Weight)> Terms(Part part) =>
            family.Columns.Rankings[part.Ranking].Cells.Length == 2
                ? [(new(part.Cells.Levels[1], part.Cells.Levels[0]), part.Cells.Weights[1] / 2)]
                : part.Cells.Entries.Select(entry =>
                    (new BlockScore(entry.Level, -1), entry.Weight / (2 * domainOf[entry.Level].Cells.Length))
                );

        int units = Math.Max(2, domains.Sum(blocks => blocks.Length));
        _rows = Array.ConvertAll(family.RowOrder, row =>
        {
            work.Check();
            BlockSums.Share[] shares =
            [
                .. family
                    .Columns.Parts[row]
                    .SelectMany(Terms)
                    .GroupBy(term => domainOf[term.Score.Cell])
                    .Select(terms => terms.Key.ShareOf([.. terms], Plan)),
            ];
            return (shares, shares.Sum(share => share.NullVariance) / units);
        });
        Array.ForEach(_domains, domain => domain.PlanRanks(family.Shuffled, _keys, Plan, work));
    }

    public PermutedFamily Family { get; }

    public ArenaPlan Plan { get; } = new();

    public LaneDraws Draws { get; }

    /// <returns>Null unless the strata are complete blocks, each with the same cells as another or with none of them.</returns>
    public static BlockProgram? Of(PermutedFamily family, Work work)
    {
        (ShuffledSample shuffled, Roster roster) = (family.Shuffled, family.Shuffled.Roster);
        double products = family.RowOrder.Sum(row => Math.Pow(family.Columns.WeightsOf(row).Count(), 2));
        if (
            !shuffled.HasFixedSizes
            || shuffled.Measurements[0].Values > 1
            || products > 100.0 * shuffled.Layout.CellCount * shuffled.Measurements.Length
        )
        {
            return null;
        }

        Limits.RequireMemory(
            shuffled.Measurements.Sum(measurement => 100 + (40.0 * measurement.Cells.Length)),
            "The permutations of this many strata"
        );
        Block[] blocks =
        [
            .. shuffled
                .Ascending.GroupBy(value => roster.Strata!.OfSubject[shuffled.Measurements[value.Measurement].Subject])
                .OrderBy(values => values.Key)
                .Select(values => new Block(
                    [.. values],
                    [.. values.Select(value => shuffled.Measurements[value.Measurement].OwnCell).Order()]
                )),
        ];
        Block[][] domains = [.. blocks.GroupBy(block => block.Cells[0]).Select(same => same.ToArray())];
        return
            domains.SelectMany(same => same[0].Cells).Order().SequenceEqual(Buffers.Indices(shuffled.Layout.CellCount))
            && Array.TrueForAll(domains, same =>
                BlockSums.Fits(same)
                && Array.TrueForAll(same, block => block.Cells.AsSpan().SequenceEqual(same[0].Cells))
            )
            ? new(family, domains, work)
            : null;
    }

    public LaneMasks Run(Arena<double> arena, int half, bool isFirst)
    {
        if (half == 0)
        {
            _keys.Run(arena);
        }

        foreach (BlockSums domain in _domains)
        {
            domain.Run(arena, half);
        }

        return new(Doubles.AllLanes, 0);
    }

    public void Row(Arena<double> arena, int index, out LaneRow<double> row)
    {
        row = new() { Variance = new(_rows[index].Guard) };
        foreach (BlockSums.Share share in _rows[index].Shares)
        {
            share.AddTo(arena, ref row);
        }
    }
}
