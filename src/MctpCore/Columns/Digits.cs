namespace MctpCore.Columns;

/// <summary>Steps of scanning a label for numbers.</summary>
internal static class Digits
{
    public static bool IsDigit(string text, int at) => at >= 0 && at < text.Length && char.IsAsciiDigit(text[at]);

    public static int EndOfDigits(string text, int at)
    {
        while (IsDigit(text, at))
        {
            at++;
        }

        return at;
    }
}
