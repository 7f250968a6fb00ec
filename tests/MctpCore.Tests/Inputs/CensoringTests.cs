using CsCheck;
using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class CensoringTests
{
    private static readonly Options s_quick = new() { Resamples = 999 };

    [Theory]
    [InlineData("<0.02|0.01|0.02|0.5", "0 0 1 2")]
    [InlineData("<0.02|0.03|< 0.05|0.05|0.06", "0 0 0 1 2")]
    [InlineData("<=2|2|3|<2", "0 0 1 0")]
    [InlineData("\u22642|2|3|\u22659|9", "0 0 1 2 2")]
    [InlineData(">100|150|100|>200|7", "2 2 1 2 0")]
    [InlineData("<5|5|>5", "0 1 2")]
    [InlineData("<0,5 mg|0|0,7 mg|>1.000,5 mg|999 mg", "0 0 1 3 2")]
    [InlineData("<-3|-3|-4|<NA>|0", "0 1 0 -1 2")]
    [InlineData("<0|0|1e-300", "0 1 2")]
    public void ValuesBeyondTheWidestLimitTie(string texts, string ranks)
    {
        double[] values = ResponseValues
                .Read(Column.OfTexts("y", texts.Split('|')), default, Calls.Serial)
                .Values[0]
                .ToArray(),
            distinct = [.. values.Where(double.IsFinite).Distinct().Order()];
        Assert.Equal(ranks, string.Join(' ', values.Select(value => Array.IndexOf(distinct, value))));
    }

    [Theory]
    [InlineData("<10|7|>5", "\"<10\" in row 1 (counting from 1) and \">5\" in row 3 (counting from 1), which overlap")]
    [InlineData("<=5|7|>=5", "which overlap")]
    [InlineData("<1 g|7 mg", "same unit")]
    [InlineData("<Inf|7", "\"<Inf\" in row 1")]
    [InlineData("3|<LOD", "write that limit, as in \"<0.02\"")]
    [InlineData("<65|65-80|>80", "Give them as levels")]
    public void LimitsThatCannotBeRankedAreRefused(string texts, string message) =>
        Assert.Contains(message, Tables.WithResponse(Column.OfTexts("y", texts.Split('|'))).Refusal());

    [Fact]
    public void ResultsAreThoseOfAnyNumberBeyondTheLimit()
    {
        DataTable given = Groups("<0.02|<0.05|0.03|0.05|0.3|0.4", "0.2|0.6|0.9|7|>5|>9"),
            plain = Groups("0|0|0|0.05|0.3|0.4", "0.2|0.6|0.9|50|50|50");
        foreach (string comparison in (string[])["compare", "superiority", "ratios"])
        {
            Report read = Calls.Named(comparison, given, s_quick),
                expected = Calls.Named(comparison, plain, s_quick);
            Assert.All(["estimate", "conf_low", "p_adjusted"], name =>
                Assert.Equal(expected.Numbers(name), read.Numbers(name))
            );
            Assert.Contains("below the limit 0.05 (3 of 12) were tied at the lowest rank", read.Methods);
            Assert.Contains("above the limit 5 tie as the highest: 3 of 12.", read.Footer);
            Assert.Empty(read.DataWarnings);
        }

        Assert.Contains(
            "from <0.05 to >5\nValues below the limit 0.05 tie as the lowest: 3 of 12.\nValues above the limit 5 tie as the highest: 3 of 12.",
            given.Printed().Footer
        );
    }

    [Fact]
    public void AWideTableSharesItsLimitsAndAScreenDoesNot()
    {
        DataTable table = Tables.Of("id|g|a|b", "1|x|<2|1", "2|x|3|1.5", "3|z|4|<1", "4|z|5|6") with
        {
            Response = ["a", "b"],
            Subject = ["id"],
            Between = ["g"],
        };
        Assert.Contains("tie as the lowest: 4 of 8.", (table with { Within = ["visit"] }).Printed().Footer);
        Assert.Equal([1, 1], table.AsScreen().CensoredCounts);
        Assert.Contains("2 in 2 responses.", Analysis.CompareMany(table, s_quick, null, Calls.Serial).Footer);

        DataTable melted = Tables.Of(
            "id|g|name|y",
            "1|x|a|<2",
            "2|x|a|1",
            "3|z|a|4",
            "4|z|a|5",
            "1|x|b|0",
            "2|x|b|1",
            "3|z|b|1",
            "4|z|b|6"
        ) with
        {
            Response = ["y"],
            Subject = ["id"],
            Between = ["g"],
            NamesFrom = "name",
        };
        Assert.Equal([2, 0], melted.AsScreen().CensoredCounts);
    }

    [Fact]
    public void ACovariateIsReadAlikeUnlessItsLabelsAreBands()
    {
        Covariate Read(string texts) =>
            (Groups("1|2|3", "4|5|6").Adding(Column.OfTexts("x", texts.Split('|'))) with { Covariates = ["x"] })
                .Read().Sample.Roster.Covariates[0];
        Covariate measured = Read("<2|1|2|3|4|5");
        Assert.True(measured.IsOrdered && measured.Values[0] == measured.Values[1] && measured.Values[1] < 2);
        Assert.False(Read("<65|65-80|>80|<65|65-80|>80").IsOrdered);
    }

    [Fact]
    public void ACodeForMissingIsStillFoundBelowALimit()
    {
        DataTable table = Groups("<0.02|-99|0.3", "0.5|0.6|0.7");
        Assert.All([table.Warnings(), table.AsScreen().Study.Warnings], warnings =>
            Assert.Contains("has -99 in row 2", Assert.Single(warnings))
        );
    }

    [Fact]
    public void AQuartileBeyondALimitShowsItsBoundAndHasNoNumber()
    {
        Report report = Analysis.Describe(Groups("<2|<2|4|6", "3|5|7|8|>9"), new(), Calls.Serial);
        Assert.Equal(["<3 (<2 to 4.5)", "7 (5 to 8)"], report.Texts("Median (Q1 to Q3)", "formatted"));
        Assert.Equal(["<2 to 6", "3 to >9"], report.Texts("Range", "formatted"));
        Assert.Equal([double.NaN, 7], report.Numbers("median"));
        Assert.Equal([4.5, 8], report.Numbers("q3"));
        Assert.Equal(["<3", "7"], report.Texts("median", "display"));
        Assert.Contains("would need a value beyond the limit", report.Footer);
    }

    [Theory]
    [InlineData("<2|3|4|5|6|7|8|9", "<2|4|5|6|7|8|9|10", true)]
    [InlineData("<2|3|4|5|6|7|8|9", "2|8|9|10|11|12|13|14", true)]
    [InlineData("<2|5|5|5|6|6|6|6", "15|15|15|15|16|16|16|16", false)]
    [InlineData("5|5|5|5|6|6|6|6", "15|15|15|15|16|16|16|>20", false)]
    [InlineData("5|5|5|5|6|6|6|19", "15|15|15|15|16|16|16|>20", true)]
    public void AShiftThatNeedsAHiddenValueSaysSo(string first, string second, bool needs)
    {
        Assert.Equal(needs, NeedsHidden(Analysis.Shifts(Groups(first, second), s_quick, Calls.Serial)));
        Assert.False(NeedsHidden(Analysis.Superiority(Groups(first, second), s_quick, Calls.Serial)));
    }

    [Fact]
    public void AShiftWithoutThatWarningIsTheSameWhateverTheHiddenValues()
    {
        int silent = 0;
        Gen.Select(Gen.Int[10, 16].Array[9], Gen.Int[30, 36].Array[9], Gen.Int[1, 9], Gen.Int[38, 41], Gen.Bool)
            .ForAll(150, each =>
            {
                (int[] low, int[] high, int below, int above, bool permute) = each;
                Report Shifts(object least, object most) =>
                    Analysis.Shifts(
                        Groups($"{least}|{string.Join('|', low)}", $"{most}|{string.Join('|', high)}"),
                        new() { Resamples = 199, Method = permute ? "permutation" : "wild" },
                        Calls.Serial
                    );
                Report read = Shifts($"<{below}", $">{above}"),
                    far = Shifts(below - 100, above + 50);
                if (!NeedsHidden(read))
                {
                    Interlocked.Increment(ref silent);
                    Assert.All(["estimate", "conf_low", "conf_high", "p_adjusted"], name =>
                        Assert.Equal(far.Numbers(name), read.Numbers(name))
                    );
                }
            });
        Assert.InRange(silent, 15, 140);
    }

    private static bool NeedsHidden(Report report) =>
        report.Warnings.Any(warning =>
            warning.Contains("would need values known only as") && warning.Contains("b - a")
        );

    private static DataTable Groups(string first, string second) =>
        Tables.Of(["g|y", .. first.Split('|').Select(y => $"a|{y}"), .. second.Split('|').Select(y => $"b|{y}")]) with
        {
            Response = ["y"],
            Between = ["g"],
        };
}
