using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Each value as a point, with a box for its cell. A subject's replicates have their median drawn over them.</summary>
internal static class PointsPlot
{
    // Multiples of the golden ratio spread the subjects evenly, and the same way every time.
    private static readonly double s_golden = (Math.Sqrt(5) - 1) / 2;

    private static readonly string[] s_boxFigures = ["whisker_low", "q1", "median", "q3", "whisker_high"];

    public static (Picture, Extent) Of(
        DataValues data,
        Arrangement arrangement,
        bool hasReplicates,
        PlotRequest request
    )
    {
        StoredTable table = data.Tables.Main;
        Limits.RequireMemory(250.0 * table.RowCount, "The plot");
        (double[] values, int[] subjects) = (table.Numbers("value"), table.Indices("subject", int.MaxValue));
        (Extent extent, double step) = (data.ExtentOf(values, request), arrangement.WideStep);
        Point[] points =
        [
            .. arrangement
                .Place(data.Cells("table"), step)
                .Select((at, row) => new Point(at, subjects[row], extent.Clamp(values[row]))),
        ];
        points = hasReplicates
            ? InColumns(points, 0.8 * step)
            : Array.ConvertAll(points, point => point.Moved(((point.Subject * s_golden % 1) - 0.5) * 0.5 * step));
        Point[] ofSubjects = hasReplicates ? Medians(points, data.HasNames) : points;
        Table boxes = new(
            "boxes",
            [
                .. arrangement.Columns(arrangement.Place(data.Cells("boxes"), step)),
                .. s_boxFigures.Select(name => data.Tables["boxes"].Numbers(name).Numbers(name, extent.Clamp)),
            ]
        );
        Picture picture = (arrangement.Frame("points", step) with { YLabel = data.Response, Y = extent.Widened(0.05) })
            .With(new("table", Columns(points, arrangement)), boxes)
            .With(hasReplicates ? [new Table("medians", Columns(ofSubjects, arrangement))] : [])
            .With(data.HasNames ? [data.Ticks(extent)] : [])
            .With(request.Drawing.Subjects ? [Joins(ofSubjects, arrangement, data.Factors, request)] : [])
            .Captioned(
                hasReplicates ? "Large points: subjects' medians; faint: their values" : null,
                "Boxes: median and quartiles"
                    + (hasReplicates ? " of all values" : "")
                    + (Array.TrueForAll(values, double.IsFinite) ? "" : "; infinite values are drawn at the edge")
            );
        return (picture, extent);
    }

    /// <summary>Each subject of a cell gets a column of its own.</summary>
    private static Point[] InColumns(Point[] points, double width) =>
        [
            .. from cell in points.GroupBy(point => point.At)
            let subjects = cell.Select(point => point.Subject).Distinct().Order().ToArray()
            from point in cell
            select point.Moved((((Array.BinarySearch(subjects, point.Subject) + 0.5) / subjects.Length) - 0.5) * width),
        ];

    /// <summary>Nothing lies between two categories or events, so their median is the lower one.</summary>
    private static Point[] Medians(Point[] points, bool hasNames) =>
        [
            .. from own in points.GroupBy(point => (point.At, point.Subject), point => point.Value)
            let sorted = own.Order().ToArray()
            let lower = sorted[(sorted.Length - 1) / 2]
            select new Point(
                own.Key.At,
                own.Key.Subject,
                hasNames ? lower : (lower / 2) + (sorted[sorted.Length / 2] / 2)
            ),
        ];

    private static Column[] Columns(Point[] points, Arrangement arrangement) =>
        [
            .. arrangement.Columns(Array.ConvertAll(points, point => point.At)),
            points.Numbers("value", point => point.Value),
        ];

    /// <summary>The lines between a subject's values at neighbouring levels.</summary>
    private static Table Joins(Point[] points, Arrangement arrangement, Factors factors, PlotRequest request)
    {
        Roles roles = arrangement.Roles;
        bool alongX = factors.IsWithin(roles.X);
        if (!alongX && !(roles.IsDodged && factors.IsWithin(roles.Colour)))
        {
            throw new InputException(
                $"{request.Code("subjects")} needs a within factor on the x axis or as the colour."
            );
        }

        int[] order = arrangement.Order();
        (int, int, int, int) Key(Point point, int ahead) =>
            alongX
                ? (point.Subject, point.At.Panel, roles.IsDodged ? point.At.Series : 0, order[point.At.Level] + ahead)
                : (point.Subject, point.At.Panel, point.At.Level, point.At.Series + ahead);
        Dictionary<(int, int, int, int), Point> pointAt = [];
        if (!Array.TrueForAll(points, point => pointAt.TryAdd(Key(point, 0), point)))
        {
            throw new InputException(
                $"{request.Code("subjects")} needs one value for each subject and cell: every within factor in the plot."
            );
        }

        Point[] starts = Array.FindAll(points, point => pointAt.ContainsKey(Key(point, 1))),
            ends = Array.ConvertAll(starts, point => pointAt[Key(point, 1)]);
        return new(
            "joins",
            [
                .. Columns(starts, arrangement),
                ends.Numbers("xend", point => point.At.X),
                ends.Numbers("yend", point => point.Value),
                Figures.Flags(
                    "changes_colour",
                    [.. starts.Zip(ends, (start, end) => start.At.Series != end.At.Series)]
                ),
            ]
        );
    }

    private readonly record struct Point(Position At, int Subject, double Value)
    {
        public Point Moved(double distance) => this with { At = At with { X = At.X + distance } };
    }
}
