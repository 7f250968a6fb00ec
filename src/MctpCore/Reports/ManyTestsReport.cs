using MctpCore.Columns;
using MctpCore.Procedures.GlobalTests;
using MctpCore.Procedures.ManyResponses;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>The global tests of many responses.</summary>
internal static class ManyTestsReport
{
    public static Report Of(ManyTestsResult result)
    {
        (Settings settings, IReadOnlyList<string> names, int terms) = (
            result.Settings,
            result.Screen.Names,
            result.Terms.Length
        );
        var tests = new TermColumns(settings, result.Terms, result.Resamplings);
        string[] termNames = Array.ConvertAll(result.Terms, term => term.Name);
        Column Responses(string name, int[] rows) =>
            Column.OfFactor(name, Array.ConvertAll(rows, row => row / terms), names);
        Column Terms(string name, int[] rows) =>
            Column.OfTexts(name, Array.ConvertAll(rows, row => row % terms), termNames);
        Column Notes(string name, int[] rows) =>
            Column.OfTexts(
                name,
                Array.ConvertAll(rows, row => result.Refusals[row / terms] + TermColumns.Note(result.Rows[row]))
            );

        int[] all = Buffers.Indices(result.Rows.Length),
            strongest = result.Strongest;
        int analysed = result.Refusals.Count(refusal => refusal.Length == 0);
        TermResult[] shown = Array.ConvertAll(strongest, row => result.Rows[row]);
        Table[] tables =
        [
            new(
                "table",
                [
                    Responses("response", all),
                    Terms("term", all),
                    .. tests.Results(result.Rows),
                    Figures.PValues("p_fdr", result.Fdr),
                    Notes("note", all),
                    TermColumns.EtaSquared(result.Rows),
                ]
            ),
            FitReport.Levels(result.Screen.Complete.Layout),
            new(
                "summary",
                [
                    Column.OfIntegers("responses", names.Count),
                    Column.OfIntegers("analysed", analysed),
                    Column.OfTexts("method", settings.Method.Name),
                    Column.OfNumbers("level", settings.Level),
                    .. tests.Prose.ResampleColumns,
                ]
            ),
            RowColumns.Decisions(result.Significant, result.Fdr, Manuscript.PValues("", result.Fdr, settings.Alpha)),
            new("strongest", Column.OfIntegers("row", strongest)),
            Manuscript.Table(
                [],
                [
                    Responses("Response", strongest),
                    Terms("Term", strongest),
                    .. tests.Formatted(shown),
                    Manuscript.PValues("FDR p", Array.ConvertAll(strongest, row => result.Fdr[row]), settings.Alpha),
                    Notes("Note", strongest),
                ]
            ),
        ];
        Remark?[] remarks =
        [
            ManyReport.NotAnalysed(names, response => result.Refusals[response].Length > 0),
            new(
                Gravity.Reading,
                $"Only p_fdr is adjusted for the many responses: it is {tests.PName} with the false discovery rate of each term controlled (Benjamini-Hochberg)."
            ),
            .. CautionWords.Of(result.Cautions, "", settings),
            .. TermColumns.Remarks(result.Rows),
            .. StudyRemarks.Of(result.Screen, double.NaN),
            .. Remark.Lines(Gravity.Method, TermColumns.ChiSquareLine, tests.ResamplingLine),
        ];
        return Report.Of(
            $"Global tests of relative effects for {Count(names.Count, "response")}",
            tables,
            remarks,
            $"The effects of {Prose.And(termNames)} on each of {Count(analysed, "response")} were tested as hypotheses about relative effects "
                + $"with the rank-based ANOVA-type statistic, {tests.References}, as implemented in rankmctp {Prose.Version}. "
                + $"For each term, {tests.PName} was adjusted over the responses by the method of Benjamini and Hochberg for the false discovery rate.",
            strongest
        ) with
        {
            DataWarnings = result.Screen.Study.Warnings,
        };
    }
}
