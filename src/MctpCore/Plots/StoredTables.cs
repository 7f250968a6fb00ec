using MctpCore.Columns;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Plots;

/// <summary>The tables of a result that the caller kept. Any release may have made them, and anyone may have edited them.</summary>
internal sealed class StoredTables(IReadOnlyList<Table> tables)
{
    public StoredTable Main => this["table"];

    public StoredTable Summary => this["summary"];

    /// <summary>Whether some row has weights for dropout. Its n then leaves out subjects that its figures stand for.</summary>
    public bool IsWeighted =>
        Find("sides") is { } sides && sides.Has("weighted") && sides.Flags("weighted").Contains(true);

    public StoredTable this[string name] => Find(name) ?? throw Damaged($"it has no table {Quote(name)}");

    public static InputException Damaged(string fault) => new($"This result cannot be used: {fault}. Run it again.");

    public static InputException TooOld(string lacking) =>
        new($"This result was stored by an earlier release, without {lacking}. Run it again.");

    public StoredTable? Find(string name) =>
        tables.FirstOrDefault(table => table.Name == name) is { } found ? new(found) : null;

    /// <summary>A table that goes row for row with the main one.</summary>
    public StoredTable Beside(string name) =>
        this[name] is var table && table.RowCount == Main.RowCount
            ? table
            : throw Damaged($"its table {Quote(name)} does not match the main one");

    /// <summary>The rows of the main table that the user chose, in the user's order.</summary>
    public int[] ChosenRows() => Find("rows")?.Indices("row", Main.RowCount) ?? Buffers.Indices(Main.RowCount);
}

/// <summary>Gives a column only if it is there, complete, and of the kind that is asked for.</summary>
internal sealed class StoredTable(Table table)
{
    public int RowCount => table.RowCount;

    public IReadOnlyList<Column> Columns => table.Columns;

    public bool Has(string name) => table.Columns.Any(column => column.Name == name);

    public double[] Numbers(string name) =>
        Checked(name, hasLabels: false) is var column && column.Kind == ColumnKind.Numbers
            ? column.Numbers.ToArray()
            : Array.ConvertAll(column.Integers.ToArray(), value => value == Column.MissingInteger ? double.NaN : value);

    public bool[] Flags(string name) => Array.ConvertAll(Numbers(name), value => value > 0);

    /// <summary>Indices into something that has <paramref name="count"/> entries.</summary>
    public int[] Indices(string name, int count) =>
        Array.ConvertAll(Numbers(name), index => index >= 0 && index < count ? (int)index : throw Faulty(name));

    public string[] Texts(string name) => Variable(name).Texts();

    public Variable Variable(string name)
    {
        Column column = Checked(name, hasLabels: true);
        return column.Integers.Span.ContainsAnyExceptInRange(0, column.Labels.Count - 1) && column.Length > 0
            ? throw Faulty(name)
            : new(name, [.. column.Labels], column.Integers.ToArray());
    }

    /// <summary>The first entry, as "summary" has no other. A fallback serves for a column that earlier releases lack.</summary>
    public double Number(string name, double? fallback = null) =>
        fallback is { } value && !Has(name) ? value : First(name, Numbers(name));

    public string Text(string name, string? fallback = null) =>
        fallback is not null && !Has(name) ? fallback : First(name, Texts(name));

    public bool Flag(string name) => Number(name, 0) > 0;

    private T First<T>(string name, T[] values) => values.Length > 0 ? values[0] : throw Faulty(name);

    private Column Checked(string name, bool hasLabels) =>
        table.Columns.FirstOrDefault(column => column.Name == name) is { } found
        && found.Length == RowCount
        && found.HasLabels == hasLabels
            ? found
            : throw Faulty(name);

    private InputException Faulty(string column) =>
        StoredTables.Damaged($"the column {Quote(column)} of its table {Quote(table.Name)} is missing or damaged");
}
