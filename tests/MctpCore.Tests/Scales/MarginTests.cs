using MathNet.Numerics.Distributions;
using MctpCore.Tests.Comparisons;

namespace MctpCore.Tests.Scales;

public class MarginTests
{
    private static readonly Dataset s_arms = new Recipe([2], [], [14, 17], 3) { Spread = 0 }.Draw();
    private static readonly Options s_equivalence = new() { Alternative = "equivalent", Margins = [0.3, 0.7] };

    [Fact]
    public void TheNormalTestIsTheDistanceFromTheMarginInStandardErrors()
    {
        (double chance, double stdError) = new LiteralPairs(
            s_arms,
            s_arms.Superiority(new()).Contrasts().Row(0),
            ["group"]
        ).At(0);
        Options options = new()
        {
            Method = "normal",
            Transform = "none",
            Alternative = "greater",
            Margins = [0.35],
        };
        Report report = s_arms.Superiority(options);
        Assert.Equal((chance - 0.35) / stdError, report.Numbers("statistic")[0], 1e-10);
        Assert.Equal(Normal.CDF(0, 1, (0.35 - chance) / stdError), report.Numbers("p_adjusted")[0], 1e-9);
        Assert.All([("odds", 0.35 / 0.65), ("delta", -0.3)], each =>
            Assert.Equal(
                report.Numbers("p_adjusted")[0],
                s_arms.Superiority(options with { Scale = each.Item1, Margins = [each.Item2] }).Numbers("p_adjusted")[
                    0
                ],
                1e-12
            )
        );
    }

    [Theory]
    [InlineData("superiority")]
    [InlineData("shifts")]
    public void AMarginLeavesTheIntervalAndIsRejectedExactlyOutsideIt(string analysis) =>
        SuperiorityTests
            .Questions(18, "wild", "permutation")
            .With(options => options with { StepDown = false, Level = Math.Max(0.75, options.Level), Resamples = 199 })
            .ForAll(60, question =>
            {
                // Whole margins tie with many differences of categories.
                double[] margins = analysis == "shifts" ? [-2, -1, 0, 0.4, 1, 30] : [0.02, 0.2, 0.4, 0.55, 0.75, 0.9];
                double margin = margins[question.Recipe.Seed % margins.Length];
                DataTable table = question.Recipe.Draw().Table();
                Report plain = Calls.Named(analysis, table, question.Options),
                    report = Calls.Named(analysis, table, question.Options with { Margins = [margin] });
                Assert.All((string[])["estimate", "conf_low", "conf_high"], column =>
                    Expect.Close(plain.Numbers(column), report.Numbers(column), 1e-9, column)
                );
                Assert.All(report.Integers("significant", "decisions").Index(), row =>
                {
                    bool excludes =
                        margin < report.Numbers("conf_low")[row.Index]
                        || margin > report.Numbers("conf_high")[row.Index];
                    bool isNoted = report.Texts("note")[row.Index].Contains("disagree", StringComparison.Ordinal);
                    Assert.Equal(excludes != (row.Item == 1), isNoted);

                    // Only a shift's margin past all differences is judged by another rule, the sign test.
                    Assert.False(
                        isNoted && (analysis != "shifts" || double.IsFinite(report.Numbers("statistic")[row.Index]))
                    );
                });
            });

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void AtALimitThePValueIsAlpha(string variant)
    {
        Options options = Variants.LastVisit with { Method = "t" };
        Report Run(params double[] margins) =>
            Calls.Named("superiority", Variants.Table(variant), options with { Margins = margins });
        Assert.All((string[])["conf_low", "conf_high"], limit =>
            Assert.Equal(0.05, Run(Run().Numbers(limit)).Numbers("p_adjusted")[0], 1e-8)
        );
    }

    [Theory]
    [InlineData("shifts", "plain", "normal")]
    [InlineData("shifts", "strata", "t")]
    [InlineData("shifts", "strata", "permutation")]
    [InlineData("shifts", "covariates", "wild")]
    [InlineData("shifts", "covariates", "permutation")]
    [InlineData("shifts", "at_random", "wild")]
    [InlineData("superiority", "strata", "permutation")]
    [InlineData("superiority", "covariates", "permutation")]
    [InlineData("superiority", "worst", "permutation")]
    public void TheTestTurnsAtItsLimit(string analysis, string variant, string method)
    {
        Options options = Variants.LastVisit with { Alternative = "greater", Method = method };
        Report Run(params double[] margins) =>
            Calls.Named(analysis, Variants.Table(variant), options with { Margins = margins });
        double limit = Run().Numbers("conf_low")[0];
        Assert.True(Run(limit + (analysis == "shifts" ? 0 : 1e-6)).Numbers("p_adjusted")[0] > 0.05);
        Assert.True(Run(limit - 1e-6).Numbers("p_adjusted")[0] <= 0.05);
    }

    [Theory]
    [InlineData("superiority", "wild", 0.3, 0.75)]
    [InlineData("superiority", "permutation", 0.4, 0.6)]
    [InlineData("shifts", "t", -1.5, 1)]
    [InlineData("shifts", "permutation", -1, 2)]
    public void EquivalenceIsTwoOneSidedTests(string analysis, string method, double low, double high)
    {
        DataTable table = new Recipe([3], [], [14, 17, 12], 3) { Spread = 0.2, Missing = 0.1 }
            .Draw()
            .Table();
        Report Run(string alternative, params double[] margins) =>
            Calls.Named(
                analysis,
                table,
                new()
                {
                    Method = method,
                    Alternative = alternative,
                    Margins = margins,
                    Resamples = 999,
                }
            );
        (Report both, Report above, Report below) = (
            Run("equivalent", low, high),
            Run("greater", low),
            Run("less", high)
        );
        Assert.All((string[])["p_adjusted", "p_unadjusted"], column =>
            Assert.Equal(above.Numbers(column).Zip(below.Numbers(column), Math.Max), both.Numbers(column))
        );
        Assert.Equal(above.Numbers("conf_low"), both.Numbers("conf_low"));
        Assert.Equal(below.Numbers("conf_high"), both.Numbers("conf_high"));
        Assert.Equal(
            [low, high, 0.9],
            [both.Summary("margin_low"), both.Summary("margin_high"), both.Summary("interval_level")]
        );
        Assert.Equal([low, double.NaN], [above.Summary("margin_low"), above.Summary("margin_high")]);
        Assert.Contains(both["formatted"].Columns, column =>
            column.Name.EndsWith("(90% CI)", StringComparison.Ordinal)
        );
    }

    /// <summary>Ten disjoint pairs all win with at most the chance 0.7^10, if one wins with the chance 0.7.</summary>
    [Fact]
    public void SeparatedGroupsGetTheBinomialBound()
    {
        double[] low = [.. Enumerable.Range(0, 10).Select(i => (double)i)];
        Dataset apart = Dataset.OneWay(low, Array.ConvertAll(low, value => value + 20));
        Report report = apart.Superiority(new() { Alternative = "greater", Margins = [0.7] });
        Assert.Equal(Math.Pow(0.7, 10), report.Numbers("p_adjusted")[0], 1e-12);
    }

    [Fact]
    public void ArrangementsThatAreAllAlikeShowNoEquivalence()
    {
        Dataset same = Dataset.OneWay([1, 1, 1, 1, 1], [1, 1, 1, 1, 1]);
        Report report = same.Superiority(s_equivalence with { Method = "permutation", Margins = [0.49, 0.51] });
        Assert.Equal([1, 1], [report.Numbers("p_adjusted")[0], report.Numbers("p_unadjusted")[0]]);
    }

    [Fact]
    public void NothingReadsAsADifference()
    {
        Report report = s_arms.Superiority(new() { Margins = [0.2] });
        Assert.DoesNotContain(report.Tables, table => table.Name is "letters" or "pairs");
        Assert.All((string[])["letters_refusal", "pairs_refusal", "stars_legend"], column =>
            Assert.Contains("a margin of 0.2", report.Texts(column, "summary")[0], StringComparison.Ordinal)
        );
        Assert.Contains("not against no difference", report.Footer, StringComparison.Ordinal);
        Assert.Contains("For that distance, give 0.3.", report.Footer, StringComparison.Ordinal);
        Assert.Contains("two one-sided tests", s_arms.Superiority(s_equivalence).Methods, StringComparison.Ordinal);
    }

    [Fact]
    public void BadMarginsAreRefused() =>
        Assert.All<(string Analysis, Options Options, string Words)>(
            [
                ("superiority", new() { Margins = [-0.1] }, "between 0 and 1, but it is -0.1"),
                ("superiority", new() { Margins = [0], Scale = "odds" }, "above 0"),
                ("superiority", new() { Margins = [0.8], Scale = "ratio" }, "Use the scale \"odds\""),
                ("superiority", new() { Margins = [0.4, 0.6] }, "\"equivalent\""),
                ("superiority", s_equivalence with { Margins = [0.4] }, "needs two margins"),
                ("superiority", s_equivalence with { Margins = [0.6, 0.4] }, "low margin must come first"),
                ("superiority", s_equivalence with { StepDown = true }, "stepdown"),
                ("superiority", s_equivalence with { Level = 0.4 }, "above 0.5"),
                ("shifts", new() { Margins = [double.NaN] }, "finite"),
                ("compare", new() { Margins = [0.1] }, "Use superiority or shifts"),
                ("ratios", s_equivalence, "Ratios take their one margin"),
            ],
            each => Assert.Contains(
                each.Words,
                Assert.Throws<InputException>(() => Calls.Named(each.Analysis, s_arms.Table(), each.Options)).Message,
                StringComparison.Ordinal
            )
        );

    /// <summary>The first treatment lies at the low margin, and the second well inside.</summary>
    [Fact]
    public void ASimulationCountsARowAtTheMarginAsAnError()
    {
        Report report = Analysis.Simulate(
            new() { Sizes = [120, 120, 120], Superiority = [0.5, 0.35, 0.5], Analysis = "superiority", Runs = 1000 },
            s_equivalence with { Contrast = ["dunnett"], Method = "t", Margins = [0.35, 0.65] },
            null,
            Calls.Serial
        );
        Assert.InRange(report.Numbers("familywise_error")[0], 0.01, 0.05);
        Assert.InRange(report.Numbers("power_any")[0], 0.9, 1);
    }

    [Fact]
    public void AFindingIsWarnedOfWhereItsTestIsLiberal()
    {
        static double[] Binary(int events) => [.. Enumerable.Range(0, 80).Select(i => i < events ? 0.0 : 1)];
        static IEnumerable<string> Warnings(Dataset data, double margin) =>
            data.Superiority(
                new()
                {
                    Alternative = "greater",
                    Margins = [margin],
                    Method = "t",
                }
            ).Warnings;
        Dataset strong = new Recipe([2], [], [20, 20], 1) { Shifts = [0, 3.5] }.Draw();
        Assert.Contains("so far from no difference", Assert.Single(Warnings(strong, 0.75)), StringComparison.Ordinal);
        Assert.Empty(Warnings(strong, 0.25));
        Assert.Contains(
            "so rare",
            Assert.Single(Warnings(Dataset.OneWay(Binary(4), Binary(5)), 0.4)),
            StringComparison.Ordinal
        );
        Assert.Empty(Warnings(Dataset.OneWay(Binary(24), Binary(25)), 0.4));
    }

    [Fact]
    public void ASimulationDecidesAsTheTestsDo() =>
        SuperiorityTests
            .Questions(24, "wild", "permutation")
            .With(options => options with { Level = Math.Max(0.75, options.Level), Resamples = 199 })
            .ForAll(80, question =>
            {
                Options options =
                    question.Recipe.Seed % 2 == 0
                        ? question.Options with
                        {
                            Margins = [0.25],
                        }
                        : question.Options with
                        {
                            Alternative = "equivalent",
                            Margins = [0.1, 0.85],
                            StepDown = false,
                        };
                var request = Procedures.Comparisons.ComparisonRequest.From(
                    new Procedures.Comparisons.Superiority(null),
                    options
                );
                DataTable table = question.Recipe.Draw().Table();
                bool[] tested = Array.ConvertAll(
                    Calls.Named("superiority", table, options).Integers("significant", "decisions"),
                    flag => flag == 1
                );
                Assert.Equal(
                    tested,
                    request
                        .On(Design.Study.Read(table, Language.C, Calls.Serial).Sample, Calls.Serial)
                        .Decide(Array.ConvertAll(tested, _ => 0.5), request.Settings, Calls.Serial)
                        .Rejects
                );
            });
}
