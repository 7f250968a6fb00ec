using System.Globalization;
using MctpCore.Design;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Contrasts;

/// <summary>Finds the levels that a user names.</summary>
internal static class LevelLookup
{
    /// <summary>A number or a truth value also matches in another spelling, since each language has its own.</summary>
    /// <returns>-1 if there is none.</returns>
    public static int Find(string[] levels, string name)
    {
        int exact = Array.IndexOf(levels, name);
        return exact >= 0 || Meaning(name) is not { } meaning
            ? exact
            : Array.FindIndex(levels, level => meaning.Equals(Meaning(level)));
    }

    /// <summary>The control among a term's levels, given by its label or by one level of each factor.</summary>
    public static int Control(Term term, IReadOnlyList<string> control) =>
        control.Count == 0 ? 0
        : control.Count == 1 ? Control(term.Name, term.Labels(), control[0])
        : control.Count == term.Factors.Length
            ? term
                .Factors.Zip(control, (factor, name) => term.Stride(factor) * Control(factor.Name, factor.Levels, name))
                .Sum()
        : throw new InputException(
            $"control has {Count(control.Count, "name")}, but the term {Quote(term.Name)} has {Count(term.Factors.Length, "factor")}. Give one level for each."
        );

    /// <summary>The control of each factor that takes one, given for each such factor, or for just one of them.</summary>
    public static int[] Controls(Factor[] factors, IReadOnlyList<string> control)
    {
        if (control.Count == factors.Length)
        {
            return [.. factors.Zip(control, (factor, name) => Control(factor.Name, factor.Levels, name))];
        }

        int[] found = Array.ConvertAll(factors, factor => control.Count == 1 ? Find(factor.Levels, control[0]) : -1);
        return control.Count == 0 || found.Count(level => level >= 0) == 1
            ? Array.ConvertAll(found, level => Math.Max(level, 0))
            : throw new InputException(
                $"The control {QuotedList(control)} does not name a level of exactly one factor. Give one level for each of: "
                    + string.Join(
                        "; ",
                        factors.Select(factor => $"{Quote(factor.Name)} with {QuotedList(factor.Levels)}")
                    )
                    + "."
            );
    }

    private static int Control(string owner, string[] levels, string name) =>
        Find(levels, name) is >= 0 and var level
            ? level
            : throw new InputException(
                $"The control {Quote(name)} is not a level of {Quote(owner)}. The levels are {QuotedList(levels)}."
            );

    private static object? Meaning(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? AsTyped(number)
        : bool.TryParse(text, out bool flag) ? flag
        : null;
}
