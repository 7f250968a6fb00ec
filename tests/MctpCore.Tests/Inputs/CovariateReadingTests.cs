using CsCheck;
using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class CovariateReadingTests
{
    private static readonly DataTable s_long = Tables.Of(
        "id|arm|visit|y|age|centre",
        "1|b|Week 0|10|50|north",
        "1|b|Week 2|11||north",
        "2|a|Week 0|20|NA|south",
        "2|a|Week 2|21|NA|south",
        "3|a|Week 0|NA|61,5|n/a",
        "3|a|Week 2|31||",
        "4|b|Week 0|40|47|south",
        "4|b|Week 2|41|47|south",
        "5|b|Week 0|50|33|north"
    ) with
    {
        Response = ["y"],
        Subject = ["id"],
        Between = ["arm"],
        Within = ["visit"],
    };

    [Fact]
    public void EachSubjectGetsItsBaselineAndCovariates()
    {
        DataTable table = s_long with { Baseline = "Week 0", Covariates = ["age", "centre"] };
        Fit fit = table.Read();
        Assert.Equal([21, 31, 11, 41], fit.Sample.Values);
        Assert.Equal(["a:Week 2", "b:Week 2"], fit.Sample.Layout.Cells.Labels());
        Assert.Collection(
            fit.Sample.Roster.Covariates,
            baseline => Assert.Equal([20, double.NaN, 10, 40], baseline.Values),
            age => Assert.Equal([double.NaN, 61.5, 50, 47], age.Values),
            centre => Assert.Equal([2, double.NaN, 1, 2], centre.Values)
        );
        Assert.Contains(
            "Covariates: baseline Week 0 (ranked; 1 missing), age (ranked; 1 missing), centre (2 classes; 1 missing)",
            table.Printed().Text
        );
        Assert.Contains("Dropped: 1 subject without any value after baseline.", table.Printed().Text);
        Assert.DoesNotContain("No values are missing", table.Printed().Text);
    }

    [Fact]
    public void ABaselineIsTheSameInEveryShapeOfTableAndOrderOfRows() =>
        Gen.Select(Gen.Int[12, 30], Gen.Int[2, 3], Gen.Int)
            .ForAll(100, each =>
            {
                (int n, int visits, int seed) = each;
                var random = new Random(seed);
                double Draw(int subject) => subject >= 4 && random.Next(5) == 0 ? double.NaN : random.Next(3);
                int[] subjects = [.. Enumerable.Range(0, n)];
                Column[] values =
                [
                    .. Enumerable
                        .Range(0, visits + 1)
                        .Select(t => Column.OfNumbers($"t{t}", [.. subjects.Select(Draw)])),
                ];
                DataTable wide = new([
                    Column.OfIntegers("id", subjects),
                    Column.OfIntegers("arm", [.. subjects.Select(i => i % 2)]),
                    Column.OfTexts("sex", [.. subjects.Select(_ => random.Next(2) == 0 ? "f" : "m")]),
                    .. values,
                ])
                {
                    Response = [.. values[1..].Select(column => column.Name)],
                    Between = ["arm"],
                    Within = ["visit"],
                    Covariates = ["sex"],
                    Baseline = "t0",
                };
                foreach (DataTable table in (DataTable[])[wide, wide with { Subject = ["id"] }])
                {
                    Sample expected = (table with { Baseline = null, Covariates = ["t0", "sex"] }).Read().Sample;
                    Tables.AssertSame(expected, table.Shuffled(seed).Read().Sample);
                    Tables.AssertSame(
                        expected,
                        (table with { Response = ["t0", .. table.Response] }).Shuffled(seed).Read().Sample
                    );
                }

                DataTable stacked = wide.Rows([.. values.SelectMany(_ => subjects)])
                    .Adding(
                        Column.OfNumbers("y", [.. values.SelectMany(column => column.Numbers.ToArray())]),
                        Column.OfTexts("visit", [.. values.SelectMany(column => subjects.Select(_ => column.Name))])
                    ) with
                {
                    Response = ["y"],
                    Subject = ["id"],
                };
                Tables.AssertSame((wide with { Subject = ["id"] }).Read().Sample, stacked.Shuffled(seed).Read().Sample);
            });

    [Fact]
    public void AnotherWithinFactorGivesABaselineEachAndReplicatesTheirLowerMedian()
    {
        var rows =
            from id in Enumerable.Range(1, 4)
            from visit in Enumerable.Range(0, 2)
            from eye in Enumerable.Range(1, 2)
            from replicate in (int[])[7, 1, 3, 5]
            select $"{id}|{id / 3}|{visit}|{eye}|{(1000 * visit) + (100 * id) + (10 * eye) + replicate}";
        DataTable table = Tables.Of(["id|arm|visit|eye|y", .. rows]) with
        {
            Response = ["y"],
            Subject = ["id"],
            Between = ["arm"],
            Within = ["eye", "visit"],
            Replicates = "subjects",
            Baseline = "0",
        };
        Assert.Equal(
            ["baseline 0:1 113 213 313 413", "baseline 0:2 123 223 323 423"],
            table.Read().Sample.Roster.Covariates.Select(each => $"{each.Name} {string.Join(' ', each.Values)}")
        );
        Assert.Contains("a level of both \"eye\" and \"visit\"", (table with { Baseline = "1" }).Refusal());
    }

    [Fact]
    public void AColumnCanBeTheBaselineAndLevelsCanOrderACovariate()
    {
        DataTable table = s_long with
        {
            Baseline = "age",
            Covariates = ["centre"],
            Levels = [new("centre", ["south", "north"])],
        };
        Assert.Equal(
            ["True NaN 61.5 50 47 33", "True 0 NaN 1 0 1"],
            table
                .Adding(Column.OfTexts("y", [.. "123456789".Select(digit => $"{digit}")]))
                .Read()
                .Sample.Roster.Covariates.Select(each => $"{each.IsOrdered} {string.Join(' ', each.Values)}")
        );
    }

    [Fact]
    public void UnusableCovariatesAreRefusedWithTheirCause()
    {
        string Refusal(params string[] values) =>
            (s_long.Adding(Column.OfTexts("x", values)) with { Covariates = ["x"] }).Refusal();
        Assert.Contains(
            "Subject \"4\" of column \"id\" has two values of the covariate \"x\": 4, and 4.5 in row 8",
            Refusal("1", "1", "2", "2", "3", "3", "4", "4.5", "5")
        );
        Assert.Contains(
            "\"n.d.\" in row 9 (counting from 1), which is not a number",
            Refusal("1", "1", "2", "2", "3", "3", "4", "4", "n.d.")
        );
        Assert.Contains("all are missing", Refusal("", "", "", "", "", "", "", "", "NA"));
        Assert.Contains("no between factor", (s_long with { Between = [], Covariates = ["age"] }).Refusal());
        Assert.Contains("control=\"Week 0\"", (s_long with { Between = [], Baseline = "Week 0" }).Refusal());
        Assert.Contains("both between and covariates", (s_long with { Covariates = ["arm"] }).Refusal());
        Assert.Contains(
            "The levels of \"visit\" are \"Week 0\", \"Week 2\"",
            (s_long with { Baseline = "week 0" }).Refusal()
        );
    }

    [Fact]
    public void ACodeForMissingInACovariateIsNamed()
    {
        DataTable table = Tables.WithLevels("a", "b").Adding(Column.OfNumbers("age", 40, 999, 61, 55)) with
        {
            Covariates = ["age"],
        };
        Assert.Contains("The covariate \"age\" has 999 in row 2", Assert.Single(table.Warnings()));
    }
}
