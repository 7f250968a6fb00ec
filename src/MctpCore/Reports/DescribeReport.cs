using MctpCore.Attrition.Events;
using MctpCore.Attrition.Weighting;
using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Pooling;
using MctpCore.Procedures.Describing;

namespace MctpCore.Reports;

internal static class DescribeReport
{
    private static readonly (string Name, double Share)[] s_quantiles =
    [
        ("min", 0),
        ("q1", 0.25),
        ("median", 0.5),
        ("q3", 0.75),
        ("max", 1),
    ];

    public static Report Of(Description description)
    {
        (Fit fit, LevelValues[] levels) = (description.Fit, description.Levels);
        bool IsBound(LevelValues level, double share) => level.BoundsAt(share, fit).Length > 0;
        bool IsEvent(LevelValues level, double share) => fit.EventAt(level.Quantile(share, fit)) is not null;
        Column Texts(string name, double share) =>
            Column.OfTexts(name, Array.ConvertAll(levels, level => Text(fit, level, share)));
        double Number(LevelValues level, double share) =>
            IsBound(level, share) || IsEvent(level, share) ? double.NaN : level.Quantile(share, fit);
        Column Numbers(string name, double share) =>
            Column.OfNumbers(name, Array.ConvertAll(levels, level => Number(level, share))) with
            {
                Format = Printed,
            };
        Table TableOf(Func<string, double, Column> quantile) =>
            new(
                "table",
                Table.FactorColumns(description.Term),
                [
                    Column.OfIntegers("n", Array.ConvertAll(levels, level => level.Count)),
                    Column.OfIntegers("missing", [.. levels.Select(level => int.CreateSaturating(level.Missing))]),
                    .. s_quantiles.Select(each => quantile(each.Name, each.Share)),
                ]
            );

        bool hasBounds = Array.Exists(levels, level => Array.Exists(s_quantiles, each => IsBound(level, each.Share))),
            hasEvents = Array.Exists(levels, level => IsEvent(level, 0) || IsEvent(level, 1));
        string?[] footer =
        [
            fit.Sample.Roster.Replicates is null && description.Term.CellsPerLevel == 1
                ? null
                : "n counts values, and each value counts once, however many its subject has.",
            fit.Categories is null
                ? "Quartiles are interpolated between the two nearest values (type 7)."
                : "A quartile is the lowest category that reaches its share of the values (type 1).",
            ImputationRemarks.OfFirstSet(fit.Sample.Roster),
            fit.Sample.Handed is null
                ? null
                : "The quartiles are weighted, to estimate those that would have been seen had nobody left.",
            .. new Remarks([.. WeightRemarks.Of(fit.Sample), .. EventRemarks.Of(fit.Sample.Roster)]).Footer,
            hasEvents
                ? "A figure that falls among the events has the event's name"
                    + (fit.Categories is null ? ", and is missing in the table of numbers." : ".")
                : null,
            .. CensoringWords.Lines(fit),
            hasBounds
                ? "A figure with < or > would need a value beyond the limit. The table of numbers has it as missing."
                : null,
        ];
        Table summary = new("summary", Column.OfTexts("response", fit.Response));
        Report report = Report.Of(
            $"Values of {fit.Response} by {description.Term.Name}",
            [
                TableOf(hasBounds || hasEvents || fit.Categories is not null ? Texts : Numbers),
                FitReport.Levels(fit.Sample.Layout),
                summary,
                Formatted(description),
            ],
            footer
        );
        return hasBounds || (hasEvents && fit.Categories is null)
            ? report with
            {
                Tables = [TableOf(Numbers), .. report.Tables.Skip(1)],
            }
            : report;
    }

    private static string Printed(double value) => double.IsNaN(value) ? "" : Wording.Rounded(value);

    /// <summary>A quantile that rests on values beyond one limit is itself known only to lie beyond its figure.</summary>
    public static string Text(Fit fit, LevelValues level, double share)
    {
        double value = level.Quantile(share, fit);
        return fit.EventAt(value)
            ?? fit.Categories?[(int)value]
            ?? level.BoundsAt(share, fit) switch
            {
                [] => Printed(value),
                [var bound] => value == bound.StandIn ? bound.Label : bound.Sign + Printed(value),
                _ => "unknown",
            };
    }

    private static Table Formatted(Description description)
    {
        string At(LevelValues level, double share) => Text(description.Fit, level, share);
        Column Texts(string name, Converter<LevelValues, string> text) =>
            Column.OfTexts(name, Array.ConvertAll(description.Levels, text));
        return Manuscript.Table(
            Table.FactorColumns(description.Term),
            [
                Texts("n", level => Wording.Count(level.Count)),
                Texts("Missing", level => Wording.Count(level.Missing)),
                Texts("Median (Q1 to Q3)", level => $"{At(level, 0.5)} ({At(level, 0.25)} to {At(level, 0.75)})"),
                Texts("Range", level => $"{At(level, 0)} to {At(level, 1)}"),
            ]
        );
    }
}
