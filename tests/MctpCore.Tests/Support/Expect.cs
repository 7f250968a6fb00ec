namespace MctpCore.Tests.Support;

public static class Expect
{
    /// <summary>The one table of a comparison that is in the response's units, and so follows a transform.</summary>
    public const string Quartiles = "sides";

    /// <summary>The tolerance is absolute up to 1 and relative beyond. Infinities and NaN must be the same.</summary>
    public static void Close(double expected, double actual, double tolerance, string what)
    {
        bool close = double.IsFinite(expected)
            ? Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected))
            : expected.Equals(actual);
        Assert.True(close, $"{what}: expected {expected} within {tolerance}, but it is {actual}.");
    }

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance, string what)
    {
        double[] wanted = [.. expected],
            found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            Close(wanted[i], found[i], tolerance, $"{what}[{i}]");
        }
    }

    /// <summary>Every figure of every table, to the last bit, and the printed text.</summary>
    /// <param name="except">The name of a table that may differ.</param>
    public static void Identical(Report expected, Report actual, string? except = null)
    {
        IEnumerable<string> Cells(Report report) =>
            from table in report.Tables
            where table.Name != except
            from column in table.Columns
            from row in Enumerable.Range(0, column.Length)
            let value = column.Kind == ColumnKind.Numbers ? $"{column.Numbers.Span[row]:R}"
            : column.HasLabels ? column.Text(row)
            : $"{column.Integers.Span[row]}"
            select $"{table.Name}.{column.Name}[{row}] = {value}";

        Assert.Equal(Cells(expected), Cells(actual));
        Assert.Equal(expected.Text, actual.Text);
    }
}
