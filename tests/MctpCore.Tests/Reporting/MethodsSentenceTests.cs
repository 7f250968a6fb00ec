using System.Globalization;

namespace MctpCore.Tests.Reporting;

/// <summary>Each fact that a methods sentence can state is stated exactly when it holds of the result.</summary>
public class MethodsSentenceTests
{
    public static IEnumerable<object[]> Analyses =>
        from analysis in (string[])["compare", "ratios", "superiority", "shifts"]
        from method in (string[])["wild", "t", "normal", "permutation"]
        where (analysis, method) != ("ratios", "permutation")
        select new object[] { analysis, method };

    [Theory]
    [MemberData(nameof(Analyses))]
    public void EveryCombinationIsToldTruly(string analysis, string method)
    {
        var combinations =
            from family in Generators.Families.Append("poly").Index()
            from sides in (string[])["two-sided", "greater", "less"]
            from stepDown in (bool[])[false, true]
            from replicates in (string?[])[null, "subjects", "observations"]
            from adjusted in (bool[])[false, true]
            where !adjusted || (method != "permutation" && analysis != "shifts")
            select (family, sides, stepDown, replicates, adjusted);
        Dictionary<string, DataTable> tables = [];
        foreach ((int index, var each) in combinations.Index())
        {
            // Two groups keep the integration of the t and normal methods short.
            bool sliced = method is "wild" or "permutation" && index % 2 == 0;
            DataTable table = tables.GetValueOrDefault(each.replicates ?? "")
                ?? (tables[each.replicates ?? ""] = Table(each.replicates));
            Options options = new()
            {
                Term = ["group"],
                By = sliced ? ["time"] : [],
                Family = index % 4 == 0 ? "each" : "all",
                Contrast = [each.family.Item],
                Method = method,
                Alternative = each.sides,
                StepDown = each.stepDown,
                Level = index % 3 == 0 ? 0.9 : 0.95,
                Resamples = 99 + index,
                Seed = (ulong)index,
            };
            Check(
                Calls.Named(analysis, each.adjusted ? table with { Covariates = ["age"] } : table, options),
                options,
                each.replicates,
                each.adjusted
            );
        }
    }

    [Fact]
    public void ControlsKeptLevelsMissingValuesAndWideTablesAreNamed()
    {
        Options options = new()
        {
            Term = ["group"],
            Contrast = ["dunnett"],
            Control = ["2"],
            At = [new("time", ["2", "3"])],
            Resamples = 99,
        };
        string sentence = new Recipe([3], [3], [6, 6, 6], 1) { Missing = 0.2 }
            .Draw()
            .Compare(options)
            .Methods;
        Assert.All(["with 2 as the control", "limited to time = 2, 3", "missing completely at random"], fact =>
            Assert.Contains(fact, sentence)
        );

        DataTable wide = new([Column.OfNumbers("8", 1, 4, 2, 6), Column.OfNumbers("10", 3, 5, 8, 7)])
        {
            Response = ["8", "10"],
            Within = ["age"],
        };
        Assert.Contains(
            "effects on the response measured at each age (8, 10) between",
            Analysis.Compare(wide, new(), Calls.Serial).Methods
        );
    }

    [Theory]
    [InlineData("compare", "2 - mean(all)", "mean of all")]
    [InlineData("shifts", "2 - mean(1, 3)", "mean of the others")]
    [InlineData("superiority", "2 > mean(1, 3)", "mean of the others")]
    [InlineData("ratios", "2 / mean(1, 3)", "mean of the others")]
    public void TheSentenceAgreesWithTheRowsOnWhatALevelIsSetAgainst(string analysis, string row, string words) =>
        Assert.All(["grandmean", "centring"], contrast =>
        {
            DataTable table = new Recipe([3], [], [9, 10, 11], 1).Draw().Table();
            Report report = Calls.Named(analysis, table, new() { Contrast = [contrast], Resamples = 99 });
            Assert.Equal(row, report.Texts("contrast")[1]);
            Assert.Contains(words, report.Methods);
        });

    [Fact]
    public void TheRuleForZeroVarianceIsCreditedForItsRows()
    {
        double[] zeros = new double[10],
            ones = [.. Enumerable.Repeat(1.0, 10)];
        string only = Dataset.OneWay(zeros, ones).Compare(new()).Methods;
        Assert.Contains("sign test", only);
        Assert.DoesNotContain("bootstrap", only);
        Assert.DoesNotContain(
            "sign test",
            Dataset.OneWay(zeros, ones).Compare(new() { Method = "permutation" }).Methods
        );

        string shifted = Dataset.OneWay([1, 2, 4, 7], [11, 13, 14, 18]).Shifts(new()).Methods;
        Assert.All(["wild bootstrap", "1 shift without variance got p-values by a conservative rule"], fact =>
            Assert.Contains(fact, shifted)
        );

        string some = Dataset.OneWay(zeros, zeros, [1, 3, 5, 7], [2, 4, 6, 8]).Compare(new()).Methods;
        Assert.All(["wild bootstrap", "1 contrast without variance got a conservative rule"], fact =>
            Assert.Contains(fact, some)
        );
    }

    [Theory]
    [InlineData("wild", "wild bootstrap")]
    [InlineData("permutation", "permutation test")]
    public void GlobalTestsNameBothPValues(string method, string words)
    {
        string sentence = new Recipe([2], [2], [9, 9], 1)
            .Draw()
            .Anova(new() { Method = method, Resamples = 99 })
            .Methods;
        Assert.All(["chi-square approximation (p_value)", words, $"seed 1) (p_{method})"], fact =>
            Assert.Contains(fact, sentence)
        );
    }

    private static DataTable Table(string? replicates)
    {
        Dataset data = new Recipe([2], [2], [8, 9], 1) { Replicates = replicates }.Draw();
        DataTable table = data.Table();
        return table with
        {
            Columns =
            [
                .. table.Columns,
                Column.OfNumbers("age", [.. data.Observations.Select(each => Math.Sin(each.Subject))]),
            ],
        };
    }

    private static void Check(Report report, Options options, string? replicates, bool adjusted)
    {
        string Text(string column) => report.Texts(column, "summary")[0];
        void Says(bool holds, string fact) =>
            Assert.True(holds == report.Methods.Contains(fact), $"\"{fact}\" should be {holds} of: {report.Methods}");

        int[] families = report.Integers("contrasts", "families");
        bool isJoint = families.Max() > 1,
            isOne = families is [1];
        string resamples = report.Integers("resamples", "summary")[0].ToString("N0", CultureInfo.InvariantCulture);
        Says(Text("estimand") == "differences", "Differences of");
        Says(Text("estimand") == "ratios", "Fieller");
        Says(Text("estimand") == "ratios", "against a margin of 1");
        Says(Text("estimand") == "superiority", "Probabilities of superiority");
        Says(Text("estimand") == "shifts", "Hodges-Lehmann");
        Says(Text("method") == "wild", $"wild bootstrap ({resamples} resamples, seed {Text("seed")})");
        Says(Text("method") == "permutation", $"permutation test ({resamples} permutations, seed {Text("seed")})");
        Says(Text("method") != "permutation", "Umlauft");
        Says(
            Text("method") == "t",
            FormattableString.Invariant($"multivariate t distribution ({report.Summary("df"):F2} df)")
        );
        Says(Text("method") == "normal", "multivariate normal");
        Says(Text("transform") == "fisher", "Fisher");
        Says(Text("alternative") == "two-sided", "two-sided");
        Says(Text("alternative") != "two-sided", $"one-sided ({Text("alternative")})");
        Says(isJoint && report.Integers("stepdown", "summary")[0] == 1, "step-down");
        Says(true, $" {Math.Round(100 * report.Summary("level"))}% ");
        Says(isJoint, "Simultaneous");
        Says(isJoint && families.Length == 1, $"a family of {families[0]} ");
        Says(isJoint && families.Length > 1, $"each of {families.Length} separate families of {families[0]} ");
        Says(!isJoint && !isOne, "not adjusted for multiplicity");
        Says(isOne, $"({report.Texts("contrast")[0]})");
        Says(Text("contrast") is "dunnett" or "williams" or "umbrellawilliams", "with 1 as the control");
        Says(!isOne && Text("contrast") == "tukey", "all pairs");
        Says(!isOne && Text("contrast") is "ave" or "grandmean", "size-weighted");
        Says(!isOne && Text("contrast") == "poly", "polynomial trends");
        Says(options.By.Count > 0, "within each level of time");
        Says(options.By.Count == 0, "averaged with equal weights over time");
        Says(replicates == "subjects", "all subjects of a cell counted equally");
        Says(replicates == "observations", "all observations of a cell counted equally");
        Says(adjusted, "adjusted for age");
        Says(false, "missing");
        Says(false, "sign test");
    }
}
