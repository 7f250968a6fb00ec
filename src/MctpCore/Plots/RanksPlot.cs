using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>
/// The critical-difference diagram (Demšar 2006): levels on an axis of ranks, with a bar for each letter that several share. Each pair
/// has a variance of its own, so there is no single critical difference, and a bar can pass over a level. Dots mark those that it joins.
/// </summary>
internal static class RanksPlot
{
    private const int NameLetters = 24,
        AxisLetters = 40;

    private const double BarHeight = 0.7;

    public static Picture Of(StoredTables result, PlotRequest request)
    {
        if (
            request.Drawing is not { XAxis: [], Colour: [], Panels: [], Table: false }
            || request.Spacing != Spacing.Even
        )
        {
            throw new InputException(
                $"{request.Code("kind", "ranks")} takes none of `x_axis`, `colour`, `panels`, `spacing` and `table`."
            );
        }

        if (result.Find("letters") is null || result.ChosenRows().Distinct().Count() < result.Main.RowCount)
        {
            throw new InputException(
                $"{request.Code("kind", "ranks")} needs all the rows of a two-sided comparison of all pairs. {result.Summary.Text("letters_refusal")}".TrimEnd()
            );
        }

        var factors = new Factors(result);
        StoredTable table = result["letters"];
        Variables cells = factors.In(table);
        string[] by = factors.In(result.Main).Names,
            term = cells.Names[Math.Min(by.Length, cells.Names.Length)..],
            letters = table.Texts("letters");

        // With K levels and no other factor, K p + 1/2 is the mean rank among one value of each. In blocks that is Friedman's.
        int count = factors.Names.Length == 1 ? result["cells"].RowCount : 0;
        double[] x = Array.ConvertAll(table.Numbers("estimate"), effect => count > 0 ? (count * effect) + 0.5 : effect);
        string Name(int row) =>
            Label.Wrapped(string.Join(":", term.Select(name => cells[name].Text(row))), NameLetters)
            + $" ({Figures.Fixed(x[row], 2)})";
        Variable panels = cells.Panels(cells.Names[..^term.Length]);
        Level[] levels =
        [
            .. x.Select((place, row) => new Level(panels.Codes[row], place, Name(row), letters[row]))
                .OrderBy(level => level.X),
        ];

        Extent axis = count > 0 ? Extent.Of([.. x, 1, count], false) : Extent.Of([.. x, 0.4, 0.6], false).Widened(0.05);
        int margin = levels.Select(level => Label.Width(level.Name)).Append(0).Max() + 4;
        var sheet = new Sheet(axis, margin, AxisLetters, margin, panels.Levels);
        List<(int Panel, double X, double Y)> dots = [];
        double bottom = 0;
        foreach (IGrouping<int, Level> panel in levels.GroupBy(level => level.Panel))
        {
            sheet.AddAxis(
                panel.Key,
                0,
                1,
                count is > 0 and <= 12
                    ? [.. Enumerable.Range(1, count).Select(rank => ((double)rank, $"{rank}"))]
                    : sheet.Ticks()
            );
            double top = AddBars(sheet, dots, [.. panel], request.Work);
            int half = (panel.Count() + 1) / 2;
            bottom = Math.Min(
                bottom,
                AddNames(sheet, panel.Take(half), top, sheet.X(margin - 2), sheet.Across(0, margin - 2.7), 1)
            );
            int end = margin + AxisLetters;
            bottom = Math.Min(
                bottom,
                AddNames(
                    sheet,
                    panel.Skip(half).Reverse(),
                    top,
                    sheet.X(end + 2),
                    sheet.Across(end + 2.7, end + margin),
                    0
                )
            );
        }

        var drawn = dots.ToArray();
        Table points = new(
            "table",
            drawn.Factor("panel", dot => dot.Panel, panels.Levels),
            drawn.Factor("series", _ => 0, [""]),
            drawn.Numbers("estimate", dot => dot.X),
            drawn.Numbers("y", dot => dot.Y)
        );
        var verdicts = new Verdicts(result);
        string better = result.Summary.Text("better", "");
        return sheet
            .ToPicture(points, count > 0 ? "Mean rank" : "Relative effect", new(bottom, 1.5))
            .Captioned(
                $"Levels with dots on one bar do not differ significantly ({verdicts.P} > {verdicts.Alpha})",
                $"Higher values of {result.Summary.Text("response")} lie to the right{(better.Length > 0 ? $"; {better} is better" : "")}"
            );
    }

    /// <returns>The height beneath the bars.</returns>
    private static double AddBars(Sheet sheet, List<(int, double, double)> dots, Level[] levels, Work work)
    {
        // Past the alphabet, letters are numbered and set apart.
        static IEnumerable<string> Split(string letters) =>
            letters.Any(char.IsDigit) ? letters.Split(' ') : letters.Select(letter => $"{letter}");
        Level[][] groups =
        [
            .. levels
                .SelectMany(level => Split(level.Letters).Select(letter => (letter, level)))
                .GroupBy(each => each.letter, each => each.level)
                .Select(group => group.ToArray())
                .Where(group => group.Length > 1),
        ];

        // Bars that nearly touch would read as one.
        double gap = sheet.X(1) - sheet.X(0);
        int[] tiers = Brackets.Tiers(
            Array.ConvertAll(groups, group => new Brackets.Mark(0, group[0].X - gap, group[^1].X + gap, "")),
            work
        );
        foreach ((Level[] group, int tier) in groups.Zip(tiers))
        {
            sheet.Bars.Add(new(group[0].Panel, group[0].X, -tier * BarHeight, group[^1].X, -tier * BarHeight));
            dots.AddRange(group.Select(level => (level.Panel, level.X, -tier * BarHeight)));
        }

        return -(tiers.Append(0).Max() + 0.7) * BarHeight;
    }

    /// <summary>Leads each level down and out to its name. The outermost comes first, so that no lines cross.</summary>
    /// <returns>The height beneath the names.</returns>
    private static double AddNames(
        Sheet sheet,
        IEnumerable<Level> levels,
        double top,
        double end,
        Extent across,
        int justification
    )
    {
        foreach (Level level in levels)
        {
            double height = Label.Lines(level.Name) + 0.3,
                y = top - (height / 2);
            sheet.Lines.AddRange(
                new Line(level.Panel, level.X, 0, level.X, y),
                new Line(level.Panel, level.X, y, end, y)
            );
            sheet.Labels.Add(new(level.Panel, level.Name, across, new(top - height, top), justification));
            top -= height;
        }

        return top;
    }

    private sealed record Level(int Panel, double X, string Name, string Letters);
}
