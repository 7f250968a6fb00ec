using MctpCore.Design;
using MctpCore.Effects.Covariates;

namespace MctpCore.Effects;

/// <summary>The one place that names the estimators.</summary>
internal static class Estimators
{
    public static IEstimator Of(Sample sample, Work work) => Of(new RankSweep(sample, work), work);

    /// <summary>The estimator that the sample's design asks for, with its adjustments.</summary>
    public static IEstimator Of(RankSweep ranks, Work work)
    {
        IEstimator estimator = new PlainRanks(ranks);
        return ranks.Sample.Roster.Covariates.Count == 0 ? estimator : new CovariateAdjustment(estimator, work);
    }
}
