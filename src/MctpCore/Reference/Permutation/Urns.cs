using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>Labels that are dealt out among some holders. A holder's choice is an index into the labels.</summary>
/// <param name="Labels">Groups or levels.</param>
/// <param name="Counts">How many holders get each label.</param>
internal sealed record Urn(int[] Holders, int[] Labels, int[] Counts)
{
    /// <summary>The multinomial coefficient. It is exact as far as any number of resamples goes.</summary>
    public double Deals
    {
        get
        {
            double deals = 1,
                dealt = 0;
            foreach (int count in Counts)
            {
                for (int i = 1; i <= count; i++)
                {
                    deals = deals * ++dealt / i;
                }
            }

            return deals;
        }
    }
}

/// <summary>
/// The urns of a roster. Each subject holds a group, and each of its levels holds the level that it is counted as.
/// The subjects are the first holders; their levels follow, subject by subject.
/// </summary>
internal static class Urns
{
    public static int HolderCount(Roster roster, Shuffle shuffle) =>
        roster.SubjectCount * (shuffle.LevelCount == 1 ? 1 : 1 + shuffle.LevelCount);

    public static int HolderOfLevel(Roster roster, Shuffle shuffle, int subject, int level) =>
        roster.SubjectCount + (subject * shuffle.LevelCount) + level;

    public static Urn[] OfGroups(Roster roster, Shuffle shuffle) =>
        Array.ConvertAll(shuffle.GroupSets, groups => new Urn(
            roster.SubjectsIn(groups),
            groups,
            Array.ConvertAll(groups, roster.GroupSize)
        ));

    /// <summary>A level takes part whether or not the subject has a value for it, so gaps move like values.</summary>
    public static IEnumerable<Urn> OfLevels(Roster roster, Shuffle shuffle)
    {
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            int[] levels = shuffle.LevelsOf(group),
                once = Buffers.Filled(levels.Length, 1);
            for (
                int subject = roster.GroupStart[group];
                levels.Length > 0 && subject < roster.GroupStart[group + 1];
                subject++
            )
            {
                int first = HolderOfLevel(roster, shuffle, subject, 0);
                yield return new(Array.ConvertAll(levels, level => first + level), levels, once);
            }
        }
    }
}
