using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Inference;

/// <summary>Ratios c'p / d'p: tests of c - margin d, and Fieller's intervals at the critical value of c - estimate d.</summary>
internal sealed class Ratios(Influence influence, Family family, double margin, Settings settings, Work work)
{
    private static readonly Interval s_unbounded = new(double.NegativeInfinity, double.PositiveInfinity);

    // A ratio's contrasts need not sum to zero, so they have no symmetric range to transform.
    private readonly Settings _settings = settings with { Transform = Transform.None };

    public FamilyResult[] Compare()
    {
        Range[] groups = family.Groups(settings.Scope);
        return
        [
            .. groups.Select(
                (rows, i) =>
                    Compare(
                        Array.ConvertAll(family.Rows[rows], row => Ratio.Of(row, influence.Estimates)),
                        work.Step(i, groups.Length)
                    )
            ),
        ];
    }

    private FamilyResult Compare(Ratio[] ratios, Work stage)
    {
        EstimatedFamily Estimate(Func<Ratio, Contrast> contrast) =>
            new(
                influence,
                family.Margins,
                Array.ConvertAll(ratios, ratio => contrast(ratio)),
                settings.Alternative,
                stage
            );

        EstimatedFamily atMargin = Estimate(ratio => ratio.At(margin)),
            atEstimate = Estimate(ratio => ratio.AtEstimate);
        FamilyResult tests = Differences.Test(atMargin, _settings, stage.Stage(0, 0.5));
        FamilyResult limits = Differences.Test(atEstimate, _settings with { StepDown = false }, stage.Stage(0.5, 1));
        var rows = new RowResult[ratios.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            stage.Check(1);
            Ratio ratio = ratios[row];
            ContrastEstimate tested = atMargin.Estimates[row];
            RowResult test =
                tested.HasVariance && atEstimate.Estimates[row].HasVariance
                    ? tests.Rows[row] with
                    {
                        Interval = Fieller(ratio, limits.CriticalValue),
                    }
                    : new RatioWithoutVariance(
                        ratio,
                        tested.FewestSubjects,
                        family.Margins.LevelCount,
                        rows.Length,
                        settings
                    ).Test(tested, margin);
            (double low, double high) = ratio.Denominator == 0 ? s_unbounded : test.Interval;
            bool unbounded =
                (settings.Alternative != Alternative.Less && double.IsInfinity(low))
                || (settings.Alternative != Alternative.Greater && double.IsInfinity(high));
            rows[row] = test with
            {
                Estimate = ratio.Value,
                StdError = ratio.Denominator == 0 ? double.NaN : atEstimate.Estimates[row].StdError / ratio.Denominator,
                Interval = new(
                    settings.Alternative == Alternative.Less ? double.NegativeInfinity : low,
                    settings.Alternative == Alternative.Greater ? double.PositiveInfinity : high
                ),
                Notes = test.Notes | (unbounded ? RowNotes.Unbounded : RowNotes.None),
            };
        }

        return new(rows, limits.CriticalValue, tests.Df, Math.Max(tests.IntegrationError, limits.IntegrationError));
    }

    /// <summary>
    /// The x with (x D)^2 at most z^2 Var(g - x d), where g is the contrast at the estimate and D the denominator.
    /// Measuring x from the estimate keeps the usual coefficients from cancelling.
    /// </summary>
    private Interval Fieller(Ratio ratio, double z)
    {
        double[][] levels = influence.ByLevel(work);
        double[] g = new double[levels[0].Length],
            d = new double[g.Length];
        ratio.AtEstimate.Combine(levels, g);
        ratio.Below.Times(1 / ratio.Denominator).Combine(levels, d);
        double[] correctedD = Covariance.Corrected(d, influence.Sample.Roster);
        double gg = Covariance.Variance(g, influence.Sample.Roster).Variance / ratio.Denominator / ratio.Denominator;
        double gd = Spans.Dot(correctedD, g) / ratio.Denominator;
        double a = 1 - (z * z * Spans.Dot(correctedD, d));
        if (!(a > 0))
        {
            return s_unbounded;
        }

        double centre = ratio.Value - (z * z * gd / a),
            reach = z * Math.Sqrt((z * z * gd * gd) + (a * gg)) / a;
        return new(centre - reach, centre + reach);
    }
}
