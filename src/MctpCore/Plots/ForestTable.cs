using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>A column of texts beside a forest plot, with one for each of its rows.</summary>
internal sealed record TextColumn(string Heading, string[] Texts)
{
    public int Letters => Texts.Append(Heading).Max(Label.Width) + 2;
}

/// <summary>A line of a forest table: a heading, or a row with its bar.</summary>
/// <param name="Row">Whose figures it shows, if any.</param>
internal sealed record ForestLine(string Name, int? Row, bool IsHeading = false, int Indent = 0);

/// <summary>A forest plot between columns of text: the rows' names and subjects on the left, and their figures on the right.</summary>
internal sealed class ForestTable(ForestLine[] lines, Intervals intervals, Variable series)
{
    private const int NameLetters = 30,
        FavourLetters = 24,
        Indent = 2,
        AxisLetters = 30;

    private static readonly string[] s_signs = [" - ", " / ", " > ", " < "];

    public string Corner { get; init; } = "";

    public TextColumn[] Left { get; init; } = [];

    public TextColumn[] Right { get; init; } = [];

    /// <summary>Stands last, and in the lines of the headings.</summary>
    public TextColumn? OfHeadings { get; init; }

    public (string Low, string High)? Favours { get; init; }

    /// <summary>Where the two sides that are favoured meet.</summary>
    public double NoDifference { get; init; }

    public Picture Build()
    {
        string[] names = Array.ConvertAll(lines, line => Wrapped(line.Name));
        string corner = Wrapped(Corner);
        TextColumn[] right = OfHeadings is null ? Right : [.. Right, OfHeadings];
        int nameLetters =
                names
                    .Zip(lines, (name, line) => Label.Width(name) + (line.Indent * Indent))
                    .Append(Label.Width(corner))
                    .Max() + 2,
            start = nameLetters + Left.Sum(column => column.Letters) + 1,
            end = start + AxisLetters,
            letters = end + right.Sum(column => column.Letters) + 2;
        Extent axis = Axis();
        var sheet = new Sheet(axis, start, AxisLetters, letters - end, [""]);
        void AddTexts(Func<TextColumn, string> textOf, Extent y, bool isBold)
        {
            foreach ((TextColumn[] columns, int first) in new[] { (Left, nameLetters), (right, end + 2) })
            {
                for (int i = 0, at = first; i < columns.Length; at += columns[i++].Letters)
                {
                    sheet.Labels.Add(
                        new(0, textOf(columns[i]), sheet.Across(at + 0.3, at + columns[i].Letters - 0.3), y)
                        {
                            IsBold = isBold,
                        }
                    );
                }
            }
        }

        int headingLines = Left.Concat(right).Select(column => column.Heading).Append(corner).Max(Label.Lines);
        Extent header = new(0.2, headingLines + 0.4);
        sheet.Labels.Add(new(0, corner, sheet.Across(0, nameLetters), header, 0) { IsBold = true });
        AddTexts(column => column.Heading, header, isBold: true);
        sheet.Lines.Add(new(0, sheet.X(0), 0, sheet.X(letters), 0));

        List<(int Row, double Y)> drawn = [];
        double top = -0.2;
        foreach ((ForestLine line, string name) in lines.Zip(names))
        {
            Extent y = new(top - Label.Lines(name) - 0.3, top);
            top = y.Low;
            sheet.Labels.Add(
                new(0, name, sheet.Across(line.Indent * Indent, nameLetters), y, 0) { IsBold = line.IsHeading }
            );
            AddTexts(
                column =>
                    line.Row is { } row && line.IsHeading == ReferenceEquals(column, OfHeadings)
                        ? column.Texts[row]
                        : "",
                y,
                isBold: false
            );
            if (line is { IsHeading: false, Row: { } own })
            {
                drawn.Add((own, y.Middle));
                AddGuide(sheet, axis, y, intervals.Bars[own].IsEstimated);
            }
        }

        double foot = top - 0.2;
        sheet.Dashes.AddRange(intervals.References.Select(x => new Line(0, x, 0, x, foot)));
        if (Favours is not null && !intervals.References.Contains(NoDifference))
        {
            sheet.Lines.Add(new(0, NoDifference, 0, NoDifference, foot));
        }

        sheet.AddAxis(0, foot, -1, sheet.Ticks());
        double bottom = AddFavours(
            sheet,
            start,
            start + (AxisLetters * axis.ShareOf(NoDifference)),
            letters,
            foot - 1.5
        );
        sheet.Labels.RemoveAll(label => label.Text.Length == 0);
        return sheet.ToPicture(Points([.. drawn]), intervals.Label, new(bottom, header.High));
    }

    /// <summary>A long contrast breaks between its two sides, if it is clear where they meet.</summary>
    private static string Wrapped(string name) =>
        Label.Width(name) > NameLetters
        && s_signs.Where(name.Contains).ToArray() is [var sign]
        && name.Split(sign) is [var left, var right]
            ? $"{Label.Wrapped(left, NameLetters)}\n{Label.Wrapped(sign.TrimStart() + right, NameLetters)}"
            : Label.Wrapped(name, NameLetters);

    /// <summary>Each side that is favoured keeps room for its arrow.</summary>
    private Extent Axis()
    {
        Extent drawn = intervals.Extent;
        if (Favours is not null)
        {
            drawn = Extent.Of([drawn.Low, drawn.High, NoDifference], drawn.IsLog);
            double share = drawn.High > drawn.Low ? drawn.ShareOf(NoDifference) : 0.5;
            drawn = Extent.Of([drawn.Low, drawn.High, drawn.At(share - 0.2), drawn.At(share + 0.2)], drawn.IsLog);
        }

        return drawn.Widened(0.04);
    }

    private static void AddGuide(Sheet sheet, Extent axis, Extent y, bool isEstimated)
    {
        if (isEstimated)
        {
            sheet.Guides.Add(new(0, axis.Low, y.Middle, axis.High, y.Middle));
        }
        else
        {
            sheet.Labels.Add(new(0, "cannot be estimated", axis, y));
        }
    }

    /// <summary>An arrow to each end of the axis, with its words beneath.</summary>
    /// <returns>The height beneath them.</returns>
    private double AddFavours(Sheet sheet, int start, double centre, int letters, double top)
    {
        if (Favours is not { } favours)
        {
            return top;
        }

        double y = top - 0.4;
        string[] words =
        [
            Label.Wrapped(favours.Low, Math.Min(FavourLetters, (int)centre - 2)),
            Label.Wrapped(favours.High, Math.Min(FavourLetters, letters - (int)centre - 3)),
        ];
        Extent height = new(y - 0.4 - words.Max(Label.Lines), y - 0.3);
        foreach ((int side, string text) in new[] { -1, 1 }.Zip(words))
        {
            double tail = centre + side,
                head = side < 0 ? start : start + AxisLetters;
            sheet.Lines.AddRange(
                new Line(0, sheet.X(tail), y, sheet.X(head), y),
                new Line(0, sheet.X(head - side), y + 0.2, sheet.X(head), y),
                new Line(0, sheet.X(head - side), y - 0.2, sheet.X(head), y)
            );
            sheet.Labels.Add(
                new(0, text, side < 0 ? sheet.Across(0, tail) : sheet.Across(tail, letters), height, side < 0 ? 1 : 0)
            );
        }

        return height.Low;
    }

    private Table Points((int Row, double Y)[] drawn) =>
        new(
            "table",
            [
                drawn.Factor("panel", _ => 0, [""]),
                series.At(Array.ConvertAll(drawn, each => each.Row)).ToColumn(),
                drawn.Numbers("y", each => each.Y),
                .. Intervals.Columns(Array.ConvertAll(drawn, each => intervals.Bars[each.Row])),
            ]
        );
}
