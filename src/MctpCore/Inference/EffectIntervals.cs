using MathNet.Numerics;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Inference;

/// <summary>Pointwise normal intervals for single effects, on the logit scale so that they stay within (0, 1).</summary>
internal static class EffectIntervals
{
    public static (double StdError, Interval Interval)[] Of(
        Influence influence,
        Term term,
        Settings settings,
        Work work
    )
    {
        double z = Constants.Sqrt2 * SpecialFunctions.ErfcInv(1 - settings.Level),
            tolerance = ZeroVariance.Tolerance(influence.Sample, term);
        return [.. influence.Estimates.Zip(influence.Variances(work), (effect, variance) =>
            {
                double stdError = Math.Sqrt(variance),
                    centre = Math.Log(effect / (1 - effect)),
                    reach = z * stdError / (effect * (1 - effect));
                return stdError > tolerance
                    ? (
                        stdError,
                        new Interval(
                            SpecialFunctions.Logistic(centre - reach),
                            SpecialFunctions.Logistic(centre + reach)
                        )
                    )
                    : (0, new Interval(effect, effect));
            })];
    }
}
