using System.Globalization;

namespace MctpCore.Contrasts;

/// <summary>Writes contrasts in the names of the levels.</summary>
internal static class RowLabels
{
    private const int MostSpelledOut = 4;

    /// <summary>"B - A", "mean(C, D) / A" or "B > A".</summary>
    /// <param name="among">How many of the levels the family is built on.</param>
    public static string Of(NamedRow row, RowForm form, string[] levels, int among)
    {
        if (row.Difference is not var (plus, minus))
        {
            return form == RowForm.Difference ? row.Name! : $"{row.Name}: {Of(row.Contrast, form, levels)}";
        }

        // A level on both sides of a difference is left only in its positive part.
        int[] against = form == RowForm.Difference ? minus : [.. minus.Except(plus)];
        return $"{Mean(plus, levels, among)} {Symbol(form)} {Mean(against, levels, among)}";
    }

    /// <summary>For a row that the user did not name.</summary>
    public static string Of(Contrast contrast, RowForm form, string[] levels) =>
        form switch
        {
            RowForm.Difference => Sum(contrast, levels),
            RowForm.Ratio => Of(contrast.PositivePart, contrast.NegativePart, form, levels),
            RowForm.Chance or RowForm.LowerChance or RowForm.Shift => Of(
                contrast.PositivePart.Normalised,
                contrast.NegativePart.Normalised,
                form,
                levels
            ),
        };

    public static string Of(Contrast left, Contrast right, RowForm form, string[] levels)
    {
        string Side(Contrast side) => side.Weights is [1] ? Sum(side, levels) : $"({Sum(side, levels)})";
        return $"{Side(left)} {Symbol(form)} {Side(right)}";
    }

    private static string Symbol(RowForm form) =>
        form switch
        {
            RowForm.Difference or RowForm.Shift => "-",
            RowForm.Ratio => "/",
            RowForm.Chance => ">",
            RowForm.LowerChance => "<",
        };

    /// <summary>"C - 0.5*A - 0.5*B".</summary>
    private static string Sum(Contrast contrast, string[] levels)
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

    private static string Mean(int[] members, string[] levels, int among) =>
        members.Length == 1 ? levels[members[0]]
        : members.Length == levels.Length || (members.Length == among && among > MostSpelledOut) ? "mean(all)"
        : members.Length == among - 1 && members.Length > MostSpelledOut ? "mean(others)"
        : $"mean({string.Join(", ", Runs(members, levels))})";

    /// <summary>Only an unbroken run of levels is shortened, so that its dots hide none that is left out.</summary>
    private static IEnumerable<string> Runs(int[] members, string[] levels)
    {
        for (int start = 0, end = 1; start < members.Length; start = end++)
        {
            while (end < members.Length && members[end] == members[end - 1] + 1)
            {
                end++;
            }

            yield return end - start > MostSpelledOut
                ? $"{levels[members[start]]}, ..., {levels[members[end - 1]]}"
                : string.Join(", ", members[start..end].Select(level => levels[level]));
        }
    }
}
