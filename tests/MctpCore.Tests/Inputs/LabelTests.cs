using CsCheck;

namespace MctpCore.Tests.Inputs;

public class LabelTests
{
    [Theory]
    [InlineData("1", "01", "how a number is written")]
    [InlineData("1", "1.0", "how a number is written")]
    [InlineData("S7", "S007", "how a number is written")]
    [InlineData("0.5", "0,5", "how a number is written")]
    [InlineData("ctrl", "Ctrl\u00a0", "case or spaces")]
    [InlineData("ctrl", "ct\u200brl", "invisible characters")]
    [InlineData("ctrl", "\ufeffctrl", "invisible characters")]
    [InlineData("ctrl", "ctrl\u200e", "invisible characters")]
    [InlineData("a-b", "a\u2013b", "kind of dash")]
    public void LookAlikeLevelsAndIdsGetAWarningThatNamesBoth(string one, string other, string cause)
    {
        DataTable ids = Tables.Of("id|t|y", $"{one}|1|1", $"{other}|2|2", "x|1|3", "x|2|4", "z|1|5", "z|2|6") with
        {
            Response = ["y"],
            Subject = ["id"],
            Within = ["t"],
        };
        Assert.All([Tables.WithLevels(one, other), ids], table =>
        {
            string warning = Assert.Single(table.Warnings());
            Assert.All([Escapes.Literal(one), Escapes.Literal(other), cause], part => Assert.Contains(part, warning));
        });
    }

    [Theory]
    [InlineData("South ", "by a space")]
    [InlineData("south", "in case or spaces")]
    public void ASlipThatEmptiesACellIsNamedAsTheCause(string slip, string cause)
    {
        DataTable table = Tables.Of(
            "id|at|y",
            "1|North|1",
            $"1|{slip}|2",
            "2|North|3",
            "2|South|4",
            "3|North|5",
            "3|South|6"
        ) with
        {
            Response = ["y"],
            Subject = ["id"],
            Within = ["at"],
        };
        Assert.EndsWith(
            $"both \"South\" and \"{slip}\", which differ only {cause}. Write them alike.",
            table.Refusal()
        );
    }

    [Theory]
    [InlineData("1|10|100|101")]
    [InlineData("1.1|1.10|1.01|11")]
    [InlineData("0|0.05|0.5|5")]
    [InlineData("cafe|caf\u00e9")]
    public void DifferentLabelsStaySilent(string labels) =>
        Assert.Empty(Tables.WithLevels(labels.Split('|')).Warnings());

    [Theory]
    [InlineData("control\u200b", "\"control\\u200b\" of \"level\" has an invisible character")]
    [InlineData("n/a", "If it stands for missing")]
    public void ALoneOddLevelIsNamed(string label, string warning) =>
        Assert.Contains(warning, Assert.Single(Tables.WithLevels(label, "drug").Warnings()));

    [Theory]
    [InlineData("contr\u00f4le", "contro\u0302le")]
    [InlineData("\ub300\uc870\uad70", "\u1103\u1162\u110c\u1169\u1100\u116e\u11ab")]
    [InlineData("b\u1ec7nh", "be\u0302\u0323nh")]
    [InlineData("5 k\u03a9", "5 k\u2126")]
    public void ALabelIsOneLevelHoweverItsAccentsAreEncoded(string composed, string other)
    {
        DataTable table = Tables.WithLevels(other, composed);
        Assert.Equal([composed], table.Factor().Levels);
        Assert.Equal(
            [composed],
            table.Adding(Column.OfFactor("level", [0, 1, 0, 1], [other, composed])).Factor().Levels
        );
        Assert.Empty(table.Warnings());
        Assert.Equal([other], Tables.WithLevels(other).Factor().Levels);
        Assert.Equal(1, LevelNames.Find(["x", composed], other));
    }

    [RFact]
    public void TheCanonicalFormIsThatOfStringi()
    {
        int[] codes =
        [
            .. Enumerable.Range(0xA0, 0x3100 - 0xA0),
            .. Enumerable.Range(0xAC00, 600),
            .. Enumerable.Range(0x2F800, 100),
        ];
        codes = Array.FindAll(codes, code =>
            code is < 0x800 or (>= 0x900 and < 0xA00) or (>= 0x1E00 and < 0x2400) or >= 0x3000
        );
        double[] expected = Tools.R(
            "",
            [$"utf8ToInt(stringi::stri_trans_nfd(intToUtf8({Tools.RVector(codes.Select(code => (double)code))})))"]
        )[0];
        Assert.Equal(
            expected,
            Canonical
                .Form(string.Concat(codes.Select(char.ConvertFromUtf32)))
                .EnumerateRunes()
                .Select(rune => (double)rune.Value)
        );
    }

    [Fact]
    public void NoMessageCarriesAControlCharacter() =>
        Gen.OneOfConst("\n", "\u001b[2J", "\0", "\u007f", "\u009b", "\u202e", "\u2028")
            .ForAll(20, control =>
            {
                string name = $"a{control}b";
                DataTable table = Tables.Of($"{name}|y", $"p{name}|1", $"P{name}|2", $"P{name}|3") with
                {
                    Response = ["y"],
                    Between = [name],
                };
                string[] messages =
                [
                    table.Refusal(),
                    (table with { Response = [name + "c"] }).Refusal(),
                    (table with { Levels = [new(name, [name])] }).Refusal(),
                    .. (table with { EmptyCells = "omit" }).Warnings(),
                    Tables.WithLevels(name, "z").Factor().OrderCaution(Language.R),
                ];
                Assert.Equal(6, messages.Length);
                Assert.All(messages, message => Assert.DoesNotContain(control, message, StringComparison.Ordinal));
            });

    [Theory]
    [InlineData("id;arm;pain score", true)]
    [InlineData("id\tpain score\tarm", true)]
    [InlineData("pain.score.id.arm", true)]
    [InlineData("pain scores", false)]
    public void AHeaderThatWasNotSplitPointsToTheSeparator(string header, bool points)
    {
        DataTable table = Tables.Of(header, "1") with { Response = ["pain score"], Between = ["arm"] };
        Assert.Equal(points, table.Refusal().Contains("separator"));
    }

    [RFact]
    public void RReadsALiteralAsItsText()
    {
        const string Text = "a\"\\\n\u0001b\u200b1";
        Assert.Equal(Text.Select(letter => (double)letter), Tools.R("", [$"utf8ToInt({Escapes.Literal(Text)})"])[0]);
    }
}
