using MctpCore.Tests.Comparisons;

namespace MctpCore.Tests.Scales;

public class BetterTests
{
    private static readonly string[] s_figures = ["estimate", "std_error", "conf_low", "conf_high", "p_adjusted"];

    [Fact]
    public void LowerIsBetterEqualsTheNegatedResponse() =>
        SuperiorityTests
            .Questions(10, "wild", "permutation")
            .With(options => options with { Resamples = 199 })
            .ForAll(80, question =>
            {
                Options options = (question.Recipe.Seed % 4) switch
                {
                    0 => question.Options with { Scale = "ratio" },
                    1 => question.Options with { Scale = "odds", Margins = [0.6] },
                    2 => question.Options with { Scale = "delta" },
                    _ => question.Options,
                };
                Dataset data = question.Recipe.Draw();
                Report lower = Calls.Named("superiority", data.Table() with { Better = "lower" }, options),
                    negated = data.Mapped(value => -value).Superiority(options);
                Assert.All(s_figures, column =>
                    Expect.Close(negated.Numbers(column), lower.Numbers(column), 1e-9, column)
                );
                Assert.Equal(
                    negated.Texts("contrast").Select(label => label.Replace('>', '<')),
                    lower.Texts("contrast")
                );
            });

    [Fact]
    public void AScreenIsTurnedToo()
    {
        Dataset data = new Recipe([2], [], [12, 12], 1).Draw();
        Report Screen(string? better) =>
            Analysis.CompareMany(
                Dataset.TableOfAll([data, data]) with
                {
                    Better = better,
                },
                new() { Analysis = "superiority", Resamples = 199 },
                null,
                Calls.Serial
            );
        Report lower = Screen("lower");
        Expect.Close(
            Screen(null).Numbers("estimate").Select(chance => 1 - chance),
            lower.Numbers("estimate"),
            1e-12,
            "estimate"
        );
        Assert.Equal("2 < 1", lower.Texts("contrast")[0]);
        Assert.Contains("Lower values are better", lower.Footer, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("superiority", "lower", 2, "dunnett", "Favours group 1", "Favours group 2")]
    [InlineData("superiority", "higher", 3, "dunnett", "Favours group 1", "Favours the others")]
    [InlineData("shifts", "lower", 2, "tukey", "Favours group 2", "Favours group 1")]
    [InlineData("compare", "lower", 3, "williams", "Favours the others", "Favours group 1")]
    [InlineData("ratios", "higher", 2, "dunnett", "Favours group 1", "Favours group 2")]
    [InlineData("superiority", "lower", 3, "tukey", "", "")]
    [InlineData("superiority", null, 2, "tukey", "", "")]
    public void TheEndsOfTheAxisAreNamed(
        string analysis,
        string? better,
        int groups,
        string contrast,
        string low,
        string high
    )
    {
        DataTable table = new Recipe([groups], [], [.. Enumerable.Repeat(9, groups)], 1).Draw().Table();
        Options options = new() { Contrast = [contrast], Method = "t" };
        Report report = Calls.Named(analysis, table with { Better = better }, options);
        Assert.Equal(
            [better ?? "", low, high],
            ((string[])["better", "favours_low", "favours_high"]).Select(column => report.Texts(column, "summary")[0])
        );

        // Only superiority is ever turned.
        Assert.Equal(
            analysis != "superiority" || better != "lower",
            Calls.Named(analysis, table, options).Numbers("estimate").SequenceEqual(report.Numbers("estimate"))
        );
    }
}
