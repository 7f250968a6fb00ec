using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Comparisons;

public class ComparisonTests
{
    [Fact]
    public void ExactBootstrapEqualsFullEnumeration() =>
        Generators
            .Recipes(10)
            .Questions("wild")
            .With(options => options with { Resamples = 100_000 })
            .ForAll(300, CheckBootstrap);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void ExactBootstrapEqualsFullEnumerationOnFewDistinctValues(int categories) =>
        Generators
            .Recipes(10)
            .Select(recipe => recipe with { Categories = categories, Missing = 0, Replicates = null })
            .Questions("wild")
            .With(options => options with { Resamples = 100_000 })
            .ForAll(200, CheckBootstrap);

    [Fact]
    public void MonteCarloBootstrapEqualsALiteralOneOnTheSameSigns() =>
        Generators.Recipes(70).Questions("wild").ForAll(80, CheckBootstrap);

    [Theory]
    [InlineData("two-sided", 512)]
    [InlineData("greater", 1024)]
    public void EnumerationStartsWhenThePatternsAreAtMostTheResamples(string alternative, int patterns)
    {
        Dataset data = new Recipe([2], [3], [4, 6], 1).Draw();
        Options options = new() { Term = ["time"], Alternative = alternative };
        Assert.True(data.Compare(options with { Resamples = patterns }).IsExact());
        Assert.False(data.Compare(options with { Resamples = patterns - 1 }).IsExact());
    }

    [Fact]
    public void DegreesOfFreedomAreTheSmallestSatterthwaiteValue() =>
        Generators
            .Recipes(30)
            .Questions("t")
            .With(options => options with { Family = "all", StepDown = false })
            .ForAll(40, question =>
            {
                Dataset data = question.Recipe.Draw();
                var form = new InfluenceForm(data);
                Report report = data.Compare(question.Options);
                double df = report
                    .Contrasts()
                    .EnumerateRows()
                    .Where(row => form.StdError(row) > 0)
                    .Select(form.SatterthwaiteDf)
                    .DefaultIfEmpty(double.NaN)
                    .Min();
                Expect.Close(df, report.Summary("df"), 1e-9, "df");
                CheckFigures(form, report, question.Options);
            });

    private static void CheckBootstrap(Question question)
    {
        (Dataset data, Options options) = (question.Recipe.Draw(), question.Options);
        var form = new InfluenceForm(data);
        LiteralBootstrap bootstrap = LiteralBootstrap.For(form, options);
        Report report = data.Compare(options);
        Assert.Equal(bootstrap.IsExact, report.IsExact());
        CheckFigures(form, report, options);

        Vector<double>[] contrasts = [.. report.Contrasts().EnumerateRows()];
        foreach ((int[] family, double criticalValue) in report.Families())
        {
            // Rows without variance follow a rule of their own and take no part in the maximum.
            int[] rows = Array.FindAll(family, row => form.StdError(contrasts[row]) > 0);
            if (rows.Length > 0)
            {
                Resampled resampled = bootstrap.Of(contrasts.At(rows));
                double[] statistics =
                [
                    .. contrasts.At(rows).Select(contrast => bootstrap.Orient(Statistic(form, contrast, options))),
                ];
                Expect.Close(
                    options.StepDown ? resampled.StepDown(statistics) : resampled.Adjusted(statistics),
                    report.Numbers("p_adjusted").At(rows),
                    1e-14,
                    "p_adjusted"
                );
                Expect.Close(
                    resampled.Unadjusted(statistics),
                    report.Numbers("p_unadjusted").At(rows),
                    1e-14,
                    "p_unadjusted"
                );
                Expect.Close(resampled.CriticalValue(options.Level), criticalValue, 1e-9, "critical value");
            }
        }
    }

    /// <summary>Estimates, statistics and the intervals at the reported critical value.</summary>
    private static void CheckFigures(InfluenceForm form, Report report, Options options)
    {
        Vector<double>[] contrasts = [.. report.Contrasts().EnumerateRows()];
        Expect.Close(contrasts.Select(form.Estimate), report.Numbers("estimate"), 1e-13, "estimate");
        Expect.Close(contrasts.Select(form.StdError), report.Numbers("std_error"), 1e-12, "std_error");
        Assert.Equal(
            contrasts.Select(contrast => form.StdError(contrast) == 0 ? "zero variance" : ""),
            report.Texts("note")
        );
        foreach ((int[] family, double z) in report.Families())
        {
            int[] rows = Array.FindAll(family, row => form.StdError(contrasts[row]) > 0);
            Expect.Close(
                contrasts.At(rows).Select(contrast => Statistic(form, contrast, options)),
                report.Numbers("statistic").At(rows),
                1e-9,
                "statistic"
            );
            Expect.Close(
                contrasts.At(rows).Select(contrast => Limit(form, contrast, -1, z, options)),
                report.Numbers("conf_low").At(rows),
                1e-9,
                "conf_low"
            );
            Expect.Close(
                contrasts.At(rows).Select(contrast => Limit(form, contrast, 1, z, options)),
                report.Numbers("conf_high").At(rows),
                1e-9,
                "conf_high"
            );
        }
    }

    private static (double E, double Se, double S, double U) Parts(InfluenceForm form, Vector<double> contrast)
    {
        (double e, double se, double s) = (
            form.Estimate(contrast),
            form.StdError(contrast),
            contrast.Where(weight => weight > 0).Sum()
        );
        return (e, se, s, se / (s * (1 - Math.Pow(e / s, 2))));
    }

    private static double Statistic(InfluenceForm form, Vector<double> contrast, Options options)
    {
        (double e, double se, double s, double u) = Parts(form, contrast);
        return options.Transform == "none" ? e / se : Math.Atanh(e / s) / u;
    }

    private static double Limit(InfluenceForm form, Vector<double> contrast, int side, double z, Options options)
    {
        (double e, double se, double s, double u) = Parts(form, contrast);
        return double.IsPositiveInfinity(z) || options.Alternative == (side > 0 ? "greater" : "less") ? side * s
            : options.Transform == "none" ? Attainable.Cut(e + (side * z * se), contrast)
            : Attainable.Cut(s * Math.Tanh(Math.Atanh(e / s) + (side * z * u)), contrast);
    }
}
