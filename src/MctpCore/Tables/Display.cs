using System.Globalization;
using System.Text;
using MctpCore.Columns;

namespace MctpCore.Tables;

/// <summary>Formats a table once, so that C, R and Python print it alike.</summary>
internal static class Display
{
    private const int MostRows = 100;

    /// <summary>The first rows as text, without the columns that have nothing to show.</summary>
    public static Table Of(Table table, double smallestP)
    {
        int[] rows = Buffers.Indices(Math.Min(table.RowCount, MostRows));
        return new(
            "display",
            table
                .Columns.Select(column =>
                    Column.OfTexts(column.Name, Array.ConvertAll(rows, row => Cell(column, row, smallestP)))
                )
                .Where(column => column.Labels.Any(text => text.Length > 0))
        );
    }

    /// <param name="source">Its text columns are set to the left, and its numbers to the right.</param>
    public static string Lines(Table display, Table source)
    {
        var lines = new StringBuilder();
        int[] widths =
        [
            .. display.Columns.Select(column => column.Labels.Append(column.Name).Max(text => Width(OnOneLine(text)))),
        ];
        bool[] onLeft = [.. display.Columns.Select(column => source[column.Name].HasLabels)];
        for (int row = -1; row < display.RowCount; row++)
        {
            int pending = 0;
            for (int i = 0; i < widths.Length; i++)
            {
                string text = OnOneLine(row < 0 ? display.Columns[i].Name : display.Columns[i].Labels[row]);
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

    public static string Fixed(double value, int decimals)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "" : Wording.Number(value);
        }

        string text = value.ToString(Math.Abs(value) < 1e7 ? "F" + decimals : "0.00e+00", CultureInfo.InvariantCulture);
        return text[0] == '-' && !text.AsSpan(1).ContainsAnyExcept('0', '.') ? text[1..] : text;
    }

    /// <summary>A p-value at the floor only says that no resample reached the statistic, so it is shown as a bound.</summary>
    public static string PValue(double p, double smallestP = 0)
    {
        double unit = p >= 1e-4 ? 1e-4 : Math.Pow(10, Math.Floor(Math.Log10(p)) - 1);
        double shown = p > 0 && p == smallestP ? Math.Ceiling((p / unit) - 1e-9) * unit : p;
        return p == 0
            ? "<1e-300"
            : (p == smallestP ? "<" : "")
                + (p < 1e-4 ? shown.ToString("0.0e-00", CultureInfo.InvariantCulture) : Fixed(shown, 4));
    }

    private static string Cell(Column column, int row, double smallestP)
    {
        if (column.Kind != ColumnKind.Numbers)
        {
            return column.HasLabels
                ? column.Text(row)
                : column.Integers.Span[row].ToString(CultureInfo.InvariantCulture);
        }

        double value = column.Numbers.Span[row];
        return column.Name switch
        {
            "p_adjusted" or "p_unadjusted" or "p_wild" or "p_overall" or "p_global" or "p_fdr" => PValue(
                value,
                smallestP
            ),
            "p_value" or "wald_p_value" or "p_f" => PValue(value),
            "statistic" or "wald_statistic" => Fixed(value, 3),
            "df" or "df_denominator" or "mean_rank" => Fixed(value, 2),
            "wald_df" or "maximum" => double.IsNaN(value) ? "" : Wording.Count(value),
            _ => Fixed(value, 4),
        };
    }

    /// <summary>Escapes the control characters that would break a row or command the terminal.</summary>
    public static string OnOneLine(string text) =>
        text.AsSpan().ContainsAnyInRange('\0', '\x1f')
            ? string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        '\n' => @"\n",
                        '\t' => @"\t",
                        '\r' => @"\r",
                        < ' ' => $@"\x{(int)letter:x2}",
                        _ => letter.ToString(),
                    }
                )
            )
            : text;

    /// <summary>Terminal columns: two for East Asian characters and emoji, none for combining marks.</summary>
    private static int Width(string text) =>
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
