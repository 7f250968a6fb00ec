namespace MctpCore.Plots;

/// <summary>Breaks the texts around a plot, so that none is clipped in a journal's column of 3.5 inches.</summary>
internal static class Caption
{
    private const int SmallLetters = 52,
        TitleLetters = 36;

    public static string OfAxis(string title) =>
        string.Join("\n", title.Split('\n').Select(line => Label.Wrapped(line, TitleLetters)));

    public static string Of(IEnumerable<string> statements) => string.Join("\n", statements.SelectMany(Lines));

    /// <summary>Lines end with a clause where they can, so that "p &lt;= 0.05" stays in one piece.</summary>
    private static List<string> Lines(string statement)
    {
        List<string> lines = [];
        foreach (string clause in Clauses(statement))
        {
            bool goesOn =
                lines is [.., var last]
                && (
                    Label.Width($"{last} {clause}") <= SmallLetters
                    || Label.Width(clause) > SmallLetters
                    || Label.Width(last) < 0.65 * SmallLetters
                );
            string text = goesOn ? $"{lines[^1]} {clause}" : clause;
            lines = [.. lines.SkipLast(goesOn ? 1 : 0), .. Label.Wrapped(text, SmallLetters).Split('\n')];
        }

        return lines;
    }

    private static IEnumerable<string> Clauses(string text)
    {
        int start = 0;
        for (int i = 1; i < text.Length - 1; i++)
        {
            if (text[i] == ' ' && (text[i - 1] is ',' or ';' or ':' || text[i + 1] == '('))
            {
                yield return text[start..i];
                start = i + 1;
            }
        }

        yield return text[start..];
    }
}
