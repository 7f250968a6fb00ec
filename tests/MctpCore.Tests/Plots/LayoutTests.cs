using MctpCore.Plots;

namespace MctpCore.Tests.Plots;

/// <summary>What holds for every plot.</summary>
public class LayoutTests
{
    private static readonly Options s_groupsAtEachTime = new()
    {
        Term = ["group"],
        By = ["time"],
        Resamples = 199,
    };

    [Fact]
    public void TextsStayApartAndInsideTheFrame()
    {
        for (int seed = 0; seed < 18; seed++)
        {
            int groups = 2 + (seed % 6);
            Dataset data = new Recipe([groups], [2 + (seed % 5)], [.. Enumerable.Repeat(7, groups)], seed)
            {
                Categories = seed % 2 * 4,
                Missing = 0.1,
                Spread = 1,
            }
                .Draw()
                .Mapped(value => value + 20);
            Report result = data.Superiority(s_groupsAtEachTime with { Scale = seed % 3 == 0 ? "odds" : null });
            Drawing marked = new() { Tables = result.Tables, Labels = new[] { "stars", "p", "letters" }[seed % 3] };
            Report[] pictures =
            [
                result.Plot(new() { Table = true }),
                result.Plot(new() { Kind = "ranks" }),
                data.Table().Plot(marked with { Kind = "data" }),
                data.Table().Plot(marked with { Kind = "curves", Log = seed % 4 == 0 }),
            ];
            foreach (Report picture in pictures)
            {
                Pictures.Box[] boxes =
                [
                    .. picture
                        .Tables.Where(table => table.Name is "labels" or "counts")
                        .SelectMany(table => picture.Boxes(table.Name)),
                ];
                Assert.NotEmpty(boxes);
                Assert.All(boxes, box =>
                {
                    Assert.Single(boxes, box.Overlaps);
                    Assert.True(
                        box.Left >= picture.Summary("x_low") - 1e-9 && box.Right <= picture.Summary("x_high") + 1e-9,
                        box.ToString()
                    );
                    Assert.True(
                        box.Bottom >= picture.Summary("y_low") - 1e-9 && box.Top <= picture.Summary("y_high") + 1e-9,
                        box.ToString()
                    );
                });
                Assert.All(picture.Texts("caption", "summary")[0].Split('\n'), line =>
                    Assert.InRange(line.Length, 1, 52)
                );
            }
        }
    }

    [Fact]
    public void ShortBracketsLieLowestAndNoneInATierTouch()
    {
        Brackets.Mark[] marks =
        [
            new(0, 1, 3, ""),
            new(0, 1, 2, ""),
            new(0, 2, 3, ""),
            new(0, 4, 5, ""),
            new(1, 1, 3, ""),
        ];
        Assert.Equal([3, 1, 2, 1, 1], Brackets.Tiers(marks, Calls.Serial));
    }

    [Theory]
    [InlineData(0.12, 0.93, false, "0.2 0.4 0.6 0.8")]
    [InlineData(-1200, 5100, false, "-1,000 0 1,000 2,000 3,000 4,000 5,000")]
    [InlineData(0.3, 7, true, "0.5 1 2 5")]
    [InlineData(0.91, 1.24, true, "0.95 1 1.05 1.1 1.15 1.2")]
    [InlineData(0.0005, 2000, true, "0.001 0.01 0.1 1 10 100 1,000")]
    public void TicksAreRoundNumbers(double low, double high, bool isLog, string expected) =>
        Assert.Equal(expected, string.Join(" ", new Extent(low, high, isLog).Ticks().Select(tick => tick.Label)));

    [Fact]
    public void CaptionsBreakBetweenClausesAndLoseNothing()
    {
        const string Text = "Adjusted p-values: " + Manuscript.StarsLegend;
        string[] lines = Caption.Of([Text]).Split('\n');
        Assert.Equal(Text, string.Join(" ", lines));
        Assert.All(lines[..^1], line => Assert.EndsWith(",", line));
    }

    [Fact]
    public void AWarningThatVoidsAResultIsOnEachOfItsPlots()
    {
        Dataset data = new Recipe([2], [3], [8, 8], 1).Draw();
        Report plain = data.Compare(s_groupsAtEachTime);
        Table summary = new(
            "summary",
            plain["summary"]
                .Columns.Select(column =>
                    column.Name == "warning" ? Column.OfTexts("warning", "Warning: void.") : column
                )
        );
        Report voided = plain with { Tables = [summary, .. plain.Tables] };
        Report[] Plots(Report result) =>
            [
                result.Plot(),
                result.Plot(new() { Table = true }),
                result.Plot(new() { Kind = "ranks" }),
                result.Plot(new() { XAxis = ["time"] }),
                data.Table().Plot(new() { Kind = "data", Tables = result.Tables }),
                data.Table().Plot(new() { Kind = "curves", Tables = result.Tables }),
            ];
        Assert.All(Plots(voided), picture => Assert.Equal("Warning: void.", picture.Says("warning")));
        Assert.All(Plots(plain), picture => Assert.Equal("", picture.Says("warning")));
    }

    [Fact]
    public void ADamagedResultIsDrawnOrRefused()
    {
        Dataset data = new Recipe([3], [2], [8, 8, 8], 1).Draw();
        Report result = data.Superiority(s_groupsAtEachTime);
        Func<Report, Report>[] plots =
        [
            damaged => damaged.Plot(),
            damaged => damaged.Plot(new() { Table = true }),
            damaged => damaged.Plot(new() { Kind = "ranks" }),
            damaged => damaged.Plot(new() { Kind = "bracket_heights" }),
            damaged => damaged.Plot(new() { XAxis = ["time"], Spacing = "value" }),
            damaged => data.Table().Plot(new() { Kind = "curves", Tables = damaged.Tables }),
            damaged =>
                data.Table()
                    .Plot(
                        new()
                        {
                            Kind = "data",
                            Labels = "letters",
                            Tables = damaged.Tables,
                        }
                    ),
        ];
        int refused = 0;
        foreach (Table table in result.Tables)
        {
            foreach (Table? damaged in Damaged(table))
            {
                Report edited = new()
                {
                    Tables = [.. result.Tables.Select(each => each == table ? damaged : each).OfType<Table>()],
                };
                foreach (
                    Exception error in plots.Select(plot => Record.Exception(() => plot(edited))).OfType<Exception>()
                )
                {
                    Assert.True(error is InputException, $"{table.Name}: {error}");
                    refused++;
                }
            }
        }

        Assert.True(refused > 100);
    }

    private static IEnumerable<Table?> Damaged(Table table)
    {
        static Column Emptied(Column column) => column with { Numbers = default, Integers = default };
        static Column Shifted(Column column) =>
            column with
            {
                Integers = Array.ConvertAll(column.Integers.ToArray(), code => code + 1000),
            };
        Table Changed(Column changed, Func<Column, Column?> change) =>
            new(
                table.Name,
                table
                    .Columns.Select(column => ReferenceEquals(column, changed) ? change(column) : column)
                    .OfType<Column>()
            );
        return
        [
            null,
            new(table.Name, table.Columns.Select(Emptied)),
            .. table.Columns.SelectMany(column =>
                new[] { Changed(column, _ => null), Changed(column, Emptied), Changed(column, Shifted) }
            ),
        ];
    }
}
