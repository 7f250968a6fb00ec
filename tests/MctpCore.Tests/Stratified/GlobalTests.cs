namespace MctpCore.Tests.Stratified;

/// <summary>Effect sizes and mean ranks against R's classical tests, and the terms that strata leave untestable.</summary>
public class GlobalTests
{
    private static readonly Options s_quick = new() { Method = "wild", Resamples = 99 };

    [RFact]
    public void CompleteBlocksGiveFriedmansMeanRanksAndKendallsW()
    {
        Sited blocks = Sited.Blocks(2, blocks: 7, treatments: 5);
        double[] expected = InR(
            blocks.Data,
            "c(friedman.test(matrix(y, 7))$statistic / (7 * 4), rowMeans(apply(matrix(y, 7), 1, rank)))"
        );
        Assert.Contains(expected[1..], rank => rank * 7 % 1 != 0);
        Expect.Close(
            expected[..1],
            Analysis.Anova(blocks.Table(), s_quick, Calls.Serial).Numbers("eta_squared"),
            1e-12,
            "W"
        );
        Expect.Close(
            expected[1..],
            Analysis.Effects(blocks.Table(), new(), Calls.Serial).Numbers("mean_rank"),
            1e-12,
            "ranks"
        );
    }

    [RFact]
    public void ABalancedOneWayDesignGivesKruskalAndWallissShare()
    {
        Dataset data = Sited
            .Draw(
                4,
                [
                    [8, 8, 8],
                ]
            )
            .Data;
        double[] expected = InR(data, "kruskal.test(y, gl(3, 8))$statistic / 23");
        Expect.Close(expected, data.Anova(s_quick).Numbers("eta_squared"), 1e-12, "effects");
        Expect.Close(
            expected,
            data.Anova(new() { Hypothesis = "distributions" }).Numbers("eta_squared"),
            1e-12,
            "classical"
        );
    }

    [Fact]
    public void TheTermsSharesAddUpToThatOfTheCells()
    {
        Dataset data =
                Sited
                    .Draw(
                        6,
                        [
                            [7, 11],
                        ],
                        times: 3
                    )
                    .Data,
            oneWay =
                new(
                    [6],
                    [],
                    [.. data.Observations.Select((each, i) => new Observation(data.CellOf(each), i, 0, each.Value))]
                );
        Assert.Equal(
            oneWay.Anova(s_quick).Numbers("eta_squared")[0],
            data.Anova(s_quick).Numbers("eta_squared").Sum(),
            1e-12
        );
    }

    [Fact]
    public void PairedTestsTimeAndItsInteractionButNotTheGroups()
    {
        Dataset data = Sited.Draw(7, [[9, 8]], times: 3).Data;
        Report report = data.Anova(s_quick with { Paired = true });
        Assert.Equal(["not estimable", "", ""], report.Texts("note"));
        Assert.Equal([true, false, false], report.Numbers("p_wild").Select(double.IsNaN));

        // Each subject's own ranks are all that counts.
        Dataset spread = data with
        {
            Observations = Array.ConvertAll(data.Observations, each =>
                each with
                {
                    Value = (each.Subject + 1) * each.Value,
                }
            ),
        };
        Assert.Equal(report.Numbers("statistic"), spread.Anova(s_quick with { Paired = true }).Numbers("statistic"));
    }

    [Fact]
    public void BlocksThatShareEachPairOnceGiveNoApproximateP()
    {
        Report report = Analysis.Anova(Sited.Draw(1, [[1, 1, 0], [1, 0, 1], [0, 1, 1]]).Table(), s_quick, Calls.Serial);
        Assert.Equal(["no standard error"], report.Texts("note"));
        Assert.All(["p_value", "p_wild", "wald_p_value"], column => Assert.Equal([double.NaN], report.Numbers(column)));
    }

    private static double[] InR(Dataset data, string expression) =>
        Tools.R($"y <- {Tools.RVector(data.Observations.Select(each => each.Value))}", [expression])[0];
}
