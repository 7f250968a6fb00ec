using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Families;

/// <summary>Families on part of the grid: the cells that exist, or the levels that at keeps.</summary>
public class PartialFamilyTests
{
    private static readonly string[] s_figures =
    [
        "estimate",
        "std_error",
        "statistic",
        "conf_low",
        "conf_high",
        "p_adjusted",
        "p_unadjusted",
    ];

    [Theory]
    [InlineData("williams")]
    [InlineData("grandmean")]
    [InlineData("changepoint")]
    public void FamiliesWeighOnlyTheSubjectsThatAtKeeps(string contrast)
    {
        Dataset data = new Recipe([3, 2], [], [9, 4, 30, 8, 8, 60], 1).Draw();
        Options options = new()
        {
            Term = ["group"],
            Contrast = [contrast],
            At = [new("site", ["1"])],
            Method = "t",
        };
        Report averaged = data.Compare(options);
        Expect.Close(
            data.Compare(options with { By = ["site"] }).Numbers("estimate"),
            averaged.Numbers("estimate"),
            1e-12,
            "estimate"
        );
        if (contrast == "williams")
        {
            Expect.Close([-1, 0, 30 / 38.0, 0, 8 / 38.0, 0], averaged.Contrasts().Row(1), 1e-12, "weights");
        }
    }

    [Fact]
    public void TrendsKeepTheGapsOfLevelsThatAreLeftOut()
    {
        Matrix<double> trends = new Recipe([6], [], [5, 5, 5, 5, 5, 5], 1)
            .Draw()
            .Compare(
                new()
                {
                    Contrast = ["poly"],
                    At = [new("group", ["1", "4", "5", "6"])],
                    Method = "t",
                }
            )
            .Contrasts();
        Expect.Close([-1, 0, 0, 0, 1 / 3.0, 2 / 3.0], trends.Row(0), 1e-15, "linear");
        for (int degree = 1; degree <= 3; degree++)
        {
            double Against(int power) =>
                trends.Row(degree - 1).Select((weight, x) => weight * Math.Pow(x, power)).Sum();
            Assert.All(Enumerable.Range(0, degree), power => Assert.Equal(0, Against(power), 1e-12));
            Assert.True(Against(degree) > 0);
        }
    }

    [Fact]
    public void ATrendThroughTheCellsOfTwoFactorsIsRefused()
    {
        Dataset data = new Recipe([2], [3], [5, 5], 1).Draw();
        Options options = new()
        {
            Term = ["group", "time"],
            Contrast = ["poly"],
            Method = "t",
        };
        Assert.Contains("one factor", Assert.Throws<InputException>(() => data.Compare(options)).Message);
        Assert.Equal(2, data.Compare(options with { Interaction = true }).Texts("contrast").Length);
    }

    [Theory]
    [InlineData("centring", "123456", null, 0, "1 - mean(all)")]
    [InlineData("average", "123456", null, 1, "2 - mean(others)")]
    [InlineData("average", "1246", null, 1, "2 - mean(1, 4, 6)")]
    [InlineData("changepoint", "1234678", null, 1, "mean(3, 4, 6, 7, 8) - mean(1, 2)")]
    [InlineData("changepoint", "12345678", null, 1, "mean(3, ..., 8) - mean(1, 2)")]
    [InlineData("williams", "12345678", "4", 5, "mean(2, 3, 5, 6, 7, 8) - 4")]
    [InlineData("williams", "12345678", "3", 5, "mean(2, 4, ..., 8) - 3")]
    public void ALabelNamesJustTheLevelsOfItsRow(string contrast, string kept, string? control, int row, string label)
    {
        Options options = new()
        {
            Contrast = [contrast],
            Control = control is null ? [] : [control],
            At = [new("group", [.. kept.Select(level => $"{level}")])],
            Resamples = 9,
        };
        Assert.Equal(
            label,
            new Recipe([8], [], [3, 3, 3, 3, 3, 3, 3, 3], 1).Draw().Compare(options).Texts("contrast")[row]
        );
    }

    [Fact]
    public void EmptyCellsEqualTheCombinedFactor() =>
        (
            from question in Gen.Int[0, 9999]
                .Select(seed => new Recipe([3, 3], [], [4, 5, 3, 6, 4, 5, 3, 4, 5], seed) { Categories = seed % 2 * 4 })
                .Questions("wild", "t")
            from absent in Gen.Int[0, 8].Array[1, 2]
            select (question, absent)
        ).ForAll(80, each =>
        {
            Dataset full = each.question.Recipe.Draw(),
                data = Without(full, each.absent);
            int[] present = [.. Enumerable.Range(0, 9).Except(each.absent)];
            Dataset twin = new(
                [present.Length],
                [],
                [.. data.Observations.Select(x => x with { Group = Array.IndexOf(present, x.Group) })]
            );
            Options options = each.question.Options with { Family = "all" };
            Report report = Analysis.Compare(Omitting(data), options, Calls.Serial);
            int[] estimable =
            [
                .. report.Texts("note").Index().Where(row => row.Item != "not estimable").Select(row => row.Index),
            ];
            Assert.All(Enumerable.Range(0, report["table"].RowCount).Except(estimable), row =>
                Assert.All(s_figures, column => Assert.True(double.IsNaN(report.Numbers(column)[row])))
            );
            Assert.Equal(estimable.Length, report.Integers("contrasts", "summary")[0]);
            if (estimable.Length > 0)
            {
                Matrix<double> weights = Matrix<double>.Build.DenseOfRowVectors(
                    estimable.Select(report.Contrasts().Row)
                );
                Report combined = twin.Compare(AsMatrix(options, ["group"], weights));
                Assert.All(s_figures, column =>
                    Expect.Close(
                        combined.Numbers(column),
                        report.Numbers(column).At(estimable),
                        options.Method == "t" ? 2e-4 : 1e-9,
                        column
                    )
                );
            }
        });

    [Fact]
    public void NamedFamiliesAreBuiltOnTheLevelsThatExist()
    {
        DataTable table = Omitting(Without(new Recipe([3], [3], [5, 5, 5], 1).Draw(), [2]));
        Report Compare(Options options) => Analysis.Compare(table, options with { Resamples = 99 }, Calls.Serial);
        Report sliced = Compare(
            new()
            {
                Term = ["group"],
                By = ["time"],
                Family = "each",
            }
        );
        Assert.Equal(["2 - 1", "3 - 1", "3 - 2", "2 - 1", "3 - 1", "3 - 2", "3 - 2"], sliced.Texts("contrast"));
        Assert.Equal([3, 3, 1], sliced.Integers("contrasts", "families"));
        Assert.Equal(["1", "2", "3", "1", "2", "3", "2", "3"], sliced.Texts("group", "letters"));
        Assert.Equal(["not estimable", "not estimable", ""], Compare(new() { Term = ["group"] }).Texts("note"));
        Assert.Equal(7, Compare(new() { Term = ["group", "time"], Contrast = ["dunnett"] })["table"].RowCount);

        // A control that was named is never replaced by another.
        Report named = Compare(
            new()
            {
                Term = ["group"],
                By = ["time"],
                Contrast = ["dunnett"],
                Control = ["1"],
            }
        );
        Assert.Equal(["not estimable", "not estimable"], named.Texts("note")[4..]);
        Assert.Equal(
            [true, false, false],
            Analysis.Effects(table, new() { Term = ["group"] }, Calls.Serial).Numbers("estimate").Select(double.IsNaN)
        );
    }

    [Theory]
    [InlineData(4)]
    [InlineData(0, 5)]
    [InlineData(1, 2, 6)]
    public void GlobalTestsUseThePartOfTheHypothesisThatNeedsNoAbsentCell(params int[] absent)
    {
        DataTable table = Omitting(Without(new Recipe([3], [4], [6, 7, 8], 2).Draw(), absent));
        Report anova = Analysis.Anova(table, new() { Resamples = 99 }, Calls.Serial),
            effects = Analysis.Covariance(table, new(), Calls.Serial);
        int[] present = [.. Enumerable.Range(0, 12).Except(absent)];
        Matrix<double> covariance = Matrix<double>.Build.DenseOfRowMajor(
            present.Length,
            present.Length,
            effects.Numbers("value", "matrix")
        );
        Vector<double> estimates = Vector<double>.Build.Dense(effects.Numbers("estimate"));
        static Matrix<double> Part(int levels, bool centres) =>
            centres
                ? Matrix<double>.Build.DenseIdentity(levels) - (1.0 / levels)
                : Matrix<double>.Build.Dense(levels, levels, 1.0 / levels);
        foreach ((int row, (bool group, bool time)) in new[] { (true, false), (false, true), (true, true) }.Index())
        {
            Matrix<double> full = Part(3, group).KroneckerProduct(Part(4, time)),
                touching = Matrix<double>.Build.DenseOfColumnVectors(absent.Select(full.Column)),
                onGrid =
                    full
                    - (
                        touching
                        * (touching.Transpose() * touching).Map(value => Math.Round(value, 14)).PseudoInverse()
                        * touching.Transpose()
                    ),
                projection = Matrix<double>.Build.Dense(present.Length, present.Length, (i, j) =>
                    onGrid[present[i], present[j]]
                ),
                product = projection * covariance;
            int left = (int)Math.Round(projection.Trace()),
                lost = (int)Math.Round(full.Trace()) - left;
            Expect.Close(
                left == 0 ? double.NaN : estimates * projection * estimates / product.Trace(),
                anova.Numbers("statistic")[row],
                1e-9,
                "statistic"
            );
            Expect.Close(
                left == 0 ? double.NaN : Math.Pow(product.Trace(), 2) / (product * product).Trace(),
                anova.Numbers("df")[row],
                1e-9,
                "df"
            );
            Assert.Equal(left == 0 ? "not estimable" : $"{lost} df lost", anova.Texts("note")[row]);
        }
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("superiority")]
    public void AtEqualsTheSameWeightsOnTheWholeDesign(string analysis) =>
        (
            from question in Gen.Int[0, 9999]
                .Select(seed => new Recipe([3], [4], [6, 7, 5], seed) { Missing = 0.1 })
                .Questions("wild")
            from groups in Gen.OneOfConst<string[]>(["1", "2", "3"], ["3", "1"])
            from times in Gen.OneOfConst<string[]>(["2", "3", "4"], ["4", "2"])
            select (question, groups, times)
        ).ForAll(40, each =>
        {
            Options options = each.question.Options with
            {
                Family = "all",
                Interaction = each.question.Options.Interaction && analysis == "compare",
            };
            Dataset data = each.question.Recipe.Draw();
            Report report = Calls.Named(
                analysis,
                data.Table(),
                options with
                {
                    At = [new("group", each.groups), new("time", each.times)],
                }
            );
            Matrix<double> weights = report.Contrasts();
            Assert.All(Enumerable.Range(0, 12), cell =>
                Assert.Equal(
                    each.groups.Contains($"{(cell / 4) + 1}") && each.times.Contains($"{(cell % 4) + 1}"),
                    weights.Column(cell).L1Norm() > 0
                )
            );
            if (analysis == "compare")
            {
                Report whole = data.Compare(AsMatrix(options, ["group", "time"], weights));
                Assert.All(s_figures, column =>
                    Expect.Close(whole.Numbers(column), report.Numbers(column), 1e-9, column)
                );
                return;
            }

            Expect.Close(
                weights.EnumerateRows().Select(row => new LiteralPairs(data, row, options.Term).At(0).Chance),
                report.Numbers("estimate"),
                1e-12,
                "estimate"
            );
        });

    [Theory]
    [InlineData("time", "9", "is not a level of \"time\"")]
    [InlineData("dose", "1", "Unknown factor \"dose\" in at")]
    [InlineData("group", "2", "only the level \"2\" in at")]
    [InlineData("group", "2,3", "control \"1\" is not among")]
    [InlineData("time", "", "keeps no level")]
    public void AFaultyAtIsRefused(string factor, string levels, string message)
    {
        Options options = new()
        {
            Term = ["group"],
            Contrast = ["dunnett"],
            Control = ["1"],
            At = [new(factor, levels.Split(',', StringSplitOptions.RemoveEmptyEntries))],
        };
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => new Recipe([3], [2], [4, 4, 4], 1).Draw().Compare(options)).Message
        );
    }

    private static Dataset Without(Dataset data, int[] cells) =>
        data with
        {
            Observations = [.. data.Observations.Where(each => !cells.Contains(data.CellOf(each)))],
        };

    private static DataTable Omitting(Dataset data) => data.Table() with { EmptyCells = "omit" };

    private static Options AsMatrix(Options options, string[] term, Matrix<double> weights) =>
        options with
        {
            Term = term,
            By = [],
            Contrast = [],
            Interaction = false,
            ContrastMatrix = weights.ToUserMatrix(),
        };
}
