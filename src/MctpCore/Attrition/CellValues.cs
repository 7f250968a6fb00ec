using MctpCore.Design;

namespace MctpCore.Attrition;

/// <summary>One cell's observations in ascending order.</summary>
/// <param name="Members">The subject of each, counted within its group.</param>
/// <param name="Ranks">How many distinct values of the whole sample lie below each.</param>
internal sealed record CellValues(double[] Values, int[] Members, int[] Ranks)
{
    /// <param name="values">They follow the roster. NaN is passed over.</param>
    public static CellValues[] Of(Roster roster, double[] values, SortedOrder sorted, Work work)
    {
        int[] counts = new int[roster.Layout.CellCount],
            memberOf = Buffers.Uninitialized<int>(values.Length);
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
                {
                    memberOf[i] = subject - roster.GroupStart[group];
                    counts[roster.Cell[i]] += double.IsNaN(values[i]) ? 0 : 1;
                }
            }
        }

        CellValues[] cells = Array.ConvertAll(counts, count => new CellValues(
            Buffers.Uninitialized<double>(count),
            Buffers.Uninitialized<int>(count),
            Buffers.Uninitialized<int>(count)
        ));
        Array.Clear(counts);
        (int[] order, bool[] ties) = sorted;
        for (int i = 0, rank = -1; i < order.Length && !double.IsNaN(values[order[i]]); i++)
        {
            work.CheckSometimes(i);
            int observation = order[i],
                at = counts[roster.Cell[observation]]++;
            CellValues cell = cells[roster.Cell[observation]];
            rank += ties[i] ? 0 : 1;
            (cell.Values[at], cell.Members[at], cell.Ranks[at]) = (
                values[observation],
                memberOf[observation],
                rank
            );
        }

        return cells;
    }
}
