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
        Array.ConvertAll(shuffle.Strata, groups => new Urn(
            roster.SubjectsIn(groups),
            groups,
            Array.ConvertAll(groups, roster.GroupSize)
        ));

    /// <summary>A level trades places only with those observed in the same settings, so dropout stays where it is.</summary>
    /// <param name="within">If given, also only with those that it gives the same number, by holder.</param>
    public static List<Urn> OfLevels(Roster roster, Shuffle shuffle, int[]? within, Work work)
    {
        List<Urn> urns = [];
        List<int>[] settings = [.. Enumerable.Range(0, shuffle.LevelCount).Select(_ => new List<int>())];
        List<int> left = [];
        for (int subject = 0; shuffle.LevelCount > 1 && subject < roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            ReadOnlySpan<int> cells = roster.Cell.AsSpan(
                roster.SubjectStart[subject]..roster.SubjectStart[subject + 1]
            );
            for (int i = 0; i < cells.Length; i++)
            {
                if (i == 0 || cells[i] != cells[i - 1])
                {
                    settings[shuffle.LevelOfCell[cells[i]]].Add(shuffle.SettingOfCell[cells[i]]);
                }
            }

            int first = HolderOfLevel(roster, shuffle, subject, 0);
            bool moves = cells.Length > 0 && shuffle.KeepsGroup[roster.Layout.GroupOfCell[cells[0]]];
            bool Trade(int level, int other) =>
                moves
                && shuffle.KeepsLevel[level]
                && shuffle.KeepsLevel[other]
                && within?[first + level] == within?[first + other]
                && settings[level].SequenceEqual(settings[other]);
            left.AddRange(Enumerable.Range(0, settings.Length).Where(level => settings[level].Count > 0));
            while (left.Count > 0)
            {
                int[] levels = [.. left.Where(level => level == left[0] || Trade(left[0], level))];
                urns.Add(
                    new(Array.ConvertAll(levels, level => first + level), levels, Buffers.Filled(levels.Length, 1))
                );
                left.RemoveAll(level => Array.BinarySearch(levels, level) >= 0);
            }

            Array.ForEach(settings, each => each.Clear());
        }

        return urns;
    }
}
