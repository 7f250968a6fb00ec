using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>
/// A picture that is mostly text: labels and lines beside an x axis that covers only part of the width. Heights are in lines of
/// text, and widths in letters, so a binding knows at what size the type is full.
/// </summary>
internal sealed class Sheet(Extent axis, int left, int middle, int right, string[] titles)
{
    private const double InchesPerLetter = 0.072,
        InchesPerLine = 0.17,
        TickLength = 0.25;

    public List<Label> Labels { get; } = [];

    public List<Line> Lines { get; } = [];

    /// <summary>Faint lines that lead the eye.</summary>
    public List<Line> Guides { get; } = [];

    public List<Line> Dashes { get; } = [];

    public List<Line> Bars { get; } = [];

    /// <summary>The x at so many letters from the left edge.</summary>
    public double X(double letters) => axis.At((letters - left) / middle);

    public Extent Across(double from, double to) => new(X(from), X(to));

    /// <summary>As many round numbers as fit beside each other.</summary>
    public (double Position, string Label)[] Ticks() =>
        Enumerable
            .Range(2, 5)
            .Reverse()
            .Select(axis.Ticks)
            .FirstOrDefault(ticks =>
                ticks.Length * ticks.Select(tick => tick.Label.Length + 2).Append(0).Max() <= middle
            )
        ?? axis.Ticks(2);

    /// <summary>Draws the axis at this height, with its ticks above (1) or below (-1).</summary>
    public void AddAxis(int panel, double y, int side, (double Position, string Label)[] ticks)
    {
        Lines.Add(new(panel, axis.Low, y, axis.High, y));
        double[] places = Array.ConvertAll(ticks, tick => left + (middle * axis.ShareOf(tick.Position)));
        double reach = 0.46 * places.Zip(places.Skip(1), (one, next) => next - one).Append(middle).Min();
        foreach (((double x, string text), double place) in ticks.Zip(places))
        {
            Lines.Add(new(panel, x, y, x, y + (side * TickLength)));
            double own = Math.Min(reach, Math.Min(place, left + middle + right - place));
            Labels.Add(
                new(
                    panel,
                    text,
                    Across(place - own, place + own),
                    Extent.Of([y + (side * 0.35), y + (side * 1.35)], false)
                )
            );
        }
    }

    /// <param name="points">With the columns panel, series, estimate and y, and those of intervals in a forest.</param>
    public Picture ToPicture(Table points, string title, Extent y)
    {
        int letters = left + middle + right;
        return new Picture("sheet")
        {
            XLabel = title,
            X = new(X(0), X(letters), axis.IsLog),
            Y = y,
        }
            .With(
                Column.OfNumbers("width_inches", letters * InchesPerLetter),
                Column.OfNumbers("height_inches", (y.High - y.Low) * InchesPerLine),
                Column.OfNumbers("title_centre", (left + (middle / 2.0)) / letters),
                Column.OfFlag("has_intervals", points.Columns.Any(column => column.Name == "from"))
            )
            .With(
                points,
                Label.Table("labels", [.. Labels], titles),
                Line.Table("lines", [.. Lines], titles),
                Line.Table("guides", [.. Guides], titles),
                Line.Table("dashes", [.. Dashes], titles),
                Line.Table("bars", [.. Bars], titles)
            );
    }
}
