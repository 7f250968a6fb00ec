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
    public const string NotAnalysed = "could not be analysed; the column note says why.";

    private readonly Settings _settings = result.Request.Settings;
    private readonly EstimandWords _words = result.Request.Estimand.Words;
    private readonly Prose _prose = new(result.Request.Settings, result.Resampling);
    private readonly IReadOnlyList<string> _names = result.Screen.Names;
    private readonly ResponseResult[] _responses = result.Responses;
    private readonly Family _family = result.Family;

    private int Analysed => _responses.Count(response => response.IsAnalysed);

    /// <summary>A warning that counts the responses to which a finding applies, or none.</summary>
    public static IEnumerable<string> Counted(IReadOnlyList<string> names, Predicate<int> applies, string finding) =>
        Array.FindAll(Buffers.Indices(names.Count), applies) is [var first, ..] found
            ?
            [
                $"{Count(found.Length)} of {Count(names.Count, "response")} {finding} The first is {Quote(names[first])}.",
            ]
            : [];

    /// <summary>Keeps a methods sentence from claiming what the method is known not to give.</summary>
    public static string Reservation(Caution[] cautions) =>
        Array.Exists(cautions, caution =>
            caution.Kind
                is CautionKind.BootstrapInSmallScreen
                    or CautionKind.BootstrapInSparseScreen
                    or CautionKind.UnevenReplicates
        )
            ? " With data this few or sparse, that method is known not to hold those error rates."
            : "";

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
        return Report.Of(title, tables, Footer(), result.Strongest) with
        {
            Methods = Methods(),
            DataWarnings = result.Screen.Study.Warnings,
            Warnings =
            [
                .. Counted(_names, response => !_responses[response].IsAnalysed, NotAnalysed),
                .. Counted(
                    _names,
                    response =>
                        _responses[response].Figures.Caution
                            is CautionKind.ConstantResponse
                                or CautionKind.NearlyConstant,
                    _settings.Method.Weaknesses.HasFlag(Weaknesses.RareEvents)
                        ? "had a level with all or nearly all values the same, where p-values can be far too small; the table of responses has a note on each."
                        : "had the same value throughout."
                ),
                .. CautionWords.Warnings(result.Cautions, "", _settings),
            ],
        };
    }

    private string Note(ResponseResult response) =>
        response.Figures.Caution switch
        {
            null => response.Refusal,
            CautionKind.ConstantResponse => "The response is constant.",
            CautionKind.ScarceOverlap => "Intervals can be too narrow: two levels barely overlap.",
            { } kind => CautionWords.Of(
                new(kind)
                {
                    Term = _family.Basis,
                    Levels = [response.Figures.CautionLevel],
                    Obstacle = SampleCautions.ObstacleFor(result.Screen.Complete.Roster, _settings),
                },
                "",
                _settings
            ),
        };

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
                PValues("Adjusted p", Array.ConvertAll(rows, row => row.PAdjusted)),
                PValues("Overall p", Array.ConvertAll(shown, row => result.Overall[row])),
                PValues("FDR p", Array.ConvertAll(responses, response => result.Fdr[response])),
                Column.OfTexts("Note", Array.ConvertAll(rows, row => (int)row.Notes), RowColumns.Notes),
            ],
            Column.OfFactor("Response", responses, _names)
        );
    }

    private IEnumerable<string?> Footer()
    {
        int scarce = _responses.Count(response => response.Figures.Caution == CautionKind.ScarceOverlap);
        return
        [
            _prose.MethodLine(double.NaN),
            "Within each response:",
            _prose.FamilyLine(_family, _words.Row),
            $"Over all responses, with shared {_settings.Method.Resampler.Shared} ({_prose.Resamples}):",
            "p_overall by their joint maximum; p_fdr by Benjamini-Hochberg from p_global.",
            _prose.StepDownLine,
            DesignWords.KeptLine(_family.Frame),
            .. DesignWords.OmittedLines(result.Screen.Complete.Layout, _family),
            .. DesignWords.CovariateLines(result.Screen.Complete.Roster, result.MeanReduction),
            scarce > 0
                ? $"Intervals can be too narrow for {Count(scarce, "response")} whose levels barely overlap; the table of responses has notes."
                : null,
            .. RowColumns.NoteLines(result.Rows),
            .. CautionWords.FooterLines(result.Cautions, "", _settings),
        ];
    }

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
            + $"with shared {resampler.Shared}, and for the false discovery rate by the method of Benjamini and Hochberg."
            + Reservation(result.Cautions)
            + DesignWords.Sentences(result.Screen.Complete, result.Screen.Census.HasMissing);
    }
}
