using System.Buffers;
using System.Globalization;

namespace MctpCore.Columns;

/// <summary>A value written as text: a number, and perhaps a unit after it or a currency sign on either side.</summary>
internal readonly record struct Quantity(Spelling Number, string Unit)
{
    private static readonly SearchValues<char> s_ofNumbers = SearchValues.Create(
        "0123456789.,+- '\u00a0\u2009\u2013\u2019\u202f\u2212"
    );

    public static Quantity Of(string label)
    {
        string text = label.Trim();
        int end = EndOfNumber(text, 0);
        if (end == text.Length)
        {
            return new(new(text), "");
        }

        ReadOnlySpan<char> before = text.AsSpan(..end);
        if (before.ContainsAnyInRange('0', '9'))
        {
            return char.IsLetter(text[end]) || IsCurrency(text[end]) || text[end] is '%' or '\u2030' or '\u00b0'
                ? new(new(text[..end].TrimEnd()), text[end..])
                : new(new(text), "");
        }

        return IsCurrency(text[end]) ? new(new(text[..end] + text[(end + 1)..].TrimStart()), text[end..(end + 1)])
            : text.AsSpan(end..).Equals("inf", StringComparison.OrdinalIgnoreCase)
                ? new(new(text[..end] + "Infinity"), "")
            : new(new(text), "");
    }

    private static bool IsCurrency(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    private static int EndOfNumber(string text, int start)
    {
        int end = text.AsSpan(start).IndexOfAnyExcept(s_ofNumbers) is >= 0 and var at ? start + at : text.Length;
        bool hasExponent =
            start == 0
            && end > 0
            && text.AsSpan(end) is ['e' or 'E', (>= '0' and <= '9') or '+' or '-' or '\u2212', ..];
        return hasExponent ? EndOfNumber(text, end + 1) : end;
    }
}
