namespace MctpCore.Reference.Wild;

/// <summary>The wild bootstrap of Umlauft, Placzek, Konietschke and Pauly, with one random sign per subject.</summary>
/// <param name="joint">Needs work with a single thread.</param>
internal sealed class WildBootstrap(StudentizedFamily family, Settings settings, JointMaximum? joint = null)
    : IReferenceDistribution
{
    private const double NanosecondsPerBatch = 30_000;

    private readonly SignPatterns _patterns = joint?.Patterns ?? SignPatterns.For(family.PlaceCount, settings);

    public TailAreas Evaluate(double[] statistics, Work work)
    {
        // Step-down needs the rows by ascending statistic. Their own order is kinder to the cache.
        int[] order = ValueSort.Sort(statistics, work).Order,
            rowOrder = settings.StepDown ? order : Buffers.Indices(order.Length);
        var tables = new SumTables(family.Reordered(rowOrder), _patterns, settings.IsTwoSided, work);
        Threshold[] ascending = Thresholds(statistics, order, tables),
            ofRows = Thresholds(statistics, rowOrder, tables);
        Tally NewTally(Bracket bracket, double expected) =>
            new(tables, ascending)
            {
                OfRows = ofRows,
                ByOwnRow = new int[order.Length],
                ByEarlierRows = settings.StepDown ? new int[order.Length] : null,
                Candidates = new(bracket, (int)(expected / work.Threads)),
                Joint = joint,
            };

        (List<Tally> tallies, double criticalValue) = RunForQuantile(tables, NewTally, work);
        return new(
            TailAreas.Unsorted(PValues(tallies, tally => tally.ByMaximum), order),
            TailAreas.Unsorted(PValues(tallies, tally => tally.ByOwnRow!), rowOrder),
            settings.StepDown
                ? TailAreas.Unsorted(TailAreas.Monotone(PValues(tallies, tally => tally.ByEarlierRows!)), order)
                : null,
            criticalValue
        );
    }

    public bool[] Rejects(double[] statistics, Work work)
    {
        int[] order = ValueSort.Sort(statistics, work).Order;
        var tables = new SumTables(family, _patterns, settings.IsTwoSided, work);
        var tally = new Tally(tables, Thresholds(statistics, order, tables));
        int most = _patterns.MostReaching(settings.Alpha);
        for (int tile = 0; tile < _patterns.TileCount && tally.ByMaximum[^1] <= most; tile++)
        {
            work.Check();
            tally.Add(tile);
        }

        return TailAreas.Unsorted(Array.ConvertAll(tally.ByMaximum, count => count <= most), order);
    }

    /// <summary>The p-value of one statistic against the family's maximum, or against its pooled statistic.</summary>
    public double PValue(double statistic, Work work)
    {
        var tables = new SumTables(family, _patterns, settings.IsTwoSided, work);
        Threshold[] thresholds = [Threshold.For(statistic, tables)];
        return PValues(Run(tables, 0.._patterns.TileCount, () => new(tables, thresholds), work), tally =>
            tally.ByMaximum
        )[0];
    }

    /// <summary>Runs the replicates for the joint maximum alone.</summary>
    public void FeedJointMaximum(Work work)
    {
        var tables = new SumTables(family, _patterns, settings.IsTwoSided, work);
        Run(tables, 0.._patterns.TileCount, () => new(tables, []) { Joint = joint }, work);
    }

    private static Threshold[] Thresholds(double[] statistics, int[] order, SumTables tables) =>
        Array.ConvertAll(order, row => Threshold.For(statistics[row], tables));

    private static List<Tally> Run(SumTables tables, Range tiles, Func<Tally> newTally, Work work)
    {
        (int first, int end) = (tiles.Start.Value, tiles.End.Value);
        int batch = 1 + (int)(NanosecondsPerBatch / tables.NanosecondsPerTile);
        return first == end
            ? []
            : work.For(
                (end - first + batch - 1) / batch,
                (end - first) * tables.NanosecondsPerTile,
                newTally,
                (tally, item) =>
                {
                    for (int tile = first + (item * batch), last = Math.Min(end, tile + batch); tile < last; tile++)
                    {
                        tally.Add(tile);
                    }
                }
            );
    }

    /// <summary>
    /// Runs the first replicates as a pilot that brackets the critical value, and keeps only the others that
    /// fall inside. In the rare case that it misses, those run again with a wider bracket.
    /// </summary>
    /// <param name="newTally">Takes the bracket, and about how many replicates will fall inside.</param>
    private (List<Tally> Tallies, double CriticalValue) RunForQuantile(
        SumTables tables,
        Func<Bracket, double, Tally> newTally,
        Work work
    )
    {
        // A pilot of B^(2/3) replicates balances its own cost against the width of its bracket.
        int rank = _patterns.MostReaching(settings.Alpha),
            pilotTiles = Math.Min(
                _patterns.TileCount,
                (int)Math.Max(1024, Math.Pow(_patterns.Count, 2.0 / 3)) / Tile.Width
            );
        double pilotShare = (double)pilotTiles / _patterns.TileCount,
            share = (rank + 1.0) / _patterns.Count,
            pilotCount = pilotTiles * Tile.Width;
        List<Tally> pilot = Run(
            tables,
            0..pilotTiles,
            () => newTally(Bracket.Everything, pilotCount),
            work.Stage(0, pilotShare)
        );
        static List<QuantileCandidates> Candidates(List<Tally> tallies) =>
            tallies.ConvertAll(tally => tally.Candidates!);

        for (double standardErrors = 3.5; ; standardErrors *= 4)
        {
            Bracket bracket =
                pilotShare == 1
                    ? Bracket.Everything
                    : QuantileCandidates.Predict(Candidates(pilot), share, standardErrors, tables, work);
            double expected = _patterns.Count * Math.Min(1, 3 * standardErrors * Math.Sqrt(share / pilotCount));
            QuantileCandidates.RequireMemory(expected);
            List<Tally> all =
            [
                .. pilot,
                .. Run(
                    tables,
                    pilotTiles.._patterns.TileCount,
                    () => newTally(bracket, expected),
                    work.Stage(pilotShare, 1)
                ),
            ];
            if (
                (
                    rank < 0
                        ? double.PositiveInfinity
                        : QuantileCandidates.Select(Candidates(all), rank, bracket, tables, work)
                ) is
                { } criticalValue
            )
            {
                return (all, criticalValue);
            }
        }
    }

    private double[] PValues(List<Tally> tallies, Func<Tally, int[]> counts)
    {
        double[] totals = new double[counts(tallies[0]).Length];
        foreach (int[] each in tallies.Select(counts))
        {
            for (int i = 0; i < totals.Length; i++)
            {
                totals[i] += each[i];
            }
        }

        return Array.ConvertAll(totals, total => _patterns.PValue((long)total));
    }
}
