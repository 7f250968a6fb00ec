using System.Text.Json.Nodes;

namespace MctpCore.Tests.Published;

/// <summary>Weights that are handed on against an independent implementation.</summary>
public class DropoutReferenceTests
{
    [ReferenceTheory]
    [InlineData(0)]
    [InlineData(1)]
    public void TheDepressionTrialMatches(int index)
    {
        JsonNode node = ReferenceCase.All("dropout.json").ElementAt(index);
        DataTable table = new(Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, node.Name("data")!)))
        {
            Response = node.Names("response"),
            Subject = node.Names("subject"),
            Between = node.Names("between"),
            Within = node.Names("within"),
            Missing = node.Name("missing"),
            Covariates = node.Names("covariates"),
        };
        JsonNode entry = node.Entries("superiority").Single();
        Report report = Calls.Named("superiority", table, entry.Options() with { Method = "t" });
        foreach (string column in (string[])["estimate", "std_error"])
        {
            Expect.Close(entry["table"]!.Numbers(column), report.Numbers(column), 1e-8, column);
        }
    }
}
