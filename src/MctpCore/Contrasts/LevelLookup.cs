using MctpCore.Columns;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Contrasts;

/// <summary>Finds the levels that a user names.</summary>
internal static class LevelLookup
{
    /// <param name="option">The option that gave the name, for the message.</param>
    public static int Require(string option, string owner, string[] levels, string name) =>
        LevelNames.Find(levels, name) is >= 0 and var level
            ? level
            : throw new InputException(
                $"{(option == "control" ? $"The control {Quote(name)}" : $"{Quote(name)} in {option}")} is not a level of {Quote(owner)}. "
                    + $"The levels are {QuotedList(levels)}."
            );

    /// <summary>The control's place in a term's grid, given by its label or by one level of each factor.</summary>
    public static int? Control(Term term, IReadOnlyList<string> control) =>
        control.Count == 0 ? null
        : control.Count == 1 ? term.GridLevels[Require("control", term.Name, term.Labels(), control[0])]
        : control.Count == term.Factors.Length
            ? term.Factors.Zip(control, (factor, name) => term.Stride(factor) * Control(factor, name)).Sum()
        : throw new InputException(
            $"control has {Count(control.Count, "name")}, but the term {Quote(term.Name)} has {Count(term.Factors.Length, "factor")}. Give one level for each."
        );

    /// <summary>An interaction's controls, given for every factor, for each that takes one, or for just one of those.</summary>
    public static int?[] Controls(Factor[] factors, NamedFamily[] named, IReadOnlyList<string> control)
    {
        Factor[] asked = [.. factors.Where((_, i) => named[i].HasControl || control.Count == factors.Length)];
        int[] found =
            control.Count == asked.Length
                ? [.. asked.Zip(control, Control)]
                : Array.ConvertAll(asked, factor =>
                    control.Count == 1 ? LevelNames.Find(factor.Levels, control[0]) : -1
                );
        if (control.Count > 0 && control.Count != asked.Length && found.Count(level => level >= 0) != 1)
        {
            throw new InputException(
                $"The control {QuotedList(control)} does not name a level of exactly one factor. Give one level for each of: "
                    + string.Join(
                        "; ",
                        asked.Select(factor => $"{Quote(factor.Name)} with {QuotedList(factor.Levels)}")
                    )
                    + "."
            );
        }

        int? LevelOf(Factor factor, int i) =>
            named[i].HasControl && found[Array.IndexOf(asked, factor)] is >= 0 and var level ? level : null;
        return [.. factors.Select(LevelOf)];
    }

    private static int Control(Factor factor, string name) => Require("control", factor.Name, factor.Levels, name);
}
