namespace MctpCore.Design;

/// <summary>A table's observations by group, stratum, id and cell, whatever the order of its rows.</summary>
/// <param name="PlaceOfId">Each id's place among the subjects, or -1.</param>
internal sealed record CanonicalOrder(int[] Observations, int[] PlaceOfId, int[] GroupStart, int[] SubjectStart)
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
        (int[] placeOfId, int[] groupStart) = PlaceSubjects(groupOfId, layout.GroupCount, ids);
        int[] placeOf = Buffers.Recoded(idOf, placeOfId, work);
        if (!IsCanonical(observations, placeOf, cellOf))
        {
            observations = ValueSort.ByCode(
                ValueSort.ByCode(observations, cellOf, layout.CellCount, work),
                placeOf,
                groupStart[^1],
                work
            );
        }

        int[] subjectStart = Buffers.Zeros<int>(groupStart[^1] + 1, work);
        for (int i = 0; i < observations.Length; i++)
        {
            work.CheckSometimes(i);
            subjectStart[placeOf[observations[i]] + 1] = i + 1;
        }

        // A subject without any value ends where it starts.
        for (int subject = 1; subject < subjectStart.Length; subject++)
        {
            subjectStart[subject] = Math.Max(subjectStart[subject], subjectStart[subject - 1]);
        }

        return new(observations, placeOfId, groupStart, subjectStart);
    }

    private static bool IsCanonical(int[] observations, int[] placeOf, int[] cellOf)
    {
        long previous = 0;
        foreach (int observation in observations)
        {
            long key = ((long)placeOf[observation] << 32) + cellOf[observation];
            if (key < previous)
            {
                return false;
            }

            previous = key;
        }

        return true;
    }

    private static (int[] PlaceOfId, int[] GroupStart) PlaceSubjects(int[] groupOfId, int groupCount, int[]? ids)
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
            placeOfId = new int[groupOfId.Length];
        for (int i = 0; i < placeOfId.Length; i++)
        {
            int id = ids?[i] ?? i;
            placeOfId[id] = groupOfId[id] < 0 ? -1 : next[groupOfId[id]]++;
        }

        return (placeOfId, Roster.Starts(sizes));
    }
}
