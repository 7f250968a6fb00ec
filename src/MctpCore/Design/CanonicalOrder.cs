namespace MctpCore.Design;

/// <summary>A table's observations by group, stratum, id and cell, whatever the order of its rows.</summary>
/// <param name="PositionOfId">Each id's position among the subjects, or -1.</param>
internal sealed record CanonicalOrder(int[] Observations, int[] PositionOfId, int[] GroupStart, int[] SubjectStart)
{
    /// <param name="groupOfId">-1 for an id that is no subject of the roster.</param>
    /// <param name="ids">In the order of their strata, if there are any.</param>
    public static CanonicalOrder Of(
        Layout layout,
        int[] observations,
        int[] cellOf,
        int[] idOf,
        int[] groupOfId,
        int[]? ids,
        Work work
    )
    {
        (int[] positionOfId, int[] groupStart) = OrderSubjects(groupOfId, layout.GroupCount, ids);
        int[] positionOf = Buffers.Recoded(idOf, positionOfId, work);
        if (!IsCanonical(observations, positionOf, cellOf))
        {
            observations = ValueSort.ByCode(
                ValueSort.ByCode(observations, cellOf, layout.CellCount, work),
                positionOf,
                groupStart[^1],
                work
            );
        }

        int[] subjectStart = Buffers.Zeros<int>(groupStart[^1] + 1, work);
        for (int i = 0; i < observations.Length; i++)
        {
            work.CheckSometimes(i);
            subjectStart[positionOf[observations[i]] + 1] = i + 1;
        }

        // A subject without any value ends where it starts.
        for (int subject = 1; subject < subjectStart.Length; subject++)
        {
            subjectStart[subject] = Math.Max(subjectStart[subject], subjectStart[subject - 1]);
        }

        return new(observations, positionOfId, groupStart, subjectStart);
    }

    private static bool IsCanonical(int[] observations, int[] positionOf, int[] cellOf)
    {
        long previous = 0;
        foreach (int observation in observations)
        {
            long key = ((long)positionOf[observation] << 32) + cellOf[observation];
            if (key < previous)
            {
                return false;
            }

            previous = key;
        }

        return true;
    }

    private static (int[] PositionOfId, int[] GroupStart) OrderSubjects(int[] groupOfId, int groupCount, int[]? ids)
    {
        int[] sizes = new int[groupCount];
        foreach (int group in groupOfId)
        {
            if (group >= 0)
            {
                sizes[group]++;
            }
        }

        int[] next = Roster.Starts(sizes),
            positionOfId = new int[groupOfId.Length];
        for (int i = 0; i < positionOfId.Length; i++)
        {
            int id = ids?[i] ?? i;
            positionOfId[id] = groupOfId[id] < 0 ? -1 : next[groupOfId[id]]++;
        }

        return (positionOfId, Roster.Starts(sizes));
    }
}
