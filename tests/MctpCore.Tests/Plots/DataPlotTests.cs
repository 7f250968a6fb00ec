using MathNet.Numerics.Statistics;

namespace MctpCore.Tests.Plots;

/// <summary>The figures in the plots of the data, against the observations themselves.</summary>
public class DataPlotTests
{
    [Fact]
    public void CurvesShowEachCellsQuartilesItsSubjectsAndItsMarks()
    {
        Dataset data = new Recipe([3], [4], [9, 12, 10], 3) { Missing = 0.25, Spread = 1.5 }.Draw();
        Report result = data.Superiority(
                new()
                {
                    Term = ["group"],
                    By = ["time"],
                    Contrast = ["dunnett"],
                    Method = "t",
                }
            ),
            picture = data.Table()
                .Plot(
                    new()
                    {
                        Kind = "curves",
                        Tables = result.Tables,
                        Labels = "p",
                    }
                );
        double[][] cells =
        [
            .. Observed(data)
                .GroupBy(data.CellOf)
                .OrderBy(cell => cell.Key)
                .Select(cell => cell.Select(each => each.Value).ToArray()),
        ];
        foreach ((string column, double share) in new[] { ("from", 0.25), ("estimate", 0.5), ("to", 0.75) })
        {
            Expect.Close(
                cells.Select(cell => cell.QuantileCustom(share, QuantileDefinition.R7)),
                picture.Numbers(column),
                1e-12,
                column
            );
        }

        // Each row of text is found by the height of its symbols.
        ILookup<double, int> keys = picture
            .Numbers("y", "keys")
            .Zip(picture.Integers("series", "keys"))
            .ToLookup(key => key.First, key => key.Second);
        Assert.Equal(5, keys.Count);
        foreach (IGrouping<double, int> row in keys)
        {
            int group = row.Max();
            Assert.Equal(
                row.Count() == 1
                    ? cells[(4 * group)..((4 * group) + 4)].Select(cell => $"{cell.Length}")
                    : result.Texts("p_text", "decisions").Where((_, i) => i % 2 == group - 1),
                picture.Boxes(row.Count() == 1 ? "counts" : "labels").Line(row.Key)
            );
        }
    }

    [Fact]
    public void CurvesCountSubjectsAndNotReplicates()
    {
        Dataset data = new Recipe([], [3], [7], 1) { Replicates = "subjects" }.Draw();
        Assert.Equal(
            ["Subjects observed", "7", "7", "7"],
            data.Table().Plot(new() { Kind = "curves" }).Texts("label", "counts")
        );
    }

    [Fact]
    public void EventsAreNamedOnTheAxisAndAreNotCountedAsObserved()
    {
        Dataset all = new Recipe([], [3], [8], 1).Draw(),
            data =
                all with
                {
                    Observations = [.. all.Observations.Where(each => each.Subject >= 3 || each.Condition < 2)],
                };
        DataTable plain = data.Table(),
            table =
                plain with
                {
                    Columns =
                    [
                        .. plain.Columns,
                        Column.OfNumbers(
                            "died",
                            [.. data.Observations.Select(each => each.Subject < 3 ? 2.5 : double.NaN)]
                        ),
                    ],
                    Events = ["died"],
                    Better = "higher",
                };
        Assert.Equal(
            ["Subjects observed", "8", "8", "5"],
            table.Plot(new() { Kind = "curves" }).Texts("label", "counts")
        );
        Report picture = table.Plot(new() { Kind = "data" });
        double[] ticks = picture.Numbers("position", "y_ticks");
        Assert.Equal("died", picture.Texts("label", "y_ticks")[^1]);
        Assert.Equal(3, picture.Numbers("value").Count(value => value == ticks[^1]));
        Assert.All(ticks[..^1], tick =>
            Assert.InRange(tick, data.Observations.Min(each => each.Value), data.Observations.Max(each => each.Value))
        );
    }

    [Fact]
    public void CurvesRefuseAComparisonThatAveragesOverTime()
    {
        Dataset data = new Recipe([2], [3], [8, 8], 1).Draw();
        Report overall = data.Compare(new() { Term = ["group"], Method = "t" });
        Assert.Contains(
            "averages over \"time\"",
            Assert
                .Throws<InputException>(() => data.Table().Plot(new() { Kind = "curves", Tables = overall.Tables }))
                .Message
        );
    }

    [Fact]
    public void EachSubjectsMedianStandsInTheColumnOfItsReplicates()
    {
        Dataset data = new Recipe([2], [2], [6, 5], 2) { Replicates = "subjects" }.Draw();
        Report picture = data.Table().Plot(new() { Kind = "data", Subjects = true });
        double[] medians = picture.Numbers("value", "medians");
        Expect.Close(
            Observed(data)
                .GroupBy(each => (each.Subject, each.Condition), each => each.Value)
                .Select(Pictures.Median)
                .Order(),
            medians.Order(),
            1e-12,
            "medians"
        );
        ILookup<double, double> columns = picture
            .Numbers("x")
            .Zip(picture.Numbers("value"))
            .ToLookup(point => point.First, point => point.Second);
        Expect.Close(
            picture.Numbers("x", "medians").Select(x => Pictures.Median(columns[x])),
            medians,
            1e-12,
            "columns"
        );
        Assert.Equal(11, picture["joins"].RowCount);
    }

    [Fact]
    public void BarsShowTheirDenominators()
    {
        Dataset data = new Recipe([2], [3], [14, 9], 5) { Categories = 4, Missing = 0.2 }.Draw();
        Assert.Equal(
            Observed(data).GroupBy(data.CellOf).OrderBy(cell => cell.Key).Select(cell => $"{cell.Count()}"),
            data.Table().Plot(new() { Kind = "data" }).Texts("label", "counts")
        );
        Assert.Equal(
            Observed(data)
                .GroupBy(each => each.Group)
                .Select(group => $"{group.Count()}\n({group.DistinctBy(each => each.Subject).Count()})"),
            data.Table().Plot(new() { Kind = "data" }, "group").Texts("label", "counts")
        );
    }

    private static IEnumerable<Observation> Observed(Dataset data) =>
        data.Observations.Where(each => !double.IsNaN(each.Value));
}
