namespace MctpCore.Tests.Reporting;

/// <summary>Blocks as subjects, each with a few of many varieties, and no variety better than another.</summary>
public class IncompleteBlockTests
{
    private static readonly Options s_dunnett = new() { Contrast = ["dunnett"], Resamples = 199 };

    [Fact]
    public void TheBootstrapIsVoidedWhereItFailsAndItsCureHolds()
    {
        const int Runs = 150;
        (int bootstrap, int permutation) = (0, 0);
        for (int seed = 0; seed < Runs; seed++)
        {
            Dataset data = Blocks(31, [1, 5, 11, 24, 25, 27], 1, seed);
            Report wild = data.Compare(s_dunnett),
                permuted = data.Compare(s_dunnett with { Method = "permutation" });
            Assert.Matches("incomplete blocks.*method=\"permutation\"", Assert.Single(wild.Warnings));
            Assert.Contains("incomplete blocks", wild.Texts("warning", "summary")[0]);
            Assert.Empty(permuted.Warnings);
            bootstrap += wild.Summary("p_global") <= 0.05 ? 1 : 0;
            permutation += permuted.Summary("p_global") <= 0.05 ? 1 : 0;
        }

        Assert.InRange(bootstrap, 0.1 * Runs, Runs);
        Assert.InRange(permutation, 0, 0.1 * Runs);
    }

    [Theory]
    [InlineData(13, new[] { 0, 1, 3, 9 }, 1, true, true)]
    [InlineData(13, new[] { 0, 1, 3, 9 }, 3, true, true)]
    [InlineData(13, new[] { 0, 1, 3, 9 }, 5, false, true)]
    [InlineData(13, new[] { 0, 1, 3, 9 }, 8, false, false)]
    [InlineData(4, new[] { 0, 1, 2 }, 3, false, false)]
    public void OnlyFewSmallBlocksAreWarnedOf(int varieties, int[] first, int repeats, bool warns, bool remarks)
    {
        Dataset data = Blocks(varieties, first, repeats, 1);
        Assert.All(
            [data.Compare(s_dunnett), data.Superiority(s_dunnett), data.Anova(new() { Resamples = 99 })],
            report =>
            {
                Assert.Equal(warns, report.Warnings.Any(warning => warning.Contains("incomplete blocks")));
                Assert.Equal(remarks, report.Footer.Contains("incomplete blocks"));
                Assert.DoesNotContain(report.Warnings, warning => warning.Contains("smallest cell"));
            }
        );
    }

    /// <summary>A cyclic design: each block has the varieties that follow those of the one before.</summary>
    private static Dataset Blocks(int varieties, int[] first, int repeats, int seed)
    {
        Dataset full = new Recipe([], [varieties], [varieties * repeats], seed) { Spread = 0 }.Draw();
        return full with
        {
            Observations =
            [
                .. full.Observations.Where(x => first.Any(start => (start + x.Subject) % varieties == x.Condition)),
            ],
        };
    }
}
