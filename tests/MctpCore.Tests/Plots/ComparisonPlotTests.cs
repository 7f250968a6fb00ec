using MathNet.Numerics.Statistics;

namespace MctpCore.Tests.Plots;

public class ComparisonPlotTests
{
    private static readonly Dataset s_trial = new Recipe([3], [2], [12, 9, 10], 4) { Spread = 1 }.Draw();
    private static readonly Options s_againstControl = new()
    {
        Term = ["group"],
        By = ["time"],
        Contrast = ["dunnett"],
        Method = "t",
    };
    private static readonly Options s_overall = new()
    {
        Term = ["group"],
        Method = "t",
        At = [new("group", ["1", "2"])],
    };

    [Fact]
    public void ATableHasEachRowsFiguresInTheLineOfItsBar()
    {
        Report result = s_trial.Superiority(s_againstControl with { Scale = "odds" }),
            picture = result.Plot(new() { Table = true });
        int[] rows = [0, 2, 1, 3];
        Assert.Equal(result.Numbers("estimate").At(rows), picture.Numbers("estimate"));
        foreach ((int row, double y) in rows.Zip(picture.Numbers("y")))
        {
            string[] line = picture.Boxes().Line(y);
            Assert.Equal($"time = {result.Texts("time")[row]}", line[0]);
            Assert.Equal(
                [result.Texts("Win odds (95% CI)", "formatted")[row], result.Texts("p_text", "decisions")[row]],
                line[^2..]
            );
        }

        Assert.Equal(["2 > 1"], picture.Boxes().Line(picture.Numbers("y")[0] + 1.3));
        Assert.Equal(["3 > 1"], picture.Boxes().Line(picture.Numbers("y")[2] + 1.3));
    }

    [Theory]
    [InlineData("superiority", "lower")]
    [InlineData("superiority", "higher")]
    [InlineData("shifts", "lower")]
    [InlineData("shifts", "higher")]
    public void TheBetterArmIsFavouredOnTheSideOfTheEstimate(string analysis, string better)
    {
        Dataset data = new Recipe([2], [], [20, 20], 1) { Shifts = [0, 2] }.Draw();
        Report picture = Calls
            .Named(analysis, data.Table() with { Better = better }, new() { Method = "t" })
            .Plot(new() { Table = true });
        Pictures.Box Of(string text) => Assert.Single(picture.Boxes(), box => box.Text == $"Favours group {text}");
        (string winner, string loser) = better == "higher" ? ("2", "1") : ("1", "2");
        Assert.Equal(
            picture.Numbers("estimate")[0] > picture.Numbers("x", "dashes")[0],
            Of(winner).Left > Of(loser).Left
        );
    }

    [Fact]
    public void TheFavouredSidesMeetAtNoDifferenceAlsoUnderAMargin()
    {
        Report picture = Analysis
            .Superiority(
                s_trial.Table() with
                {
                    Better = "higher",
                },
                s_overall with
                {
                    Margins = [0.35],
                    Alternative = "greater",
                },
                Calls.Serial
            )
            .Plot(new() { Table = true });
        Pictures.Box[] sides =
        [
            .. picture.Boxes().Where(box => box.Text.StartsWith("Favours", StringComparison.Ordinal)),
        ];
        Assert.Equal(0.5, (sides[0].Right + sides[1].Left) / 2, 1e-12);
        Assert.Equal([0.35], picture.Numbers("x", "dashes"));
    }

    [Fact]
    public void EquivalenceShowsBothMarginsAndItsOwnLevel()
    {
        Report picture = s_trial
            .Superiority(s_overall with { Margins = [0.3, 0.7], Alternative = "equivalent" })
            .Plot();
        Assert.Equal([0.3, 0.7], picture.Numbers("position", "references"));
        Assert.EndsWith("(90% CI)", picture.Says("x_label"));
        Assert.Equal("Filled: p <= 0.05 Dashed lines: the margins, 0.3 and 0.7", picture.Says());
    }

    [Fact]
    public void AWinRatioOfZeroOrInfinityStaysOnItsAxis()
    {
        Report picture = Dataset
            .OneWay([5, 6, 7, 8, 9], [0, 1, 2, 3, 4], [10, 11, 12, 13, 14])
            .Superiority(
                new()
                {
                    Contrast = ["dunnett"],
                    Scale = "ratio",
                    Method = "t",
                }
            )
            .Plot(new() { Table = true });
        Assert.All([.. picture.Numbers("from"), .. picture.Numbers("to")], end =>
            Assert.InRange(end, picture.Summary("x_low"), picture.Summary("x_high"))
        );
        Assert.True(picture.Summary("x_low") > 0 && double.IsFinite(picture.Summary("x_high")));
        Assert.Equal(
            [
                [1, 0],
                [0, 1],
            ],
            new[] { picture.Integers("open_low"), picture.Integers("open_high") }
        );
    }

    [Theory]
    [InlineData("compare", null)]
    [InlineData("superiority", null)]
    [InlineData("superiority", "lower")]
    [InlineData("shifts", null)]
    public void InBlocksTheDiagramHasFriedmansMeanRanks(string analysis, string? better)
    {
        Dataset data = new Recipe([], [5], [14], 2) { Categories = 6, Spread = 1 }.Draw();
        double[][] ranks =
        [
            .. data.Observations.GroupBy(each => each.Subject, each => each.Value).Select(block => block.Ranks()),
        ];
        Report picture = Calls
            .Named(analysis, data.Table() with { Better = better }, new() { Paired = true, Method = "t" })
            .Plot(new() { Kind = "ranks" });
        Assert.All(Enumerable.Range(0, 5), level =>
            Assert.Contains(
                FormattableString.Invariant($"{level + 1} ({ranks.Average(block => block[level]):F2})"),
                picture.Texts("label", "labels")
            )
        );
    }

    [Fact]
    public void TwoLevelsShareABarExactlyWhenTheyDoNotDiffer()
    {
        int differing = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            Report result = new Recipe([7], [], [6, 31, 8, 23, 13, 5, 17], seed) { Spread = 1 }
                    .Draw()
                    .Compare(new() { Resamples = 999 }),
                picture = result.Plot(new() { Kind = "ranks" });
            double[] places = Array.ConvertAll(result.Numbers("estimate", "letters"), effect => (7 * effect) + 0.5);
            (double X, double Y)[] dots = [.. picture.Numbers("estimate").Zip(picture.Numbers("y"))];
            (double From, double To, double Y)[] bars =
            [
                .. picture.Numbers("x", "bars").Zip(picture.Numbers("xend", "bars"), picture.Numbers("y", "bars")),
            ];
            foreach (
                (string first, string second, double p) in result
                    .Texts("group1", "pairs")
                    .Zip(result.Texts("group2", "pairs"), result.Numbers("p_adjusted", "pairs"))
            )
            {
                double[] both = [places[first[0] - '1'], places[second[0] - '1']];
                Assert.Equal(
                    p > 0.05,
                    bars.Any(bar => both.All(x => x >= bar.From && x <= bar.To && dots.Contains((x, bar.Y))))
                );
                differing += p <= 0.05 ? 1 : 0;
            }
        }

        Assert.InRange(differing, 20, 190);
    }

    [Fact]
    public void RanksNeedAllPairs() =>
        Assert.Contains(
            "all pairs",
            Assert
                .Throws<InputException>(() => s_trial.Compare(s_againstControl).Plot(new() { Kind = "ranks" }))
                .Message
        );

    [Fact]
    public void AScreenOfWinOddsIsCentredOnOne()
    {
        Dataset[] responses =
        [
            .. new[] { -1.0, 0, 20 }.Select(shift => new Recipe([2], [], [9, 9], 1) { Shifts = [0, shift] }.Draw()),
        ];
        Report picture = Analysis
            .CompareMany(
                Dataset.TableOfAll(responses),
                new()
                {
                    Analysis = "superiority",
                    Scale = "odds",
                    Resamples = 999,
                },
                null,
                Calls.Serial
            )
            .Plot();
        Assert.Equal([1], picture.Numbers("position", "references"));
        Assert.Equal(1, picture.Summary("span_low") * picture.Summary("span_high"), 1e-12);
        Assert.Equal(picture.Summary("span_high"), picture.Numbers("x")[2]);
        Assert.Contains("off the scale", picture.Says());
        Assert.Equal(3, picture["labels"].RowCount);
    }
}
