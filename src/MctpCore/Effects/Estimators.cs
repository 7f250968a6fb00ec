using MctpCore.Design;
using MctpCore.Effects.Covariates;

namespace MctpCore.Effects;

internal static class Estimators
{
    /// <summary>The estimator of a sample's relative effects, with its covariates.</summary>
    public static IEstimator OfEffects(Sample sample, Work work) =>
        new GlobalRanks(new(sample, work)).WithCovariates(work);

    /// <summary>The estimator, adjusted for the covariates of its sample if that has any.</summary>
    public static IEstimator WithCovariates(this IEstimator estimator, Work work) =>
        estimator.Ranks.Sample.Roster.Covariates.Count == 0 ? estimator : new CovariateAdjustment(estimator, work);
}
