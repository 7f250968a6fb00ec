namespace MctpCore.Tests.Permutations;

/// <summary>What the method cannot do, and what it says then.</summary>
public class LimitTests
{
    private static readonly Dataset s_twoGroups = new Recipe([2], [], [6, 6], 1).Draw();

    [Fact]
    public void RatiosTransformAndDfAreRefused()
    {
        static void Refuses(string naming, Func<Report> call) =>
            Assert.Contains(naming, Assert.Throws<InputException>(call).Message);
        Refuses("cannot test ratios", () => s_twoGroups.Ratios(Permuted.Options));
        Refuses("transform does not apply", () => s_twoGroups.Compare(Permuted.Options with { Transform = "fisher" }));
        Refuses("df applies only", () => s_twoGroups.Compare(Permuted.Options with { Df = 5 }));
    }

    /// <summary>The size that is named can reach the level with separated data, and one subject fewer cannot.</summary>
    [Theory]
    [InlineData(2, 1, "two-sided", 0.95, 4)]
    [InlineData(2, 1, "greater", 0.95, 3)]
    [InlineData(2, 1, "two-sided", 0.99, 5)]
    [InlineData(3, 1, "two-sided", 0.95, 3)]
    [InlineData(1, 2, "two-sided", 0.95, 6)]
    [InlineData(1, 2, "greater", 0.95, 5)]
    [InlineData(1, 3, "two-sided", 0.95, 3)]
    public void TooFewSubjectsAreToldHowManyAreNeeded(
        int groups,
        int times,
        string alternative,
        double level,
        int needed
    )
    {
        Report Separated(int size) =>
            new Recipe(groups > 1 ? [groups] : [], times > 1 ? [times] : [], [.. Enumerable.Repeat(size, groups)], 1)
            {
                Shifts = [.. Enumerable.Range(0, groups * times).Select(cell => 50.0 * cell)],
            }
                .Draw()
                .Compare(Permuted.Options with { Alternative = alternative, Level = level });
        Report tooSmall = Separated(needed - 1);
        Assert.Contains(tooSmall.Warnings, warning => warning.Contains($"at least {needed} subjects"));
        Assert.Equal([double.PositiveInfinity], tooSmall.Numbers("critical_value", "families"));
        Assert.InRange(Separated(needed).Numbers("p_adjusted").Min(), 0, 1 - level + 1e-12);
    }

    [Fact]
    public void ASingleEventCannotReachTheLevel()
    {
        Report report = Dataset
            .OneWay([1, .. new double[29]], new double[30])
            .Compare(Permuted.Options with { Resamples = 999 });
        Assert.Contains(report.Warnings, warning => warning.Contains("tied"));
        Assert.Equal(
            [1, -0.5, 0.5],
            [report.Numbers("p_adjusted")[0], report.Numbers("conf_low")[0], report.Numbers("conf_high")[0]]
        );
    }

    [Theory]
    [InlineData(18, true)]
    [InlineData(19, false)]
    [InlineData(32, false)]
    public void TooFewResamplesAreNamed(int resamples, bool warns) =>
        Assert.Equal(
            warns ? ["Raise resamples."] : [],
            s_twoGroups
                .Compare(Permuted.Options with { Resamples = resamples })
                .Warnings.Where(each => each.StartsWith("No ", StringComparison.Ordinal))
                .Select(each => each[^16..])
        );

    [Fact]
    public void CellsWithoutEventsGetAnIntervalLikeTheRuleOfThree()
    {
        Report report = Dataset
            .OneWay(new double[30], new double[30], [.. new double[20], .. Enumerable.Repeat(1.0, 10)])
            .Compare(Permuted.Options with { Resamples = 999 });
        Assert.Equal([0, 1], [report.Numbers("statistic")[0], report.Numbers("p_adjusted")[0]]);
        Assert.InRange(report.Numbers("conf_high")[0], 1.0 / 30, 2.0 / 30);
    }
}
