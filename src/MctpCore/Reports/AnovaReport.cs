using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Procedures.GlobalTests;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

internal static class AnovaReport
{
    public const string WaldLine = "The Wald-type test is liberal in small samples.";

    public static Report Of(Fit fit, AnovaResult result)
    {
        (TermResult[] rows, Settings settings) = (result.Rows, result.Settings);
        bool classical = settings.Hypothesis == Hypothesis.Distributions;
        var tests = new TermColumns(settings, result.Terms, result.Resamplings);
        double[] Each(Func<TermResult, double> figure) => [.. rows.Select(figure)];
        Column terms = Column.OfTexts("term", Array.ConvertAll(result.Terms, term => term.Name)),
            notes = Column.OfTexts("note", Array.ConvertAll(rows, TermColumns.Note));
        Column[] box =
        [
            Figures.WithDecimals("df_denominator", Each(row => row.DenominatorDf), 2),
            Figures.PValues("p_f", Each(row => row.PFromF)),
        ];
        Table table = new(
            "table",
            [
                terms,
                .. tests.Results(rows),
                Figures.WithDecimals("wald_statistic", Each(row => row.Wald.Statistic), 3),
                Figures.Counts("wald_df", Each(row => row.Wald.Df)),
                Figures.PValues("wald_p_value", Each(row => row.Wald.PValue)),
                .. classical ? box : [],
                notes,
                TermColumns.EtaSquared(rows),
            ]
        );
        Table summary = new(
            "summary",
            [
                Column.OfTexts("response", fit.Response),
                Column.OfTexts("hypothesis", Name(settings.Hypothesis)),
                .. tests.Prose.ResampleColumns,
                Column.OfTexts("method", classical ? "" : settings.Method.Name),
            ]
        );
        Table formatted = Manuscript.Table(
            [],
            [
                terms with
                {
                    Name = "Term",
                },
                .. tests.Formatted(rows),
                Manuscript.Numbers("Denominator df", Each(row => row.DenominatorDf), 2),
                Manuscript.PValues("p F", Each(row => row.PFromF), settings.Alpha),
                Manuscript.PValues("Wald p", Each(row => row.Wald.PValue), settings.Alpha),
                notes with
                {
                    Name = "Note",
                },
            ]
        );
        bool hasF = Array.Exists(rows, row => !double.IsNaN(row.PFromF));
        Remark?[] remarks =
        [
            .. TermColumns.Remarks(rows),
            .. StudyRemarks.Of(fit, result.Variances.Reduction),
            .. CautionWords.Of(result.Cautions, fit.Response, settings),
            .. Remark.Lines(
                Gravity.Method,
                TermColumns.ChiSquareLine,
                !classical ? tests.ResamplingLine
                    : hasF ? "p_f: the same statistic by Box's F approximation, for between-subject terms."
                    : null,
                WaldLine
            ),
        ];
        string about = classical ? "distribution functions" : "relative effects",
            references = classical
                ? " of Brunner, Domhof and Langer (2002), by Box's chi-square approximation (p_value)"
                    + (hasF ? " and, for between-subject terms, his F approximation (p_f)" : "")
                : $", {tests.References}";
        return Report.Of(
            $"Global tests of {about} for {DesignWords.ShortResponse(fit)}",
            [table, summary, formatted],
            remarks,
            $"Main effects and interactions on {DesignWords.Response(fit)} were tested as hypotheses about {about} "
                + $"with the rank-based ANOVA-type statistic{references}, as implemented in rankmctp {Prose.Version}."
        );
    }
}
