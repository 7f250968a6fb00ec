using System.Text.Json.Nodes;

namespace MctpCore.Tests.Published;

/// <summary>Reads another implementation's results, and the data set and options that they belong to.</summary>
internal static class ReferenceCase
{
    public static IEnumerable<JsonNode> All(string file)
    {
        JsonArray cases = JsonNode.Parse(
            File.ReadAllText(Path.Combine(ReferenceTheoryAttribute.Folder, "reference", file))
        )!["cases"]!.AsArray();
        Assert.NotEmpty(cases);
        return cases!;
    }

    public static DataTable Table(this JsonNode node)
    {
        string response = node.Name("response")!;
        Column[] columns = Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, "data", node.Name("data")!));
        if (node.Name("prepare") is { } preparation)
        {
            Assert.StartsWith($"Blank {response} in data rows 5, 10, 15", preparation);
            columns =
            [
                .. columns.Select(column =>
                    column.Name == response
                        ? column with
                        {
                            Labels = [.. column.Labels.Select((text, row) => row % 5 == 4 ? "" : text)],
                        }
                        : column
                ),
            ];
        }

        return new(columns)
        {
            Response = [response],
            Subject = node.Names("subject"),
            Between = node.Names("between"),
            Within = node.Names("within"),
            Replicates = node.Name("replicates"),
        };
    }

    public static Options Options(this JsonNode node) =>
        new()
        {
            Term = node.Names("term"),
            By = node.Names("by"),
            Contrast = node.Names("contrast"),
            Interaction = (bool?)node["interaction"] ?? false,
            Method = node.Name("method"),
            Transform = node.Name("transform"),
            Alternative = node.Name("alternative"),
            Df = (double?)node["df"] ?? double.NaN,
            Resamples = 1_000_000,
        };

    public static string? Name(this JsonNode node, string key) => (string?)node[key];

    public static string[] Names(this JsonNode node, string key) =>
        node.Entries(key).Select(name => (string)name!).ToArray();

    public static double[] Numbers(this JsonNode node, string key) =>
        [.. node[key]!.AsArray().Select(number => (double)number!)];

    /// <summary>A list, whether it is written as one, as a single entry or not at all.</summary>
    public static JsonNode[] Entries(this JsonNode node, string key) =>
        node[key] switch
        {
            null => [],
            JsonArray array => [.. array.OfType<JsonNode>()],
            var single => [single],
        };
}
