using System.Text.Json.Nodes;

namespace MctpCore.Tests.Published;

/// <summary>Superiority, shifts and covariates against an independent implementation.</summary>
public class TrialReferenceTests
{
    [ReferenceTheory]
    [InlineData("compare")]
    [InlineData("superiority")]
    [InlineData("shifts")]
    public void TrialsMatch(string analysis)
    {
        (JsonNode Case, JsonNode Entry)[] entries =
        [
            .. ReferenceCase
                .All("trials.json")
                .SelectMany(each => each.Entries(analysis), (each, entry) => (each, entry)),
        ];
        Assert.NotEmpty(entries);
        Assert.All(entries, each =>
        {
            Options options = each.Entry.Options() with { Control = each.Entry.Names("control") };
            Report report = Calls.Named(analysis, TableOf(each.Case), options);
            Assert.Equal((double)each.Entry["critical_value"]!, report.Summary("critical_value"), 0.02);
            foreach ((string column, _) in each.Entry["table"]!.AsObject())
            {
                double[] expected = each.Entry["table"]!.Numbers(column);
                if (column is not ("conf_low" or "conf_high"))
                {
                    Expect.Close(expected, report.Numbers(column), 1e-9, column);
                    continue;
                }

                // A shift's limit may lie one difference further: the data have two decimals, or none.
                double step = each.Case.Name("data") == "data/liver.csv" ? 0.01 : 1;
                Assert.All(expected.Zip(report.Numbers(column)), limits =>
                    Assert.Equal(limits.First, limits.Second, analysis == "shifts" ? step + 1e-9 : 3e-3)
                );
            }
        });
    }

    private static DataTable TableOf(JsonNode node) =>
        new(Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, node.Name("data")!)))
        {
            Response = node.Names("response"),
            Subject = node.Names("subject"),
            Between = node.Names("between"),
            Within = node.Names("within"),
            Covariates = node.Names("covariates"),
        };
}
