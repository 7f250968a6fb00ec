using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>The stretched maximum of a family's statistics, or its pooled statistic, over the arrangements.</summary>
/// <param name="joint">Is raised to each arrangement's maximum. It needs work with a single thread.</param>
internal sealed class PermutationTest(PermutedFamily family, Settings settings, RunningMaxima? joint = null)
    : IReferenceDistribution
{
    private double? _stretch;

    public double StretchOf(Work work) => _stretch ??= Stretch.Of(family, work.Stage(0, 0));

    public TailAreas Evaluate(double[] statistics, Work work)
    {
        double share = family.Arrangements.Shuffle.LevelCount > 1 ? 0.5 : 1;
        TailAreas areas = OfMaximum(statistics, work.Stage(0, share));
        return share == 1 ? areas : new LoneRows(family, settings).Unadjust(areas, statistics, work.Stage(share, 1));
    }

    /// <param name="statistics">The rows' own, and then any others.</param>
    public bool[] Rejects(double[] statistics, Work work)
    {
        bool[] rejects = SingleStep(statistics, work);
        bool onlyOthers = Array.IndexOf(rejects, true) >= family.StatisticCount;
        return onlyOthers && double.IsInfinity(OfMaximum(statistics[..family.StatisticCount], work).CriticalValue)
            ? new bool[rejects.Length]
            : rejects;
    }

    public (double PValue, Resampling Counted) PValue(double statistic, Work work) =>
        Counter(StretchOf(work)).PValue(statistic, work);

    private TailAreas OfMaximum(double[] statistics, Work work)
    {
        double stretch = StretchOf(work);
        (TailAreas areas, Resampling counted, bool isAtTop) = Counter(stretch).Evaluate(statistics, work);

        // With few subjects or many ties, more than alpha of the arrangements share the very largest maximum.
        bool isShared = counted.IsExact || counted.MostReaching(settings.Alpha) > 0,
            rejects = Array.Exists(areas.Adjusted, settings.Rejects);
        return areas with
        {
            CriticalValue = !rejects && isAtTop && isShared ? double.PositiveInfinity : areas.CriticalValue,
            Stretch = stretch,
            Resampling = counted,
        };
    }

    /// <summary>The stretch is found only if a decision depends on it.</summary>
    private bool[] SingleStep(double[] statistics, Work work)
    {
        double largest = Stretch.Largest(family);
        double[] lowered = Array.ConvertAll(statistics, statistic => MaximumCounter.Unstretched(statistic, largest));
        bool[] atBounds = Counter(1).Rejects([.. statistics, .. lowered], work),
            unstretched = atBounds[..statistics.Length];
        return unstretched.AsSpan().SequenceEqual(atBounds.AsSpan(statistics.Length)) || StretchOf(work) == 1
            ? unstretched
            : Counter(StretchOf(work)).Rejects(statistics, work);
    }

    private MaximumCounter Counter(double stretch) =>
        new(
            (order, work) => ArrangementSource.Of(order is null ? family : family with { RowOrder = order }, work),
            settings
        )
        {
            Stretch = stretch,
            Joint = joint,
        };
}
