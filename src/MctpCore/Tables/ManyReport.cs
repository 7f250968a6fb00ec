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
        int perResponse = loop.Family.Rows.Length,
            analysed = responses.Count(response => response.IsAnalysed);
        RowResult[] missing = Buffers.Filled(perResponse, RowResult.Missing),
            rows = [.. responses.SelectMany(response => response.IsAnalysed ? response.Rows : missing)];
        int[] responseOfRow = [.. Enumerable.Range(0, rows.Length).Select(row => row / perResponse)];
        double[] pGlobal = Array.ConvertAll(responses, response => response.PGlobal),
            pFdr = AcrossResponses.FalseDiscovery(pGlobal, work);
        string[] responseNotes = Array.ConvertAll(responses, response => response.Note);
        int[] noteOfRow =
        [
            .. responseOfRow.Select(
                (response, row) =>
                    responses[response].IsAnalysed ? (int)rows[row].Notes : ComparisonReport.Notes.Length + response
            ),
        ];

        (IEnumerable<Column> slices, Column labels) = ComparisonReport.RowColumns(loop.Family, responses.Length);
        Table table = new(
            "table",
            slices,
            [
                labels,
                .. ComparisonReport.Figures(rows),
                Column.OfNumbers(
                    "p_overall",
                    AcrossResponses.Overall(rows, batch.Maxima, loop.Patterns, loop.Settings, work)
                ),
                Column.OfNumbers("p_global", Array.ConvertAll(responseOfRow, response => pGlobal[response])),
                Column.OfNumbers("p_fdr", Array.ConvertAll(responseOfRow, response => pFdr[response])),
                Column.OfTexts("note", noteOfRow, [.. ComparisonReport.Notes, .. responseNotes]),
            ],
            Column.OfFactor("response", responseOfRow, loop.Names)
        );
        Table byResponse = new(
            "responses",
            Column.OfFactor("response", Buffers.Indices(responses.Length), loop.Names),
            Column.OfNumbers("critical_value", Array.ConvertAll(responses, response => response.CriticalValue)),
            Column.OfNumbers("p_global", pGlobal),
            Column.OfNumbers("p_fdr", pFdr),
            Column.OfTexts("note", responseNotes)
        );

        var prose = new Prose(loop.Settings, loop.Patterns);
        Table summary = new(
            "summary",
            [
                Column.OfIntegers("responses", responses.Length),
                Column.OfIntegers("analysed", analysed),
                .. prose.SettingColumns(loop.Family),
                .. prose.ResampleColumns,
            ]
        );
        string?[] footer =
        [
            prose.MethodLine(double.NaN),
            "Within each response:",
            prose.FamilyLine(loop.Family, "contrast"),
            $"Over all responses, with shared signs ({prose.Resamples}):",
            "p_overall by their joint maximum; p_fdr by Benjamini-Hochberg from p_global.",
            prose.StepDownLine,
            responses.Count(response => response.Note == Overlap.Note) is > 0 and var scarce
                ? $"Intervals can be too narrow for {Count(scarce, "response")} whose levels barely overlap; the table of responses has notes."
                : null,
            Array.Exists(rows, row => row.Notes != RowNotes.None) ? ZeroVariance.Explanation : null,
        ];
        string title =
            $"Differences of relative effects on {Count(responses.Length, "response")}: {Prose.Subject(loop.Family)}";
        return Report.Of(
            title,
            [table, byResponse, FitReport.Levels(loop.Study.Roster.Layout), summary],
            footer,
            prose.SmallestP
        ) with
        {
            Methods =
                prose.Methods(
                    $"each of {Count(analysed, "response")}",
                    loop.Family,
                    double.NaN,
                    null,
                    valuesAreMissing: false
                )
                + " Across responses, the familywise error was controlled by the joint maximum statistic of a wild bootstrap with shared signs, and the false discovery rate by the method of Benjamini and Hochberg.",
            DataWarnings = loop.Study.Warnings,
            Warnings = [.. Warnings(loop, responses).OfType<string>()],
        };
    }

    private static IEnumerable<string?> Warnings(ResponseLoop loop, ResponseResult[] responses)
    {
        string? Counted(Predicate<ResponseResult> applies, string finding) =>
            Array.FindIndex(responses, applies) is >= 0 and var first
                ? $"{Count(Array.FindAll(responses, applies).Length)} of {Count(responses.Length, "response")} {finding} The first is {Quote(loop.Names[first])}."
                : null;
        return
        [
            Counted(response => !response.IsAnalysed, "could not be analysed; the column note says why."),
            Counted(
                response => response.IsAnalysed && response.Note is not ("" or Overlap.Note),
                "had a level with all or nearly all values the same, where p-values can be far too small; the table of responses has a note on each."
            ),
            Cautions.WholeRange(loop.Study.Roster, responses.Select(response => response.CriticalValue), loop.Settings),
            Cautions.SmallSample(loop.Complete, loop.Family, new RowResult[loop.Family.Rows.Length]),
        ];
    }
}
