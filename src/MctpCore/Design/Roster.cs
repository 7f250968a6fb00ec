namespace MctpCore.Design;

/// <summary>How several values of one subject in one cell are weighted.</summary>
internal enum Replicates
{
    Subjects,
    Observations,
}

/// <summary>
/// Who was measured in which cell, in the canonical order: by group, then subject, then condition.
/// All sums and signs follow this order, so the order of the user's rows changes no bit of a result.
/// </summary>
/// <param name="GroupStart">The first subject of each group, and the number of subjects at its end.</param>
/// <param name="SubjectStart">The first observation of each subject, and their number at its end.</param>
/// <param name="Cell">The cell of each observation.</param>
internal sealed record Roster(Layout Layout, int[] GroupStart, int[] SubjectStart, int[] Cell, Replicates? Replicates)
{
    public int SubjectCount => GroupStart[^1];

    public int GroupSize(int group) => GroupStart[group + 1] - GroupStart[group];

    /// <summary>Every subject once under every condition.</summary>
    public static Roster Complete(Layout layout, int[] groupSizes)
    {
        int[] groupStart = Starts(groupSizes);
        int conditions = layout.ConditionCount;
        int[] cells = new int[groupStart[^1] * conditions];
        for (int group = 0; group < groupSizes.Length; group++)
        {
            for (int i = groupStart[group] * conditions; i < groupStart[group + 1] * conditions; i++)
            {
                cells[i] = (group * conditions) + (i % conditions);
            }
        }

        return new(layout, groupStart, Starts(Buffers.Filled(groupStart[^1], conditions)), cells, null);
    }

    /// <summary>Where each of these consecutive runs starts, and where the last one ends.</summary>
    public static int[] Starts(ReadOnlySpan<int> lengths)
    {
        int[] starts = new int[lengths.Length + 1];
        for (int i = 0; i < lengths.Length; i++)
        {
            starts[i + 1] = starts[i] + lengths[i];
        }

        return starts;
    }

    /// <summary>The number of subjects observed at each level of a term.</summary>
    public int[] SubjectsPerLevel(Term term)
    {
        if (Replicates is null && Cell.Length == (long)SubjectCount * Layout.ConditionCount)
        {
            return SubjectsPerLevelIfComplete(term);
        }

        int[] counts = new int[term.LevelCount],
            lastSubject = Buffers.Filled(term.LevelCount, -1);
        for (int subject = 0; subject < SubjectCount; subject++)
        {
            foreach (int cell in Cell.AsSpan(SubjectStart[subject]..SubjectStart[subject + 1]))
            {
                int level = term.LevelOfCell[cell];
                counts[level] += lastSubject[level] == subject ? 0 : 1;
                lastSubject[level] = subject;
            }
        }

        return counts;
    }

    private int[] SubjectsPerLevelIfComplete(Term term)
    {
        int[] counts = new int[term.LevelCount],
            lastGroup = Buffers.Filled(term.LevelCount, -1);
        for (int cell = 0; cell < Layout.CellCount; cell++)
        {
            (int level, int group) = (term.LevelOfCell[cell], Layout.Groups.LevelOfCell[cell]);
            counts[level] += lastGroup[level] == group ? 0 : GroupSize(group);
            lastGroup[level] = group;
        }

        return counts;
    }
}
