using System.Text.Json.Nodes;

namespace MctpCore.Tests.Published;

/// <summary>Results of nparLD, nparcomp and an independent wild bootstrap on published data.</summary>
public class ReferenceTests
{
    private const double Exact = 1e-9,
        Integrated = 2e-3,
        Resampled = 3e-3,
        CriticalValue = 0.02;

    [ReferenceTheory]
    [InlineData("effects.json")]
    public void EffectsAndTheirIntervalsMatch(string file) => Assert.All(ReferenceCase.All(file), each =>
        {
            DataTable table = each.Table();
            Report report = Analysis.Effects(table, new(), Calls.Serial);
            Assert.All(table.Between.Concat(table.Within), factor =>
                Assert.Equal(each["effects"]!.Names(factor), report.Texts(factor))
            );
            Assert.All(["estimate", "std_error", "conf_low", "conf_high"], column =>
                Expect.Close(each["effects"]!.Numbers(column), report.Numbers(column), Exact, column)
            );
        });

    [ReferenceTheory]
    [InlineData("effects.json", "effects")]
    [InlineData("classical.json", "distributions")]
    public void GlobalTestsMatch(string file, string hypothesis) => Assert.All(ReferenceCase.All(file), each =>
        {
            Report report = Analysis.Anova(
                each.Table(),
                new() { Hypothesis = hypothesis, Resamples = 10 },
                Calls.Serial
            );
            void Check(string test, string figure, string column) =>
                Expect.Close(
                    each[test]!.Numbers(figure),
                    report.Numbers(column).At(each[test]!.Names("term").Select(term => RowOfTerm(report, term))),
                    Exact,
                    $"{test} {figure}"
                );

            Assert.Equal(each["anova_type"]!.Names("term").Length, report["table"].RowCount);
            Check("anova_type", "statistic", "statistic");
            Check("anova_type", "df", "df");
            Check("wald_type", "statistic", "wald_statistic");
            Check("wald_type", "df", "wald_df");
            if (hypothesis == "distributions")
            {
                Check("anova_type_box", "statistic", "statistic");
                Check("anova_type_box", "df", "df");
                Check("anova_type_box", "df_denominator", "df_denominator");
            }
        });

    [ReferenceTheory]
    [InlineData("effects.json")]
    [InlineData("one_way.json")]
    public void AsymptoticComparisonsMatch(string file) =>
        Assert.All(ReferenceCase.All(file), each =>
            Assert.All(each.Entries("compare"), entry =>
                Check(
                    entry,
                    Analysis.Compare(each.Table(), entry.Options(), Calls.Serial),
                    Integrated,
                    Integrated,
                    CriticalValue
                )
            )
        );

    [ReferenceTheory]
    [InlineData("wild.json")]
    public void WildBootstrapsMatch(string file) => Assert.All(ReferenceCase.All(file), each =>
        {
            bool exact = (bool)each["exact"]!;
            (double pValues, double critical) = exact ? (Exact, Exact) : (Resampled, CriticalValue);
            foreach (
                (string kind, JsonNode entry) in each.Entries("compare")
                    .Select(entry => ("compare", entry))
                    .Concat(each.Entries("ratios").Select(entry => ("ratios", entry)))
            )
            {
                Report report =
                    kind == "compare"
                        ? Analysis.Compare(each.Table(), entry.Options(), Calls.Serial)
                        : Analysis.Ratios(each.Table(), entry.Options(), Calls.Serial);
                Assert.Equal(exact, report.IsExact());

                // A limit moves by about its standard error times the critical value's error, and Fieller's by up to twice that.
                Check(
                    entry,
                    report,
                    pValues,
                    exact ? Exact : 2 * critical * report.Numbers("std_error").Max(),
                    critical
                );
            }

            Report anova = Analysis.Anova(each.Table(), new() { Resamples = 1_000_000 }, Calls.Serial);
            Assert.All(each["anova_p_wild"]?.AsObject() ?? [], term =>
                Expect.Close(
                    (double)term.Value!,
                    anova.Numbers("p_wild")[RowOfTerm(anova, term.Key)],
                    pValues,
                    term.Key
                )
            );
        });

    /// <summary>Every margin and cell, by nparLD's label for it, such as "groupw:time0".</summary>
    [ReferenceTheory]
    [InlineData("classical.json")]
    public void MidRankEffectsMatch(string file) => Assert.All(ReferenceCase.All(file), each =>
        {
            DataTable table = each.Table();
            string[] factors = [.. table.Between, .. table.Within];

            // nparLD pools the subjects of a margin when there are two between factors, and else averages its cells.
            string column = table.Between.Count > 1 ? "pooled_estimate" : "estimate";
            Assert.All(each["effects"]!.Names("label").Zip(each["effects"]!.Numbers("estimate")), expected =>
            {
                string[] term = [.. expected.First.Split(':').Select(part => factors.Single(part.StartsWith))];
                Report report = Analysis.Effects(
                    table,
                    new() { Term = term, Hypothesis = "distributions" },
                    Calls.Serial
                );
                int row = Enumerable
                    .Range(0, report["table"].RowCount)
                    .Single(row =>
                        string.Join(":", term.Select(factor => factor + report.Texts(factor)[row])) == expected.First
                    );
                Expect.Close(
                    expected.Second,
                    report.Numbers(column)[row],
                    Exact,
                    $"{each.Name("data")} {expected.First}"
                );
            });
        });

    private static int RowOfTerm(Report report, string term) =>
        Array.FindIndex(report.Texts("term"), name => name.Split(':').Order().SequenceEqual(term.Split(':').Order()));

    /// <summary>The other implementations do not cut the limits of differences to the attainable range.</summary>
    private static double AsReported(double value, string column, Report report, int row)
    {
        string sides = report.Texts("alternative", "summary")[0];
        bool isCut =
            report.Texts("estimand", "summary")[0] == "differences"
            && !double.IsInfinity(report.Summary("critical_value"))
            && ((column == "conf_low" && sides != "less") || (column == "conf_high" && sides != "greater"));
        return isCut ? Attainable.Cut(value, report.Contrasts().Row(row)) : value;
    }

    private static void Check(JsonNode entry, Report report, double pValues, double limits, double criticalValue)
    {
        foreach ((string column, _) in entry["table"]!.AsObject())
        {
            double tolerance =
                column is "p_adjusted" or "p_unadjusted" ? pValues
                : column is "conf_low" or "conf_high" ? limits
                : Exact;
            Expect.Close(
                entry["table"]!.Numbers(column).Select((value, row) => AsReported(value, column, report, row)),
                report.Numbers(column),
                tolerance,
                column
            );
        }

        if ((double?)entry["critical_value"] is { } expected)
        {
            Assert.Equal(expected, report.Summary("critical_value"), criticalValue);
        }
    }
}
