using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>Items that trade their labels, so that all orders are equally likely. An item's choice is an index into the labels.</summary>
/// <param name="Labels">Groups or levels.</param>
/// <param name="Counts">How many items get each label.</param>
internal sealed record ExchangeableSet(int[] Items, int[] Labels, int[] Counts)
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
/// The exchangeable sets of a roster. An item is a subject, labelled with a group, or a level of one, labelled with a level.
/// The subjects are the first items; their levels follow, subject by subject.
/// </summary>
internal static class ExchangeableSets
{
    public static int ItemCount(Roster roster, Shuffle shuffle) =>
        roster.SubjectCount * (shuffle.LevelCount == 1 ? 1 : 1 + shuffle.LevelCount);

    public static int ItemOfLevel(Roster roster, Shuffle shuffle, int subject, int level) =>
        roster.SubjectCount + (subject * shuffle.LevelCount) + level;

    /// <summary>Subjects trade groups inside their stratum. One that is a stratum by itself takes that along.</summary>
    public static IEnumerable<ExchangeableSet> OfGroups(Roster roster, Shuffle shuffle, Work work)
    {
        Dictionary<string, int[]> known = [];
        foreach (int[] groups in shuffle.GroupSets)
        {
            if (groups.Length == 1 || roster.Strata is not { ArePairs: false } strata)
            {
                yield return new(roster.SubjectsIn(groups), groups, Array.ConvertAll(groups, roster.GroupSize));
                continue;
            }

            foreach (
                IGrouping<int, (int Subject, int Group)> members in groups
                    .SelectMany(
                        group => roster.SubjectsIn([group]),
                        (group, subject) => (Subject: subject, Group: group)
                    )
                    .GroupBy(each => strata.OfSubject[each.Subject])
            )
            {
                work.Check();
                KeyValuePair<int, int>[] sizes = [.. members.CountBy(each => each.Group).OrderBy(size => size.Key)];
                int[] present = Array.ConvertAll(sizes, size => size.Key);
                string key = string.Join(",", present);
                yield return new(
                    [.. members.Select(each => each.Subject)],
                    known.TryAdd(key, present) ? present : known[key],
                    Array.ConvertAll(sizes, size => size.Value)
                );
            }
        }
    }

    /// <summary>A level takes part whether or not the subject has a value for it, so gaps move like values.</summary>
    public static IEnumerable<ExchangeableSet> OfLevels(Roster roster, Shuffle shuffle)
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
                int first = ItemOfLevel(roster, shuffle, subject, 0);
                yield return new(Array.ConvertAll(levels, level => first + level), levels, once);
            }
        }
    }
}
