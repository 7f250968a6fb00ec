using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reports;

/// <summary>Which level each end of a comparison's axis speaks for.</summary>
internal static class Favours
{
    /// <summary>The words are empty unless the good values are known, and all rows have the same level on one side.</summary>
    /// <param name="form">Of the family's rows.</param>
    public static IEnumerable<Column> Columns(Family family, RowForm form, Better? better)
    {
        (string left, string right) = better is null ? ("", "") : Sides(family);
        bool highIsLeft = better == Better.Higher || form == RowForm.LowerChance;
        return
        [
            Column.OfTexts("better", better is { } known ? Wording.Name(known) : ""),
            Column.OfTexts("favours_low", highIsLeft ? right : left),
            Column.OfTexts("favours_high", highIsLeft ? left : right),
        ];
    }

    private static (string Left, string Right) Sides(Family family)
    {
        // A bare number, such as a dose or a week, needs its factor's name.
        string Level(string label) =>
            label is [>= '0' and <= '9', ..] ? $"Favours {family.Term.Name} {label}" : $"Favours {label}";
        string? Shared(Func<LevelPair, int> side) =>
            family.Listed.Select(row => row.Pair is { } pair ? side(pair) : -1).Distinct().ToArray()
                is [>= 0 and var only]
                ? Level(family.Term.LabelAt(only))
                : null;
        string? left = Shared(pair => pair.Second),
            right = Shared(pair => pair.First) ?? (family.Controls is [var control] ? Level(control) : null);
        const string Others = "Favours the others";
        return family.IsInteraction || (left ?? right) is null ? ("", "") : (left ?? Others, right ?? Others);
    }
}
