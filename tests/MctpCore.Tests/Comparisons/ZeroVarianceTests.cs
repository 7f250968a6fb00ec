namespace MctpCore.Tests.Comparisons;

public class ZeroVarianceTests
{
    public static TheoryData<string> Methods => ["wild", "t", "normal"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void SeparatedGroupsGetTheSignTestBoundWhateverTheRounding(string method)
    {
        foreach (
            (int first, int second) in from first in Enumerable.Range(2, 12)
                                       from second in (int[])[3, 7, 10, 49]
                                       select (first, second)
        )
        {
            Dataset data = new Recipe([2], [], [first, second], first) { Shifts = [0, 100] }.Draw();
            Report report = data.Compare(new() { Method = method });
            double bound = Math.Pow(2, 1 - Math.Min(first, second));
            Expect.Close(
                [0.5, 0, bound],
                [report.Numbers("estimate")[0], report.Numbers("std_error")[0], report.Numbers("p_adjusted")[0]],
                1e-15,
                $"{first} and {second}"
            );
            Assert.True(report.Numbers("conf_low")[0] < 0.5 && report.Numbers("conf_high")[0] >= 0.5);
            Assert.Equal(["zero variance"], report.Texts("note"));
            Assert.Equal(1, data.Ratios(new() { Method = method }).Numbers("p_adjusted").Single() / bound, 1e-12);
            Assert.Equal([bound], data.Anova(new()).Numbers("p_value"));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AConstantResponseGivesPValuesOfOneAndAWarning(string method)
    {
        Dataset data = new Recipe([3], [3], [7, 5, 11], 1) { Missing = 0.2 }
            .Draw()
            .Mapped(value => double.IsNaN(value) ? value : 4);
        Options options = new() { Term = ["group", "time"], Method = method };
        Assert.All(data.Compare(options).Numbers("p_adjusted").Concat(data.Ratios(options).Numbers("p_adjusted")), p =>
            Assert.Equal(1, p)
        );
        Assert.All(data.Anova(new()).Numbers("p_value").Concat(data.Anova(new()).Numbers("p_wild")), p =>
            Assert.Equal(1, p)
        );
        Assert.Contains(data.Compare(options).Warnings, warning => warning.Contains("constant"));
    }

    /// <summary>
    /// All of the first group score 0, and each of the second scores as seen with some chance and else -1. With the
    /// true ratio as the margin, a valid p-value is at least the chance of the data, and the interval covers it.
    /// </summary>
    [Theory]
    [InlineData(0, 0.85)]
    [InlineData(1, 0.93)]
    [InlineData(1, 0.75)]
    public void ARatioWithoutVarianceDoesNotRejectAMarginUnderWhichTheDataAreLikely(double seen, double chance)
    {
        const int Size = 10;
        double superiority = chance * (seen > 0 ? 1 : 0.5),
            truth = (0.5 + superiority) / (1.5 - superiority);
        Dataset data = Dataset.OneWay(new double[Size], [.. Enumerable.Repeat(seen, Size)]);
        Assert.InRange(
            data.Ratios(new() { Margin = truth, Alternative = "greater" }).Numbers("p_adjusted")[0],
            Math.Pow(chance, Size) - 1e-12,
            1
        );
        Assert.All([1, truth], margin =>
            Assert.InRange(data.Ratios(new() { Margin = margin }).Numbers("conf_low")[0], 0, truth)
        );
    }

    /// <summary>With two groups the effects sum to 1, so a difference e is the ratio (1 + e) / (1 - e).</summary>
    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(1, 1)]
    [InlineData(1, 2.5)]
    public void ARatioWithoutVarianceHasTheDifferencesLowerLimitAtAnyMargin(double seen, double margin)
    {
        Dataset data = Dataset.OneWay(new double[10], [.. Enumerable.Repeat(seen, 10)]);
        double difference = data.Compare(new()).Numbers("conf_low")[0],
            limit = data.Ratios(new() { Margin = margin }).Numbers("conf_low")[0];
        Assert.Equal((1 + difference) / (1 - difference), limit, 1e-12);
        Assert.Equal(0.05, data.Ratios(new() { Margin = limit }).Numbers("p_adjusted")[0], 1e-12);
    }

    [Fact]
    public void OneTieBetweenLargeSeparatedGroupsIsAVariance()
    {
        const int Size = 100_000;
        Dataset data = Dataset.OneWay(
            [.. Enumerable.Range(1, Size).Select(i => (double)i)],
            [.. Enumerable.Range(Size, Size).Select(i => (double)i)]
        );
        Report report = data.Compare(new() { Method = "normal" });

        // In each group one placement differs from the others, by 1 / (2 n).
        Assert.Equal(1, report.Numbers("std_error")[0] / (Math.Sqrt(0.5) / Size / Size), 1e-6);
        Assert.Equal([""], report.Texts("note"));
    }
}
