using MctpCore.Columns;
using MctpCore.Design;

namespace MctpCore.Tables;

public sealed class Table
{
    public Table(string name, params IEnumerable<Column> columns) => (Name, Columns) = (name, [.. columns]);

    /// <summary>A table with columns of the design's factors, which give way if their names are taken.</summary>
    internal Table(string name, IEnumerable<Column> factors, IEnumerable<Column> results, Column? leading = null)
    {
        Column[] before = leading is null ? [] : [leading],
            given = [.. factors],
            after = [.. results];
        HashSet<string> reserved = [.. before.Concat(after).Select(column => column.Name)],
            taken = [.. reserved, .. given.Select(column => column.Name)];
        Column Renamed(Column column) =>
            taken.Add(column.Name) ? column : Renamed(column with { Name = column.Name + "_factor" });
        (Name, Columns) = (
            name,
            [.. before, .. given.Select(column => reserved.Contains(column.Name) ? Renamed(column) : column), .. after]
        );
    }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    public int RowCount => Columns.Count == 0 ? 0 : Columns[0].Length;

    public Column this[string name] => Columns.First(column => column.Name == name);

    /// <summary>One column for each factor of a term, for rows that stand at these of its levels.</summary>
    internal static IEnumerable<Column> FactorColumns(Term term, int[]? levelOfRow = null) =>
        term.Factors.Select(factor =>
        {
            int stride = term.Stride(factor);
            return Column.OfFactor(
                factor.Name,
                Array.ConvertAll(levelOfRow ?? Buffers.Indices(term.LevelCount), level =>
                    level / stride % factor.Levels.Length
                ),
                factor.Levels
            );
        });
}

/// <summary>All that a call returns. rankmctp.h lists each call's tables.</summary>
public sealed record Report
{
    public string Title { get; init; } = "";

    public string Footer { get; init; } = "";

    public string Text { get; init; } = "";

    public string Methods { get; init; } = "";

    public IReadOnlyList<string> DataWarnings { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>The outcome of one part of a split call.</summary>
    public ReadOnlyMemory<byte> Part { get; init; }

    public Table this[string name] => Tables.First(table => table.Name == name);

    /// <param name="tables">The main table first.</param>
    /// <param name="smallestP">The floor of a bootstrap's p-values.</param>
    internal static Report Of(string title, Table[] tables, IEnumerable<string?> footerLines, double smallestP = 0)
    {
        Table display = Display.Of(tables[0], smallestP);
        int hidden = tables[0].RowCount - display.RowCount;
        string footer = string.Join(
            "\n",
            footerLines
                .Prepend(
                    hidden > 0 ? $"... and {Wording.Count(hidden, "more row")}, which the result's table holds." : null
                )
                .OfType<string>()
                .Select(Display.OnOneLine)
        );
        return new()
        {
            Title = title,
            Footer = footer,
            Text = $"{Display.OnOneLine(title)}\n\n{Display.Lines(display, tables[0])}\n{footer}\n",
            Tables = [.. tables, display],
        };
    }
}
