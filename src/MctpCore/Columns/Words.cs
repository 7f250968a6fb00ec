namespace MctpCore.Columns;

/// <summary>The words that programs write in place of a value.</summary>
internal static class Words
{
    // Of R, Python, SQL and SAS, and a spreadsheet's #N/A in several languages.
    private static readonly string[] s_missing =
    [
        "",
        "NA",
        "NaN",
        "N/A",
        "<NA>",
        "NULL",
        ".",
        "#N/A",
        "#NV",
        "#N/D",
        "#N/B",
    ];

    private static readonly string[] s_false = ["false", "falsch", "faux", "falso", "onwaar"],
        s_true = ["true", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar"];

    public static bool MeansMissing(string label) => IsAmong(label, s_missing);

    public static bool? Flag(string label) =>
        IsAmong(label, s_true) ? true
        : IsAmong(label, s_false) ? false
        : null;

    public static string[] FlagLabels(Language language) =>
        language == Language.R ? ["FALSE", "TRUE"] : ["False", "True"];

    private static bool IsAmong(string label, string[] words)
    {
        ReadOnlySpan<char> text = label.AsSpan().Trim();
        if (text.Length > 0 && char.IsAsciiDigit(text[^1]))
        {
            return false;
        }

        foreach (string word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
