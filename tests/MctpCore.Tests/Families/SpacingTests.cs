namespace MctpCore.Tests.Families;

/// <summary>Polynomial trends over levels at their own numbers.</summary>
public class SpacingTests
{
    private static readonly Options s_poly = new() { Contrast = ["poly"], Method = "t", Language = Language.Python },
        s_byValue = s_poly with { Spacing = "value" };

    [Fact]
    public void UnevenDosesGetTheirOwnPolynomials() =>
        // The doses less their mean are -45, 9 and 36, and only (1, -3, 2) is orthogonal to those and to a constant.
        Expect.Close(
            [-1, 0.2, 0.8, 1 / 3.0, -1, 2 / 3.0],
            Compare(s_byValue, "0 mg", "54 mg", "81 mg").Contrasts().ToRowMajorArray(),
            1e-12,
            "weights"
        );

    [Fact]
    public void EvenStepsGiveTheSameRowsEitherWay() =>
        Assert.Equal(
            Compare(s_poly, "0.1", "0.2", "0.3", "0.4").Contrasts(),
            Compare(s_byValue, "0.1", "0.2", "0.3", "0.4").Contrasts()
        );

    [Fact]
    public void ManyDigitsLeaveTheRowsOrthogonal()
    {
        var rows = Compare(
                s_byValue,
                "0.00123457",
                "0.0371",
                "0.99991",
                "3.14159",
                "31.4159",
                "271.828",
                "999.999",
                "12345.6"
            )
            .Contrasts();
        var unit = rows.NormalizeRows(2);
        Assert.InRange((unit * unit.Transpose()).StrictlyUpperTriangle().FrobeniusNorm(), 0, 1e-12);
        Assert.Equal(6, rows.RowCount);
    }

    [Fact]
    public void EqualStepsOverUnevenNumbersAreSaid()
    {
        Assert.Contains("spacing=\"value\"", Compare(s_poly, "0", "54", "81").Footer, StringComparison.Ordinal);
        Assert.DoesNotContain("spacing=", Compare(s_poly, "0", "27", "54").Footer, StringComparison.Ordinal);
        Assert.DoesNotContain("spacing=", Compare(s_byValue, "0", "54", "81").Footer, StringComparison.Ordinal);
    }

    [Fact]
    public void SpacingNeedsNumbersAndATrend()
    {
        static string Refusal(Options options, params string[] doses) =>
            Assert.Throws<InputException>(() => Compare(options, doses)).Message;
        Assert.Contains("needs a number", Refusal(s_byValue, "none", "5 mg", "9 mg"), StringComparison.Ordinal);
        Assert.Contains(
            "only to the contrast",
            Refusal(s_byValue with { Contrast = [] }, "1", "2"),
            StringComparison.Ordinal
        );
    }

    private static Report Compare(Options options, params string[] doses)
    {
        int[] rows = Buffers.Indices(5 * doses.Length);
        var table = new DataTable([
            Column.OfTexts("dose", Array.ConvertAll(rows, row => doses[row % doses.Length])),
            Column.OfNumbers("y", Array.ConvertAll(rows, row => Math.Sin(row))),
        ])
        {
            Response = ["y"],
            Between = ["dose"],
        };
        return Analysis.Compare(table, options, Calls.Serial);
    }
}
