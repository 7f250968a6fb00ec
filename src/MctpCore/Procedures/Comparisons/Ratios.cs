using MctpCore.Contrasts;
using MctpCore.Effects;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Comparisons;

/// <summary>Ratios c'p / d'p: tests of c - margin d, and Fieller's intervals at the critical value of c - estimate d.</summary>
internal sealed class Ratios(double margin) : Estimand
{
    private const double LargestMargin = 1e6;

    public override EstimandWords Words { get; } =
        new(
            "ratios",
            "Ratios of relative effects",
            "Ratios of rank-based relative effects",
            "ratio",
            "Ratio of relative effects"
        )
        {
            Intervals = "Fieller confidence intervals",
            Tests = $" against a margin of {Number(margin)}",
            Reading = $"Fieller intervals; tests against a margin of {Number(margin)}.",
        };

    public override string Analysis => "ratios";

    public override Feature Features => Feature.Ratios;

    public override RowForm Form => RowForm.Ratio;

    public override EstimandTraits Traits => new(RanksAllCells: true, HeedsWeights: true);

    public override double NullValue => margin;

    /// <summary>A ratio's contrasts need not sum to zero, so they have no symmetric range to transform.</summary>
    public override Settings SettingsFrom(Options options, Feature used, IMethod? method) =>
        Math.Abs(margin) <= LargestMargin
            ? base.SettingsFrom(options with { Transform = null }, used, method) with
            {
                Transform = Transform.None,
            }
            : throw new InputException(
                $"margin must be a number between -1e6 and 1e6, such as 0.8, but it is {Number(margin)}."
            );

    public override void Check(FamilyChoice choice)
    {
        if (margin <= 0 && choice.Denominators is null)
        {
            throw new InputException(
                $"These ratios are always positive, so margin must be too, but it is {Number(margin)}."
            );
        }
    }

    public override Interval OpenEnds(Family family) => Interval.Unbounded;

    public override FamilyResult Test(RowTester tester, Range rows, Settings settings, Work work)
    {
        Family family = tester.Family;
        Influence effects = tester.Estimator.Attainable(family.Basis, work.Stage(0, 0));
        Ratio[] ratios = Array.ConvertAll(family.Rows[rows], row => Ratio.Of(row, effects.Estimates));
        EstimatedFamily Estimate(Converter<Ratio, Contrast> contrast) =>
            tester.Estimate(new EffectRows(family, Array.ConvertAll(ratios, contrast)), work);
        EstimatedFamily atMargin = Estimate(ratio => ratio.At(margin)),
            atEstimate = Estimate(ratio => ratio.AtEstimate);
        FamilyResult tests = tester.Test(atMargin, settings, work.Stage(0, 0.5)),
            limits = tester.Test(atEstimate, settings with { StepDown = false }, work.Stage(0.5, 1));

        double levels = (double)family.Frame.Layout.CellCount / family.Basis.CellsPerLevel;
        RowResult Row(Ratio ratio, int row)
        {
            work.Check(1);
            (ContrastEstimate tested, ContrastEstimate own) = (atMargin.Estimates[row], atEstimate.Estimates[row]);
            RowResult test =
                tested.HasVariance && own.HasVariance
                    ? tests.Rows[row] with
                    {
                        Interval = Fieller(ratio, effects, limits.CriticalValue, work),
                    }
                    : new RatioWithoutVariance(
                        ratio,
                        tested.Bounds.FewestSubjects,
                        levels,
                        ratios.Length,
                        settings
                    ).Test(tested, margin);
            return OfRatio(test, ratio, own.StdError, settings.Alternative)
                .CheckedAgainst(margin, settings)
                .WithoutStdErrorIf(own.Bounds.LacksVariance);
        }

        return tests with
        {
            Rows = [.. ratios.Select(Row)],
            CriticalValue = limits.CriticalValue,
            Influences = limits.Influences,
            IntegrationError = Math.Max(tests.IntegrationError, limits.IntegrationError),
        };
    }

    public override double[] Truths(Family family, ITrueValues population, Work work)
    {
        double[] effects = family.Basis.Means(population.Effects(work));
        bool IsZero(Contrast side) => ITrueValues.Cleaned(side.ValueAt(effects), side.Upper - side.Lower) == 0;
        return
        [
            .. from row in family.Rows
            let ratio = Ratio.Of(row, effects)
            select IsZero(ratio.Below) ? double.NaN
            : IsZero(ratio.At(margin)) ? margin
            : ratio.Value,
        ];
    }

    /// <summary>Puts the ratio in place of the tested contrast, and opens a one-sided interval.</summary>
    /// <param name="stdError">Of the contrast at the estimate.</param>
    private static RowResult OfRatio(RowResult test, Ratio ratio, double stdError, Alternative alternative)
    {
        (double low, double high) = ratio.Denominator == 0 ? Interval.Unbounded : test.Interval;
        bool unbounded =
            (alternative != Alternative.Less && double.IsInfinity(low))
            || (alternative != Alternative.Greater && double.IsInfinity(high));
        return test with
        {
            Estimate = ratio.Value,
            StdError = ratio.Denominator == 0 ? double.NaN : stdError / ratio.Denominator,
            Interval = new(
                alternative == Alternative.Less ? double.NegativeInfinity : low,
                alternative == Alternative.Greater ? double.PositiveInfinity : high
            ),
            Notes = test.Notes | (unbounded ? RowNotes.Unbounded : RowNotes.None),
        };
    }

    /// <summary>
    /// The x with (x D)^2 at most z^2 Var(g - x d), where g is the contrast at the estimate and D the denominator.
    /// Measuring x from the estimate keeps the usual coefficients from cancelling.
    /// </summary>
    private static Interval Fieller(Ratio ratio, Influence influence, double z, Work work)
    {
        double[][] levels = influence.ByLevel(work);
        double[] g = new double[levels[0].Length],
            d = new double[g.Length];
        ratio.AtEstimate.Combine(levels, g);
        ratio.Below.Times(1 / ratio.Denominator).Combine(levels, d);
        double[] correctedD = influence.Units.Corrected(d);
        double gg = influence.Units.Variance(g).Variance / ratio.Denominator / ratio.Denominator;
        double gd = Spans.Dot(correctedD, g) / ratio.Denominator;
        double a = 1 - (z * z * Spans.Dot(correctedD, d));
        if (!(a > 0))
        {
            return Interval.Unbounded;
        }

        double centre = ratio.Value - (z * z * gd / a),
            reach = z * Math.Sqrt((z * z * gd * gd) + (a * gg)) / a;
        return new(centre - reach, centre + reach);
    }
}
