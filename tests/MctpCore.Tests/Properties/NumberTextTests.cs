using System.Globalization;
using CsCheck;

namespace MctpCore.Tests.Properties;

public class NumberTextTests
{
    [Theory]
    [InlineData(" 2.5|3 |-1e-3|+4", new[] { 2.5, 3, -0.001, 4 })]
    [InlineData("2,5|1,234|\u22127", new[] { 2.5, 1.234, -7 })]
    [InlineData("1,234|1,234,567|12.5", new[] { 1234, 1234567, 12.5 })]
    [InlineData("1.234,5|1.234|7,25", new[] { 1234.5, 1234, 7.25 })]
    [InlineData("1.234|0.5", new[] { 1.234, 0.5 })]
    [InlineData("0,123|1,234", new[] { 0.123, 1.234 })]
    [InlineData(
        "|NA|NaN|Inf|-inf|1",
        new[] { double.NaN, double.NaN, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1 }
    )]
    public void TextsAreReadAsNumbers(string texts, double[] expected) =>
        Assert.Equal(expected, Read(texts.Split('|')));

    [Theory]
    [InlineData("1,234|17", "\"1,234\" in row 1")]
    [InlineData("2,5|1.234", "\"1.234\" in row 2")]
    [InlineData("1|n.d.|3", "\"n.d.\" in row 2")]
    [InlineData("1|2|<0.1", "\"<0.1\" in row 3")]
    [InlineData("1|1,23,4", "\"1,23,4\" in row 2")]
    [InlineData("1|1.2.2024", "\"1.2.2024\" in row 2")]
    [InlineData("low|high", "never guessed")]
    public void DoubtfulTextsAreRefusedByValueAndRow(string texts, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(texts.Split('|'))).Message);

    [Fact]
    public void AColumnInOneFormatIsReadRightOrRefusedAsAmbiguous() =>
        Gen.Select(
                Gen.Select(Gen.Int[-3_000_000, 3_000_000], Gen.Int[0, 5], (digits, places) =>
                    digits / Math.Pow(10, places)
                ).Array[1, 6],
                Gen.Bool,
                Gen.Bool
            )
            .ForAll(3000, each =>
            {
                (double[] values, bool decimalComma, bool grouped) = each;
                var format = new NumberFormatInfo
                {
                    NumberDecimalSeparator = decimalComma ? "," : ".",
                    NumberGroupSeparator = decimalComma ? "." : ",",
                };
                string[] texts = [.. values.Select(value => value.ToString(grouped ? "#,0.#####" : "0.#####", format))];

                // Without any other mark, "1.234" is taken at its face value.
                if (decimalComma && grouped && texts.All(text => !text.Contains(',') && text.Count('.') < 2))
                {
                    return;
                }

                if (Record.Exception(() => Read(texts)) is InputException refusal)
                {
                    Assert.Contains("two ways", refusal.Message);
                    return;
                }

                Expect.Close(values, Read(texts), 1e-15, "values");
            });

    private static double[] Read(string[] texts) =>
        ResponseValues.Read(Column.OfTexts("y", texts), Language.C, Reports.Serial).ToArray();
}
