using System.Globalization;
using System.Text;
using MctpCore.Columns;

namespace MctpCore.Reports;

/// <summary>Formats a table once, so that C, R and Python print it alike.</summary>
internal static class Display
{
    public const int MostRows = 100;

    /// <summary>These rows as text, without the columns that have nothing to show.</summary>
    public static Table Of(Table table, int[] rows) =>
        new(
            "display",
            table
                .Columns.Select(column => Column.OfTexts(column.Name, Array.ConvertAll(rows, row => Cell(column, row))))
                .Where(column => column.Labels.Any(text => text.Length > 0))
        );

    /// <param name="source">Its text columns are set to the left, and its numbers to the right.</param>
    public static string Lines(Table display, Table source)
    {
        var lines = new StringBuilder();
        int[] widths =
        [
            .. display.Columns.Select(column =>
                column.Labels.Append(column.Name).Max(text => Width(Escapes.OnOneLine(text)))
            ),
        ];
        bool[] onLeft = [.. display.Columns.Select(column => source[column.Name].HasLabels)];
        for (int row = -1; row < display.RowCount; row++)
        {
            int pending = 0;
            for (int i = 0; i < widths.Length; i++)
            {
                string text = Escapes.OnOneLine(row < 0 ? display.Columns[i].Name : display.Columns[i].Labels[row]);
                int padding = widths[i] - Width(text);
                pending += onLeft[i] ? 0 : padding;
                if (text.Length > 0)
                {
                    lines.Append(' ', pending).Append(text);
                    pending = 0;
                }

                pending += 2 + (onLeft[i] ? padding : 0);
            }

            lines.Append('\n');
        }

        return lines.ToString();
    }

    private static string Cell(Column column, int row) =>
        column.HasLabels ? column.Text(row)
        : column.Kind != ColumnKind.Numbers ? column.Integers.Span[row].ToString(CultureInfo.InvariantCulture)
        : column.Format?.Invoke(column.Numbers.Span[row]) ?? Figures.Fixed(column.Numbers.Span[row], Figures.Decimals);

    /// <summary>Terminal columns: two for East Asian characters and emoji, none for combining marks.</summary>
    public static int Width(string text) =>
        Ascii.IsValid(text)
            ? text.Length
            : text.EnumerateRunes()
                .Sum(rune =>
                    rune.Value switch
                    {
                        _ when Rune.GetUnicodeCategory(rune)
                                is UnicodeCategory.NonSpacingMark
                                    or UnicodeCategory.Format => 0,
                        (>= 0x1100 and <= 0x115F)
                        or (>= 0x2E80 and <= 0xA4CF)
                        or (>= 0xAC00 and <= 0xD7A3)
                        or (>= 0xF900 and <= 0xFAFF)
                        or (>= 0xFF00 and <= 0xFF60)
                        or (>= 0x1F300 and <= 0x1FAFF)
                        or (>= 0x20000 and <= 0x3FFFD) => 2,
                        _ => 1,
                    }
                );
}
