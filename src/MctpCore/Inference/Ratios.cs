using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Inference;

/// <summary>Ratios c'p / d'p: tests of c - margin d, and Fieller's intervals at the critical value of c - estimate d.</summary>
internal sealed class Ratios(Influence influence, Family family, double margin, Settings settings, Work work)
{
    // A ratio's contrasts need not sum to zero, so they have no symmetric range to transform.
    private readonly Settings _settings = settings with { Transform = Transform.None };

    public FamilyResult[] Compare()
    {
        Range[] groups = family.Groups(settings.Scope);
        return [.. groups.Select((rows, i) => Compare(Array.ConvertAll(family.Rows[rows], Prepare), work.Step(i, groups.Length)))];
    }

    private Ratio Prepare(FamilyRow row)
    {
        // With a positive denominator, a ratio above the margin is a positive contrast.
        double sign = row.Denominator!.ValueAt(influence.Estimates) < 0 ? -1 : 1;
        (Contrast above, Contrast below) = (row.Contrast.Times(sign), row.Denominator.Times(sign));
        double Value(Contrast side) => side.ValueAt(influence.Estimates) is var value && !ZeroVariance.IsZero(value, side.Upper - side.Lower) ? value : 0;
        return new(above, below, Value(above), Value(below));
    }

    private FamilyResult Compare(Ratio[] ratios, Work stage)
    {
        EstimatedFamily Estimate(Func<Ratio, Contrast> contrast) =>
            new(influence, family.Margins, Array.ConvertAll(ratios, ratio => contrast(ratio)), settings.Alternative, stage);

        EstimatedFamily atMargin = Estimate(ratio => ratio.At(margin)), atEstimate = Estimate(ratio => ratio.AtEstimate);
        FamilyResult tests = Differences.Test(atMargin, _settings, stage.Stage(0, 0.5));
        FamilyResult limits = Differences.Test(atEstimate, _settings with { StepDown = false }, stage.Stage(0.5, 1));
        var rows = new RowResult[ratios.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            stage.Check(1);
            Ratio ratio = ratios[row];
            bool hasVariance = atMargin.Estimates[row].HasVariance && atEstimate.Estimates[row].HasVariance;
            RowResult test = hasVariance ? tests.Rows[row] : Differences.WithoutVariance(atMargin.Estimates[row], rows.Length, _settings);
            Interval? bounded = ratio.Denominator == 0 ? null : hasVariance ? Fieller(ratio, limits.CriticalValue) : FromContrast(ratio, test.Interval);
            Interval interval = bounded ?? new(double.NegativeInfinity, double.PositiveInfinity);
            rows[row] = test with
            {
                Estimate = ratio.Value,
                StdError = ratio.Denominator == 0 ? double.NaN : atEstimate.Estimates[row].StdError / ratio.Denominator,
                Interval = new(
                    settings.Alternative == Alternative.Less ? double.NegativeInfinity : interval.Low,
                    settings.Alternative == Alternative.Greater ? double.PositiveInfinity : interval.High),
                Notes = test.Notes | (bounded is null ? RowNotes.Unbounded : RowNotes.None),
            };
        }

        return new(rows, limits.CriticalValue, tests.Df, Math.Max(tests.IntegrationError, limits.IntegrationError));
    }

    /// <summary>
    /// The x with (x D)^2 at most z^2 Var(g - x d), where g is the contrast at the estimate and D the denominator.
    /// Measuring x from the estimate keeps the usual coefficients from cancelling.
    /// </summary>
    /// <returns>Null if the set is not a finite interval.</returns>
    private Interval? Fieller(Ratio ratio, double z)
    {
        double[][] levels = influence.ByLevel(work);
        double[] g = new double[levels[0].Length], d = new double[g.Length];
        ratio.AtEstimate.Combine(levels, g);
        ratio.Below.Times(1 / ratio.Denominator).Combine(levels, d);
        double[] correctedD = Covariance.Corrected(d, influence.Sample.Roster);
        double gg = Covariance.Variance(g, influence.Sample.Roster).Variance / ratio.Denominator / ratio.Denominator;
        double gd = Spans.Dot(correctedD, g) / ratio.Denominator;
        double a = 1 - (z * z * Spans.Dot(correctedD, d));
        if (!(a > 0))
        {
            return null;
        }

        double centre = ratio.Value - (z * z * gd / a), reach = z * Math.Sqrt((z * z * gd * gd) + (a * gg)) / a;
        return new(centre - reach, centre + reach);
    }

    /// <summary>The zero-variance interval of c - margin d, on the ratio's scale.</summary>
    private Interval FromContrast(Ratio ratio, Interval contrast)
    {
        double least = ratio.Above.Lower == 0 && ratio.Below.Lower == 0 ? 0 : double.NegativeInfinity;
        return new(Math.Max(least, margin + (contrast.Low / ratio.Denominator)), margin + (contrast.High / ratio.Denominator));
    }

    private sealed record Ratio(Contrast Above, Contrast Below, double Numerator, double Denominator)
    {
        public double Value => Denominator == 0 ? double.NaN : Numerator / Denominator;

        /// <summary>As the denominator goes to zero, this contrast turns into its negative.</summary>
        public Contrast AtEstimate => Denominator == 0 ? Below.Times(-1) : At(Value);

        public Contrast At(double ratio) => Above.Minus(Below, ratio);
    }
}
