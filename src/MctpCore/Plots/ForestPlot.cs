using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Intervals one below the other, each in a labelled slot under a heading. Colours share a slot.</summary>
internal sealed class ForestPlot
{
    private readonly Roles _roles;
    private readonly Variable _headings,
        _slots,
        _series;
    private readonly bool _isDodged;

    /// <param name="bare">The factors whose levels need no "name = ".</param>
    public ForestPlot(Variables cells, Roles roles, Factors factors, string[] bare)
    {
        string[] free = [.. cells.Names.Where(name => !roles.Shows(name))];

        // A contrast is followed from visit to visit, and a single one need not be named in every row.
        if (
            free is [_, .., "contrast"]
            && (cells["contrast"].Levels.Length == 1 || Array.Exists(free, factors.IsWithin))
        )
        {
            free = ["contrast", .. free[..^1].OrderBy(factors.IsWithin)];
        }

        string[] headed = roles.Panels.Length > 0 ? roles.Panels : [.. free.SkipLast(1)],
            named = [.. free.Except(headed).DefaultIfEmpty("contrast")];

        // In a stack, a result may lack a factor that another has.
        IEnumerable<string> Names(string[] own, int row) =>
            own.Where(factor => cells[factor].Text(row).Length > 0)
                .Select(factor => (bare.Contains(factor) ? "" : $"{factor} = ") + cells[factor].Text(row));
        _headings =
            roles.Panels.Length > 0
                ? cells.Panels(headed)
                : cells.Combined(headed, row => string.Join("\n", Names(headed, row))) with
                {
                    Name = "panel",
                };
        _slots = cells.Combined([.. headed, .. named], row => string.Join(", ", Names(named, row)));
        (_roles, _series) = (roles, cells.Series(roles.Colour));
        _isDodged = roles.Colour is { } colour && !headed.Contains(colour) && !named.Contains(colour);
    }

    public Picture Of(Intervals intervals)
    {
        Table table = new(
            "table",
            [
                _headings.ToColumn(),
                _series.ToColumn(),
                Column.OfIntegers("slot", _slots.Codes),
                .. Intervals.Columns(intervals.Bars),
            ]
        );
        return new Picture("forest")
        {
            XLabel = intervals.Label,
            X = intervals.Extent.Widened(0.04),
            Colour = _roles.Colour,
            HasLegend = _isDodged,
        }.With(table, new Table("slots", Column.OfTexts("label", _slots.Levels)), intervals.ReferenceTable());
    }

    /// <summary>The same slots and headings, for a table.</summary>
    public ForestLine[] Lines() =>
        [
            .. from row in Buffers.Indices(_slots.Codes.Length)
            orderby _slots.Codes[row]
            group row by _headings.Codes[row] into rows
            let heading = _headings.Levels[rows.Key].Replace("\n", ", ")
            from line in rows.Select(row => new ForestLine(_slots.Text(row), row, Indent: heading.Length > 0 ? 1 : 0))
                .Prepend(new(heading, null, IsHeading: true))
            where !line.IsHeading || heading.Length > 0
            select line,
        ];
}
