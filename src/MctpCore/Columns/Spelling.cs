using System.Buffers;
using System.Globalization;

namespace MctpCore.Columns;

/// <summary>What a column's points or commas separate, as far as its numbers show it.</summary>
[Flags]
internal enum MarkUse
{
    Unknown = 0,
    Decimals = 1,
    Thousands = 2,
}

/// <summary>
/// A number as someone wrote it. Most show what their marks mean, as "2,5" and "1,234.5" do.
/// One like "1,234" has two readings: its mark is open.
/// </summary>
internal readonly struct Spelling
{
    /// <summary>Spaces and apostrophes, which can only separate thousands.</summary>
    public static readonly SearchValues<char> Spacers = SearchValues.Create(" '\u00a0\u2009\u2019\u202f");

    private readonly string _text;

    public Spelling(string text)
    {
        _text = text.Replace('\u2212', '-').Replace('\u2013', '-');
        int spacer = _text.AsSpan().IndexOfAny(Spacers),
            mark = _text.AsSpan().IndexOfAny('.', ',');
        if (spacer >= 0 && IsGrouped(mark < 0 ? _text : _text.AsSpan(..mark), _text[spacer]))
        {
            _text = _text.Replace(_text[spacer].ToString(), "");
        }
    }

    public char? OpenMark =>
        _text.AsSpan().IndexOfAny('.', ',') is >= 0 and var at && at == _text.Length - 4 && IsGrouped(_text, _text[at])
            ? _text[at]
            : null;

    /// <summary>The first of several marks, if it parts the digits into thousands.</summary>
    private char? ThousandsMark
    {
        get
        {
            (int first, int last) = (_text.AsSpan().IndexOfAny('.', ','), _text.AsSpan().LastIndexOfAny('.', ','));
            return first < last && IsGrouped(_text[first] == _text[last] ? _text : _text.AsSpan(..last), _text[first])
                ? _text[first]
                : null;
        }
    }

    /// <summary>What a valid number shows of a mark's meaning.</summary>
    public MarkUse UseOf(char mark) =>
        !_text.Contains(mark) || OpenMark is not null ? MarkUse.Unknown
        : mark == ThousandsMark ? MarkUse.Thousands
        : MarkUse.Decimals;

    /// <param name="open">How to read an open mark.</param>
    /// <returns>Null for text that is no number.</returns>
    public double? Value(MarkUse open)
    {
        char? thousands = (open == MarkUse.Thousands ? OpenMark : null) ?? ThousandsMark;
        string plain = thousands is { } mark ? _text.Replace(mark.ToString(), "") : _text;
        return double.TryParse(
            plain.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : null;
    }

    /// <summary>In threes, or with commas also as in India: 12,34,567.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char mark)
    {
        ReadOnlySpan<char> digits = whole.TrimStart("+-");
        int last = digits.LastIndexOf(mark),
            middle = 0;
        if (last < 1 || last != digits.Length - 4 || digits[0] == '0' || digits.IndexOf(mark) is 0 or > 3)
        {
            return false;
        }

        foreach (Range range in digits.Split(mark))
        {
            ReadOnlySpan<char> group = digits[range];
            bool isMiddle = range.Start.Value > 0 && range.Start.Value < last;
            middle = isMiddle && middle == 0 ? group.Length : middle;
            if (
                group.IsEmpty
                || group.ContainsAnyExceptInRange('0', '9')
                || (isMiddle && (group.Length != middle || !(middle == 3 || (middle == 2 && mark == ','))))
            )
            {
                return false;
            }
        }

        return true;
    }
}
