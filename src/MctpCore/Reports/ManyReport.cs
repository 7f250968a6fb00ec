using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Procedures.Cautions;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.ManyResponses;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>The comparisons of many responses.</summary>
internal sealed class ManyReport(ManyResult result)
{
    private readonly Settings _settings = result.Request.Settings;
    private readonly EstimandWords _words = result.Request.Estimand.WordsFor(result.Screen.Complete.Roster.Better);
    private readonly Prose _prose = new(result.Request.Settings, result.Resampling);
    private readonly IReadOnlyList<string> _names = result.Screen.Names;
    private readonly ResponseResult[] _responses = result.Responses;
    private readonly Family _family = result.Family;

    private int Analysed => _responses.Count(response => response.IsAnalysed);

    private bool HasOneRow => _family.Listed.Length == 1;

    public static Remark? NotAnalysed(IReadOnlyList<string> names, Predicate<int> applies) =>
        Counted(names, applies, "could not be analysed; the column note says why.");

    public Report Build()
    {
        string[] notes = Array.ConvertAll(_responses, Note);
        double[] global = Array.ConvertAll(_responses, response => response.PGlobal);
        Table[] tables =
        [
            MainTable(global, notes),
            new(
                "responses",
                Column.OfFactor("response", Buffers.Indices(_names.Count), _names),
                Column.OfNumbers("critical_value", Array.ConvertAll(_responses, response => response.CriticalValue)),
                Column.OfNumbers("p_global", global),
                Column.OfNumbers("p_fdr", result.Fdr),
                Column.OfTexts("note", notes)
            ),
            FitReport.Levels(result.Screen.Complete.Layout),
            new(
                "summary",
                [
                    Column.OfIntegers("responses", _names.Count),
                    Column.OfIntegers("analysed", Analysed),
                    .. _prose.SettingColumns(_family),
                    .. _prose.ResampleColumns,
                    Column.OfTexts("axis", _words.Axis),
                    Column.OfTexts("estimand", _words.Name),
                    Column.OfTexts("scale", _words.Scale),
                    Column.OfNumbers("null_value", result.Request.Estimand.NullValue),
                    Column.OfFlag("log_axis", _words.IsLogarithmic),
                ]
            ),
            RowColumns.Decisions(
                result.Significant,
                result.Overall,
                Manuscript.PValues("", result.Overall, _settings.Alpha, result.Resampling)
            ),
            new("strongest", Column.OfIntegers("row", result.Strongest)),
            Formatted(),
        ];
        string title = $"{_words.Title} on {Count(_names.Count, "response")}: {Prose.Subject(_family)}";
        return Report.Of(title, tables, Remarks(), Methods(), result.Strongest) with
        {
            DataWarnings = result.Screen.Study.Warnings,
        };
    }

    /// <summary>A warning that counts the responses to which a finding applies, or none.</summary>
    private static Remark? Counted(IReadOnlyList<string> names, Predicate<int> applies, string finding) =>
        Array.FindAll(Buffers.Indices(names.Count), applies) is [var first, ..] found
            ? new(
                Gravity.Warning,
                $"{Count(found.Length)} of {Count(names.Count, "response")} {finding} The first is {Quote(names[first])}."
            )
            : null;

    private string Note(ResponseResult response)
    {
        string Worded(CautionKind kind)
        {
            Caution caution = new(kind)
            {
                Term = _family.Basis,
                Levels = [response.Figures.CautionLevel],
                Obstacle = SampleCautions.ObstacleFor(_settings),
            };
            return new Remarks([CautionWords.Of(caution, "", _settings)]).Footer.Single();
        }

        return response.Figures.Caution switch
        {
            null => response.Refusal,
            CautionKind.ConstantResponse => "The response is constant.",
            CautionKind.ScarceOverlap => "Intervals can be too narrow: two levels barely overlap.",
            { } kind => Worded(kind),
        };
    }

    private Table MainTable(double[] global, string[] notes)
    {
        int[] responseOfRow = Array.ConvertAll(Buffers.Indices(result.Rows.Length), row => row / _family.Listed.Length),
            noteOfRow =

            [
                .. responseOfRow.Select(
                    (response, row) =>
                        _responses[response].IsAnalysed
                            ? (int)result.Rows[row].Notes
                            : RowColumns.Notes.Length + response
                ),
            ];
        (IEnumerable<Column> slices, Column labels) = RowColumns.Labels(_family, _family.Listed, _names.Count);
        return new(
            "table",
            slices,
            [
                labels,
                .. RowColumns.Results(result.Rows, result.Resampling),
                Figures.PValues("p_overall", result.Overall, result.Resampling),
                Figures.PValues(
                    "p_global",
                    Array.ConvertAll(responseOfRow, response => global[response]),
                    result.Resampling
                ),
                Figures.PValues(
                    "p_fdr",
                    Array.ConvertAll(responseOfRow, response => result.Fdr[response]),
                    result.Resampling
                ),
                Column.OfTexts("note", noteOfRow, [.. RowColumns.Notes, .. notes]),
            ],
            Column.OfFactor("response", responseOfRow, _names)
        );
    }

    private Table Formatted()
    {
        int[] shown = result.Strongest,
            responses = Array.ConvertAll(shown, row => row / _family.Listed.Length);
        RowResult[] rows = Array.ConvertAll(shown, row => result.Rows[row]);
        (IEnumerable<Column> slices, Column labels) = RowColumns.Labels(
            _family,
            _family.Listed,
            Array.ConvertAll(shown, row => row % _family.Listed.Length)
        );
        Column PValues(string name, double[] values) =>
            Manuscript.PValues(name, values, _settings.Alpha, result.Resampling);

        // A response's p-value stands beside its strongest row alone, as it says nothing of the weaker ones.
        HashSet<int> seen = [];
        return Manuscript.Table(
            slices,
            [
                labels with
                {
                    Name = "Contrast",
                },
                Column.OfTexts(
                    Manuscript.Heading(_words.Axis, _settings.Level),
                    Array.ConvertAll(rows, row =>
                        Manuscript.WithInterval(row.Estimate, row.Interval, Manuscript.Decimals)
                    )
                ),
                PValues(
                    _prose.IsAdjusted(_family) ? "p adjusted within response" : "Unadjusted p",
                    Array.ConvertAll(rows, row => row.PAdjusted)
                ),
                PValues("p adjusted over all responses", Array.ConvertAll(shown, row => result.Overall[row])),
                PValues(
                    HasOneRow ? "FDR p" : "FDR p of whole response",
                    Array.ConvertAll(responses, response => seen.Add(response) ? result.Fdr[response] : double.NaN)
                ),
                Column.OfTexts("Note", Array.ConvertAll(rows, row => (int)row.Notes), RowColumns.Notes),
            ],
            Column.OfFactor("Response", responses, _names)
        );
    }

    private IEnumerable<Remark?> Remarks()
    {
        int scarce = _responses.Count(response => response.Figures.Caution == CautionKind.ScarceOverlap);
        return
        [
            NotAnalysed(_names, response => !_responses[response].IsAnalysed),
            Counted(
                _names,
                response =>
                    _responses[response].Figures.Caution is CautionKind.ConstantResponse or CautionKind.NearlyConstant,
                _settings.Method.Weaknesses.HasFlag(Weaknesses.RareEvents)
                    ? "had a level with all or nearly all values the same, where p-values can be far too small; the table of responses has a note on each."
                    : "had the same value throughout."
            ),
            .. CautionWords.Of(result.Cautions, "", _settings),
            scarce == 0
                ? null
                : new(
                    Gravity.Doubt,
                    $"Intervals can be too narrow for {Count(scarce, "response")} whose levels barely overlap; the table of responses has notes."
                ),
            .. Remark.Lines(Gravity.Reading, [.. AdjustmentLines(), _words.Reading, _prose.StepDownLine]),
            .. Remark.Lines(Gravity.Reading, RowColumns.NoteLines(result.Rows)),
            .. StudyRemarks.Of(result.Screen, result.MeanReduction, _family),
            .. Remark.Lines(
                Gravity.Method,
                _prose.MethodLine(double.NaN),
                $"All responses are resampled with the same {_settings.Method.Resampler.Shared}"
                    + (_settings.Method == _settings.Method.Resampler ? "." : $" ({_prose.Resamples}).")
            ),
        ];
    }

    private string[] AdjustmentLines() =>
        [
            $"p_adjusted and the {Percent(_settings.Level)} intervals "
                + (
                    _prose.IsAdjusted(_family)
                        ? $"are adjusted within a response, for {_prose.FamilySize(_family, _words.Row)}, but not for the other responses."
                        : $"are for each {_words.Row} alone, with no adjustment for the other responses."
                ),
            "p_overall is adjusted over all rows of all responses, for the familywise error.",
            HasOneRow
                ? "p_fdr is adjusted over all responses, for the false discovery rate (Benjamini-Hochberg)."
                : "p_global and p_fdr belong to a whole response, not to a row: they ask whether any of its rows differs. "
                    + "p_fdr is adjusted over all responses, for the false discovery rate (Benjamini-Hochberg).",
        ];

    private string Methods()
    {
        IResampler resampler = _settings.Method.Resampler;
        MethodWords joint = resampler.Words(_prose.Resamples, "");
        return new ComparisonSentence(_prose, _words, _family).Of(
                $"each of {Count(Analysed, "response")}",
                [.. _responses.SelectMany(response => response.Rows)],
                double.NaN
            )
            + $" Across responses, p-values were adjusted for the familywise error by the joint maximum statistic of {joint.Article} {joint.Distribution} "
            + $"with shared {resampler.Shared}, and for the false discovery rate by the method of Benjamini and Hochberg.";
    }
}
