using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Pooling;
using MctpCore.Procedures.Describing;

namespace MctpCore.Reports;

/// <summary>What a plot of the data draws: every value, a box for each level, and a score's shares.</summary>
internal static class ValuesReport
{
    public static Report Of(Description description, Shares? shares)
    {
        (Fit fit, Term term) = (description.Fit, description.Term);
        Table table = new(
            "table",
            Table.FactorColumns(term, description.LevelOf),
            [Column.OfIntegers("subject", description.Subjects()), Column.OfNumbers("value", fit.Sample.Values)]
        );
        Table summary = new(
            "summary",
            Column.OfTexts("response", fit.Response),
            Column.OfFlag("is_score", shares is not null),
            Column.OfFlag("is_coded", fit.Categories is not null),
            Column.OfTexts("axis", DesignWords.Axis(fit))
        );
        Table[] ofScores = shares is null ? [] : [ShareTable(term, shares)];
        return Report.Of(
            $"Values of {fit.Response}",
            [table, Boxes(description), .. ofScores, FitReport.Levels(fit.Sample.Layout), summary],
            [
                fit.Categories is { } labels ? $"Values count the categories from 0: {Wording.List(labels)}." : null,
                ImputationRemarks.OfFirstSet(fit.Sample.Roster),
                .. CensoringWords.Lines(fit),
                fit.Censoring.IsNone ? null : "They stand at their limit, in the boxes too.",
            ]
        );
    }

    private static Table Boxes(Description description)
    {
        Column Figure(string name, Converter<LevelValues, double> figure) =>
            Column.OfNumbers(name, Array.ConvertAll(description.Levels, figure));
        return new(
            "boxes",
            Table.FactorColumns(description.Term),
            [
                Column.OfIntegers("n", Array.ConvertAll(description.Levels, level => level.Count)),
                Figure("whisker_low", level => level.WhiskerLow),
                Figure("q1", level => level.Quantile(0.25)),
                Figure("median", level => level.Quantile(0.5)),
                Figure("q3", level => level.Quantile(0.75)),
                Figure("whisker_high", level => level.WhiskerHigh),
            ]
        );
    }

    private static Table ShareTable(Term term, Shares shares)
    {
        int[] rows = Buffers.Indices(shares.Counts.Length);
        int categories = shares.Categories.Length;
        return new(
            "shares",
            Table.FactorColumns(term, Array.ConvertAll(rows, row => row / categories)),
            [
                Column.OfFactor("category", Array.ConvertAll(rows, row => row % categories), shares.Categories),
                Column.OfIntegers("count", shares.Counts),
                Column.OfNumbers("share", shares.OfLevel),
            ]
        );
    }
}
