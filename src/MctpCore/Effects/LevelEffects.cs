using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>
/// The relative effects of levels as they are reported. An adjustment can carry one past the values that it can take,
/// so each is cut to those. A row of a comparison is cut as a whole instead.
/// </summary>
internal static class LevelEffects
{
    public static Influence Attainable(this IEstimator estimator, Term term, Work work)
    {
        Influence effects = estimator.Effects(term, work);
        return effects.Unadjusted is null
            ? effects
            : new(effects.Units, estimator.AttainableAlone(term, work), effects.ByLevel(work))
            {
                Unadjusted = effects.Unadjusted,
            };
    }

    public static double[] AttainableAlone(this IEstimator estimator, Term term, Work work) =>
        [
            .. estimator
                .EffectsAlone(term, work)
                .Zip(estimator.Bounds.OfLevels(term, work), (effect, bounds) => bounds.Attainable.Nearest(effect)),
        ];
}
