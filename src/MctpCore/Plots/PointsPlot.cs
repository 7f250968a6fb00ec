using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Each value as a point, with a box for its cell and, on request, a line for its subject.</summary>
internal static class PointsPlot
{
    // Multiples of the golden ratio spread the subjects evenly, and the same way every time.
    private static readonly double s_golden = (Math.Sqrt(5) - 1) / 2;

    private static readonly string[] s_boxFigures = ["whisker_low", "q1", "median", "q3", "whisker_high"];

    public static (Picture, Extent) Of(DataValues data, Arrangement arrangement, PlotRequest request)
    {
        StoredTable table = data.Tables.Main;
        Limits.RequireMemory(250.0 * table.RowCount, "The plot");
        (double[] values, int[] subjects) = (table.Numbers("value"), table.Indices("subject", int.MaxValue));
        (Extent extent, double step) = (data.ExtentOf(values, request), arrangement.WideStep);
        Point[] points =
        [
            .. arrangement
                .Place(data.Cells("table"), step)
                .Select(
                    (at, row) =>
                        new Point(
                            at with
                            {
                                X = at.X + (((subjects[row] * s_golden % 1) - 0.5) * 0.5 * step),
                            },
                            subjects[row],
                            extent.Clamp(values[row])
                        )
                ),
        ];
        Table boxes = new(
            "boxes",
            [
                .. arrangement.Columns(arrangement.Place(data.Cells("boxes"), step)),
                .. s_boxFigures.Select(name => data.Tables["boxes"].Numbers(name).Numbers(name, extent.Clamp)),
            ]
        );
        Picture picture = (arrangement.Frame("points", step) with { YLabel = data.Response, Y = extent.Widened(0.05) })
            .With([new("table", Columns(points, arrangement)), boxes, .. data.CategoryTicks()])
            .Captioned(
                "Boxes: median and quartiles"
                    + (Array.TrueForAll(values, double.IsFinite) ? "" : "; infinite values are drawn at the edge")
            );
        return (
            request.Drawing.Subjects ? picture.With(Joins(points, arrangement, data.Factors, request)) : picture,
            extent
        );
    }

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
                $"{request.Code("subjects")} needs one value for each subject and cell: every within factor in the plot, and no replicates."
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

    private readonly record struct Point(Position At, int Subject, double Value);
}
