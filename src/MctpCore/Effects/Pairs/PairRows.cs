using MctpCore.Contrasts;

namespace MctpCore.Effects.Pairs;

/// <summary>Rows of superiority less 1/2. Their cells are ranked in pairs, so they do not depend on the rest of the design.</summary>
internal sealed class PairRows : RowSet
{
    public PairRows(Family family, Contrast[] contrasts, Work work)
        : base(family, contrasts)
    {
        var pairing = new CellPairing(family);
        double pairs = 0;
        Rows = Array.ConvertAll(contrasts, contrast =>
        {
            work.Check();
            var row = new PairedRow(pairing.Of(contrast));
            Limits.RequireMemory(120 * (pairs += row.Pairs.Length), "The pairs of cells of this many comparisons");
            return row;
        });
    }

    private PairRows(Family family, Contrast[] contrasts, PairedRow[] rows)
        : base(family, contrasts) => Rows = rows;

    public PairedRow[] Rows { get; }

    public override RowSet With(Contrast[] others, Work work) => new PairRows(Family, others, work);

    /// <summary>The same rows, each with an offset off its positive side.</summary>
    public PairRows Less(Offset[] offsets) =>
        new(Family, Contrasts, [.. Rows.Zip(offsets, (row, offset) => row with { Offset = offset })]);

    public override RowBounds[] Bounds(IBounds bounds, Work work) => Array.ConvertAll(Rows, bounds.Of);

    public override LinearRows Estimate(IEstimator estimator, Work work) =>
        new(estimator.Chances(Rows, work), Array.ConvertAll(Buffers.Indices(Rows.Length), Contrast.Unit));

    public override RankedRows Rankings(Work work)
    {
        Dictionary<(int, int), int> rankingOf = [];
        List<int[]> rankings = [];
        RowPart Part(CellPair pair)
        {
            (int low, int high) = (Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second));
            if (rankingOf.TryAdd((low, high), rankings.Count))
            {
                rankings.Add([low, high]);
            }

            double weight = pair.Second == high ? pair.Weight : -pair.Weight;
            return new(rankingOf[(low, high)], new([low, high], [-weight, weight]));
        }

        RowPart[][] rows = Array.ConvertAll(Rows, row =>
        {
            work.Check();
            return Array.ConvertAll(row.Pairs, Part);
        });
        return new([.. rankings], rows);
    }
}
