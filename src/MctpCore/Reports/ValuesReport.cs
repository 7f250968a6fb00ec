using MctpCore.Attrition.Events;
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
        var axis = new ValueAxis(fit);
        bool hasEvents = axis.Marks.Length > 0;
        Table table = new(
            "table",
            Table.FactorColumns(term, description.LevelOf),
            [
                Column.OfIntegers("subject", description.Subjects()),
                Column.OfNumbers(
                    "value",
                    hasEvents ? Array.ConvertAll(fit.Sample.Values, axis.Place) : fit.Sample.Values
                ),
            ]
        );
        Table summary = new(
            "summary",
            Column.OfTexts("response", fit.Response),
            Column.OfFlag("is_score", shares is not null),
            Column.OfFlag("is_coded", fit.Categories is not null),
            Column.OfTexts("axis", DesignWords.Axis(fit))
        );
        Table[] ofScores = shares is null ? [] : [ShareTable(term, shares)];
        Table[] ofEvents = hasEvents
            ?
            [
                new(
                    "events",
                    Column.OfTexts("event", Array.ConvertAll(axis.Marks, mark => mark.Name)),
                    Column.OfNumbers("value", Array.ConvertAll(axis.Marks, mark => mark.Place))
                ),
            ]
            : [];
        return Report.Of(
            $"Values of {fit.Response}",
            [table, Boxes(description, axis), .. ofScores, .. ofEvents, FitReport.Levels(fit.Sample.Layout), summary],
            [
                axis.Categories is { } labels ? $"Values count the categories from 0: {Wording.List(labels)}." : null,
                ImputationRemarks.OfFirstSet(fit.Sample.Roster),
                .. EventRemarks.Of(fit.Sample.Roster).Select(remark => remark.Line),
                hasEvents && fit.Categories is null
                    ? $"These numbers only stand in for events: {Wording.List(axis.Marks.Select(mark => $"{Wording.Rounded(mark.Place)} for {mark.Name}"))}."
                    : null,
                fit.Sample.Handed is null
                    ? null
                    : "These are the observed values, without the weights of the analysis.",
                .. CensoringWords.Lines(fit),
                fit.Censoring.IsNone ? null : "They stand at their limit, in the boxes too.",
            ]
        );
    }

    private static Table Boxes(Description description, ValueAxis axis)
    {
        Column Figure(string name, Converter<LevelValues, double> figure) =>
            Column.OfNumbers(name, Array.ConvertAll(description.Levels, level => axis.Place(figure(level))));
        return new(
            "boxes",
            Table.FactorColumns(description.Term),
            [
                Column.OfIntegers("n", Array.ConvertAll(description.Levels, level => level.Count)),
                Figure("whisker_low", level => Math.Min(level.WhiskerLow, level.Quantile(0.25, description.Fit))),
                Figure("q1", level => level.Quantile(0.25, description.Fit)),
                Figure("median", level => level.Quantile(0.5, description.Fit)),
                Figure("q3", level => level.Quantile(0.75, description.Fit)),
                Figure("whisker_high", level => Math.Max(level.WhiskerHigh, level.Quantile(0.75, description.Fit))),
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
