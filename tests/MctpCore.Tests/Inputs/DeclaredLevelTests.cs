using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class DeclaredLevelTests
{
    private static readonly DataTable s_wide = Tables.Of(
        "arm|post|pre",
        "a|good|poor",
        "a|fair|NA",
        "a|good|fair",
        "b|poor|poor",
        "b|fair|good"
    ) with
    {
        Response = ["post", "pre"],
        Between = ["arm"],
        Within = ["visit"],
    };

    [Fact]
    public void AGivenOrderEqualsAFactorInThatOrder()
    {
        DataTable texts = Tables.WithLevels("pre", "mid", "post");
        Tables.AssertSame(
            texts.Adding(Column.OfFactor("level", [0, 1, 2, 0, 1, 2], ["pre", "mid", "post"])).Read().Sample,
            (texts with { Levels = [new("level", ["screening", "pre", "mid", "post"])] }).Read().Sample
        );
    }

    [Fact]
    public void NumbersFlagsAndAccentsMatchInAnySpellingAndKeepTheTables()
    {
        string[] Levels(Column column, params string[] given) =>
            (Tables.WithLevels("a", "b").Adding(column) with { Levels = [new("level", given)] }).Factor().Levels;
        Assert.Equal(["10", "0.3"], Levels(Column.OfNumbers("level", 0.1 + 0.2, 10, 0.3, 10), "10.0", "0.3"));
        Assert.Equal(
            ["True", "False"],
            Levels(new("level", ColumnKind.Flags) { Integers = (int[])[0, 1, 0, 1] }, "TRUE", "FALSE")
        );
        Assert.Equal(["z", "e\u0301"], Levels(Column.OfTexts("level", "e\u0301", "z", "e\u0301", "z"), "z", "\u00e9"));
        Assert.Equal(["8", "08"], Levels(Column.OfTexts("level", "08", "8", "08", "8"), "8", "08"));
    }

    [Fact]
    public void AWideTableTakesTheOrderOfItsVisitsAndOfItsWords()
    {
        Fit fit = (
            s_wide with
            {
                Levels = [new("visit", ["pre", "post"]), new("pre", ["poor", "fair", "good"])],
            }
        ).Read();
        Assert.Equal(["a:pre", "a:post", "b:pre", "b:post"], fit.Sample.Layout.Cells.Labels());
        Assert.Equal(["poor", "fair", "good"], fit.Categories!);
        Assert.Equal([0, 2, 1, 2, 1, 0, 0, 2, 1], fit.Sample.Values);
        Assert.Equal([0, 1, 0, 1, 1, 2, 3, 2, 3], fit.Sample.Roster.Cell);
    }

    [Theory]
    [InlineData("pre", "poor|good", "lack \"fair\", which stands in row 2")]
    [InlineData("arm", "a|c", "lack \"b\", which stands in row 4")]
    [InlineData("arm", "a|b ", "It differs from \"b \" only by a space")]
    [InlineData("pre", "poor|fair|Good|GOOD", "It differs from \"Good\" only in case")]
    [InlineData("visit", "pre", "lack \"post\", which is one of the response columns")]
    [InlineData("arm", "a|b|a", "lists its level \"a\" twice")]
    [InlineData("Arm", "a|b", "\"Arm\", which is not a factor, response or covariate")]
    public void FaultyListsAreRefused(string name, string levels, string message) =>
        Assert.Contains(message, (s_wide with { Levels = [new(name, levels.Split('|'))] }).Refusal());

    [Fact]
    public void WordsMatchTheirLevelsInAnyCase()
    {
        DataTable table = Tables.WithResponse(
            Column.OfTexts("y", "Strongly agree", "AGREE", "Strongly Agree", "agree")
        ) with
        {
            Levels = [new("y", ["Agree", "Strongly Agree"])],
        };
        Assert.Equal([0, 0, 1, 1], table.Read().Sample.Values);
    }

    [Fact]
    public void AFactorMatchesInAnyCaseUnlessThatWouldMergeLevels()
    {
        FactorLevels[] levels = [new("level", ["PRE", "Post"])];
        Assert.Equal(["pre", "post"], (Tables.WithLevels("post", "pre") with { Levels = levels }).Factor().Levels);
        Assert.Contains(
            "differs from \"Post\" only in case",
            (Tables.WithLevels("post", "Post", "pre") with { Levels = levels }).Refusal()
        );
    }

    [Fact]
    public void TheRefusalOfWordsPointsOutTwoSpellingsThatItsCureWouldRankApart() =>
        Assert.Contains(
            "both \"Agree\" and \"agree\", which differ only in case",
            Tables.WithResponse(Column.OfTexts("y", "Agree", "Neutral", "agree")).Refusal()
        );

    [Fact]
    public void TheRefusalOfWordsShowsTheCure() =>
        Assert.Contains("""levels = list("post" = c("good", "fair", "poor"))""", s_wide.Refusal(Language.R));
}
