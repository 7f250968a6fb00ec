using System.Text.Json.Nodes;
using MctpCore.Tests.Published;

namespace MctpCore.Tests.Permutations;

/// <summary>Results of an independent implementation.</summary>
public class ReferenceTests
{
    [ReferenceTheory]
    [InlineData("permutation.json")]
    [InlineData("gaps.json")]
    public void ComparisonsMatch(string file)
    {
        foreach (JsonNode data in Current(file))
        {
            foreach (JsonNode expected in data.Entries("compare"))
            {
                Report report = Analysis.Compare(
                    Table(data),
                    expected.Options() with
                    {
                        Method = "permutation",
                        Resamples = 100_000,
                    },
                    new(2)
                );
                string name = $"{data.Name("data")} {expected.GetPath()}";
                bool exact = (bool)expected["exact"]!;
                Assert.Equal(exact, report.IsExact());
                Assert.Equal(
                    exact ? (int)(double)expected["arrangements"]! : 100_000,
                    report.Integers("resamples", "summary").Single()
                );
                Expect.Close(
                    (double)expected["stretch"]!,
                    report.Numbers("stretch", "families").Single(),
                    0.01,
                    $"{name} stretch"
                );
                Assert.Equal(
                    (double)expected["critical_value"]!,
                    report.Numbers("critical_value", "families").Single(),
                    0.04
                );

                // The source lists a family's rows contrast by contrast, and ours go slice by slice.
                int[] theirs = Ascending(expected["table"]!.Numbers("estimate")),
                    ours = Ascending(report.Numbers("estimate"));

                // The source's p_unadjusted shuffles all times, and not only the two of its row.
                string[] outdated = expected.Names("term") is ["time"] ? ["p_unadjusted"] : [];
                foreach (string column in expected["table"]!.AsObject().Select(entry => entry.Key).Except(outdated))
                {
                    bool isPrecise =
                        column is "estimate" or "std_error" or "statistic" || (exact && column == "p_unadjusted");
                    Expect.Close(
                        expected["table"]!.Numbers(column).At(theirs),
                        report.Numbers(column).At(ours),
                        isPrecise ? 1e-9 : 0.01,
                        $"{name} {column}"
                    );
                }
            }
        }
    }

    [ReferenceTheory]
    [InlineData("permutation.json")]
    public void GlobalTestsMatch(string file)
    {
        foreach (JsonNode data in Current(file))
        {
            foreach ((string term, JsonNode? expected) in data["anova_p_permutation"]!.AsObject())
            {
                Report report = Analysis.Anova(Table(data), Permuted.Options with { Resamples = 30_000 }, new(2));
                Expect.Close(
                    (double)expected!,
                    report.Numbers("p_permutation")[Array.IndexOf(report.Texts("term"), term)],
                    0.004,
                    term
                );
            }
        }
    }

    /// <summary>The first file's cases with gaps leave them in place, and the second file replaces those.</summary>
    private static IEnumerable<JsonNode> Current(string file) =>
        ReferenceCase
            .All(file)
            .Where(data =>
                file == "gaps.json" || data.Name("data") is not ("cases/six_subjects.csv" or "data/panic2.csv")
            );

    private static int[] Ascending(double[] values) =>
        [.. Enumerable.Range(0, values.Length).OrderBy(i => Math.Round(values[i], 9))];

    private static DataTable Table(JsonNode data)
    {
        JsonNode moved = data.DeepClone();
        moved["data"] = Path.Combine("..", data.Name("data")!);
        return moved.Table();
    }
}
