using MctpCore.Columns;

namespace MctpCore.Tables;

internal static class AboutReport
{
    public static Report Of(int abiVersion, string engine)
    {
        string citation = $"{Prose.Authors}. {Prose.PaperTitle}.";
        string bibtex =
            $"@misc{{umlauft_wild_bootstrap,\n  author = {{Umlauft and Placzek and Konietschke and Pauly}},\n  title = {{{Prose.PaperTitle}}}\n}}";
        Table[] tables =
        [
            new(
                "table",
                Column.OfTexts("limit", [.. Limits.All.Select(limit => limit.Name)]),
                Column.OfNumbers("maximum", [.. Limits.All.Select(limit => limit.Maximum)])
            ),
            new(
                "summary",
                Column.OfTexts("version", Prose.Version),
                Column.OfIntegers("abi_version", abiVersion),
                Column.OfTexts("engine", engine),
                Column.OfTexts("citation", citation),
                Column.OfTexts("bibtex", bibtex)
            ),
        ];
        return Report.Of($"rankmctp {Prose.Version}, {engine} engine", tables, [$"Method: {citation}"]);
    }
}
