using MctpCore.Columns;
using MctpCore.Inference;
using MctpCore.ManyResponses;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Tables;

internal static class ManyReport
{
    public static Report Of(ResponseLoop loop, Batch batch, Work work)
    {
        ResponseResult[] responses = batch.Responses;
        int perResponse = loop.Family.Rows.Length, analysed = responses.Count(response => response.IsAnalysed);
        RowResult[] missing = Spans.Filled(perResponse, RowResult.Missing), rows = [.. responses.SelectMany(response => response.IsAnalysed ? response.Rows : missing)];
        int[] responseOfRow = [.. Enumerable.Range(0, rows.Length).Select(row => row / perResponse)];
        double[] pGlobal = Array.ConvertAll(responses, response => response.PGlobal), pFdr = AcrossResponses.FalseDiscovery(pGlobal, work);
        string[] responseNotes = Array.ConvertAll(responses, response => response.Note);
        int[] noteOfRow = [.. responseOfRow.Select((response, row) => responseNotes[response].Length > 0 ? ComparisonReport.Notes.Length + response : (int)rows[row].Notes)];

        (IEnumerable<Column> slices, Column labels) = ComparisonReport.RowColumns(loop.Family, responses.Length);
        Table table = new(
            "table",
            slices,
            [
                labels,
                .. ComparisonReport.Figures(rows),
                Column.OfNumbers("p_overall", AcrossResponses.Overall(rows, batch.Maxima, loop.Patterns, loop.Settings, work)),
                Column.OfNumbers("p_global", Array.ConvertAll(responseOfRow, response => pGlobal[response])),
                Column.OfNumbers("p_fdr", Array.ConvertAll(responseOfRow, response => pFdr[response])),
                Column.OfTexts("note", noteOfRow, [.. ComparisonReport.Notes, .. responseNotes]),
            ],
            Column.OfFactor("response", responseOfRow, loop.Names));
        Table byResponse = new(
            "responses",
            Column.OfFactor("response", Spans.Indices(responses.Length), loop.Names),
            Column.OfNumbers("critical_value", Array.ConvertAll(responses, response => response.CriticalValue)),
            Column.OfNumbers("p_global", pGlobal),
            Column.OfNumbers("p_fdr", pFdr),
            Column.OfTexts("note", responseNotes));

        var prose = new Prose(loop.Settings, loop.Patterns);
        Table summary = new("summary", [Column.OfIntegers("responses", responses.Length), Column.OfIntegers("analysed", analysed), .. prose.SettingColumns(loop.Family), .. prose.ResampleColumns]);
        string across = $"p_overall is adjusted over all responses by their joint maximum under shared signs ({prose.Resamples}), and p_fdr is the Benjamini-Hochberg value of p_global.";
        string?[] footer =
        [
            prose.MethodLine(double.NaN),
            "Within each response: " + prose.FamilyLine(loop.Family, "contrast"),
            across,
            prose.StepDownLine,
            Array.Exists(rows, row => row.Notes != RowNotes.None) ? ZeroVariance.Explanation : null,
        ];
        string[] skipped = analysed == responses.Length ? [] :
            [$"{Count(responses.Length - analysed)} of {Count(responses.Length, "response")} could not be analysed; the column note says why. The first is {Quote(loop.Names[Array.FindIndex(responses, response => !response.IsAnalysed)])}."];
        string title = $"Differences of relative effects on {Count(responses.Length, "response")}: {Prose.Subject(loop.Family)}";
        return Report.Of(title, [table, byResponse, FitReport.Levels(loop.Study.Roster.Layout), summary], footer, prose.SmallestP) with
        {
            Methods = prose.Methods($"each of {Count(analysed, "response")}", loop.Family, double.NaN, null, valuesAreMissing: false)
                + " Across responses, the familywise error was controlled by the joint maximum statistic of a wild bootstrap with shared signs, and the false discovery rate by the method of Benjamini and Hochberg.",
            DataWarnings = loop.Study.Warnings,
            Warnings = [.. skipped, .. Cautions.For(loop.Study.Roster, loop.Family, responses.Select(response => response.CriticalValue), loop.Settings)],
        };
    }
}
