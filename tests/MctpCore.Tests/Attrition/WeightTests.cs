using MctpCore.Design;
using static MctpCore.Tests.Attrition.AttritionCalls;

namespace MctpCore.Tests.Attrition;

public class WeightTests
{
    private static readonly Trial s_trial = Trial.WithDropout(1);

    public static TheoryData<string> EveryAnalysis => [.. Analyses];

    [Theory]
    [MemberData(nameof(EveryAnalysis))]
    [InlineData("shifts")]
    [InlineData("describe")]
    public void WithNothingMissingEveryFigureIsTheDefaults(string analysis)
    {
        DataTable table = Trial.Draw(2, 15, 3, (_, _) => 0).Long() with { Covariates = ["age"] };
        Options options = Trial.ByWeek with { Method = "wild", Resamples = 199 };
        Expect.Identical(table.Run(analysis, options), table.AtRandom().Run(analysis, options));
    }

    [Theory]
    [MemberData(nameof(EveryAnalysis))]
    public void NeitherAnIncreasingMapNorTheFormOfTheTableChangesAFigure(string analysis)
    {
        Options options = Trial.ByWeek with { Method = "wild", Resamples = 199 };
        double[] Figures(DataTable table) =>
            (table.AtRandom() with { Covariates = ["age"], Better = "lower", WorstShare = [0.2] })
                .Run(analysis, options)
                .Figures();
        double[] expected = Figures(s_trial.Long());
        Assert.All(
            [
                s_trial.Mapped(Math.Exp).Long(),
                s_trial.Long().Reversed(),
                s_trial.Long(withEmptyRows: false),
                s_trial.Wide(),
            ],
            table => Assert.Equal(expected, Figures(table))
        );
        Assert.Equal(Figures(s_trial.Wide(withIds: false)), Figures(s_trial.Wide(withIds: false).Reversed()));
    }

    [Theory]
    [InlineData("wild")]
    [InlineData("t")]
    [InlineData("normal")]
    public void EveryMethodTestsTheSameWeightedEstimates(string method)
    {
        DataTable table = s_trial.Long().AtRandom();
        Options options = Trial.ByWeek with { Method = method, Resamples = 4999 };
        Assert.All(["compare", "ratios", "superiority"], analysis =>
        {
            (Report expected, Report actual) = (table.Run(analysis), table.Run(analysis, options));
            AssertSameEstimates(expected, actual, 0);
            Expect.Close(expected.Numbers("conf_low"), actual.Numbers("conf_low"), 0.03, analysis);
        });
    }

    [Fact]
    public void WithoutPredictorsTheWeightsAreEqual()
    {
        DataTable table = Trial.Draw(3, 20, 1, (_, _) => 0.3).Wide() with { Baseline = null };
        Options options = new() { Method = "t" };
        Expect.Close(
            table.Run("superiority", options).Numbers("estimate"),
            table.AtRandom().Run("superiority", options).Numbers("estimate"),
            1e-14,
            "estimate"
        );
    }

    [Fact]
    public void AClassCovariateGivesPostStratification()
    {
        // In arm 2, two of six men and all four women are seen. Each man seen stands for three.
        const double Na = double.NaN;
        DataTable table = new([
            Column.OfNumbers("y", 1.5, 2.5, 3.5, 4.5, 5, 6, Na, Na, Na, Na, 1, 2, 3, 4),
            Column.OfIntegers("arm", [1, 1, 1, 1, .. Enumerable.Repeat(2, 10)]),
            Column.OfTexts("sex", [.. "mfmfmmmmmmffff".Select(letter => $"{letter}")]),
        ])
        {
            Response = ["y"],
            Between = ["arm"],
            Covariates = ["sex"],
            Missing = "at_random",
        };
        Fit fit = Study.Read(table, Language.C, Calls.Serial);
        Expect.Close([0.1, 0.1, 0.1, 0.1, 0.3, 0.3], fit.Sample.Handed!.Cells[1].Weights, 1e-14, "weights");
        Assert.Contains(
            "6 of 10 subjects who are observed count as 4.5",
            table.Run("fit").Footer,
            StringComparison.Ordinal
        );

        // The quantile function is 1, 2, 3, 4 for a tenth each, then 5 and 6. Type 7 averages it over a sixth.
        Report described = table.Run("describe");
        double[] quartiles =
        [
            .. ((string[])["min", "q1", "median", "q3", "max"]).Select(name => described.Numbers(name)[1]),
        ];
        Expect.Close([1, 3.45, 5, 5.55, 6], quartiles, 1e-12, "quartiles");
        Assert.Equal([0, 4], described.Integers("missing"));
    }

    [Fact]
    public void EffectsAndChancesAgreeForTwoCells()
    {
        DataTable table = Trial.Draw(4, 30, 1, (latest, _) => 2 * Trial.Rising(latest)).Wide().AtRandom() with
        {
            Better = "higher",
            WorstShare = [0.3, 0.6],
        };
        (Report effects, Report chances) = (
            table.Run("compare", new() { Method = "t" }),
            table.Run("superiority", new() { Method = "t" })
        );
        Expect.Close(chances.Numbers("estimate")[0] - 0.5, effects.Numbers("estimate")[0], 1e-13, "estimate");
        Expect.Close(chances.Numbers("std_error"), effects.Numbers("std_error"), 1e-13, "std_error");
    }

    [Fact]
    public void AShiftTakesTheWeightedSuperiorityToOneHalf()
    {
        Trial trial = Trial.Draw(5, 60, 1, (latest, arm) => 2 * arm * Trial.Rising(latest), shift: 1);
        Options options = new() { Method = "t" };
        Report shifts = trial.Wide().AtRandom().Run("shifts", options);
        Report Less(double shift) =>
            (
                trial with
                {
                    Values =
                    [
                        .. trial.Values.Select(
                            (values, i) => new[] { values[0], values[1] - ((trial.Arm(i) - 1) * shift) }
                        ),
                    ],
                }
            )
                .Wide()
                .AtRandom()
                .Run("superiority", options);
        Assert.True(Less(shifts.Numbers("estimate")[0] - 1e-9).Numbers("estimate")[0] >= 0.5);
        Assert.True(Less(shifts.Numbers("estimate")[0] + 1e-9).Numbers("estimate")[0] <= 0.5);
        Assert.InRange(Less(shifts.Numbers("conf_low")[0]).Numbers("p_adjusted")[0], 0.045, 0.055);
    }

    [Theory]
    [InlineData("lower")]
    [InlineData("higher")]
    public void WorstSharesRunFromAtRandomToWorst(string better)
    {
        DataTable table = Trial.Draw(6, 30, 3, (latest, _) => Trial.Rising(latest)).Long() with { Better = better };
        double[] tied = Array.ConvertAll(table.Numbers("y"), y => double.IsNaN(y) ? (better == "lower" ? 99 : -99) : y);
        Assert.All(
            [("compare", null), ("ratios", null), ("superiority", null), ("superiority", "ratio")],
            ((string Analysis, string? Scale) each) =>
            {
                Report Run(DataTable given) => given.Run(each.Analysis, Trial.ByWeek with { Scale = each.Scale });
                AssertSameEstimates(Run(table.AtRandom()), Run(table.AtRandom() with { WorstShare = [0] }), 0);
                AssertSameEstimates(
                    Run(table.With(Column.OfNumbers("y", tied))),
                    Run(table.AtRandom() with { WorstShare = [1] })
                );
            }
        );
        AssertSameEstimates(
            (table.AtRandom() with { WorstShare = [0, 0.4] }).Run("compare"),
            (table.AtRandom() with { WorstShare = [0.4], WorstShareGroups = ["2"] }).Run("compare"),
            0
        );
        Report described = (table.AtRandom() with { WorstShare = [1] }).Run("describe");
        Assert.EndsWith(
            "worst",
            described.Texts("Range", "formatted")[2].Split(" to ")[better == "lower" ? 1 : 0],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("subjects")]
    [InlineData("observations")]
    public void RepeatingEveryValueAsAReplicateChangesNothing(string replicates)
    {
        DataTable table = s_trial.Long().AtRandom() with { Better = "lower", WorstShare = [0.3] },
            twice =
                table.Rows(Enumerable.Range(0, 2 * table.Columns[0].Length).Select(row => row / 2)) with
                {
                    Replicates = replicates,
                };
        Assert.All(["compare", "superiority"], analysis =>
            AssertSameEstimates(table.Run(analysis), twice.Run(analysis))
        );
    }

    [Fact]
    public void EachCombinationOfTheOtherWithinFactorsIsASeriesOfItsOwn()
    {
        DataTable[] sides =
        [
            Trial.WithDropout(7).Long(withBaseline: false).AtRandom(),
            Trial.WithDropout(8).Long(withBaseline: false).AtRandom(),
        ];
        DataTable both = sides[0] with
        {
            Columns =
            [
                .. sides[0]
                    .Columns.Select(column =>
                        Column.OfNumbers(column.Name, [.. sides.SelectMany(side => side.Numbers(column.Name))])
                    ),
                Column.OfIntegers("side", [.. sides.SelectMany((side, i) => side.Numbers("y").Select(_ => i))]),
            ],
            Within = ["week", "side"],
        };
        both.AssertRefused("which of \"week\", \"side\" subjects leave along");
        Report report = (both with { Time = "week" }).Run("superiority", Trial.ByWeek with { By = ["side", "week"] });
        Assert.All(["estimate", "std_error"], name =>
            Expect.Close(
                sides.SelectMany(side => side.Run("superiority").Numbers(name)),
                report.Numbers(name),
                1e-13,
                name
            )
        );
    }

    [Fact]
    public void EachSubgroupIsWeightedOnItsOwn()
    {
        DataTable table = Trial.WithDropout(10, 90).Long().AtRandom();
        Options options = Trial.ByWeek with { By = [], At = [new("week", ["6"])] };
        double[] sites = table.Numbers("site");
        DataTable[] parts =
        [
            table,
            .. Enumerable
                .Range(1, 3)
                .Select(site => table.Rows(Enumerable.Range(0, sites.Length).Where(row => sites[row] == site))),
        ];
        Report report = (table with { Subgroups = ["site"] }).Run("subgroups", options);
        Assert.All(["estimate", "std_error"], name =>
            Expect.Close(
                parts.Select(part => part.Run("superiority", options).Numbers(name)[0]),
                report.Numbers(name),
                1e-13,
                name
            )
        );
    }

    [Fact]
    public void ResultsStateTheAssumptionAndWarnOfThinWeights()
    {
        Report sound = Trial.WithDropout(9, 100).Long().AtRandom().Run("superiority");
        Assert.Empty(sound.Warnings);
        Assert.Contains(
            "missing at random given group, the earlier values and the baseline (week 0). All 200 enrolled",
            sound.Methods,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("completely at random", sound.Methods + sound.Footer, StringComparison.Ordinal);
        Assert.Contains(Trial.WithDropout(9, 14).Long().AtRandom().Run("anova").Warnings, text =>
            text.Contains("rest on too few subjects", StringComparison.Ordinal)
        );
        Assert.Contains(
            (Trial.WithDropout(9, 6).Long().AtRandom() with { Covariates = ["age"] }).Run("effects").Warnings,
            text => text.Contains("for the weights to use these: age", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void BadInputIsRefusedByItsCause()
    {
        DataTable table = s_trial.Long(withBaseline: false),
            tipped = table.AtRandom() with { Better = "lower", WorstShare = [0.5] };
        (table with { Missing = "mar" }).AssertRefused("\"completely_at_random\", \"at_random\", \"worst\"");
        (table with { Time = "week" }).AssertRefused("does nothing without");
        (table.AtRandom() with { Time = "arm" }).AssertRefused("the within factors are \"week\"");
        (tipped with { Missing = null }).AssertRefused("worst_share does nothing without");
        (tipped with { Better = null }).AssertRefused("which values are the good ones");
        (tipped with { Better = "less" }).AssertRefused("Unknown better");
        (tipped with { WorstShare = [30] }).AssertRefused("from 0 to 1, but is 30");
        (tipped with { WorstShare = [0, 0, 0] }).AssertRefused("has 3 shares");
        (tipped with { WorstShareGroups = ["3"] }).AssertRefused("Unknown group \"3\"");
        Assert.Contains(
            "A screen cannot use missing",
            Assert.Throws<InputException>(() => Analysis.CompareMany(tipped, Trial.ByWeek, null, Calls.Serial)).Message,
            StringComparison.Ordinal
        );
        tipped.AssertRefused("Shifts need a value", "shifts");
        (tipped with { Strata = ["site"] }).AssertRefused("cannot compare inside strata");
        tipped.AssertRefused("cannot serve missing", "superiority", Trial.ByWeek with { Method = "permutation" });
        table
            .AtRandom()
            .With(Column.OfTexts("week", Array.ConvertAll(table.Numbers("week"), week => week == 2 ? "early"
                        : week == 4 ? "mid"
                        : "late")))
            .AssertRefused("only sorted as text: \"early\", \"late\", \"mid\"");
        Trial emptied = s_trial with
        {
            Values = [.. s_trial.Values.Select((values, i) => i < 40 ? values : [.. values[..3], double.NaN])],
        };
        emptied.Long().AtRandom().AssertRefused("At arm = \"2\", week = \"6\", nobody is left");
        Assert.Equal(5, (emptied.Long().AtRandom() with { EmptyCells = "omit" }).Run("effects")["table"].RowCount);
    }
}
