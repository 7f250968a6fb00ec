using System.Globalization;
using static MctpCore.Columns.Digits;

namespace MctpCore.Columns;

/// <summary>A label taken apart into its numbers and the texts around them: "Week ", 2, "".</summary>
/// <param name="Texts">One more than the numbers.</param>
internal sealed record NumberedLabel(string[] Texts, string[] Numerals)
{
    /// <param name="spacesGroup">Whether "1 000" is one number.</param>
    public static NumberedLabel Of(string label, bool spacesGroup)
    {
        string text = label.Trim();
        if (text.TrimStart('-', '+', '\u2212').Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            return new(["", ""], [text[..^3] + "Infinity"]);
        }

        List<string> texts = [],
            numerals = [];
        int taken = 0;
        for (int at = 0, plainUntil = 0; at < text.Length;)
        {
            if (!IsDigit(text, at))
            {
                at++;
                continue;
            }

            int start = at < plainUntil ? at : StartOf(text, at),
                end = at < plainUntil ? EndOfDigits(text, at) : EndOf(text, start, at, spacesGroup);
            if (new Spelling(text[start..end]).Value(MarkUse.Decimals) is null)
            {
                // The marks of "1.2.2020" part several numbers.
                plainUntil = end;
                continue;
            }

            texts.Add(text[taken..start]);
            numerals.Add(text[start..end]);
            at = taken = end;
        }

        return new([.. texts, text[taken..]], [.. numerals]);
    }

    /// <summary>The label with its numbers in plain digits.</summary>
    public string With(double[] numbers) =>
        string.Concat(
            Texts.Zip(numbers, (text, number) =>
                text + number.ToString("0.####################", CultureInfo.InvariantCulture)
            )
        ) + Texts[^1];

    private static bool StandsAlone(string text, int at) =>
        at == 0 || text[at - 1] is ' ' or '(' or '[' or '=' or '<' or '>' or '\u2264' or '\u2265';

    /// <summary>A hyphen is a sign in "day -1", but not in "T-1" or a date. A true minus is one after letters too.</summary>
    private static int StartOf(string text, int digit)
    {
        bool IsSign(int at) =>
            at >= 0
            && (
                text[at] is '-' or '+' or '\u2013' or '\u2212'
                && (StandsAlone(text, at) || (text[at] == '\u2212' && !IsDigit(text, at - 1)))
            );
        int start =
            digit > 0 && text[digit - 1] is '.' or ',' && (StandsAlone(text, digit - 1) || IsSign(digit - 2))
                ? digit - 1
                : digit;
        return IsSign(start - 1) ? start - 1 : start;
    }

    private static int EndOf(string text, int start, int digit, bool spacesGroup)
    {
        int end = EndOfDigits(text, digit);
        while (
            IsDigit(text, end + 1)
            && (
                text[end] is '.' or ','
                || (
                    Spelling.Spacers.Contains(text[end])
                    && (spacesGroup || text[end] != ' ')
                    && EndOfDigits(text, end + 1) == end + 4
                )
            )
        )
        {
            end = EndOfDigits(text, end + 1);
        }

        int exponent = end + (text.AsSpan(end) is [_, '+' or '-', ..] ? 2 : 1);
        return StandsAlone(text, start) && IsDigit(text, exponent) && text[end] is 'e' or 'E'
            ? EndOfDigits(text, exponent)
            : end;
    }
}
