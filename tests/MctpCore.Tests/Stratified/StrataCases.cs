using System.Text.Json.Nodes;
using MctpCore.Tests.Published;

namespace MctpCore.Tests.Stratified;

internal static class StrataCases
{
    /// <summary>The table of a case of strata.json. The respiratory trial is read as it is, with a column for each visit.</summary>
    public static DataTable Table(JsonNode node) =>
        new(Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, node.Name("data")!)))
        {
            Response =
                node.Name("data") == "data/resp.csv"
                    ? ["visit1", "visit2", "visit3", "visit4"]
                    : node.Names("response"),
            Subject = [.. node.Names("subject")],
            Between = node.Names("between"),
            Within = node.Names("within"),
            Strata = node.Names("strata"),
        };
}
