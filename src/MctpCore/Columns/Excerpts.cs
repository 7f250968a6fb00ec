namespace MctpCore.Columns;

/// <summary>Some rows of a table, as a table of their own.</summary>
internal static class Excerpts
{
    public static DataTable Excerpt(this DataTable table, int[] rows) =>
        table with
        {
            Columns = [.. table.Columns.Select(column => column.Length == 0 ? column : column.Excerpt(rows))],
        };

    /// <summary>Texts leave the other rows' labels behind, of which there may be millions.</summary>
    public static Column Excerpt(this Column column, int[] rows)
    {
        if (column.Kind == ColumnKind.Numbers)
        {
            return column with { Numbers = Array.ConvertAll(rows, row => column.Numbers.Span[row]) };
        }

        int[] codes = Array.ConvertAll(rows, row => column.Integers.Span[row]);
        if (column.Kind is not (ColumnKind.Texts or ColumnKind.CodedTexts))
        {
            return column with { Integers = codes };
        }

        Dictionary<int, int> newCode = [];
        foreach (ref int code in codes.AsSpan())
        {
            code = code < 0 ? code : newCode.TryAdd(code, newCode.Count) ? newCode.Count - 1 : newCode[code];
        }

        return column with
        {
            Integers = codes,
            Labels = [.. newCode.Keys.Select(code => column.Labels[code])],
        };
    }

    /// <summary>The ascending rows that have each code.</summary>
    public static int[][] RowsByCode(this CodedColumn column, Work work)
    {
        int[] counts = new int[column.Count];
        foreach (int code in column.Codes.Where(code => code >= 0))
        {
            counts[code]++;
        }

        int[][] rows = Array.ConvertAll(counts, count => new int[count]);
        for (int row = column.Codes.Length - 1; row >= 0; row--)
        {
            work.CheckSometimes(row);
            if (column.Codes[row] is >= 0 and var code)
            {
                rows[code][--counts[code]] = row;
            }
        }

        return rows;
    }

    public static bool HasValue(this Column column, int row) =>
        column.Kind == ColumnKind.Numbers ? !double.IsNaN(column.Numbers.Span[row])
        : column.HasLabels ? column.Integers.Span[row] >= 0 && !Words.MeansMissing(column.Text(row))
        : column.Integers.Span[row] != Column.MissingInteger;
}
