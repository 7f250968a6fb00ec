namespace MctpCore.Reference.Counting;

/// <summary>Turns a method's replicates into p-values and a critical value, by counting those that reach each statistic.</summary>
/// <param name="sourceInOrder">The replicates with their statistics in this order, or in their own for null.</param>
internal sealed class MaximumCounter(Func<int[]?, Work, ReplicateSource> sourceInOrder, Settings settings)
{
    /// <summary>Widens every replicate's maximum, but not a row's own statistic.</summary>
    public double Stretch { get; init; } = 1;

    /// <summary>Is raised to every replicate's maximum by <see cref="Evaluate"/>. It needs work with a single thread.</summary>
    public RunningMaxima? Joint { get; init; }

    /// <summary>A negative maximum stays, since stretching would lower it.</summary>
    public static double Stretched(double maximum, double stretch) => maximum > 0 ? maximum * stretch : maximum;

    /// <summary>What a maximum must reach for its stretched value to reach the statistic.</summary>
    public static double Unstretched(double statistic, double stretch) =>
        statistic > 0 ? statistic / stretch : statistic;

    /// <summary>The p-value of each row's statistic against that row's own replicates.</summary>
    public static double[] OwnPValues(ReplicateSource source, double[] statistics, Work work)
    {
        Threshold[] thresholds = Array.ConvertAll(statistics, statistic => Threshold.For(statistic, source));
        Tally NewTally() => new(source, []) { OfRows = thresholds, ByOwnRow = new int[thresholds.Length] };
        List<Tally> tallies = Tally.Run(source, 0..source.TileCount, NewTally, work);
        return PValues(Tally.Counted(source, tallies), tallies, tally => tally.ByOwnRow!);
    }

    /// <returns>With the areas, the replicates that were counted, and whether none exceeds the critical value.</returns>
    public (TailAreas Areas, Resampling Counted, bool IsAtTop) Evaluate(double[] statistics, Work work)
    {
        // Step-down needs the rows by ascending statistic. Their own order is kinder to the cache.
        int[] order = ValueSort.Sort(statistics, work).Order,
            rowOrder = settings.StepDown ? order : Buffers.Indices(order.Length);
        ReplicateSource source = sourceInOrder(settings.StepDown ? order : null, work);
        Threshold[] ascending = Thresholds(statistics, order, Stretch, source),
            ofRows = Thresholds(statistics, rowOrder, 1, source);
        Tally NewTally(QuantileCandidates candidates) =>
            new(source, ascending)
            {
                OfRows = ofRows,
                ByOwnRow = new int[order.Length],
                ByEarlierRows = settings.StepDown ? new int[order.Length] : null,
                Candidates = candidates,
                Joint = Joint is null ? null : (Joint, Stretch),
            };

        (List<Tally> tallies, Quantile quantile) = new QuantileSearch(source, settings.Alpha, NewTally).Run(work);
        Resampling counted = Tally.Counted(source, tallies);
        double[] adjusted = PValues(counted, tallies, tally => tally.ByMaximum),
            unadjusted = PValues(counted, tallies, tally => tally.ByOwnRow!);
        double[]? stepDown = settings.StepDown ? PValues(counted, tallies, tally => tally.ByEarlierRows!) : null;
        var areas = new TailAreas(
            TailAreas.Unsorted(adjusted, order),
            TailAreas.Unsorted(unadjusted, rowOrder),
            stepDown is null ? null : TailAreas.Unsorted(TailAreas.Monotone(stepDown), order),
            Stretched(quantile.Value, Stretch)
        );
        return (areas, counted, quantile.IsLargest);
    }

    /// <inheritdoc cref="IReferenceDistribution.Rejects"/>
    public bool[] Rejects(double[] statistics, Work work)
    {
        int[] order = ValueSort.Sort(statistics, work).Order;
        ReplicateSource source = sourceInOrder(null, work);
        var tally = new Tally(source, Thresholds(statistics, order, Stretch, source));
        IKernel kernel = source.Take();
        int most = source.Resampling.MostReaching(settings.Alpha),
            tile = 0;
        for (; tile < source.TileCount && tally.ByMaximum[^1] <= most; tile++)
        {
            work.Check();
            tally.Add(kernel, tile);
        }

        most = tile < source.TileCount ? most : Tally.Counted(source, [tally]).MostReaching(settings.Alpha);
        return TailAreas.Unsorted(Array.ConvertAll(tally.ByMaximum, count => count <= most), order);
    }

    /// <summary>The p-value of one statistic against the family's maximum, or against its pooled statistic.</summary>
    public (double PValue, Resampling Counted) PValue(double statistic, Work work)
    {
        ReplicateSource source = sourceInOrder(null, work);
        Threshold[] thresholds = Thresholds([statistic], [0], Stretch, source);
        List<Tally> tallies = Tally.Run(source, 0..source.TileCount, () => new(source, thresholds), work);
        Resampling counted = Tally.Counted(source, tallies);
        return (PValues(counted, tallies, tally => tally.ByMaximum)[0], counted);
    }

    private static Threshold[] Thresholds(double[] statistics, int[] order, double stretch, ReplicateSource source) =>
        Array.ConvertAll(order, row => Threshold.For(Unstretched(statistics[row], stretch), source));

    /// <summary>Adds the threads' counts.</summary>
    private static double[] PValues(Resampling counted, List<Tally> tallies, Func<Tally, int[]> counts)
    {
        long[] totals = new long[counts(tallies[0]).Length];
        foreach (int[] each in tallies.Select(counts))
        {
            for (int i = 0; i < totals.Length; i++)
            {
                totals[i] += each[i];
            }
        }

        return Array.ConvertAll(totals, counted.PValue);
    }
}
