using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Comparisons;

public class RatioTests
{
    private static readonly Matrix<double> s_testMinusPlacebo = Matrix<double>.Build.DenseOfRowArrays([-1, 0, 1]);
    private static readonly Matrix<double> s_referenceMinusPlacebo = Matrix<double>.Build.DenseOfRowArrays([-1, 1, 0]);

    [Fact]
    public void NamedFamiliesDivideEachRowsPositivePartByItsNegativePart() =>
        Generators
            .Recipes(20)
            .Questions("wild")
            .ForAll(100, question =>
            {
                Dataset data = question.Recipe.Draw();
                Matrix<double> differences = data.Compare(question.Options).Contrasts();
                Report report = data.Ratios(question.Options);
                Expect.Close(
                    differences.PointwiseMaximum(0).Enumerate(),
                    report.Contrasts().Enumerate(),
                    1e-15,
                    "numerators"
                );
                Expect.Close(
                    (-differences).PointwiseMaximum(0).Enumerate(),
                    report.Contrasts("denominators").Enumerate(),
                    1e-15,
                    "denominators"
                );
            });

    [Theory]
    [InlineData(10, 1, 150)]
    [InlineData(10, 0.8, 150)]
    [InlineData(50, 1.25, 40)]
    public void WildRatiosEqualALiteralBootstrapAndFiellersRoots(int mostSubjects, double margin, int cases) =>
        Generators
            .Recipes(mostSubjects)
            .Questions("wild")
            .With(options => options with { Margin = margin })
            .ForAll(cases, question => Check(question.Recipe.Draw(), question.Options));

    [Theory]
    [InlineData("wild", "two-sided")]
    [InlineData("wild", "greater")]
    [InlineData("t", "two-sided")]
    [InlineData("t", "less")]
    [InlineData("normal", "greater")]
    public void ThreeArmTrialsWithDenominatorsOfEitherSignOrNearZero(string method, string alternative)
    {
        Assert.Equal("", ThreeArms([0, 2.5, 2], method, alternative));
        Assert.Equal("", ThreeArms([0, -2.5, -2], method, alternative));
        Assert.Equal("", ThreeArms([0, -2.5, 2], method, alternative));
        Assert.Equal("unbounded", ThreeArms([0, 0, 2], method, alternative));
    }

    [Fact]
    public void ADenominatorOfZeroHasNoEstimateAndNoLimits()
    {
        Report report = Dataset
            .OneWay([1, 3, 5, 7], [2, 3, 5, 6], [8, 9, 10, 11])
            .Ratios(
                new()
                {
                    ContrastMatrix = s_testMinusPlacebo.ToUserMatrix(),
                    DenominatorMatrix = s_referenceMinusPlacebo.ToUserMatrix(),
                }
            );
        Assert.Equal(["unbounded"], report.Texts("note"));
        Assert.Equal(
            [double.NaN, double.NegativeInfinity, double.PositiveInfinity],
            [report.Numbers("estimate")[0], report.Numbers("conf_low")[0], report.Numbers("conf_high")[0]]
        );
    }

    /// <summary>The effects have a constant sum, so centring c - theta d changes neither its variance nor its correlations.</summary>
    [Theory]
    [InlineData("t", "two-sided")]
    [InlineData("normal", "greater")]
    public void AsymptoticCriticalValueIsThatOfTheFamilyAtTheEstimates(string method, string alternative)
    {
        Dataset data = new Recipe([4], [], [8, 15, 11, 9], 5) { Spread = 1 }.Draw();
        Options options = new() { Method = method, Alternative = alternative };
        Report report = data.Ratios(options);
        Matrix<double> family =
            report.Contrasts()
            - (
                Matrix<double>.Build.DenseOfDiagonalArray(report.Numbers("estimate")) * report.Contrasts("denominators")
            );
        Report centred = data.Compare(
            options with
            {
                ContrastMatrix = (family * Kronecker.Projection(data, "group")).ToUserMatrix(),
            }
        );
        Assert.Equal(centred.Summary("critical_value"), report.Summary("critical_value"), 2e-3);
    }

    [Fact]
    public void AMarginOfOneGivesTheTestsOfDifferences() =>
        Generators
            .Recipes(20)
            .Questions("wild", "wild", "t", "normal")
            .With(options => options with { Transform = "none" })
            .ForAll(60, question =>
            {
                Dataset data = question.Recipe.Draw();
                (Report differences, Report ratios) = (data.Compare(question.Options), data.Ratios(question.Options));

                // Without variance, a ratio has a rule of its own.
                double[] WithVariance(Report report, string column) =>
                    [.. report.Numbers(column).Where((_, row) => !ratios.Texts("note")[row].Contains("zero variance"))];
                Assert.All(["statistic", "p_adjusted", "p_unadjusted"], column =>
                    Expect.Close(WithVariance(differences, column), WithVariance(ratios, column), 1e-9, column)
                );
            });

    private static string ThreeArms(double[] shifts, string method, string alternative)
    {
        Dataset data = new Recipe([3], [], [14, 12, 15], 3) { Shifts = shifts }.Draw();
        return Check(
                data,
                new()
                {
                    ContrastMatrix = s_testMinusPlacebo.ToUserMatrix(),
                    DenominatorMatrix = s_referenceMinusPlacebo.ToUserMatrix(),
                    Margin = 0.5,
                    Method = method,
                    Alternative = alternative,
                    Resamples = 2000,
                }
            )
            .Texts("note")
            .Single();
    }

    private static Report Check(Dataset data, Options options)
    {
        var form = new InfluenceForm(data);
        Report report = data.Ratios(options);

        // Negating both sides leaves a ratio as it is, and makes "greater" a statement about the ratio.
        (Vector<double> C, Vector<double> D)[] ratios =
        [
            .. report
                .Contrasts()
                .EnumerateRows()
                .Zip(report.Contrasts("denominators").EnumerateRows(), (c, d) =>
                    d * form.Effects < 0 ? (-c, -d) : (c, d)
                ),
        ];
        double[] estimates = [.. ratios.Select(ratio => ratio.C * form.Effects / (ratio.D * form.Effects))];
        Vector<double>[] atMargin = [.. ratios.Select(ratio => ratio.C - (options.Margin * ratio.D))],
            atEstimate = [.. ratios.Zip(estimates, (ratio, theta) => ratio.C - (theta * ratio.D))];
        Expect.Close(estimates, report.Numbers("estimate"), 1e-12, "estimate");
        foreach (
            (int[] rows, double z) in report
                .Families()
                .Where(family =>
                    family.Rows.All(row => form.StdError(atMargin[row]) > 0 && form.StdError(atEstimate[row]) > 0)
                )
        )
        {
            double[] statistics =
            [
                .. atMargin.At(rows).Select(contrast => form.Estimate(contrast) / form.StdError(contrast)),
            ];
            Expect.Close(statistics, report.Numbers("statistic").At(rows), 1e-9, "statistic");
            Expect.Close(
                rows.Select(row => form.StdError(atEstimate[row]) / (ratios[row].D * form.Effects)),
                report.Numbers("std_error").At(rows),
                1e-11,
                "std_error"
            );
            Assert.All(rows, row => CheckInterval(form, ratios[row].C, ratios[row].D, z, options, report, row));
            if (options.Method == "wild")
            {
                LiteralBootstrap bootstrap = LiteralBootstrap.For(form, options);
                (Resampled tests, double[] oriented) = (
                    bootstrap.Of(atMargin.At(rows)),
                    [.. statistics.Select(bootstrap.Orient)]
                );
                Expect.Close(
                    options.StepDown ? tests.StepDown(oriented) : tests.Adjusted(oriented),
                    report.Numbers("p_adjusted").At(rows),
                    1e-14,
                    "p_adjusted"
                );
                Expect.Close(bootstrap.Of(atEstimate.At(rows)).CriticalValue(options.Level), z, 1e-9, "critical value");
            }
        }

        return report;
    }

    /// <summary>The roots of A theta^2 + B theta + C, with the paper's coefficients.</summary>
    private static void CheckInterval(
        InfluenceForm form,
        Vector<double> c,
        Vector<double> d,
        double z,
        Options options,
        Report report,
        int row
    )
    {
        double Term(Vector<double> left, Vector<double> right) =>
            (left * form.Effects * (right * form.Effects)) - (z * z * (left * form.Covariance * right));
        (double quadratic, double linear, double constant) = (Term(d, d), -2 * Term(c, d), Term(c, c));
        bool bounded = quadratic > 0 && double.IsFinite(z);
        double Root(int side) =>
            !bounded || options.Alternative == (side > 0 ? "greater" : "less")
                ? side * double.PositiveInfinity
                : (
                    -linear
                    + (side * Math.Sign(z) * Math.Sqrt(Math.Max(0, (linear * linear) - (4 * quadratic * constant))))
                ) / (2 * quadratic);

        bool excludes =
                report.Numbers("conf_low")[row] > options.Margin || report.Numbers("conf_high")[row] < options.Margin,
            rejects = report.Numbers("p_adjusted")[row] <= Math.Round(1 - options.Level, 12),
            disagree = excludes ? !rejects : rejects && !options.StepDown;
        Assert.Equal(
            !bounded ? "unbounded"
                : disagree ? "test and interval disagree"
                : "",
            report.Texts("note")[row]
        );

        // At z = 0 the roots coincide, and this form of them keeps only half the digits.
        Expect.Close(
            [Root(-1), Root(1)],
            [report.Numbers("conf_low")[row], report.Numbers("conf_high")[row]],
            1e-7,
            "limits"
        );
    }
}
