using MctpCore.Columns;
using MctpCore.Design;

namespace MctpCore.Reports;

public sealed class Table
{
    public Table(string name, params IEnumerable<Column> columns) => (Name, Columns) = (name, [.. columns]);

    /// <summary>A table with columns of the design's factors, which give way if their names are taken.</summary>
    internal Table(string name, IEnumerable<Column> factors, IEnumerable<Column> results, Column? leading = null)
    {
        Column[] before = leading is null ? [] : [leading],
            given = [.. factors],
            after = [.. results];
        (Name, Columns) = (
            name,
            [.. before, .. given.Length == 0 ? given : GivingWay(given, [.. before, .. after]), .. after]
        );
    }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    public int RowCount => Columns.Count == 0 ? 0 : Columns[0].Length;

    public Column this[string name] => Columns.First(column => column.Name == name);

    internal Table Without(string column) => new(Name, Columns.Where(each => each.Name != column));

    /// <summary>One column for each factor of a term, for rows that stand at these of its levels.</summary>
    internal static IEnumerable<Column> FactorColumns(Term term, int[]? levelOfRow = null) =>
        term.Factors.Select(factor =>
        {
            int[] codes = Array.ConvertAll(term.GridLevels, place => term.CodeAt(place, factor));
            return Column.OfFactor(
                factor.Name,
                levelOfRow is null ? codes : Array.ConvertAll(levelOfRow, level => codes[level]),
                factor.Levels
            );
        });

    private static Column[] GivingWay(Column[] factors, Column[] results)
    {
        HashSet<string> reserved = [.. results.Select(column => column.Name)],
            taken = [.. reserved, .. factors.Select(column => column.Name)];
        Column Renamed(Column column) =>
            taken.Add(column.Name) ? column : Renamed(column with { Name = column.Name + "_factor" });
        return Array.ConvertAll(factors, column => reserved.Contains(column.Name) ? Renamed(column) : column);
    }
}

/// <summary>All that a call returns. rankmctp.h lists each call's tables.</summary>
public sealed record Report
{
    public string Title
    {
        get;
        init => field = Escapes.OnOneLine(value);
    } = "";

    public string Footer { get; init; } = "";

    public string Text { get; init; } = "";

    public string Methods
    {
        get;
        init => field = Escapes.OnOneLine(value);
    } = "";

    public IReadOnlyList<string> DataWarnings
    {
        get;
        init => field = [.. value.Select(Escapes.OnOneLine)];
    } = [];

    public IReadOnlyList<string> Warnings
    {
        get;
        init => field = [.. value.Select(Escapes.OnOneLine)];
    } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>The outcome of one part of a split call.</summary>
    public ReadOnlyMemory<byte> Part { get; init; }

    public Table this[string name] => Tables.First(table => table.Name == name);

    /// <summary>For a result that has nothing to warn of, and whose footer keeps its order.</summary>
    internal static Report Of(string title, Table[] tables, IEnumerable<string?> footerLines) =>
        Printed(title, tables, footerLines, null);

    /// <summary>An analysis. Its remarks make its footer, its warnings, and the column "warning" of its summary.</summary>
    /// <param name="tables">The main table first.</param>
    /// <param name="methods">The opening of the methods section, if there is one.</param>
    /// <param name="strongest">The rows to print, if not the first.</param>
    internal static Report Of(
        string title,
        Table[] tables,
        IEnumerable<Remark?> remarks,
        string? methods = null,
        int[]? strongest = null
    )
    {
        var said = new Remarks(remarks);
        Column warning = Column.OfTexts("warning", Escapes.OnOneLine(said.Caption));
        Table WithWarning(Table table) =>
            table.Name == "summary" ? new(table.Name, [.. table.Columns, warning]) : table;
        return Printed(title, Array.ConvertAll(tables, WithWarning), said.Footer, strongest) with
        {
            Methods = methods is null ? "" : said.After(methods),
            Warnings = said.Warnings,
        };
    }

    private static Report Printed(string title, Table[] tables, IEnumerable<string?> footerLines, int[]? strongest)
    {
        const int MostRows = 100;
        int[] shown = strongest ?? Buffers.Indices(Math.Min(tables[0].RowCount, MostRows));
        int hidden = tables[0].RowCount - shown.Length;
        Table display = Display.Of(tables[0], shown);
        string? rest =
            hidden == 0 ? null
            : strongest is null ? $"... and {Wording.Count(hidden, "more row")}, which the result's table holds."
            : $"These are the strongest findings. The result's table holds {Wording.Count(hidden, "more row")}.";
        string footer = string.Join("\n", footerLines.Prepend(rest).OfType<string>().Select(Escapes.OnOneLine));
        return new()
        {
            Title = title,
            Footer = footer,
            Text = $"{Escapes.OnOneLine(title)}\n\n{Display.Lines(display, tables[0])}\n{footer}\n",
            Tables = [.. tables, display],
        };
    }
}
