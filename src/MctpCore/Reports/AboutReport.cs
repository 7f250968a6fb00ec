using MctpCore.Columns;

namespace MctpCore.Reports;

internal static class AboutReport
{
    public static Report Of(int abiVersion, string engine)
    {
        Table[] tables =
        [
            new(
                "table",
                Column.OfTexts("limit", [.. Limits.All.Select(limit => limit.Name)]),
                Figures.Counts("maximum", [.. Limits.All.Select(limit => limit.Maximum)])
            ),
            new(
                "summary",
                Column.OfTexts("version", Prose.Version),
                Column.OfIntegers("abi_version", abiVersion),
                Column.OfTexts("engine", engine),
                Column.OfTexts("citation", Paper.Citation),
                Column.OfTexts("bibtex", Paper.Bibtex)
            ),
        ];
        return Report.Of($"rankmctp {Prose.Version}, {engine} engine", tables, [$"Method: {Paper.Citation}"]);
    }
}
