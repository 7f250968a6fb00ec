using System.Globalization;

namespace MctpCore.Contrasts;

/// <summary>Writes contrasts in the names of the levels.</summary>
internal static class RowLabels
{
    private const int MostSpelledOut = 4;

    /// <summary>"B - A", "mean(C, D) / A" or "B > A".</summary>
    public static string Of(NamedRow row, RowForm form, string[] levels)
    {
        if (row.Difference is not var (plus, minus))
        {
            return form == RowForm.Difference ? row.Name! : $"{row.Name}: {Of(row.Contrast, form, levels)}";
        }

        // A level on both sides of a difference is left only in its positive part.
        int[] against = form == RowForm.Difference ? minus : [.. minus.Except(plus)];
        return $"{Mean(plus, levels)} {Symbol(form)} {Mean(against, levels)}";
    }

    /// <summary>For a row that the user did not name.</summary>
    public static string Of(Contrast contrast, RowForm form, string[] levels) =>
        form switch
        {
            RowForm.Difference => Sum(contrast, levels),
            RowForm.Ratio => Of(contrast.PositivePart, contrast.NegativePart, form, levels),
            RowForm.Chance or RowForm.Shift => Of(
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

    private static string Mean(int[] members, string[] levels) =>
        members.Length == 1 ? levels[members[0]]
        : members.Length == levels.Length ? "mean(all)"
        : members.Length <= MostSpelledOut ? $"mean({string.Join(", ", members.Select(level => levels[level]))})"
        : members.Length == levels.Length - 1 ? "mean(others)"
        : $"mean({levels[members[0]]}, ..., {levels[members[^1]]})";
}
