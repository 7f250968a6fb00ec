using System.Text;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>A text in a box of its own. A binding shrinks the type until all of a table's labels fit, so none collide.</summary>
/// <param name="Justification">0 sets the text to the left, 0.5 in the middle and 1 to the right.</param>
internal sealed record Label(int Panel, string Text, Extent X, Extent Y, double Justification = 0.5)
{
    public bool IsBold { get; init; }

    public static Table Table(string name, Label[] labels, string[] titles) =>
        new(
            name,
            labels.Factor("panel", label => label.Panel, titles),
            labels.Texts("label", label => label.Text),
            labels.Numbers("xmin", label => label.X.Low),
            labels.Numbers("xmax", label => label.X.High),
            labels.Numbers("ymin", label => label.Y.Low),
            labels.Numbers("ymax", label => label.Y.High),
            labels.Numbers("hjust", label => label.Justification),
            labels.Flags("bold", label => label.IsBold)
        );

    /// <summary>The longest line, in Latin letters.</summary>
    public static int Width(string text) => text.Split('\n').Max(Display.Width);

    public static int Lines(string text) => text.AsSpan().Count('\n') + 1;

    /// <summary>Breaks a long text at spaces, and changes nothing else.</summary>
    public static string Wrapped(string text, int letters)
    {
        var wrapped = new StringBuilder();
        int used = -1;
        foreach (string word in text.Split(' '))
        {
            int width = Display.Width(word);
            bool breaks = used > 0 && used + 1 + width > letters;
            wrapped
                .Append(
                    used < 0 ? ""
                    : breaks ? "\n"
                    : " "
                )
                .Append(word);
            used = breaks ? width : used + 1 + width;
        }

        return wrapped.ToString();
    }
}

/// <summary>A straight line in a panel.</summary>
internal sealed record Line(int Panel, double X, double Y, double XEnd, double YEnd)
{
    public static Table Table(string name, Line[] lines, string[] titles) =>
        new(
            name,
            lines.Factor("panel", line => line.Panel, titles),
            lines.Numbers("x", line => line.X),
            lines.Numbers("y", line => line.Y),
            lines.Numbers("xend", line => line.XEnd),
            lines.Numbers("yend", line => line.YEnd)
        );
}
