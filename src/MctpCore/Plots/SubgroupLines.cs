namespace MctpCore.Plots;

/// <summary>The lines of a forest of subgroups: the overall row, and then each column's levels, indented under its name.</summary>
internal static class SubgroupLines
{
    /// <param name="cells">The subgroup and its level, and then what tells the comparisons apart.</param>
    /// <returns>A single comparison is named once, in the corner. Several each head a block.</returns>
    public static (string Corner, ForestLine[] Lines) Of(Variables cells, string overall)
    {
        (Variable columns, Variable levels) = (cells["subgroup"], cells["level"]);
        string[] others = [.. cells.Names.Except(["subgroup", "level"])];
        Variable blocks = cells.Combined(others, row =>
            string.Join(
                ", ",
                others.Reverse().Select(name => (name == "contrast" ? "" : $"{name} = ") + cells[name].Text(row))
            )
        );
        int indent = blocks.Levels.Length > 1 ? 1 : 0;
        List<ForestLine> lines = [];
        foreach (
            IGrouping<int, int> block in Buffers
                .Indices(cells.RowCount)
                .GroupBy(row => blocks.Codes[row])
                .OrderBy(block => block.Key)
        )
        {
            if (indent > 0)
            {
                lines.Add(new(blocks.Levels[block.Key], null, IsHeading: true));
            }

            foreach (IGrouping<string, int> rows in block.GroupBy(columns.Text))
            {
                lines.AddRange(
                    rows.Key == overall
                        ? rows.Select(row => new ForestLine("Overall", row, Indent: indent))
                        : rows.Select(row => new ForestLine(levels.Text(row), row, Indent: indent + 1))
                            .Prepend(new(rows.Key, rows.First(), IsHeading: true, indent))
                );
            }
        }

        return (indent > 0 ? "" : blocks.Levels[0], [.. lines]);
    }
}
