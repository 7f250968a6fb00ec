using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Procedures.GlobalTests;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

internal static class AnovaReport
{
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
        string?[] footer =
        [
            TermColumns.ChiSquareLine,
            classical ? "p_f: its F approximation, with Box's denominator df." : tests.ResamplingLine,
            "The Wald-type test is liberal in small samples.",
            .. DesignWords.CovariateLines(fit.Sample.Roster, result.Variances.Reduction),
            .. DesignWords.OmittedLines(fit.Sample.Layout),
            .. TermColumns.NoteLines(rows),
            .. CautionWords.FooterLines(result.Cautions, fit.Response, settings),
        ];
        string about = classical ? "distribution functions" : "relative effects";
        return Report.Of(
            $"Global tests of {about} for {DesignWords.ShortResponse(fit)}",
            [table, summary, formatted],
            footer
        ) with
        {
            Methods =
                $"Main effects and interactions on {DesignWords.Response(fit)} were tested as hypotheses about {about} with the rank-based ANOVA-type statistic"
                + (
                    classical
                        ? " of Brunner, Domhof and Langer (2002), by Box's chi-square approximation (p_value) and, for between-subject terms, his F approximation (p_f)"
                        : $", {tests.References}"
                )
                + $", as implemented in rankmctp {Prose.Version}."
                + TermColumns.NoteSentences(rows)
                + DesignWords.Sentences(fit),
            Warnings = CautionWords.Warnings(result.Cautions, fit.Response, settings),
        };
    }
}
