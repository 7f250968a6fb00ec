using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;

namespace MctpCore.Procedures.Comparisons;

/// <summary>
/// Wins over losses, with ties left out (Pocock, Ariti, Collier and Wang 2012). The tests are those of superiority, and
/// the limits are symmetric on the log scale at their critical value.
/// </summary>
internal static class WinRatio
{
    /// <param name="tests">Of the family's rows of superiority.</param>
    public static FamilyResult Of(FamilyResult tests, EstimatedFamily family, Settings settings, Work work)
    {
        PairedRow[] pairs = ((PairRows)family.Rows).Rows;
        Influence strict = family.Estimator.Chances(Array.ConvertAll(pairs, WinShares.Strict), work),
            lenient = family.Estimator.Chances(Array.ConvertAll(pairs, WinShares.Lenient), work);
        WinShares[] shares = [.. strict.Estimates.Zip(lenient.Estimates, WinShares.Of)];
        Units units = strict.Units;
        double[][] onLogarithm = new double[pairs.Length][];
        RowResult Row(RowResult test, int row)
        {
            work.Check();
            (double wins, double losses) = shares[row];
            (double[] onWins, double[] onNoLoss) = (strict.ByLevel(work)[row], lenient.ByLevel(work)[row]);
            double StdError(double[] influence) => Math.Sqrt(units.Variance(influence).Variance);
            onLogarithm[row] = new double[onWins.Length];
            if (wins > 0 && losses > 0)
            {
                Spans.AddScaled(onLogarithm[row], 1 / wins, onWins);
                Spans.AddScaled(onLogarithm[row], 1 / losses, onNoLoss);
            }

            ContrastEstimate tested = family.Estimates[row];
            (double ratio, double spread) = (wins / losses, StdError(onLogarithm[row]));
            bool hasVariance = tested.HasVariance && spread > tested.Bounds.Tolerance;
            Interval Limits(double share, double[] influence) =>
                LimitsOf(
                    share,
                    tested.HasVariance ? tests.CriticalValue * StdError(influence) : 0,
                    ZeroVariance.Dissent(tested.Bounds, pairs.Length, settings)
                );
            (double low, double high) =
                double.IsPositiveInfinity(tests.CriticalValue) && tested.HasVariance ? new(0, double.PositiveInfinity)
                : hasVariance ? new Interval(-spread, spread).Mapped(end => ratio * Math.Exp(tests.CriticalValue * end))
                : Quotient(Limits(wins, onWins), Limits(losses, onNoLoss));
            return (
                test with
                {
                    Estimate = ratio,
                    StdError =
                        hasVariance ? ratio * spread
                        : test.StdError == 0 && double.IsFinite(ratio) ? 0
                        : double.NaN,
                    Interval = new(
                        settings.Alternative == Alternative.Less ? 0 : low,
                        settings.Alternative == Alternative.Greater ? double.PositiveInfinity : high
                    ),
                }
            ).CheckedAgainst(1, settings);
        }

        return tests with
        {
            Rows = [.. tests.Rows.Select(Row)],
            Wins = shares,
            Influences = tests.Influences is null ? null : (units, onLogarithm),
        };
    }

    /// <summary>Of one share, for a ratio that has no variance of its own. They allow for the subjects that the sample may have missed.</summary>
    /// <param name="reach">The share's standard error times the critical value.</param>
    private static Interval LimitsOf(double share, double reach, double dissent) =>
        new(
            share == 0 ? 0 : share * Math.Min(1 - dissent, Math.Exp(-reach / share)),
            Math.Min(1, share + Math.Max(dissent * (1 - share), reach))
        );

    private static Interval Quotient(Interval wins, Interval losses) =>
        new(wins.Low / losses.High, wins.High / losses.Low);
}
