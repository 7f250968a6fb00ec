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
        bool IsKnown(LevelValues level, double share) => level.BoundsAt(share, fit.Censoring).Length == 0;
        Column Texts(string name, double share) =>
            Column.OfTexts(name, Array.ConvertAll(levels, level => Text(fit, level, share)));
        double Number(LevelValues level, double share) => IsKnown(level, share) ? level.Quantile(share) : double.NaN;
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

        bool hasBounds = Array.Exists(levels, level => !IsKnown(level, 0) || !IsKnown(level, 1));
        string?[] footer =
        [
            fit.Sample.Roster.Replicates is null && description.Term.CellsPerLevel == 1
                ? null
                : "n counts values, and each value counts once, however many its subject has.",
            fit.Categories is null
                ? "Quartiles are interpolated between the two nearest values (type 7)."
                : "A quartile is the lowest category that reaches its share of the values (type 1).",
            ImputationRemarks.OfFirstSet(fit.Sample.Roster),
            .. CensoringWords.Lines(fit),
            hasBounds
                ? "A figure with < or > would need a value beyond the limit. The table of numbers has it as missing."
                : null,
        ];
        Table summary = new("summary", Column.OfTexts("response", fit.Response));
        Report report = Report.Of(
            $"Values of {fit.Response} by {description.Term.Name}",
            [
                TableOf(hasBounds || fit.Categories is not null ? Texts : Numbers),
                FitReport.Levels(fit.Sample.Layout),
                summary,
                Formatted(description),
            ],
            footer
        );
        return hasBounds ? report with { Tables = [TableOf(Numbers), .. report.Tables.Skip(1)] } : report;
    }

    private static string Printed(double value) => double.IsNaN(value) ? "" : Wording.Rounded(value);

    /// <summary>A quantile that rests on values beyond one limit is itself known only to lie beyond its figure.</summary>
    public static string Text(Fit fit, LevelValues level, double share)
    {
        double value = level.Quantile(share);
        return fit.Categories?[(int)value]
            ?? level.BoundsAt(share, fit.Censoring) switch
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
