using System.Globalization;

namespace MctpCore.Contrasts;

/// <summary>Writes contrasts in the names of the levels.</summary>
internal static class RowLabels
{
    private const int MostSpelledOut = 4;

    /// <summary>"B - A", or "mean(C, D) - A".</summary>
    public static string Of(Difference difference, string[] levels) =>
        $"{Mean(difference.Plus, levels)} - {Mean(difference.Minus, levels)}";

    /// <summary>"B / A". A level on both sides of the difference is left only in its positive part.</summary>
    public static string RatioOf(Difference difference, string[] levels) =>
        $"{Mean(difference.Plus, levels)} / {Mean([.. difference.Minus.Except(difference.Plus)], levels)}";

    /// <summary>"C - 0.5 A - 0.5 B", for a row that the user did not name.</summary>
    public static string Of(Contrast contrast, string[] levels)
    {
        const int MostTerms = 8;
        string[] terms =
        [
            .. contrast
                .Entries.OrderBy(entry => entry.Weight < 0)
                .Take(MostTerms)
                .Select(entry =>
                    (entry.Weight < 0 ? "- " : "+ ")
                    + (
                        Math.Abs(entry.Weight) == 1
                            ? ""
                            : Math.Abs(entry.Weight).ToString("G3", CultureInfo.InvariantCulture) + "*"
                    )
                    + levels[entry.Level]
                ),
        ];
        string text = string.Join(" ", terms) + (contrast.Levels.Length > MostTerms ? " ..." : "");
        return text[0] == '+' ? text[2..] : text;
    }

    public static string RatioOf(Contrast numerator, Contrast denominator, string[] levels)
    {
        string Side(Contrast side) => side.Weights is [1] ? Of(side, levels) : $"({Of(side, levels)})";
        return $"{Side(numerator)} / {Side(denominator)}";
    }

    private static string Mean(int[] members, string[] levels) =>
        members.Length == 1 ? levels[members[0]]
        : members.Length == levels.Length ? "mean(all)"
        : members.Length <= MostSpelledOut ? $"mean({string.Join(", ", members.Select(level => levels[level]))})"
        : members.Length == levels.Length - 1 ? "mean(others)"
        : $"mean({levels[members[0]]}, ..., {levels[members[^1]]})";
}
