using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class RoleTests
{
    private static readonly Options s_quick = new() { Term = ["arm"], Resamples = 99 };

    private static readonly DataTable s_wide = Tables.Of(
        "arm|7|10",
        "a|1|2",
        "a|3|5",
        "a|4|9",
        "b|2|7",
        "b|6|8",
        "b|5|3"
    ) with
    {
        Response = ["7", "10"],
        Between = ["arm"],
        Within = ["day"],
    };

    private static readonly DataTable s_eyes = Tables.Of([
        "id|arm|visit|eye|y",
        .. from id in Enumerable.Range(1, 4)
        from visit in Enumerable.Range(1, 3)
        from eye in Enumerable.Range(1, 2)
        select $"{id}|{id / 3}|{visit}|{eye}|{id}{visit}{eye}",
    ]) with
    {
        Response = ["y"],
        Subject = ["id"],
        Between = ["arm"],
        Within = ["eye", "visit"],
        Baseline = "1",
    };

    [Fact]
    public void ANamedResponseStandsInTitlesSentencesAndAxes()
    {
        DataTable named = s_wide with { ResponseName = "pain" };
        Report shifts = Analysis.Shifts(named, s_quick, Calls.Serial);
        Assert.All([shifts.Title, shifts.Methods, shifts.Texts("axis", "summary")[0], named.Printed().Title], text =>
            Assert.True(text.Contains(" pain") && !text.Contains("7, 10"), text)
        );
        Assert.Equal(["pain"], Analysis.Values(named, new(), Calls.Serial).Texts("axis", "summary"));
        Assert.Equal(["Value"], Analysis.Values(s_wide, new(), Calls.Serial).Texts("axis", "summary"));
        Tables.AssertSame(s_wide.Read().Sample, named.Read().Sample);
        Assert.Contains("is blank", (s_wide with { ResponseName = " " }).Refusal());
        Assert.Contains("of one response", Assert.Throws<InputException>(named.AsScreen).Message);
    }

    [Theory]
    [InlineData("visit", "baseline 1:1 111 211 311 411|baseline 1:2 112 212 312 412")]
    [InlineData("eye", "baseline 1:1 111 211 311 411|baseline 1:2 121 221 321 421|baseline 1:3 131 231 331 431")]
    public void ABaselineIsALevelOfTheFactorThatIsNamed(string factor, string expected) =>
        Assert.Equal(
            expected.Split('|'),
            (s_eyes with { BaselineFactor = factor })
                .Read().Sample.Roster.Covariates.Select(each => $"{each.Name} {string.Join(' ', each.Values)}")
        );

    [Theory]
    [InlineData(Language.Python, """baseline={"visit": 1}""")]
    [InlineData(Language.R, """baseline = list("visit" = 1)""")]
    [InlineData(Language.C, "baseline_factor = \"visit\"")]
    public void ALevelOfTwoFactorsIsRefusedWithTheCure(Language language, string cure) =>
        Assert.Contains(cure, s_eyes.Refusal(language));

    [Theory]
    [InlineData("arm", "1", "the within factors are \"eye\", \"visit\"")]
    [InlineData("eye", "3", "not an observed level of \"eye\". The levels of \"eye\" are \"1\", \"2\".")]
    [InlineData("visit", "id", "not an observed level of \"visit\"")]
    [InlineData("visit", null, "needs baseline")]
    public void ABaselineOutsideItsFactorIsRefused(string factor, string? level, string message) =>
        Assert.Contains(message, (s_eyes with { BaselineFactor = factor, Baseline = level }).Refusal());

    [Fact]
    public void AWideTablesColumnIsNotTheBaselineOfAnotherFactor()
    {
        DataTable wide = Tables.Of([
            "id|arm|eye|1|2|3",
            .. from id in Enumerable.Range(1, 4)
            from eye in Enumerable.Range(1, 2)
            select $"{id}|{id / 3}|{eye}|{id}1{eye}|{id}2{eye}|{id}3{eye}",
        ]) with
        {
            Response = ["1", "2", "3"],
            Subject = ["id"],
            Between = ["arm"],
            Within = ["eye", "visit"],
            Baseline = "1",
        };
        foreach ((string factor, string response) in ((string, string)[])[("eye", "1, 2, 3"), ("visit", "2, 3")])
        {
            Fit fit = (wide with { BaselineFactor = factor }).Read();
            Tables.AssertSame((s_eyes with { BaselineFactor = factor }).Read().Sample, fit.Sample);
            Assert.Equal(response, fit.Response);
        }
    }

    [Theory]
    [InlineData("site", "Ranked as quantities, not read as classes: site.")]
    [InlineData("town", "Read as classes: town (2).")]
    [InlineData("site|town", "Ranked as quantities: site. Read as classes: town (2).")]
    public void ResultsSayHowEachCovariateWasRead(string covariates, string line)
    {
        DataTable table = s_wide.Adding(
            Column.OfIntegers("site", 1, 2, 3, 1, 2, 3),
            Column.OfTexts("town", "x", "z", "x", "z", "x", "z")
        ) with
        {
            Covariates = covariates.Split('|'),
        };
        Report[] reports =
        [
            Analysis.Compare(table, s_quick, Calls.Serial),
            Analysis.Effects(table, new(), Calls.Serial),
            Analysis.Anova(table, new() { Resamples = 99 }, Calls.Serial),
            Analysis.CompareMany(table with { Within = [] }, s_quick, null, Calls.Serial),
        ];
        Assert.All(reports, report => Assert.Contains(line, report.Footer));
    }

    [Fact]
    public void TheRecipeForOneSampleGivesItsShareAboveTheValue()
    {
        DataTable table = new([
            Column.OfNumbers("y", 1, 4, 5, 6, 7, 8, 9, 10),
            Column.OfIntegers("fixed", 4, 4, 4, 4, 4, 4, 4, 4),
        ]);
        Assert.Contains("within=\"column\"", (table with { Response = ["y"] }).Refusal());

        DataTable advised = table with { Response = ["fixed", "y"], Within = ["column"] };
        Assert.Equal(6.5 / 8, Analysis.Superiority(advised, new(), Calls.Serial).Numbers("estimate")[0], 12);
        Assert.Equal(6.5 - 4, Analysis.Shifts(advised, new(), Calls.Serial).Numbers("estimate")[0], 12);
    }
}
