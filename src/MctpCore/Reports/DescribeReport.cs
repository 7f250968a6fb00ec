using MctpCore.Columns;
using MctpCore.Procedures.Describing;

namespace MctpCore.Reports;

internal static class DescribeReport
{
    public static Report Of(Description description)
    {
        (LevelValues[] levels, string[]? categories) = (description.Levels, description.Fit.Categories);
        Column Quantile(string name, double share) =>
            categories is null
                ? Column.OfNumbers(name, Array.ConvertAll(levels, level => level.Quantile(share))) with
                {
                    Format = Printed,
                }
                : Column.OfTexts(name, Array.ConvertAll(levels, level => categories[(int)level.Quantile(share)]));
        Table table = new(
            "table",
            Table.FactorColumns(description.Term),
            [
                Column.OfIntegers("n", Array.ConvertAll(levels, level => level.Count)),
                Column.OfIntegers("missing", Array.ConvertAll(levels, level => int.CreateSaturating(level.Missing))),
                Quantile("min", 0),
                Quantile("q1", 0.25),
                Quantile("median", 0.5),
                Quantile("q3", 0.75),
                Quantile("max", 1),
            ]
        );
        string?[] footer =
        [
            description.Fit.Sample.Roster.Replicates is null && description.Term.CellsPerLevel == 1
                ? null
                : "n counts values, and each value counts once, however many its subject has.",
            categories is null
                ? "Quartiles are interpolated between the two nearest values (type 7)."
                : "A quartile is the lowest category that reaches its share of the values (type 1).",
        ];
        Table summary = new("summary", Column.OfTexts("response", description.Fit.Response));
        return Report.Of(
            $"Values of {description.Fit.Response} by {description.Term.Name}",
            [table, FitReport.Levels(description.Fit.Sample.Layout), summary, Formatted(description)],
            footer
        );
    }

    private static string Printed(double value) => double.IsNaN(value) ? "" : Wording.Rounded(value);

    private static Table Formatted(Description description)
    {
        string[]? categories = description.Fit.Categories;
        string At(LevelValues level, double share) =>
            categories is null ? Printed(level.Quantile(share)) : categories[(int)level.Quantile(share)];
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
