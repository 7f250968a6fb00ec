using System.Globalization;
using CsCheck;

namespace MctpCore.Tests.Inputs;

public class NumberTextTests
{
    [Theory]
    [InlineData(" 2.5|3 |-1e-3|+4", new[] { 2.5, 3, -0.001, 4 })]
    [InlineData("2,5|1,234|\u22127", new[] { 2.5, 1.234, -7 })]
    [InlineData("1,234|1,234,567|12.5", new[] { 1234, 1234567, 12.5 })]
    [InlineData("1.234,5|1.234|7,25", new[] { 1234.5, 1234, 7.25 })]
    [InlineData("1.234|0.5", new[] { 1.234, 0.5 })]
    [InlineData("0,123|1,234", new[] { 0.123, 1.234 })]
    [InlineData("1.020|0.125|900", new[] { 1.02, 0.125, 900 })]
    [InlineData("1.020|1.100|0|2000", new[] { 1.02, 1.1, 0, 2000 })]
    [InlineData("1 020|1\u00a0100,5|1'200|1\u2019300.5|12,34,567", new[] { 1020, 1100.5, 1200, 1300.5, 1234567 })]
    [InlineData("5 mg|0|\u20132,5mg|1e3 mg", new[] { 5, 0, -2.5, 1000 })]
    [InlineData("12%|7.5 %", new[] { 12, 7.5 })]
    [InlineData("$1,200.50|-$3|$1,000", new[] { 1200.5, -3, 1000 })]
    [InlineData("True|FALSE| true|NA|WAHR", new[] { 1, 0, 1, double.NaN, 1 })]
    [InlineData("n/a|#N/A|NULL|.|1", new[] { double.NaN, double.NaN, double.NaN, double.NaN, 1 })]
    [InlineData(
        "|NA|NaN|Inf|-inf|1",
        new[] { double.NaN, double.NaN, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1 }
    )]
    public void TextsAreReadAsNumbers(string texts, double[] expected) =>
        Assert.Equal(expected, Read(texts.Split('|')));

    [Theory]
    [InlineData("1,234|17", "\"1,234\" in row 1")]
    [InlineData("2,5|1.234", "\"1.234\" in row 2")]
    [InlineData("900|950|980|1.020|1.100|1.200", "\"1.020\" in row 4 (counting from 1), which can be read in two ways")]
    [InlineData("-900|-1.020", "\"-1.020\" in row 2")]
    [InlineData("500 mg|1 g", "\"1 g\" in row 2 (counting from 1), which are not numbers in the same unit")]
    [InlineData("3|4|5 or more", "\"5 or more\" in row 3")]
    [InlineData("1|2|1 2", "\"1 2\" in row 3")]
    [InlineData("1|2|(3)", "\"(3)\" in row 3")]
    [InlineData("1|2|3+", "\"3+\" in row 3")]
    [InlineData("1|n.d.|3", "\"n.d.\" in row 2")]
    [InlineData("1|2|<LOD", "\"<LOD\" in row 3")]
    [InlineData("1|1,23,4", "\"1,23,4\" in row 2")]
    [InlineData("1|1.2.2024", "\"1.2.2024\" in row 2")]
    [InlineData("low|high", "never guessed")]
    public void DoubtfulTextsAreRefusedByValueAndRow(string texts, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(texts.Split('|'))).Message);

    [Fact]
    public void AResponseInOneSpellingIsReadRightOrRefusedAsAmbiguous()
    {
        int read = 0;
        Spelled.ForAll(5000, each =>
        {
            (double[] values, string[] texts) = each;
            if (Record.Exception(() => Read(texts)) is { } refusal)
            {
                Assert.Contains("two ways", Assert.IsType<InputException>(refusal).Message);
                return;
            }

            // Where nothing shows what a point means, only the ranks are promised.
            double[] found = Read(texts);
            Assert.Equal(Ranks(values), Ranks(found));
            Assert.All(values.Zip(found, texts), row =>
                Assert.True(
                    row.First == row.Second || (row.Third.Contains('.') && Math.Round(1000 * row.Second) == row.First),
                    row.Third
                )
            );
            read++;
        });
        Assert.InRange(read, 4000, 5000);
    }

    [Fact]
    public void LevelsInOneSpellingComeInOrderOrAreDoubtful()
    {
        int sure = 0;
        Spelled.ForAll(5000, each =>
        {
            (double[] values, string[] texts) = each;
            Design.Factor factor = Tables.WithLevels(texts).Factor();
            if (!factor.HasDoubtfulOrder())
            {
                Assert.Equal(
                    values.Zip(texts).OrderBy(pair => pair.First).Select(pair => pair.Second).Distinct(),
                    factor.Levels
                );
                sure++;
            }
        });
        Assert.InRange(sure, 4500, 5000);
    }

    private static Gen<(double[] Values, string[] Texts)> Spelled =>
        from places in Gen.Int[0, 4]
        from values in Gen.Select(Gen.Int[-2000, 2000], Gen.Int[-places, 4], (digits, power) =>
            (double)(digits * (decimal)Math.Pow(10, power))
        ).Array[1, 6]
        from decimals in Gen.OneOfConst(".", ",")
        from thousands in Gen.OneOfConst(
            "",
            decimals == "." ? "," : ".",
            decimals == "." ? "," : ".",
            " ",
            "\u00a0",
            "\u202f",
            "'",
            "\u2019"
        )
        from minus in Gen.OneOfConst("-", "\u2212", "\u2013")
        from plus in Gen.OneOfConst("", "", "+")
        from unit in Gen.OneOfConst("", "", " mg", "%", " \u00b5g/l", " \u20ac")
        from pattern in Gen.OneOfConst("#,0.####", "#,0.####", "#,0." + new string('0', places))
        let format = new NumberFormatInfo { NumberDecimalSeparator = decimals, NumberGroupSeparator = thousands }
        select (
            values,
            Array.ConvertAll(values, value =>
                (value < 0 ? minus : plus) + Math.Abs(value).ToString(pattern, format) + unit
            )
        );

    private static int[] Ranks(double[] values) => [.. values.Select(value => values.Count(other => other < value))];

    private static double[] Read(string[] texts) =>
        ResponseValues.Read(Column.OfTexts("y", texts), Language.C, Calls.Serial).Values[0].ToArray();
}
