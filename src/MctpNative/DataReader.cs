using MctpCore.Columns;
using MctpCore.Reports;
using static MctpNative.HostMemory;

namespace MctpNative;

/// <summary>Turns an mctp_data, or a result's tables, into the core's.</summary>
internal static unsafe class DataReader
{
    public static DataTable Read(NativeData* given, Work work)
    {
        NativeData data = SizedStructs.Read(given, "data", Records.DefaultData);
        DataTable table = Records.Read(data);
        HashSet<string?> withRole = [.. table.NamesWithRoles];
        var columns = new Column[Count(data.ColumnCount, Limits.Columns, "columns")];
        RequireArray(data.Columns, columns.Length, "the columns");
        for (int i = 0; i < columns.Length; i++)
        {
            work.Check();
            NativeColumn column = SizedStructs.ReadElement(data.Columns, i, "column");
            if (column.Name is null)
            {
                throw new InputException($"Column {i + 1} (counting from 1) has no name.");
            }

            string name = System.Text.Encoding.UTF8.GetString(Bytes(column.Name));
            columns[i] = withRole.Contains(name) ? Read(column, name, work) : new(name, ColumnKind.Unread);
        }

        return table with
        {
            Columns = columns,
        };
    }

    /// <param name="field">The array's name in the header.</param>
    public static FactorLevels[] Read(NativeLevels* given, long count, string field)
    {
        var read = new FactorLevels[Count(count, Limits.Columns, $"the entries of {field}")];
        RequireArray(given, read.Length, $"the entries of {field}");
        for (int i = 0; i < read.Length; i++)
        {
            NativeLevels entry = SizedStructs.ReadElement(given, i, $"`{field}` entry");
            read[i] = entry.Name is null
                ? throw new InputException($"`{field}` entry {i + 1} (counting from 1) has no name.")
                : new(Text(entry.Name, field), Names(entry.Levels, field));
        }

        return read;
    }

    public static Table[] Read(NativeTable** given, long count, Work work)
    {
        var tables = new Table[Count(count, Limits.Columns, "the tables")];
        RequireArray(given, tables.Length, "the tables");
        for (int i = 0; i < tables.Length; i++)
        {
            NativeTable table = SizedStructs.Read(given[i], "table");
            var columns = new Column[Count(table.ColumnCount, Limits.Columns, "a table's columns")];
            RequireArray(table.Columns, columns.Length, "a table's columns");
            for (int j = 0; j < columns.Length; j++)
            {
                work.Check();
                NativeColumn column = SizedStructs.Read(table.Columns[j], "column");
                columns[j] = Read(column, Text(column.Name, "a column's name"), work);
            }

            tables[i] = new(Text(table.Name, "a table's name"), columns);
        }

        return tables;
    }

    private static Column Read(NativeColumn column, string name, Work work)
    {
        string what = $"the values of column {Wording.Quote(name)}";
        ColumnKind kind = column.Kind is >= 0 and <= (long)ColumnKind.Ordered
            ? (ColumnKind)column.Kind
            : throw new InputException($"Column {Wording.Quote(name)} has the unknown kind {column.Kind}.");
        int length = kind == ColumnKind.Unread ? 0 : Count(column.Length, Limits.Observations, what);
        return kind switch
        {
            ColumnKind.Unread => new(name, kind),
            ColumnKind.Numbers => new(name, kind) { Numbers = Borrow(column.Numbers, length, what) },
            ColumnKind.Integers or ColumnKind.Flags => new(name, kind)
            {
                Integers = Borrow(column.Integers, length, what),
            },
            ColumnKind.Texts => CodeTexts(name, column.Texts, length, what, work),
            _ => new(name, kind)
            {
                Integers = Borrow(column.Integers, length, what),
                Labels = Labels(column, name, work),
            },
        };
    }

    private static string[] Labels(NativeColumn column, string name, Work work)
    {
        string what = $"the labels of column {Wording.Quote(name)}";
        return Texts(column.Labels, Count(column.LabelCount, Limits.Observations, what), what, work);
    }

    private static Column CodeTexts(string name, byte** texts, int length, string what, Work work)
    {
        RequireArray(texts, length, what);
        Limits.RequireMemory(80.0 * length, $"Reading {what}");
        var codeOfText = new Dictionary<nint, int>(new SameBytes());
        var labels = new List<string>();
        int[] codes = new int[length];
        for (int row = 0; row < length; row++)
        {
            work.CheckSometimes(row);
            if (texts[row] is null || (row > 0 && texts[row] == texts[row - 1]))
            {
                codes[row] = texts[row] is null ? -1 : codes[row - 1];
            }
            else if (!codeOfText.TryGetValue((nint)texts[row], out codes[row]))
            {
                codes[row] = codeOfText[(nint)texts[row]] = labels.Count;
                labels.Add(Text(texts[row], what));
            }
        }

        return Column.OfTexts(name, codes, labels);
    }

    private sealed class SameBytes : IEqualityComparer<nint>
    {
        public bool Equals(nint x, nint y) => x == y || Bytes((byte*)x).SequenceEqual(Bytes((byte*)y));

        public int GetHashCode(nint obj)
        {
            var hash = default(HashCode);
            hash.AddBytes(Bytes((byte*)obj));
            return hash.ToHashCode();
        }
    }
}
