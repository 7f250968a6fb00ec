namespace MctpCore.Tests.Screens;

/// <summary>The global tests of many responses, and what both kinds of screen print and merge.</summary>
public class ScreenTests
{
    private static readonly Dataset[] s_responses =
    [
        .. Enumerable
            .Range(0, 30)
            .Select(seed =>
                new Recipe([2], [2], [9, 10], seed) { Shifts = [0, 0, 0, seed == 23 ? 6 : 0], Missing = seed % 3 * 0.1 }
                    .Draw()
                    .Mapped(value => seed == 4 ? double.NaN : value)
            ),
    ];

    private static readonly DataTable s_table = Dataset.TableOfAll(s_responses);

    [Theory]
    [InlineData("wild")]
    [InlineData("permutation")]
    public void EachResponseGetsItsOwnTestsAndEachTermItsOwnFalseDiscoveryRate(string method)
    {
        Options options = new() { Method = method, Resamples = 299 };
        Report many = Analysis.AnovaMany(s_table, options, null, new(2));
        Report?[] loop = [.. s_responses.Select((data, i) => i == 4 ? null : data.Anova(options))];
        Assert.All(["statistic", "df", "p_value", $"p_{method}"], column =>
            Assert.Equal(
                loop.SelectMany(each => each?.Numbers(column) ?? [double.NaN, double.NaN, double.NaN]),
                many.Numbers(column)
            )
        );
        Assert.Equal("All values are missing.", many.Texts("note")[12]);

        Report interaction = Analysis.AnovaMany(s_table, options with { Term = ["time", "group"] }, null, Calls.Serial);
        double[] own = interaction.Numbers($"p_{method}"),
            tested = Array.FindAll(own, double.IsFinite);
        double Adjusted(double p) =>
            tested
                .Where(other => other >= p)
                .Select(other => other * tested.Length / tested.Count(each => each <= other))
                .DefaultIfEmpty(double.NaN)
                .Min();
        Expect.Close(own.Select(Adjusted), interaction.Numbers("p_fdr"), 1e-14, "p_fdr");
        Assert.Equal(interaction.Numbers("p_fdr"), many.Numbers("p_fdr").Where((_, row) => row % 3 == 2));

        ReadOnlyMemory<byte>[] parts =
        [
            .. Enumerable
                .Range(0, 4)
                .Reverse()
                .Select(part => Analysis.AnovaMany(s_table, options, new(4, part), Calls.Serial).Part),
        ];
        Expect.Identical(many, Analysis.AnovaMany(s_table, options, new(4, 0, parts), Calls.Serial));
    }

    [Fact]
    public void TheStrongestFindingsArePrintedFirst()
    {
        Report report = Analysis.CompareMany(
            s_table,
            new()
            {
                Term = ["group"],
                By = ["time"],
                Resamples = 999,
            },
            null,
            Calls.Serial
        );
        double[] overall = report.Numbers("p_overall");
        Assert.Equal(["y23", "2"], [report.Texts("response", "display")[0], report.Texts("time", "display")[0]]);
        Assert.Equal(overall.Where(double.IsFinite).Order().Take(20), overall.At(report.Integers("row", "strongest")));
        Assert.Equal(report.Texts("response", "display"), report.Texts("Response", "formatted"));
        Assert.Contains("strongest findings. The result's table holds 40 more rows.", report.Footer);
    }

    [Fact]
    public void PartsOfOtherDataControlsOrWeightsAreRefused()
    {
        Options options = new()
        {
            Term = ["group"],
            Contrast = ["dunnett"],
            Resamples = 99,
        };
        Options Weighed(double weight) =>
            options with
            {
                Contrast = [],
                ContrastMatrix = new((double[])[-weight, weight], 1, 2) { RowLabels = ["mine"] },
            };
        DataTable other = Dataset.TableOfAll([.. s_responses[..^1], s_responses[^1].Mapped(value => -value)]);
        (Options First, DataTable Table, Options Second)[] mixtures =
        [
            (options, other, options),
            (options, s_table, options with { Control = ["2"] }),
            (Weighed(1), s_table, Weighed(2)),
        ];
        Assert.All(mixtures, each =>
        {
            ReadOnlyMemory<byte>[] parts =
            [
                Analysis.CompareMany(s_table, each.First, new(2, 0), Calls.Serial).Part,
                Analysis.CompareMany(each.Table, each.Second, new(2, 1), Calls.Serial).Part,
            ];
            Assert.Contains(
                "another call",
                Assert
                    .Throws<InputException>(() =>
                        Analysis.CompareMany(s_table, each.First, new(2, 0, parts), Calls.Serial)
                    )
                    .Message
            );
        });
    }
}
