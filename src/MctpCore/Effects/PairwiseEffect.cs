using MctpCore.Design;

namespace MctpCore.Effects;

internal static class PairwiseEffect
{
    /// <summary>The chance that a value at one level exceeds one at another, with ties counting half.</summary>
    public static double Of(Sample sample, Term term, int level, int other, Work work)
    {
        int[] cells = sample.Roster.Cell,
            members = Buffers.Uninitialized<int>(cells.Length);
        double[] values = Buffers.Uninitialized<double>(cells.Length);
        int count = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            work.CheckSometimes(i);
            int own = term.LevelOfCell[cells[i]];
            (members[count], values[count]) = (i, sample.Values[i]);
            count += own == level || own == other ? 1 : 0;
        }

        (int[] order, bool[] ties) = ValueSort.Sort(values.AsSpan(0, count), work);
        double sum = 0,
            otherBelow = 0;
        for (int i = 0; i < count;)
        {
            double levelHere = 0,
                otherHere = 0;
            do
            {
                work.CheckSometimes(i);
                int member = members[order[i]];
                (term.LevelOfCell[cells[member]] == level ? ref levelHere : ref otherHere) += sample.Weights[member];
            } while (++i < count && ties[i]);

            sum += levelHere * (otherBelow + (otherHere / 2));
            otherBelow += otherHere;
        }

        return sum / term.CellsPerLevel / term.CellsPerLevel;
    }
}
