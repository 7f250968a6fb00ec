using MctpCore.Contrasts;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Effects.Stratified;

/// <summary>Finds the rows of a family that strata leave estimable.</summary>
internal static class StratifiedFamily
{
    /// <param name="rowsOf">Contrasts on the family's basis, as the estimand takes them.</param>
    public static Family Of(Family family, Roster roster, Func<Contrast[], RowSet> rowsOf, Work work)
    {
        var meetings = new Meetings(roster, work);
        var bounds = new StratifiedBounds(meetings);
        if (!bounds.Compares(family.Term))
        {
            throw NeverCompared(family.Term, roster.Strata!);
        }

        bool[] Estimable(Converter<FamilyRow, Contrast> side) =>
            Array.ConvertAll(rowsOf(Array.ConvertAll(family.Rows, side)).Bounds(bounds, work), row => row.IsEstimable);
        bool[] kept = Estimable(row => row.Contrast);
        if (family.HasRatios)
        {
            bool[] below = Estimable(row => row.Denominator!),
                alike = Estimable(row => row.Contrast.Minus(row.Denominator!));
            kept = [.. kept.Select((above, row) => above && below[row] && alike[row])];
        }

        return kept.Contains(true) || kept.Length == 0
            ? family.Keeping(kept)
            : throw new InputException(
                $"No row can be estimated, as each needs two cells that no {(roster.Strata!.ArePairs ? "subject" : "stratum")} holds together. "
                    + "Relative effects need every pair of cells to meet; superiority and shifts need only the pairs that they compare."
            );
    }

    private static InputException NeverCompared(Term term, Strata strata) =>
        new(
            strata.ArePairs
                ? $"paired compares each subject with itself, but each subject has only one level of {Quote(term.Name)}. "
                    + "Compare a within factor, or leave paired out."
                : $"No stratum of {QuotedList(strata.Columns)} holds two levels of {Quote(term.Name)}, so they cannot be compared inside strata. "
                    + "If whole litters, cages or sites got one treatment, they are the subjects: name them as subject, with replicates."
        );
}
