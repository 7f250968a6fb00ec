using MctpCore.Attrition.Weighting;
using MctpCore.Design;
using MctpCore.Effects.Covariates;
using MctpCore.Effects.Stratified;
using MctpCore.Pooling;

namespace MctpCore.Effects;

/// <summary>The one place that names the estimators.</summary>
internal static class Estimators
{
    public static IEstimator Of(Sample sample, Work work) => Of(new RankSweep(sample, work), work);

    /// <summary>The estimator that the sample's design asks for, with its adjustments.</summary>
    public static IEstimator Of(RankSweep ranks, Work work)
    {
        Roster roster = ranks.Sample.Roster;
        if (roster.Imputations is { } completed)
        {
            return new PooledEstimator(ranks.Sample, Array.ConvertAll(completed.Samples, set => Of(set, work)));
        }

        Meetings? meetings = roster.Strata is null ? null : new(roster, work);
        IEstimator estimator = meetings is not null ? new StratifiedRanks(ranks, meetings, work)
            : ranks.Sample.Handed is { } weights ? new WeightedRanks(ranks.Sample, weights)
            : new PlainRanks(ranks);
        if (roster.Covariates.Count == 0)
        {
            return estimator;
        }

        IGroupMeans means = meetings is null ? new GroupMeans(roster) : new StratifiedMeans(meetings, work);
        return new CovariateAdjustment(estimator, roster, means, work);
    }
}
