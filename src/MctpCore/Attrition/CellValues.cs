using MctpCore.Design;

namespace MctpCore.Attrition;

/// <summary>One cell's observations in ascending order.</summary>
/// <param name="Members">The subject of each, counted within its group.</param>
/// <param name="Ranks">How many distinct values of the whole sample lie below each.</param>
internal sealed record CellValues(double[] Values, int[] Members, int[] Ranks)
{
    public static CellValues[] Of(Sample sample, Work work)
    {
        Roster roster = sample.Roster;
        int[] counts = new int[sample.Layout.CellCount],
            memberOf = Buffers.Uninitialized<int>(sample.Values.Length);
        for (int group = 0; group < sample.Layout.GroupCount; group++)
        {
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
                {
                    memberOf[i] = subject - roster.GroupStart[group];
                    counts[roster.Cell[i]]++;
                }
            }
        }

        CellValues[] cells = Array.ConvertAll(counts, count => new CellValues(
            Buffers.Uninitialized<double>(count),
            Buffers.Uninitialized<int>(count),
            Buffers.Uninitialized<int>(count)
        ));
        Array.Clear(counts);
        (int[] order, bool[] ties) = ValueSort.Sort(sample.Values, work);
        for (int i = 0, rank = -1; i < order.Length; i++)
        {
            work.CheckSometimes(i);
            int observation = order[i],
                at = counts[roster.Cell[observation]]++;
            CellValues cell = cells[roster.Cell[observation]];
            rank += ties[i] ? 0 : 1;
            (cell.Values[at], cell.Members[at], cell.Ranks[at]) = (
                sample.Values[observation],
                memberOf[observation],
                rank
            );
        }

        return cells;
    }
}
