using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Pooling;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.Estimates;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

internal static class EffectsReport
{
    public static Report Of(Fit fit, EffectsResult result)
    {
        (EffectRow[] rows, Settings settings) = (result.Rows, result.Settings);
        Column notes = Column.OfTexts("note", Array.ConvertAll(rows, row => (int)row.Notes), RowColumns.Notes);
        Column[] extra = result.Classical is { } classical
            ?
            [
                Figures.WithDecimals("mean_rank", classical.MeanRanks, 2),
                Column.OfNumbers("pooled_estimate", classical.PooledEstimates),
            ]
            :
            [
                notes,
                .. result.MeanRanks is { } ranks
                    ? [Figures.WithDecimals("mean_rank", ranks, 2)]
                    : Array.Empty<Column>(),
            ];
        Table table = new(
            "table",
            Table.FactorColumns(result.Term),
            [
                Column.OfIntegers("n", result.Subjects),
                Column.OfNumbers("estimate", Array.ConvertAll(rows, row => row.Estimate)),
                Column.OfNumbers("std_error", Array.ConvertAll(rows, row => row.StdError)),
                Column.OfNumbers("conf_low", Array.ConvertAll(rows, row => row.Interval.Low)),
                Column.OfNumbers("conf_high", Array.ConvertAll(rows, row => row.Interval.High)),
                .. extra,
                .. ImputationRemarks.Columns(result.MissingInformation),
            ]
        );
        Table formatted = Manuscript.Table(
            Table.FactorColumns(result.Term),
            [
                Column.OfTexts("n", Array.ConvertAll(result.Subjects, count => Count(count))),
                Column.OfTexts(
                    result.Classical is null
                        ? Manuscript.Heading("Relative effect", settings.Level)
                        : "Mid-rank effect",
                    Array.ConvertAll(rows, row =>
                        Manuscript.WithInterval(row.Estimate, row.Interval, Manuscript.Decimals)
                    )
                ),
                notes with
                {
                    Name = "Note",
                },
            ]
        );
        return Report.Of(
            $"{(result.Classical is null ? "Relative" : "Mid-rank")} effects on {DesignWords.ShortResponse(fit)}",
            [table, Summary(fit, settings), formatted, LevelTables.Levels(fit.Sample.Layout)],
            Remarks(fit, result)
        );
    }

    public static Report Of(Fit fit, CovarianceResult result)
    {
        Table[] tables =
        [
            new("table", Column.OfTexts("level", result.Labels), Column.OfNumbers("estimate", result.Estimates)),
            Figures.Matrix("matrix", result.Matrix),
            Summary(fit, result.Settings),
        ];
        return Report.Of(
            $"Estimates for {fit.Response}",
            tables,
            [
                new Remark(Gravity.Reading, "Their covariance is in the table \"matrix\", row by row."),
                .. CautionWords.Of(result.Cautions, fit.Response, result.Settings),
            ]
        );
    }

    private static IEnumerable<Remark?> Remarks(Fit fit, EffectsResult result)
    {
        bool Any(RowNotes note) => Array.Exists(result.Rows, row => row.Notes == note);
        string?[] reading = result.Classical is not null
            ?
            [
                "These effects go with tests of distributions, and have no intervals.",
                "They depend on the group sizes. pooled_estimate weighs cells by their subjects.",
            ]
            :
            [
                $"Above 0.5, values tend to be larger than in the average cell{(result.Sample.Roster.Strata is null ? "" : " of the same stratum")}.",
                $"{Percent(result.Settings.Level)} pointwise intervals, on the logit scale: each holds for its own row alone.",
                Any(RowNotes.ZeroVariance) ? RowColumns.ZeroVarianceLine : null,
                Any(RowNotes.Inestimable)
                    ? "Not estimable: the level lacks one of the cells that it is the mean of, or no stratum holds it together with some other."
                    : null,
                Any(RowNotes.NoStdError) ? RowColumns.NoStdErrorLine : null,
            ];
        return
        [
            .. CautionWords.Of(result.Cautions, fit.Response, result.Settings),
            .. Remark.Lines(Gravity.Reading, reading),
            .. StudyRemarks.Of(fit, result.Variances.Reduction),
            .. ImputationRemarks.OnInformation(fit.Sample.Roster, result.MissingInformation),
        ];
    }

    private static Table Summary(Fit fit, Settings settings) =>
        new(
            "summary",
            Column.OfTexts("response", fit.Response),
            Column.OfTexts("hypothesis", Name(settings.Hypothesis)),
            Column.OfNumbers("level", settings.Level)
        );
}
