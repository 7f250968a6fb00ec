namespace MctpCore.Design;

/// <summary>Where a sample tells less than its number of subjects suggests.</summary>
internal static class Concentration
{
    /// <summary>Kish's effective number of subjects in each cell. It is smaller where subjects weigh by their replicates.</summary>
    public static int[] EffectiveSubjects(Sample sample)
    {
        Roster roster = sample.Roster;
        if (roster.Replicates != Replicates.Observations)
        {
            return sample.CellSubjects;
        }

        double[] squares = new double[sample.Layout.CellCount];
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            double weight = 0;
            for (int i = roster.SubjectStart[subject], end = roster.SubjectStart[subject + 1]; i < end; i++)
            {
                weight += sample.Weights[i];
                if (i + 1 == end || roster.Cell[i + 1] != roster.Cell[i])
                {
                    (squares[roster.Cell[i]], weight) = (squares[roster.Cell[i]] + (weight * weight), 0);
                }
            }
        }

        return Array.ConvertAll(squares, sum => (int)Math.Round(1 / sum));
    }

    /// <summary>Where most values are the same, only the others tell of the variance.</summary>
    /// <returns>Their number in each cell, or null unless one value makes up more than half of the sample but not all.</returns>
    public static int[]? BesideMajority(Sample sample)
    {
        // Boyer and Moore's vote finds the value that has a majority, if any has.
        (double commonest, int lead) = (0, 0);
        foreach (double value in sample.Values)
        {
            (commonest, lead) = lead == 0 ? (value, 1) : (commonest, lead + (value == commonest ? 1 : -1));
        }

        int[] others = new int[sample.Layout.CellCount];
        for (int i = 0; i < sample.Values.Length; i++)
        {
            others[sample.Roster.Cell[i]] += sample.Values[i] == commonest ? 0 : 1;
        }

        return others.Sum() is > 0 and var all && 2 * all < sample.Values.Length ? others : null;
    }
}
