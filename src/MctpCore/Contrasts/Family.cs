using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <param name="Contrast">For a ratio, its numerator.</param>
internal sealed record FamilyRow(string Label, Contrast Contrast, Contrast? Denominator = null)
{
    public int[] Levels => Denominator is null ? Contrast.Levels : [.. Contrast.Levels, .. Denominator.Levels];
}

/// <summary>The rows to be tested, slice after slice.</summary>
/// <param name="By">Its levels are the slices. Without factors it has one.</param>
/// <param name="Margins">The factors of <paramref name="By"/> and then of the term. Rows weigh its levels.</param>
/// <param name="Name">The family as an option names it.</param>
/// <param name="Purpose">The family in words.</param>
internal sealed record Family(Term Term, Term By, Term Margins, FamilyRow[] Rows, string Name, string Purpose)
{
    /// <summary>Whether other numbers of subjects would give other rows.</summary>
    public bool DependsOnSizes { get; init; }

    public bool IsInteraction { get; init; }

    /// <summary>Whether rows set different subjects against each other, and not changes within them.</summary>
    public bool ComparesGroups =>
        IsInteraction
            ? !Array.Exists(Term.Factors, factor => factor.IsWithin)
            : Array.Exists(Term.Factors, factor => !factor.IsWithin);

    public int RowsPerSlice => Rows.Length / By.LevelCount;

    public int SliceOf(int row) => row / RowsPerSlice;

    /// <summary>The runs of rows that are adjusted together.</summary>
    public Range[] Groups(FamilyScope scope) =>
        scope == FamilyScope.All
            ? [0..Rows.Length]
            :
            [
                .. Enumerable
                    .Range(0, By.LevelCount)
                    .Select(slice => (slice * RowsPerSlice)..((slice + 1) * RowsPerSlice)),
            ];
}
