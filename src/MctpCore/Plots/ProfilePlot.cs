using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Estimates with upright intervals along a factor.</summary>
internal static class ProfilePlot
{
    public static Picture Of(Arrangement arrangement, Variables cells, Intervals intervals, bool isJoined)
    {
        Position[] present = arrangement.Place(cells, arrangement.NarrowStep);
        (Position At, Bar Bar)[] rows =
        [
            .. present
                .Zip(intervals.Bars)
                .Concat(Gaps(arrangement, present).Select(at => (First: at, Second: Bar.Absent)))
                .OrderBy(row => row.First.Panel)
                .ThenBy(row => arrangement.Roles.IsDodged ? row.First.Series : 0)
                .ThenBy(row => row.First.X),
        ];
        Table table = new(
            "table",
            [
                .. arrangement.Columns(Array.ConvertAll(rows, row => row.At)),
                .. Intervals.Columns(Array.ConvertAll(rows, row => row.Bar)),
            ]
        );
        return (
            arrangement.Frame("profile", arrangement.NarrowStep) with
            {
                YLabel = intervals.Label,
                Y = new(double.NaN, double.NaN, intervals.IsLog),
            }
        )
            .With(Column.OfFlag("is_joined", isJoined), Column.OfFlag("is_tested", intervals.AreTested))
            .With(table, intervals.ReferenceTable());
    }

    /// <summary>An absent cell gets a row without figures, which breaks its line.</summary>
    private static IEnumerable<Position> Gaps(Arrangement arrangement, Position[] present)
    {
        bool isDodged = arrangement.Roles.IsDodged;
        HashSet<Position> taken = [.. present];
        int[] colourOfPanel = new int[arrangement.Titles.Length];
        Array.ForEach(present, at => colourOfPanel[at.Panel] = at.Series);
        double count = (double)colourOfPanel.Length * arrangement.DodgeCount * arrangement.Levels.Length;
        Limits.RequireMemory(400 * count, "The plot");
        return
            from panel in Enumerable.Range(0, colourOfPanel.Length)
            from line in Enumerable.Range(0, arrangement.DodgeCount)
            from level in Enumerable.Range(0, arrangement.Levels.Length)
            let series = isDodged ? line
                : arrangement.Roles.Colour == arrangement.X ? level
                : colourOfPanel[panel]
            let at = arrangement.Place(panel, series, level, arrangement.NarrowStep)
            where !taken.Contains(at)
            select at;
    }
}
