using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MctpCore.Tests.Estimates;

public class EffectsTests
{
    [Fact]
    public void CompleteDataGiveThePapersEffectsAndCaseTable() =>
        Generators
            .Recipes(24)
            .Select(recipe => recipe with { Missing = 0, Replicates = null })
            .ForAll(100, recipe =>
            {
                Dataset data = recipe.Draw();
                var paper = new PaperCovariance(data);
                Report report = Analysis.Covariance(data.Table(), new(), Calls.Serial);
                Expect.Close(paper.Effects(), report.Numbers("estimate"), 1e-14, "effects");
                Expect.Close(paper.Covariance(), report.Numbers("value", "matrix"), 1e-15, "covariance");
            });

    [Fact]
    public void MissingValuesAndReplicatesFollowTheInfluenceForm() =>
        Generators
            .Recipes(30)
            .ForAll(300, recipe =>
            {
                Dataset data = recipe.Draw();
                var form = new InfluenceForm(data);
                Report report = Analysis.Covariance(data.Table(), new(), Calls.Serial);
                Expect.Close(form.Effects, report.Numbers("estimate"), 1e-14, "effects");
                Expect.Close(form.Covariance.ToRowMajorArray(), report.Numbers("value", "matrix"), 1e-15, "covariance");
            });

    [Fact]
    public void EffectsOfATermAreMeansOfCellsWithLogitIntervals() =>
        Generators
            .Recipes(30)
            .Questions("wild")
            .ForAll(200, question =>
            {
                Dataset data = question.Recipe.Draw();
                var form = new InfluenceForm(data);
                Matrix<double> means = Kronecker.Means(data, question.Options.Term);
                Options options = new() { Term = question.Options.Term, Level = question.Options.Level };
                Report report = Analysis.Effects(data.Table(), options, Calls.Serial);
                double[] effects = [.. means * form.Effects],
                    stdErrors = [.. means.EnumerateRows().Select(form.StdError)];

                // Without variance, the share of subjects that may have been missed moves an effect toward its extreme.
                int fewest = data
                    .Observations.Where(x => !double.IsNaN(x.Value))
                    .GroupBy(data.CellOf)
                    .Min(cell => cell.DistinctBy(x => x.Subject).Count());
                double missed = 1 - Math.Pow((1 - options.Level) / 2, 1.0 / fewest),
                    reach = 0.5 - (0.5 / effects.Length);
                IEnumerable<double> Limits(double z) =>
                    effects.Zip(stdErrors, (p, se) =>
                        se == 0
                            ? p + (missed * (0.5 + (Math.Sign(z) * reach) - p))
                            : 1 / (1 + Math.Exp(-Math.Log(p / (1 - p)) - (z * se / (p * (1 - p)))))
                    );

                Assert.Equal(stdErrors.Select(se => se == 0 ? "zero variance" : ""), report.Texts("note"));
                Expect.Close(effects, report.Numbers("estimate"), 1e-14, "estimate");
                Expect.Close(stdErrors, report.Numbers("std_error"), 1e-12, "std_error");
                Expect.Close(
                    Limits(Normal.InvCDF(0, 1, (1 - options.Level) / 2)),
                    report.Numbers("conf_low"),
                    1e-11,
                    "conf_low"
                );
                Expect.Close(
                    Limits(Normal.InvCDF(0, 1, (1 + options.Level) / 2)),
                    report.Numbers("conf_high"),
                    1e-11,
                    "conf_high"
                );
                Expect.Close(
                    (means * form.Covariance * means.Transpose()).ToRowMajorArray(),
                    Analysis.Covariance(data.Table(), options, Calls.Serial).Numbers("value", "matrix"),
                    1e-15,
                    "covariance"
                );
            });

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void TwoGroupsGiveTheBrunnerMunzelTest(int categories)
    {
        Dataset data = new Recipe([2], [], [9, 17], 3) { Categories = categories }.Draw();
        double[] values = [.. data.Observations.Select(each => each.Value)],
            ranks = PaperCovariance.MidRanks(values);
        double Spread(Range group) =>
            values[group].Length
            * ranks[group].Zip(PaperCovariance.MidRanks(values[group]), (overall, own) => overall - own).Variance();
        (double first, double second) = (Spread(..9), Spread(9..));
        double statistic = 9 * 17 * (ranks[9..].Average() - ranks[..9].Average()) / 26 / Math.Sqrt(first + second);
        double df = Math.Pow(first + second, 2) / ((first * first / 8) + (second * second / 16));

        Report report = data.Compare(new() { Method = "t", Transform = "none" });
        Expect.Close(
            [statistic, df, 2 * StudentT.CDF(0, 1, df, -Math.Abs(statistic))],
            [report.Numbers("statistic")[0], report.Summary("df"), report.Numbers("p_adjusted")[0]],
            1e-12,
            "test"
        );
    }
}
