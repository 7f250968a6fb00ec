namespace MctpCore.Tests.Inputs;

public class DescriptionTests
{
    private static readonly string[] s_quantiles = ["min", "q1", "median", "q3", "max"];

    private static readonly DataTable s_ratings = Tables.Of(
        "id|arm|visit|y",
        "1|a|1|poor",
        "1|a|2|good",
        "2|a|1|poor",
        "2|a|2|fair",
        "3|a|1|good",
        "4|a|1|NA",
        "5|b|1|fair",
        "5|b|2|good",
        "6|b|1|poor",
        "6|b|2|good"
    ) with
    {
        Response = ["y"],
        Subject = ["id"],
        Between = ["arm"],
        Within = ["visit"],
        Levels = [new("y", ["poor", "fair", "good", "best"])],
    };

    [RFact]
    public void QuartilesAndWhiskersAreThoseOfR()
    {
        var random = new Random(1);
        double[][] groups =
        [
            .. Enumerable
                .Range(2, 20)
                .Select(n =>
                    Enumerable.Range(0, n).Select(_ => Math.Round(Math.Tan(3 * random.NextDouble()))).ToArray()
                ),
        ];
        double[][] expected = Tools.R(
            """
            figures <- function(x) {
              q <- quantile(x)
              inside <- x[x >= q[2] - 1.5 * IQR(x) & x <= q[4] + 1.5 * IQR(x)]
              c(q, range(inside, q[2:4]), quantile(x, type = 1))
            }
            """,
            groups.Select(group => $"figures({Tools.RVector(group)})")
        );
        DataTable table = Dataset.OneWay(groups).Table();
        string[] scale = [.. groups.SelectMany(group => group).Distinct().Order().Select(Wording.Number)];
        Report numbers = Describe(table),
            boxes = Values(table),
            labels = Describe(table with { Levels = [new("y", scale)] });
        for (int i = 0; i < s_quantiles.Length; i++)
        {
            Expect.Close(expected.Select(row => row[i]), numbers.Numbers(s_quantiles[i]), 1e-14, s_quantiles[i]);
            Assert.Equal(expected.Select(row => Wording.Number(row[7 + i])), labels.Texts(s_quantiles[i]));
        }

        Assert.All(s_quantiles[1..4], name => Assert.Equal(numbers.Numbers(name), boxes.Numbers(name, "boxes")));
        Assert.Equal(expected.Select(row => row[5]), boxes.Numbers("whisker_low", "boxes"));
        Assert.Equal(expected.Select(row => row[6]), boxes.Numbers("whisker_high", "boxes"));
    }

    [Fact]
    public void MissingCountsAbsentRowsAndSubjectsWithoutAnyValue()
    {
        Report cells = Describe(s_ratings),
            arms = Describe(s_ratings, "arm");
        Assert.Equal([3, 2, 2, 2], cells.Integers("n"));
        Assert.Equal([1, 2, 0, 0], cells.Integers("missing"));
        Assert.Equal(["poor", "fair", "poor", "good"], cells.Texts("median"));
        Assert.Equal([5, 4], arms.Integers("n"));
        Assert.Equal([3, 0], arms.Integers("missing"));
        Assert.Equal([2, 0], Describe(s_ratings with { Baseline = "1" }).Integers("missing"));
        Assert.Equal(
            [0, 2],
            Describe(Dataset.OneWay([1, 2], [3, double.NaN, 4, double.NaN]).Table(withIds: false)).Integers("missing")
        );
    }

    [Fact]
    public void ValuesListEveryObservationAndEveryCategory()
    {
        Report report = Values(s_ratings, "arm");
        Assert.Equal([0, 0, 1, 1, 2, 3, 3, 4, 4], report.Integers("subject"));
        Assert.Equal([0, 2, 0, 1, 2, 1, 2, 0, 2], report.Numbers("value"));
        Assert.Equal("aaaaabbbb", string.Concat(report.Texts("arm")));
        Assert.Equal(["poor", "fair", "good", "best"], report.Texts("category", "shares")[4..]);
        Assert.Equal([2, 1, 2, 0, 1, 1, 2, 0], report.Integers("count", "shares"));
        Assert.Equal([0.4, 0.2, 0.4, 0, 0.25, 0.25, 0.5, 0], report.Numbers("share", "shares"));
    }

    [Theory]
    [InlineData("3|1|3|10", "1 3 10", 0)]
    [InlineData("TRUE|false|True", "False True", 1)]
    [InlineData("1|2.5", null, 0)]
    [InlineData("1|2|3|4|5|6|7|8|9|10|11|12", null, 0)]
    public void OnlyScoresHaveShares(string values, string? categories, int isCoded)
    {
        Report report = Values(Tables.WithResponse(Column.OfTexts("y", values.Split('|'))));
        Assert.Equal([categories is null ? 0 : 1], report.Integers("is_score", "summary"));
        Assert.Equal([isCoded], report.Integers("is_coded", "summary"));
        Assert.Equal(
            categories,
            report.Tables.Any(table => table.Name == "shares")
                ? string.Join(' ', report.Texts("category", "shares"))
                : null
        );
    }

    [Fact]
    public void InfiniteValuesGiveInfiniteFigures()
    {
        const double Inf = double.PositiveInfinity;
        DataTable table = Dataset.OneWay([1, 2, Inf, Inf], [Inf, Inf], [-Inf, 1, 2, 3, 4]).Table();
        Assert.Equal([Inf, Inf, 2], Describe(table).Numbers("median"));
        Assert.Equal([1, Inf, 1], Values(table).Numbers("whisker_low", "boxes"));
    }

    private static Report Describe(DataTable table, params string[] term) =>
        Analysis.Describe(table, new() { Term = term }, Calls.Serial);

    private static Report Values(DataTable table, params string[] term) =>
        Analysis.Values(table, new() { Term = term }, Calls.Serial);
}
