using System.Globalization;
using System.Text.RegularExpressions;

namespace MctpNative.Tests.Support;

/// <summary>Results as text that is the same on every engine and CPU.</summary>
internal static partial class Snapshot
{
    private const int MostRows = 24;

    public static SettingsTask Verify(string text, string name) =>
        Verifier.Verify(text).UseDirectory("../Snapshots").UseFileName(name).DisableDiff();

    public static string Of(Report report)
    {
        // Integrated figures differ between engines in the seventh digit, and all others in the fifteenth.
        bool integrated = report.Tables.Any(table =>
            table.Columns.Any(column => column.Name == "integration_error" && column.Numbers.Span[0] > 0)
        );
        IEnumerable<string> parts =
        [
            report.Text,
            .. report.DataWarnings.Select(warning => $"Data warning: {warning}\n"),
            .. report.Warnings.Select(warning => $"Warning: {warning}\n"),
            .. report.Methods.Length == 0 ? (string[])[] : [$"Methods: {report.Methods}\n"],
            .. report.Tables.Where(table => table.Name != "display").Select(table => Of(table, integrated ? 4 : 8)),
        ];
        return Version().Replace(IntegrationError().Replace(string.Join("\n", parts), "{error}"), "{version}");
    }

    private static string Of(Table table, int decimals)
    {
        string Cell(Column column, int row) =>
            column.Name == "integration_error" && column.Numbers.Span[row] > 0 ? "{error}"
            : column.Kind == ColumnKind.Numbers ? Number(column.Numbers.Span[row], decimals)
            : column.HasLabels ? column.Text(row)
            : $"{column.Integers.Span[row]}";

        IEnumerable<string> lines =
            table.RowCount == 1
                ? table.Columns.Select(column => $"{column.Name}:{column.Kind} = {Cell(column, 0)}")
                : Enumerable
                    .Range(0, Math.Min(MostRows, table.RowCount))
                    .Select(row => string.Join(" | ", table.Columns.Select(column => Cell(column, row))))
                    .Prepend(string.Join(" | ", table.Columns.Select(column => $"{column.Name}:{column.Kind}")));
        return $"[{table.Name}: {table.RowCount} x {table.Columns.Count}]\n{string.Join("\n", lines.Select(line => line.TrimEnd()))}\n";
    }

    /// <summary>The nudge keeps a fraction such as 1/512 from rounding either way with its last bit.</summary>
    private static string Number(double value, int decimals) =>
        (Math.Round(value + 1.234e-12, decimals) + 0.0).ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<=integration\s+error\s+)\d\.\de-\d+")]
    private static partial Regex IntegrationError();

    [GeneratedRegex(@"\b\d+\.\d+\.\d+\b")]
    private static partial Regex Version();
}
