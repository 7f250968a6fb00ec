using MctpCore.Tests.Inputs;

namespace MctpCore.Tests.Stratified;

/// <summary>What is refused, and what fits and results say, about strata and pairs.</summary>
public class AdviceTests
{
    private static readonly Options s_python = new() { Method = "t", Language = Language.Python };
    private static readonly Sited s_sites = Sited.Draw(1, [[6, 7], [3, 2], [4, 0]], times: 2);

    [Theory]
    [InlineData(
        "1|1|s|1;1|2|t|2",
        "Subject \"1\" of column \"id\" lies in two strata of \"site\": \"s\", and \"t\" in row 2"
    )]
    [InlineData("1|1||1;1|2||2", "The stratum \"site\" is missing in row 1")]
    public void ABadStratumIsNamed(string rows, string expected)
    {
        DataTable table = Tables.Of(["id|time|site|y", .. rows.Split(';'), "2|1|s|3", "2|2|s|4"]) with
        {
            Response = ["y"],
            Subject = ["id"],
            Within = ["time"],
            Strata = ["site"],
        };
        Assert.Contains(expected, table.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void ComparisonsThatNoStratumHoldsAreRefused()
    {
        Refuses(
            "No stratum of \"block\" holds two levels of \"group\"",
            Sited
                .Draw(
                    1,
                    [
                        [3, 0],
                        [0, 3],
                        [2, 0],
                    ]
                )
                .Table(),
            s_python
        );
        Refuses(
            "each subject has only one level of \"group\"",
            s_sites.Table(),
            s_python with
            {
                Term = ["group"],
                Paired = true,
            }
        );
        Refuses("there is no within factor", Sited.Blocks(1, 4, 3).Table(), s_python with { Paired = true });
        Refuses(
            "superiority and shifts need only the pairs",
            Sited
                .Draw(
                    1,
                    [
                        [2, 2, 0, 0],
                        [0, 2, 2, 0],
                        [0, 0, 2, 2],
                    ]
                )
                .Table(),
            s_python
        );
    }

    [Fact]
    public void ARowWhoseCellsNeverMeetStopsNoOther()
    {
        Report report = Analysis.Superiority(Sited.Draw(1, [[5, 6, 0], [0, 6, 5]]).Table(), s_python, Calls.Serial);
        Assert.Equal(["", "not estimable", ""], report.Texts("note"));
        Assert.Equal([2], report.Integers("contrasts", "summary"));
    }

    [Fact]
    public void TheFitShowsItsStrataAndThoseThatAddNothing()
    {
        Report fit = Analysis.Fit(s_sites.Table(), s_python, Calls.Serial);
        Assert.Contains(
            "Strata: 3 levels of block, with 4 to 13 subjects each. 1 of them holds only one group",
            fit.Text,
            StringComparison.Ordinal
        );
        Assert.Equal([1], fit.Integers("idle_strata", "summary"));
    }

    [Fact]
    public void BlocksGivenAsAFactorLeadToStrata()
    {
        DataTable AsFactor(Sited data) => data.Table(withIds: false) with { Between = ["group", "block"], Strata = [] };
        Assert.Contains("give strata=\"block\"", AsFactor(Sited.Blocks(1, 4, 3)).Refusal(), StringComparison.Ordinal);
        Report averaged = Analysis.Compare(
            AsFactor(
                Sited.Draw(
                    1,
                    [
                        [9, 8],
                        [2, 2],
                    ]
                )
            ),
            s_python with
            {
                Term = ["group"],
            },
            Calls.Serial
        );
        Assert.Contains("give strata=\"block\"", averaged.Footer, StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnpairedRowOverTimeSaysWhatItIsNot()
    {
        DataTable table = s_sites.Table() with { Strata = [] };
        bool Says(string comparison, Options options, DataTable? data = null) =>
            Calls.Named(comparison, data ?? table, options).Footer.Contains("paired=True", StringComparison.Ordinal);
        Options overTime = s_python with { Term = ["time"] };
        Assert.True(Says("superiority", overTime));
        Assert.False(Says("superiority", overTime with { Paired = true }));
        Assert.False(Says("superiority", s_python with { Term = ["group"] }));
        Assert.False(Says("compare", overTime));

        Dataset unlike = s_sites.Data with
        {
            Observations = Array.ConvertAll(s_sites.Data.Observations, each =>
                each with
                {
                    Value = each.Value + (20 * each.Subject),
                }
            ),
        };
        Assert.True(Says("compare", overTime, unlike.Table()));
    }

    private static void Refuses(string expected, DataTable table, Options options) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => Analysis.Compare(table, options, Calls.Serial)).Message,
            StringComparison.Ordinal
        );
}
