using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects.Pairs;

/// <summary>
/// Estimates each row's superiority less 1/2 from cells that are ranked in pairs, so that it does not
/// depend on the rest of the design.
/// </summary>
internal sealed class PairRanks(RankSweep ranks) : IEstimator
{
    private readonly GlobalRanks _global = new(ranks);
    private SortedCell[]? _cells;
    private (Family Family, CellPairing Pairing)? _last;

    public RankSweep Ranks => ranks;

    /// <summary>What comes off each row's positive side, if anything.</summary>
    private Offset[]? Offsets { get; init; }

    /// <summary>The estimator of just as many rows as there are offsets, each less its own.</summary>
    public PairRanks Less(Offset[] offsets) => new(ranks) { _cells = _cells, Offsets = offsets };

    public PairedRow Row(Family family, Contrast contrast, Work work) =>
        new(ranks.Sample, _cells ??= SortedCell.Of(ranks, work), Pairing(family).Of(contrast));

    public Influence Effects(Term term, Work work) => _global.Effects(term, work);

    public LinearRows Rows(Family family, Contrast[] contrasts, Work work)
    {
        int subjects = ranks.Sample.Roster.SubjectCount;
        Limits.RequireMemory(8.0 * subjects * contrasts.Length, "The influences of this many subjects and comparisons");
        double[] estimates = new double[contrasts.Length];
        double[][] influences = new double[contrasts.Length][];
        var bounds = new RowBounds[contrasts.Length];
        for (int i = 0; i < contrasts.Length; i++)
        {
            PairedRow row = Row(family, contrasts[i], work);
            influences[i] = Buffers.Uninitialized<double>(subjects);
            (estimates[i], bounds[i]) = (row.Estimate(Offsets?[i] ?? default, influences[i], work), row.Bounds);
        }

        return new(
            new(ranks.Sample.Roster.Subjects, estimates, influences),
            [.. Enumerable.Range(0, contrasts.Length).Select(Contrast.Unit)],
            bounds
        );
    }

    public RankedRows Rankings(Family family, Contrast[] contrasts, Work work)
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

        double parts = 0;
        RowPart[][] rows = Array.ConvertAll(contrasts, contrast =>
        {
            work.Check();
            CellPair[] pairs = Pairing(family).Of(contrast);
            Limits.RequireMemory(120 * (parts += pairs.Length), "The pairs of cells of this many comparisons");
            return Array.ConvertAll(pairs, Part);
        });
        return new([.. rankings], rows);
    }

    private CellPairing Pairing(Family family)
    {
        if (!ReferenceEquals(_last?.Family, family))
        {
            _last = (family, new(family));
        }

        return _last!.Value.Pairing;
    }
}
