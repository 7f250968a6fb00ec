using MctpCore.Tests.Comparisons;

namespace MctpCore.Tests.Scales;

public class WinRatioTests
{
    /// <summary>The counts and limits are those of the R package hce 0.9.4.</summary>
    [ReferenceTheory]
    [InlineData("normal")]
    public void TheCovidTrialGivesThePublishedFigures(string method)
    {
        DataTable table = new(Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, "data", "covid.csv")))
        {
            Response = ["grade"],
            Between = ["arm"],
        };
        Report report = Calls.Named(
            "superiority",
            table,
            new() { Contrast = ["dunnett"], Control = ["Placebo"], Scale = "ratio", Method = method }
        );
        Expect.Close([135_744, 97_143, 48_974], Shares(report).Select(share => share * 541 * 521), 1e-12, "counts");
        Assert.Equal(1.397363, report.Numbers("estimate")[0], 5e-7);
        Assert.Equal(1.183, report.Numbers("conf_low")[0], 5e-4);
        Assert.Equal(1.651, report.Numbers("conf_high")[0], 5e-4);
    }

    [Fact]
    public void SharesAreCountsOfPairsAndTestsThoseOfSuperiority() =>
        SuperiorityTests
            .Questions(14, "wild", "permutation")
            .With(options => options with { Resamples = 199 })
            .ForAll(80, question =>
            {
                Dataset data = question.Recipe.Draw();
                Report report = data.Superiority(question.Options with { Scale = "ratio" }),
                    plain = data.Superiority(question.Options);
                Assert.Equal(plain.Numbers("p_adjusted"), report.Numbers("p_adjusted"));
                Assert.Equal(plain.Numbers("ties", "wins"), report.Numbers("ties"));
                Assert.All(report.Contrasts().EnumerateRows().Take(6).Index(), row =>
                {
                    var meetings = new LiteralPairs(data, row.Item, question.Options.Term).Meetings();
                    double Share(int sign) =>
                        meetings
                            .Where(each => each.High.Value.CompareTo(each.Low.Value) == sign)
                            .Sum(each => each.Weight);
                    Expect.Close([Share(1), Share(-1), Share(0)], Shares(report, row.Index), 1e-12, "shares");
                    Expect.Close(Share(1) / Share(-1), report.Numbers("estimate")[row.Index], 1e-10, "ratio");
                    Assert.True(report.Numbers("conf_low")[row.Index] < report.Numbers("conf_high")[row.Index]);
                });
            });

    /// <summary>For a binary response it is the odds ratio, and its standard error Woolf's but for n / (n - 1).</summary>
    [Fact]
    public void TwoCategoriesGiveTheOddsRatio()
    {
        Report report = Dataset.OneWay(Binary(12, 28), Binary(21, 19)).Superiority(new() { Scale = "ratio" });
        double ratio = 21.0 / 19 / (12.0 / 28),
            variance = ((1.0 / 12) + (1.0 / 28) + (1.0 / 21) + (1.0 / 19)) * 40 / 39;
        Assert.Equal(ratio, report.Numbers("estimate")[0], 1e-12);
        Assert.Equal(ratio * Math.Sqrt(variance), report.Numbers("std_error")[0], 1e-12);
        Assert.Equal(ratio * ratio * variance, report.Numbers("value", "covariance")[0], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void WinsLessLossesAreTheNetBenefit(string variant)
    {
        Report Run(string scale) =>
            Calls.Named("superiority", Variants.Table(variant), Variants.LastVisit with { Scale = scale });
        (Report ratio, Report delta) = (Run("ratio"), Run("delta"));
        double[] shares = Shares(ratio);
        Assert.Equal(delta.Numbers("estimate")[0], shares[0] - shares[1], 1e-12);
        Assert.InRange(shares[2], 0.05, 0.25);

        // The delta method gives this if the share of ties is taken as fixed, and that share varies little.
        double expected = delta.Numbers("std_error")[0] * ((1 / shares[0]) + (1 / shares[1])) / 2;
        Assert.InRange(ratio.Numbers("std_error")[0] / ratio.Numbers("estimate")[0] / expected, 0.95, 1.15);
    }

    [Theory]
    [InlineData("wild")]
    [InlineData("permutation")]
    public void WithoutLossesOrWinsTheIntervalIsOpen(string method)
    {
        double[] Figures(double[] first, double[] second)
        {
            Report report = Dataset
                .OneWay(first, second)
                .Superiority(
                    new()
                    {
                        Scale = "ratio",
                        Method = method,
                        Resamples = 999,
                    }
                );
            Assert.Contains("open at one end", report.Footer, StringComparison.Ordinal);
            return [report.Numbers("estimate")[0], report.Numbers("conf_low")[0], report.Numbers("conf_high")[0]];
        }

        // Fisher's exact lower limit of this odds ratio is 5.9.
        double[] noLosses = Figures(Binary(15, 15), Binary(30, 0)),
            noWins = Figures(Binary(30, 0), Binary(15, 15));
        Assert.Equal(
            [double.PositiveInfinity, double.PositiveInfinity, 0, 0],
            [noLosses[0], noLosses[2], noWins[0], noWins[1]]
        );
        Assert.InRange(noLosses[1], 2, 5.9);
        Assert.InRange(1 / noWins[2], 2, 5.9);
        Assert.Equal([double.NaN, 0, double.PositiveInfinity], Figures(Binary(9, 0), Binary(9, 0)));
    }

    private static double[] Binary(int ones, int zeros) =>
        [.. Enumerable.Repeat(1.0, ones), .. Enumerable.Repeat(0.0, zeros)];

    private static double[] Shares(Report report, int row = 0) =>
        [report.Numbers("wins")[row], report.Numbers("losses")[row], report.Numbers("ties")[row]];
}
