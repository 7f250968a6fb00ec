using MctpCore.Effects.Stratified;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>The stretched maximum of a family's statistics, or its pooled statistic, over the arrangements.</summary>
/// <param name="joint">Is raised to each arrangement's maximum. It needs work with a single thread.</param>
internal sealed class PermutationTest(PermutedFamily family, Settings settings, RunningMaxima? joint = null)
    : IReferenceDistribution
{
    // Fewer would widen the limits of large families in a few blocks, whose maximum takes many values.
    private const int FewestDf = 5;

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
        int own = family.StatisticCount;
        if (!rejects.AsSpan(Math.Min(own, rejects.Length)).Contains(true))
        {
            return rejects;
        }

        if (Array.IndexOf(rejects, true) >= own && double.IsInfinity(OfMaximum(statistics[..own], work).CriticalValue))
        {
            return new bool[rejects.Length];
        }

        double least = LeastCriticalValue(statistics[..own].Where((_, row) => rejects[row]), work);
        return [.. rejects.Select((isBeyond, i) => isBeyond && (i < own || statistics[i] > least))];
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
        double least = LeastCriticalValue(statistics.Where((_, row) => settings.Rejects(areas.Adjusted[row])), work);
        return areas with
        {
            CriticalValue =
                !rejects && isAtTop && isShared ? double.PositiveInfinity : Math.Max(areas.CriticalValue, least),
            Stretch = stretch,
            Resampling = counted,
        };
    }

    /// <summary>
    /// In a few small strata the statistic takes few values, and the critical value is the lowest of a wide gap between two.
    /// Limits would then be too close, so it rises to Student's, but stays below every statistic that is rejected.
    /// </summary>
    private double LeastCriticalValue(IEnumerable<double> rejected, Work work)
    {
        if (!family.HasStrata)
        {
            return double.NegativeInfinity;
        }

        int df = Math.Max(FewestDf, new Meetings(family.Shuffled.Sample.Roster, work).Units.RealCount - 1);
        double student = Tails.Quantile(
            statistic => Tails.Student(statistic, df, settings.IsTwoSided),
            settings.Alpha,
            settings.IsTwoSided
        );
        return rejected.Select(statistic => Resampling.Lowered(Resampling.Lowered(statistic))).Append(student).Min();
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
