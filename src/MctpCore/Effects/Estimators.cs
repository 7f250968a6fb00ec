using MctpCore.Effects.Covariates;

namespace MctpCore.Effects;

internal static class Estimators
{
    /// <summary>The estimator, adjusted for the covariates of its sample if that has any.</summary>
    public static IEstimator WithCovariates(this IEstimator estimator, Work work) =>
        estimator.Ranks.Sample.Roster.Covariates.Count == 0 ? estimator : new CovariateAdjustment(estimator, work);
}
