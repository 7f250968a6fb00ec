using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Reference;
using MctpCore.Reference.Permutation;

namespace MctpCore.Procedures.Cautions;

/// <summary>Where comparisons inside strata miss their level or their coverage. docs/evidence.md has the figures.</summary>
internal static class StrataCautions
{
    // Up to this many subjects or strata, simulated errors pass 0.075, or coverage falls below 0.90.
    private const int Few = 20;

    // Of the compared subjects.
    private const double MostUnshuffled = 0.2;

    /// <param name="fewest">The subjects or strata that a row rests on.</param>
    public static Caution? OnSize(Roster roster, int fewest, Settings settings) =>
        roster.Strata is not null && fewest <= Few && settings.Method.Weaknesses.HasFlag(Weaknesses.SmallCells)
            ? new(CautionKind.FewInStrata) { Count = fewest }
            : null;

    /// <summary>
    /// A relative effect also sets a group against those that are not compared. Where a stratum lacks the group's
    /// counterpart, no arrangement undoes that part, so a true effect lowers the critical value. The floor of
    /// Student's quantile protects only a single row.
    /// </summary>
    public static Caution? OnShuffling(Roster roster, Family family, Settings settings, Work work)
    {
        if (!settings.Method.RanksAfresh || family.Rows.Length == 1 || roster.Strata is not { ArePairs: false } strata)
        {
            return null;
        }

        int[][] sets = new Shuffle(family, roster).GroupSets;
        int[] groupOfSubject = [.. roster.GroupSizes.SelectMany((size, group) => Enumerable.Repeat(group, size))];
        int[] GroupsIn(ArraySegment<int> members) => [.. members.Select(subject => groupOfSubject[subject])];
        (int compared, int unshuffled) = (0, 0);
        foreach (int[] groups in sets.Length > 1 ? strata.Members(work).Select(GroupsIn) : [])
        {
            foreach (int[] set in sets.Where(set => set.Length > 1))
            {
                int count = groups.Count(set.Contains);
                compared += count;
                unshuffled += count < groups.Length && set.Except(groups).Any() ? count : 0;
            }
        }

        return unshuffled > MostUnshuffled * compared ? new(CautionKind.UnshuffledStrata) : null;
    }
}
