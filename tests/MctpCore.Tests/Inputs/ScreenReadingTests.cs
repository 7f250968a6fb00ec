using CsCheck;
using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class ScreenReadingTests
{
    private static readonly DataTable s_long = Tables.Of(
        "id|arm|test|value|base",
        "1|a|ALT|11|1",
        "1|a|colour|red|",
        "1|a|AST|15|5",
        "2|a|ALT|12|2",
        "2|a|AST|16|6",
        "3|b|AST|17|7",
        "3|b|ALT|13|3",
        "4|b|ALT|14|",
        "4|b|AST|999|8"
    ) with
    {
        Response = ["value"],
        Subject = ["id"],
        Between = ["arm"],
        NamesFrom = "test",
    };

    [Fact]
    public void EachResponseOfAWideOrLongScreenIsReadAsItWouldBeAlone() =>
        Gen.Select(Generators.Recipes(24), Gen.Bool, Gen.Int)
            .ForAll(150, each =>
            {
                (Recipe recipe, bool withIds, int seed) = each;
                Dataset data = recipe.Draw();
                var random = new Random(seed);
                Dataset[] responses =
                [
                    data,
                    .. Enumerable
                        .Range(0, 2)
                        .Select(_ => data.Mapped(value => random.Next(12) == 0 ? double.NaN : random.Next(4))),
                ];
                withIds |= data.Within.Length > 0 || data.Replicates is not null;
                bool adjusted = data.Between.Length > 0;
                DataTable wide = Dataset
                    .TableOfAll(responses, withIds)
                    .Adding(Column.OfNumbers("age", [.. data.Observations.Select(row => row.Subject * 7 % 5.0)])) with
                {
                    Covariates = adjusted ? ["age"] : [],
                    Baseline = adjusted && data.Within is [_] ? "1" : null,
                };
                Screen[] screens =
                [
                    wide.Shuffled(seed).AsScreen(),
                    .. withIds ? [Stacked(wide).Shuffled(seed).AsScreen()] : (Screen[])[],
                ];
                foreach (
                    (Screen screen, int i) in screens.SelectMany(screen =>
                        Enumerable.Range(0, 3).Select(i => (screen, i))
                    )
                )
                {
                    Assert.Equal(wide.Response, screen.Names);
                    ScreenedResponse read = screen.Read(i, Calls.Serial);
                    Assert.Equal(screens[0].Read(i, Calls.Serial).Positions, read.Positions);
                    if (read.Sample is { } sample)
                    {
                        Tables.AssertSame((wide with { Response = [wide.Response[i]] }).Read().Sample, sample);
                    }
                    else
                    {
                        Assert.True(i > 0, read.Refusal);
                        Assert.Contains("needs at least two", read.Refusal);
                    }
                }
            });

    [Fact]
    public void ALongScreenGivesTheResultsOfTheWideOne()
    {
        Dataset data = new Recipe([2], [3], [8, 9], 5) { Missing = 0.2 }.Draw();
        DataTable wide = Dataset.TableOfAll([data, data.Mapped(value => Math.Floor(value * value))]);
        Options options = new()
        {
            Term = ["group"],
            By = ["time"],
            Resamples = 500,
        };
        Report expected = Analysis.CompareMany(wide, options, null, Calls.Serial),
            actual = Analysis.CompareMany(Stacked(wide).Shuffled(1), options, null, Calls.Serial);
        Assert.Equal(expected.Text, actual.Text);
        Assert.All(["estimate", "conf_low", "p_adjusted", "p_overall"], column =>
            Assert.Equal(expected.Numbers(column), actual.Numbers(column))
        );
    }

    [Fact]
    public void MessagesOfALongScreenNameItsOwnRows()
    {
        Screen screen = s_long.AsScreen();
        Assert.Equal(["ALT", "AST", "colour"], screen.Names);
        Assert.Contains("\"colour\" holds words, such as \"red\" in row 2", screen.Read(2, Calls.Serial).Refusal);
        Assert.Contains("\"AST\" has 999 in row 9", Assert.Single(screen.Study.Warnings));
        Assert.Equal([0, 6], screen.Study.Roster.Layout.Factors[0].FirstRows!);
    }

    [Fact]
    public void EachResponseOfALongScreenHasItsOwnValuesInABaselineColumn()
    {
        Screen screen = (
            s_long with
            {
                Baseline = "base",
                Levels = [new("test", ["AST", "ALT", "colour"])],
            }
        ).AsScreen();
        double[] Baseline(int response) =>
            Assert.Single(screen.Read(response, Calls.Serial).Sample!.Roster.Covariates).Values;
        Assert.Equal([5, 6, 7, 8], Baseline(0));
        Assert.Equal([1, 2, 3, double.NaN], Baseline(1));
    }

    [Fact]
    public void AResponseOfWordsInALongScreenTakesItsOwnLevels()
    {
        DataTable table = s_long.Adding(Column.OfTexts("value", "high", "1", "2", "low", "3", "4", "low", "high", "5"));
        Screen screen = (table with { Levels = [new("ALT", ["low", "high"])] }).AsScreen();
        Assert.Equal([1, 0, 0, 1], screen.Read(0, Calls.Serial).Sample!.Values);
        Assert.Equal([2, 3, 4, 5], screen.Read(1, Calls.Serial).Sample!.Values);
    }

    [Fact]
    public void ALargeScreenWarnsOnlyOfStrikingCodesAndOnce()
    {
        double[][] odd =
        [
            [9, 9, 9],
            [99, 1, 1],
            [-99, 1, 1],
            [999, 999, 1],
        ];
        Dataset[] responses =
        [
            .. Enumerable.Range(0, 60).Select(i => Dataset.OneWay([0, 1, 2, 3], i < odd.Length ? odd[i] : [1, 2, 3])),
        ];
        string warning = Assert.Single(Dataset.TableOfAll(responses).AsScreen().Study.Warnings);
        Assert.StartsWith("The response \"y2\" has -99 in row 5", warning);
        Assert.EndsWith("The same goes for \"y3\".", warning);
    }

    [Fact]
    public void FaultyLongScreensAreRefused()
    {
        static string Refusal(DataTable table) => Assert.Throws<InputException>(table.AsScreen).Message;
        Assert.Contains(
            "two values of \"ALT\" in one cell: in row 1 and row 10",
            Refusal(s_long.Rows([0, 1, 2, 3, 4, 5, 6, 7, 8, 0]))
        );
        Assert.Contains("a subject column must say", Refusal(s_long with { Subject = [] }));
        Assert.Contains("the response lists 2", Refusal(s_long with { Response = ["value", "base"] }));
        Assert.Contains("\"base\" is missing in row 2", Refusal(s_long with { NamesFrom = "base" }));
        Assert.Contains("\"base\" is missing in row 8", Refusal(s_long with { Subject = ["base"] }));
        Assert.Contains("names_from is for many responses", s_long.Refusal());
    }

    private static DataTable Stacked(DataTable wide)
    {
        Column[] responses = [.. wide.Columns.Where(column => wide.Response.Contains(column.Name))];
        IEnumerable<int> rows = Enumerable.Range(0, responses[0].Length);
        return wide.Rows([.. responses.SelectMany(_ => rows)])
            .Adding(
                Column.OfNumbers("value", [.. responses.SelectMany(column => column.Numbers.ToArray())]),
                Column.OfTexts("name", [.. responses.SelectMany(column => rows.Select(_ => column.Name))])
            ) with
        {
            Response = ["value"],
            NamesFrom = "name",
        };
    }
}
