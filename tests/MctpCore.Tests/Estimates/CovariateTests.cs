using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MctpCore.Tests.Estimates;

public class CovariateTests(ITestOutputHelper output)
{
    private static readonly Gen<Question> s_questions = Generators
        .Recipes(60)
        .Where(recipe => recipe.Between.Length > 0)
        .Select(recipe =>
            recipe with
            {
                Sizes = [.. recipe.Sizes.Select(size => size + 6)],
                Missing = recipe.Within.Length > 0 ? recipe.Missing : 0,
            }
        )
        .Questions("wild", "t");

    [Fact]
    public void EffectsAndTheirCovarianceEqualTheFormulas() => s_questions.ForAll(40, question =>
        {
            Dataset data = question.Recipe.Draw();
            var form = new InfluenceForm(data);
            (Vector<double> estimates, Matrix<double> covariance) = Adjusted(form, data);
            Report report = Analysis.Covariance(WithCovariates(data, "age", "centre"), new(), Calls.Serial);
            double end = 0.5 / data.Cells;
            Expect.Close(
                estimates.Select(effect => Math.Clamp(effect, end, 1 - end)),
                report.Numbers("estimate"),
                1e-10,
                "estimate"
            );
            Expect.Close(covariance.ToRowMajorArray(), report.Numbers("value", "matrix"), 1e-10, "covariance");
        });

    [Theory]
    [InlineData("compare")]
    [InlineData("superiority")]
    [InlineData("ratios")]
    public void OnlyTheOrderOfACovariateAndWhatItAddsMatter(string analysis) =>
        s_questions
            .With(options => options with { Interaction = false, Method = "t" })
            .ForAll(20, question =>
            {
                Dataset data = question.Recipe.Draw();
                void Same(string[] expected, params string[] actual)
                {
                    Report first = Calls.Named(analysis, WithCovariates(data, expected), question.Options),
                        second = Calls.Named(analysis, WithCovariates(data, actual), question.Options);
                    Assert.All(["estimate", "std_error", "statistic"], column =>
                        Expect.Close(first.Numbers(column), second.Numbers(column), 1e-9, column)
                    );
                }

                Same(["age"], "cubed");
                Same(["age", "centre"], "centre", "age", "cubed", "constant");
                Same([], "constant");
            });

    [Fact]
    public void ManyResponsesEqualTheLoop()
    {
        Dataset[] responses =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(seed => new Recipe([2], [2], [12, 14], seed) { Missing = 0.2 * seed }.Draw()),
        ];
        DataTable all = Dataset.TableOfAll(responses),
            first = WithCovariates(responses[0], "age");
        Options options = new() { Term = ["group"], Resamples = 999 };
        Report many = Analysis.CompareMany(
            all with
            {
                Columns = [.. all.Columns, first.Columns.Single(column => column.Name == "age")],
                Covariates = ["age"],
            },
            options,
            null,
            Calls.Serial
        );
        Assert.All(["estimate", "conf_low", "p_adjusted"], column =>
            Assert.Equal(
                responses.SelectMany(data =>
                    Analysis.Compare(WithCovariates(data, "age"), options, Calls.Serial).Numbers(column)
                ),
                many.Numbers(column)
            )
        );
        Assert.Contains(many.Warnings, warning => warning.Contains("method=\"permutation\""));
    }

    [Fact]
    public void TheFooterGivesTheVarianceThatWasSaved()
    {
        Dataset data = new Recipe([2], [], [30, 30], 5).Draw();
        DataTable table = data.Table() with { Covariates = ["before"] };
        table = table with
        {
            Columns =
            [
                .. table.Columns,
                Column.OfNumbers(
                    "before",
                    [
                        .. data.Observations.Select(each =>
                            each.Subject == 3 ? double.NaN : each.Value + Math.Sin(each.Subject)
                        ),
                    ]
                ),
            ],
        };
        Report adjusted = Analysis.Compare(table, new(), Calls.Serial);
        double saved = 1 - Math.Pow(adjusted.Numbers("std_error")[0] / data.Compare(new()).Numbers("std_error")[0], 2);
        Assert.InRange(saved, 0.3, 1);
        Assert.Contains(
            $"Adjusted for before, which shrank the variance by {Math.Round(100 * saved)}%.",
            adjusted.Footer
        );
        Assert.Contains(
            $"shrank the variance by {Math.Round(100 * saved)}%.",
            Analysis.Anova(table, new(), Calls.Serial).Footer
        );
        Assert.Contains("before for 1 subject", adjusted.Footer);
    }

    [Theory]
    [InlineData(5, 5)]
    [InlineData(10, 30)]
    [InlineData(6, 6, 6, 6)]
    public void RandomisedGroupsSeldomEarnTheWarningOfImbalance(params int[] sizes)
    {
        const int Runs = 2000;
        DataTable table = new Recipe([sizes.Length], [], sizes, 1).Draw().Table() with { Covariates = ["a", "b"] };
        var random = new Random(1);
        bool Warns(double gap)
        {
            Column Drawn(string name, Func<int, double> draw) =>
                Column.OfNumbers(name, [.. Enumerable.Range(0, sizes.Sum()).Select(draw)]);
            Column[] covariates = [Drawn("a", subject => subject < sizes[0] && gap > 0 ? gap
                    : gap > 0 ? 0
                    : Normal.Sample(random, 0, 1)), Drawn("b", _ => random.Next(2))];
            return Analysis
                .Effects(table with { Columns = [.. table.Columns, .. covariates] }, new(), Calls.Serial)
                .Warnings.Any(warning => warning.Contains("more than chance"));
        }

        int warned = Enumerable.Range(0, Runs).Count(_ => Warns(0));
        output.WriteLine($"{warned} of {Runs}");

        // At 0.001, more than 9 in 2,000 have a chance of 5e-5. Ten subjects have only 252 assignments, two of them extreme.
        Assert.InRange(warned, 0, sizes.Sum() > 10 ? 9 : 30);
        Assert.True(Warns(1));
    }

    [Fact]
    public void WhatCannotBeAdjustedIsRefusedOrWarnedOf()
    {
        Dataset data = new Recipe([2], [], [5, 5], 1).Draw();
        DataTable table = WithCovariates(data, "age", "centre");
        string Refusal(Func<Report> call) => Assert.Throws<InputException>(call).Message;
        Assert.Contains(
            "covariates",
            Refusal(() => Analysis.Anova(table, new() { Hypothesis = "distributions" }, Calls.Serial))
        );
        Assert.Contains(Analysis.Compare(table, new(), Calls.Serial).Warnings, warning =>
            warning.Contains("adjusting for these covariates needs")
        );

        Column names = Column.OfTexts(
            "name",
            [.. Enumerable.Range(0, 10).Select(subject => $"s{Math.Max(1, subject)}")]
        );
        Assert.Contains(
            "no variance",
            Refusal(() =>
                Analysis.Compare(
                    table with
                    {
                        Columns = [.. table.Columns, names],
                        Covariates = ["name"],
                    },
                    new(),
                    Calls.Serial
                )
            )
        );
    }

    /// <summary>Every centre is absent from some arm, so the imbalances' covariance is singular and does not span them.</summary>
    [Fact]
    public void NoNameOfACentreOrAnArmMatters()
    {
        Dataset data = new Recipe([4], [], [9, 9, 9, 9], 3).Draw();
        int[] centres = [.. data.Observations.Select(each => (each.Group + 1 + (each.Subject * 5 % 7 % 3)) % 4)];
        double[] Effects(string[] centreNames, string[] armNames) =>
            Analysis
                .Effects(
                    new([
                        data.Response("y"),
                        Column.OfTexts("arm", [.. data.Observations.Select(each => armNames[each.Group])]),
                        Column.OfTexts("centre", [.. centres.Select(centre => centreNames[centre])]),
                    ])
                    {
                        Response = ["y"],
                        Between = ["arm"],
                        Covariates = ["centre"],
                    },
                    new(),
                    Calls.Serial
                )
                .Numbers("estimate");
        string[] names = ["a", "b", "c", "d"];

        // With an indicator for every centre and a centred mean for every arm, the pseudo-inverse favours none.
        var form = new InfluenceForm(data);
        Matrix<double> scores = Matrix<double>.Build.Dense(36, 4, (k, centre) => centres[k] == centre ? 1 : 0),
            means = Matrix<double>.Build.Dense(4, 4, (arm, centre) =>
                scores.Column(centre).SubVector(9 * arm, 9).Average()
            ),
            centred = scores.MapIndexed((_, centre, value) => value - means.Column(centre).Average());
        var evd = (centred.Transpose() * centred).Evd();
        Matrix<double> whiten = Matrix<double>.Build.Dense(4, 3, (i, j) =>
                evd.EigenVectors[i, j + 1] / Math.Sqrt(evd.EigenValues[j + 1].Real)
            ),
            centring = Matrix<double>.Build.DenseIdentity(4) - 0.25,
            chi = Matrix<double>.Build.Dense(36, 12, (k, j) =>
                centring[j / 3, k / 9] * ((scores.Row(k) - means.Row(k / 9)) * whiten.Column(j % 3)) / 9
            );
        Vector<double> imbalance = Vector<double>.Build.DenseOfArray((centring * means * whiten).ToRowMajorArray()),
            expected = form.Effects - (imbalance * (chi.PseudoInverse() * form.Influences));
        Assert.InRange(chi.Rank(), 1, 8);
        Expect.Close(expected, Effects(names, names), 1e-9, "estimate");
        Expect.Close(expected, Effects(["c", "a", "d", "b"], names), 1e-9, "renamed centres");
        Expect.Close(expected.Reverse(), Effects(names, ["d", "c", "b", "a"]), 1e-9, "renamed arms");
    }

    [Theory]
    [InlineData(0.0, false)]
    [InlineData(4.0, true)]
    public void ScreensJudgeEachResponsesOwnBaseline(double gap, bool warns)
    {
        Dataset Response(int seed, double apart, double missing) =>
            new Recipe([2], [2], [30, 30], seed) { Shifts = [0, 0, apart, apart], Missing = missing }.Draw();
        DataTable table = Dataset.TableOfAll([Response(1, 0, 0), Response(2, gap, 0), Response(3, 0, 0.1)]) with
        {
            Baseline = "1",
        };
        Options options = new() { Term = ["group"], Resamples = 199 };
        Assert.All(
            [
                Analysis.CompareMany(table, options, null, Calls.Serial),
                Analysis.AnovaMany(table, options, null, Calls.Serial),
            ],
            report =>
            {
                Assert.Equal(warns, report.Warnings.Any(warning => warning.Contains("more than chance")));
                Assert.Contains("In 1 response some baselines are missing", report.Footer);
            }
        );
    }

    /// <summary>With ties, and missing for some.</summary>
    private static double Age(int subject) => subject % 11 == 7 ? double.NaN : Math.Round(20 * Math.Sin(3.7 * subject));

    private static DataTable WithCovariates(Dataset data, params string[] names)
    {
        DataTable table = data.Table();
        Column Numbers(string name, Func<int, double> value) =>
            Column.OfNumbers(name, [.. data.Observations.Select(each => value(each.Subject))]);
        Column[] all =
        [
            Numbers("age", Age),
            Numbers("cubed", subject => Math.Pow(Age(subject), 3)),
            Numbers("constant", _ => 4),
            Column.OfTexts(
                "centre",
                [.. data.Observations.Select(each => each.Subject % 3)],
                ["north", "south", "west"]
            ),
        ];
        return table with { Columns = [.. table.Columns, .. all], Covariates = names };
    }

    /// <summary>Koch's adjustment as it is usually written, with a pseudo-inverse.</summary>
    private static (Vector<double> Estimates, Matrix<double> Covariance) Adjusted(InfluenceForm form, Dataset data)
    {
        double[] known = [.. form.Subjects.Select(Age).Where(double.IsFinite)],
            ranks = known.Ranks();
        double[] Scores(int subject) =>
            [
                double.IsNaN(Age(subject)) ? 0.5 : (ranks[Array.IndexOf(known, Age(subject))] - 0.5) / known.Length,
                double.IsNaN(Age(subject)) ? 1 : 0,
                subject % 3 == 1 ? 1 : 0,
                subject % 3 == 2 ? 1 : 0,
            ];
        Matrix<double> scores = Matrix<double>.Build.DenseOfRowArrays(form.Subjects.Select(Scores)),
            chi = Matrix<double>.Build.Dense(scores.RowCount, 4 * (data.Groups - 1));
        Vector<double> imbalance = Vector<double>.Build.Dense(chi.ColumnCount),
            correction = Vector<double>.Build.Dense(scores.RowCount);
        Vector<double> Mean(Matrix<double> matrix, int[] rows) =>
            rows.Select(matrix.Row).Aggregate((a, b) => a + b) / rows.Length;
        foreach ((int group, int[] members) in form.Members.Index())
        {
            Vector<double> Stacked(Vector<double> own) => Vector<double>.Build.Dense(chi.ColumnCount, i => own[i % 4]
                    * (
                        group == 0 ? -1
                        : i / 4 == group - 1 ? 1
                        : 0
                    ));
            imbalance += Stacked(Mean(scores, members));
            Array.ForEach(members, k => chi.SetRow(k, Stacked(scores.Row(k) - Mean(scores, members)) / members.Length));
            Array.ForEach(members, k => correction[k] = members.Length / (members.Length - 1.0));
        }

        Matrix<double> corrected = Matrix<double>.Build.DiagonalOfDiagonalVector(correction),
            inverse = (chi.Transpose() * corrected * chi).PseudoInverse(),
            slopes = inverse * chi.Transpose() * corrected * form.Influences,
            residuals = form.Influences - (chi * slopes);
        residuals = residuals.MapIndexed(
            (k, _, value) => value / (1 - (correction[k] * (chi.Row(k) * inverse * chi.Row(k))))
        );
        foreach (int[] members in form.Members)
        {
            Vector<double> mean = Mean(residuals, members);
            Array.ForEach(members, k => residuals.SetRow(k, residuals.Row(k) - mean));
        }

        return (form.Effects - (imbalance * slopes), residuals.Transpose() * corrected * residuals);
    }
}
