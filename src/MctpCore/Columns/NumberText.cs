using System.Globalization;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Columns;

/// <summary>
/// Reads numbers that a spreadsheet wrote as text. Most show what their marks mean, as "2,5" and "1,234.5"
/// do. One like "1,234" has two readings, and is taken only if other values show what its mark means.
/// </summary>
internal sealed class NumberText
{
    private Use _point,
        _comma;

    private NumberText() { }

    [Flags]
    private enum Use
    {
        Unknown = 0,
        Decimals = 1,
        Thousands = 2,
    }

    public static NumberText Detect(Column[] columns, Work work)
    {
        var format = new NumberText();
        var firstOpen = new Dictionary<char, (Column Column, int Code)>();
        foreach (Column column in columns)
        {
            bool[] used = column.UsedLabels();
            for (int code = 0; code < used.Length; code++)
            {
                work.CheckSometimes(code);
                string text = Tidy(column.Labels[code]);
                if (used[code] && OpenMark(text) is { } mark)
                {
                    firstOpen.TryAdd(mark, (column, code));
                }
                else if (used[code])
                {
                    format.Learn(text);
                }
            }
        }

        // Without any sign of decimal commas, a point is a decimal point.
        format._point =
            format._point == Use.Unknown && !format._comma.HasFlag(Use.Decimals) ? Use.Decimals : format._point;
        foreach ((char mark, (Column column, int code)) in firstOpen)
        {
            if (format.UseOf(mark) is not (Use.Decimals or Use.Thousands))
            {
                throw new InputException(
                    $"The response {Quote(column.Name)} has {Quote(column.Labels[code])} in {Row(column.Integers.Span.IndexOf(code))}, "
                        + "which can be read in two ways: its mark may separate decimals or thousands. Convert the column to numbers first."
                );
            }
        }

        return format;
    }

    /// <returns>NaN for a missing value, and null for text that is no number.</returns>
    public double? Parse(string label)
    {
        string text = Tidy(label);
        return text.ToLowerInvariant() switch
        {
            "" or "na" or "nan" => double.NaN,
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            _ => Parse(text, OpenMark(text) is { } mark && UseOf(mark) == Use.Thousands ? mark : ThousandsMark(text)),
        };
    }

    private static double? Parse(string text, char? thousandsMark)
    {
        string plain = thousandsMark is { } mark ? text.Replace(mark.ToString(), "") : text;
        return double.TryParse(
            plain.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : null;
    }

    private static string Tidy(string label) => label.Trim().Replace('\u2212', '-');

    private static char? OpenMark(string text)
    {
        int at = text.AsSpan().IndexOfAny('.', ',');
        return at >= 0 && at == text.Length - 4 && IsGrouped(text, text[at]) ? text[at] : null;
    }

    /// <summary>The first of several marks, if it parts the digits into thousands.</summary>
    private static char? ThousandsMark(string text)
    {
        (int first, int last) = (text.AsSpan().IndexOfAny('.', ','), text.AsSpan().LastIndexOfAny('.', ','));
        return first < last && IsGrouped(text[first] == text[last] ? text : text[..last], text[first])
            ? text[first]
            : null;
    }

    private static bool IsGrouped(string whole, char mark)
    {
        string[] groups = whole.TrimStart('+', '-').Split(mark);
        return groups[0] is { Length: >= 1 and <= 3 } and not ['0', ..]
            && groups.Skip(1).All(group => group.Length == 3)
            && groups.All(group => group.All(char.IsAsciiDigit));
    }

    private ref Use UseOf(char mark) => ref mark == '.' ? ref _point : ref _comma;

    private void Learn(string text)
    {
        char? thousandsMark = ThousandsMark(text);
        if (Parse(text, thousandsMark) is null)
        {
            return;
        }

        foreach (char mark in ".,".Where(text.Contains))
        {
            UseOf(mark) |= mark == thousandsMark ? Use.Thousands : Use.Decimals;
        }
    }
}
