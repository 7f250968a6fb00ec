using MctpCore.Plots;

namespace MctpCore.Tests.Plots;

/// <summary>Short ways to lay out a plot and to read it.</summary>
internal static class Pictures
{
    public static Report Plot(this Report result, Drawing? drawing = null) =>
        Analysis.Plot((drawing ?? new()) with { Tables = result.Tables }, new(), Calls.Serial);

    public static Report Plot(this DataTable data, Drawing drawing, params string[] term) =>
        Analysis.Plot(drawing with { Data = data }, new() { Term = term }, Calls.Serial);

    public static string Says(this Report picture, string column = "caption") =>
        picture.Texts(column, "summary").Single().Replace('\n', ' ');

    public static Box[] Boxes(this Report picture, string table = "labels")
    {
        double[] Side(string name) => picture.Numbers(name, table);
        (double[] left, double[] right, double[] bottom, double[] top) = (
            Side("xmin"),
            Side("xmax"),
            Side("ymin"),
            Side("ymax")
        );
        int[] panels = picture.Integers("panel", table);
        return
        [
            .. picture
                .Texts("label", table)
                .Select((text, i) => new Box(panels[i], text, left[i], right[i], bottom[i], top[i])),
        ];
    }

    /// <summary>The texts at this height, from left to right.</summary>
    public static string[] Line(this Box[] boxes, double y) =>
        [.. boxes.Where(box => box.Bottom < y && y < box.Top).OrderBy(box => box.Left).Select(box => box.Text)];

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    public sealed record Box(int Panel, string Text, double Left, double Right, double Bottom, double Top)
    {
        public bool Overlaps(Box other) =>
            Panel == other.Panel
            && Math.Min(Right, other.Right) - Math.Max(Left, other.Left) > 1e-9
            && Math.Min(Top, other.Top) - Math.Max(Bottom, other.Bottom) > 1e-9;
    }
}
