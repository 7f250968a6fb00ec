namespace MctpCore.Reference.Wild;

/// <summary>The wild bootstrap of Umlauft, Placzek, Konietschke and Pauly, with one random sign per subject.</summary>
/// <param name="joint">Needs work with a single thread.</param>
internal sealed class WildBootstrap(StudentizedFamily family, Settings settings, JointMaximum? joint = null) : IReferenceDistribution
{
    private const double NanosecondsPerBatch = 30_000;

    private readonly SignPatterns _patterns = joint?.Patterns ?? SignPatterns.For(family.PlaceCount, settings);

    public TailAreas Evaluate(double[] statistics, Work work)
    {
        int[] order = ValueSort.Sort(statistics, work).Order;
        var tables = new SumTables(family.Reordered(order), _patterns, settings.IsTwoSided, work);
        Threshold[] thresholds = Array.ConvertAll(order, row => Threshold.For(statistics[row], tables));
        int rank = _patterns.MostReaching(settings.Alpha);

        // A pilot of B^(2/3) replicates balances its own cost against the width of its bracket.
        int pilotTiles = Math.Min(_patterns.TileCount, (int)Math.Max(256, Math.Pow(_patterns.Count, 2.0 / 3)) / Tile.Width);
        double pilotShare = (double)pilotTiles / _patterns.TileCount;
        Tally NewTally(QuantileCandidates candidates) => new(tables, thresholds)
        {
            ByOwnRow = new int[order.Length],
            ByLesserRows = settings.StepDown ? new int[order.Length] : null,
            Candidates = candidates,
            Joint = joint,
        };
        List<Tally> pilot = Run(tables, 0..pilotTiles, () => NewTally(QuantileCandidates.KeepingAll()), work.Stage(0, pilotShare));

        for (double standardErrors = 4; ; standardErrors *= 4)
        {
            (float low, float high) = QuantileCandidates.Bracket(pilot.ConvertAll(tally => tally.Candidates!), (rank + 1.0) / _patterns.Count, standardErrors, tables);
            List<Tally> all = [.. pilot, .. Run(tables, pilotTiles.._patterns.TileCount, () => NewTally(new(low, high)), work.Stage(pilotShare, 1))];
            double? criticalValue = rank < 0 ? double.PositiveInfinity : QuantileCandidates.Select(all.ConvertAll(tally => tally.Candidates!), rank, (low, high), tables, work);
            if (criticalValue is { } found)
            {
                return new(
                    TailAreas.Unsorted(PValues(all, tally => tally.ByMaximum), order),
                    TailAreas.Unsorted(PValues(all, tally => tally.ByOwnRow!), order),
                    settings.StepDown ? TailAreas.Unsorted(TailAreas.Monotone(PValues(all, tally => tally.ByLesserRows!)), order) : null,
                    found);
            }
        }
    }

    public bool[] Rejects(double[] statistics, Work work)
    {
        int[] order = ValueSort.Sort(statistics, work).Order;
        var tables = new SumTables(family, _patterns, settings.IsTwoSided, work);
        var tally = new Tally(tables, Array.ConvertAll(order, row => Threshold.For(statistics[row], tables)));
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
        return PValues(Run(tables, 0.._patterns.TileCount, () => new(tables, thresholds), work), tally => tally.ByMaximum)[0];
    }

    /// <summary>Runs the replicates for the joint maximum alone.</summary>
    public void FeedJointMaximum(Work work)
    {
        var tables = new SumTables(family, _patterns, settings.IsTwoSided, work);
        Run(tables, 0.._patterns.TileCount, () => new(tables, []) { Joint = joint }, work);
    }

    private static List<Tally> Run(SumTables tables, Range tiles, Func<Tally> newTally, Work work)
    {
        (int first, int end) = (tiles.Start.Value, tiles.End.Value);
        int batch = 1 + (int)(NanosecondsPerBatch / tables.NanosecondsPerTile);
        return first == end ? [] : work.For((end - first + batch - 1) / batch, (end - first) * tables.NanosecondsPerTile, newTally, (tally, item) =>
        {
            for (int tile = first + (item * batch), last = Math.Min(end, tile + batch); tile < last; tile++)
            {
                tally.Add(tile);
            }
        });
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
