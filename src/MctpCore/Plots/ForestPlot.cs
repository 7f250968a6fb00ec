using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Intervals one below the other, each in a labelled slot under its slice's heading. Colours share a slot.</summary>
internal static class ForestPlot
{
    public static Picture Of(Variables cells, Roles roles, Intervals intervals)
    {
        string[] free = [.. cells.Names.Where(name => !roles.Shows(name))],
            headed = roles.Panels.Length > 0 ? roles.Panels : [.. free.SkipLast(1)],
            named = [.. free.Except(headed).DefaultIfEmpty("contrast")];
        string Name(string factor, int row) => (factor == "contrast" ? "" : $"{factor} = ") + cells[factor].Text(row);
        Variable slots = cells.Combined([.. headed, .. named], row =>
            string.Join(", ", named.Select(factor => Name(factor, row)))
        );
        Table table = new(
            "table",
            [
                cells.Panels(headed).ToColumn(),
                cells.Series(roles.Colour).ToColumn(),
                Column.OfIntegers("slot", slots.Codes),
                .. Intervals.Columns(intervals.Bars),
            ]
        );
        return new Picture("forest")
        {
            XLabel = intervals.Label,
            X = intervals.Extent.Widened(0.04),
            Colour = roles.Colour,
            HasLegend = roles.Colour is { } colour && !headed.Contains(colour) && !named.Contains(colour),
        }.With(table, new Table("slots", Column.OfTexts("label", slots.Levels)), intervals.ReferenceTable());
    }
}
