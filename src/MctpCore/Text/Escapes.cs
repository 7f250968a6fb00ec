using System.Globalization;
using System.Text;

namespace MctpCore.Text;

/// <summary>Makes users' text safe to print, and shows the characters that have no shape.</summary>
public static class Escapes
{
    /// <summary>Escapes the control characters that would break a line or command the terminal.</summary>
    public static string OnOneLine(string text) => Escape(text, IsControl, AsHexadecimal);

    /// <summary>Also shows the characters that make two equal-looking names differ.</summary>
    public static string Visible(string text) =>
        Escape(text, letter => IsControl(letter) || IsStray(letter), AsHexadecimal);

    /// <summary>A string literal that C, Python and R all read as this text.</summary>
    public static string Literal(string text)
    {
        string plain = text.Replace(@"\", @"\\").Replace("\"", "\\\"");
        static bool NeedsEscape(char letter) => IsControl(letter) || IsInvisible(letter);

        // C reads the letters after \x as more of its digits, and R allows no other numbers beside \u.
        bool hasUnicode = plain.Any(letter => letter > '\x7f' && NeedsEscape(letter));
        return $"\"{Escape(plain, NeedsEscape, hasUnicode ? AsUnicode : AsOctal)}\"";
    }

    /// <summary>Joiners, direction marks and variation selectors too, which some scripts need.</summary>
    internal static bool IsInvisible(char letter) =>
        letter > '\x7f'
        && (
            char.GetUnicodeCategory(letter) == UnicodeCategory.Format
            || letter is '\u034f' or (>= '\ufe00' and <= '\ufe0f')
        );

    /// <summary>Invisible characters that come from copying and pasting, and that no label needs.</summary>
    internal static bool IsStray(char letter) => letter is '\u00ad' or '\u200b' or '\u2060' or '\ufeff';

    /// <summary>With the line separators, and the overrides that would reverse the rest of a line.</summary>
    private static bool IsControl(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static string AsHexadecimal(char letter) => $@"\x{(int)letter:x2}";

    private static string AsOctal(char letter) => @"\" + Convert.ToString(letter, 8).PadLeft(3, '0');

    private static string AsUnicode(char letter) => $@"\u{(int)letter:x4}";

    private static string Escape(string text, Func<char, bool> needsEscape, Func<char, string> ofAscii)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(needsEscape))
        {
            return text;
        }

        var escaped = new StringBuilder();
        foreach (char letter in text)
        {
            escaped.Append(
                letter switch
                {
                    _ when !needsEscape(letter) => letter.ToString(),
                    '\n' => @"\n",
                    '\t' => @"\t",
                    '\r' => @"\r",
                    > '\x7f' => AsUnicode(letter),
                    _ => ofAscii(letter),
                }
            );
        }

        return escaped.ToString();
    }
}
