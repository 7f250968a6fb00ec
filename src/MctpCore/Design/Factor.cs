using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <param name="FirstRows">The input row where each level first stands, if it came from a column.</param>
internal sealed record Factor(string Name, bool IsWithin, string[] Levels, int[]? FirstRows = null)
{
    /// <summary>Whether the levels are texts that were sorted, for want of a given order.</summary>
    public bool IsSortedText { get; init; }

    /// <summary>Whether the first level, the default control, may be first by the alphabet alone.</summary>
    public bool HasDoubtfulFirst => IsSortedText && Levels.Length > 1 && !LevelOrder.StartsEvidently(Levels);

    /// <summary>Whether the order may be that of the alphabet alone: post, pre, but not T1, T2, T10.</summary>
    /// <param name="besides">A level whose place does not matter, as a control that was named.</param>
    public bool HasDoubtfulOrder(int besides = -1) =>
        IsSortedText && Levels.Length > 1 && !LevelOrder.IsEvident([.. Levels.Where((_, level) => level != besides)]);

    /// <summary>The caution for <see cref="HasDoubtfulOrder"/>.</summary>
    public string OrderCaution(Language language) =>
        $"These contrasts depend on the order of {Quote(Name)}, whose levels were only sorted as text: {QuotedList(Levels)}. "
        + $"Give their true order, by rearranging {language.LevelsArgument("levels", Name, Levels)} in the fit.";

    /// <summary>The caution for <see cref="HasDoubtfulFirst"/>.</summary>
    public string ControlCaution(Language language) =>
        $"The control is {Quote(Levels[0])} only because the levels of {Quote(Name)} were sorted as text: {QuotedList(Levels)}. "
        + $"Name the control, as in {language.Argument("control", Levels[0])}, "
        + $"or give their true order, by rearranging {language.LevelsArgument("levels", Name, Levels)} in the fit.";

    /// <summary>The factor with only these of its levels.</summary>
    public Factor Keeping(int[] levels) =>
        this with
        {
            Levels = Array.ConvertAll(levels, level => Levels[level]),
            FirstRows = FirstRows is null ? null : Array.ConvertAll(levels, level => FirstRows[level]),
        };
}
