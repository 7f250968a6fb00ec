namespace MctpCore.Tests.Reporting;

/// <summary>Screens whose responses lack different values, as in proteomics.</summary>
public class ScreenGapTests
{
    private const int Size = 60;

    private static readonly Options s_options = new() { Resamples = 999 };

    [Theory]
    [InlineData(50, "wild")]
    [InlineData(49, "permutation")]
    [InlineData(1, "wild")]
    public void TheDefaultCountsTheSubjectsThatAnAnalysedResponseHas(int observed, string method) =>
        Assert.All(Both(Screen(observed), s_options), report =>
            Assert.Equal([method], report.Texts("method", "summary"))
        );

    [Fact]
    public void TheBootstrapOwnsUpAndTheGapsAreNamed() =>
        Assert.All(Both(Screen(observed: 12), s_options with { Method = "wild" }), report =>
        {
            Assert.Contains(report.Warnings, warning => warning.Contains("only 12 subjects observed"));
            Assert.Contains("up to 80% of the values are missing", report.Text);
            Assert.Contains("completely at random", report.Methods);
        });

    [Fact]
    public void WithoutGapsNothingIsSaidOfThem() =>
        Assert.All(Both(Screen(Size), s_options), report =>
            Assert.DoesNotContain("missing", report.Text + report.Methods)
        );

    private static Report[] Both(DataTable table, Options options) =>
        [
            Analysis.CompareMany(table, options, null, Calls.Serial),
            Analysis.AnovaMany(table, options, null, Calls.Serial),
        ];

    /// <param name="observed">The values that the second response has in the first group.</param>
    private static DataTable Screen(int observed)
    {
        var random = new Random(1);
        Dataset Response(int kept) =>
            Dataset.OneWay(
                [.. Enumerable.Range(0, Size).Select(i => i < kept ? random.NextDouble() : double.NaN)],
                [.. Enumerable.Range(0, Size).Select(_ => random.NextDouble())]
            );
        return Dataset.TableOfAll([Response(Size), Response(observed)]);
    }
}
