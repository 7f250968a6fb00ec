using MctpCore.Contrasts;

namespace MctpCore.Reference.Wild;

/// <summary>
/// One replicate by a plain loop in double precision. This defines the bootstrap's results; the vector
/// kernel only spares it the replicates whose outcome is beyond doubt.
/// </summary>
/// <param name="signs">Scratch space, one for each place.</param>
internal sealed class PlainReplicate(StudentizedFamily family, SignPatterns patterns, bool twoSided, double[] signs)
{
    // Against a variance of 1, anything smaller is what rounding has left of a zero.
    private const double ZeroSum = 1e-12,
        ZeroVariance = 1e-13;

    private readonly double[] _sums = new double[family.GroupCount * family.Columns.Length];
    private int _replicate = -1;

    public PlainReplicate Load(int replicate)
    {
        if (replicate == _replicate)
        {
            return this;
        }

        _replicate = replicate;
        for (int first = 0; first < signs.Length; first += SignPatterns.PlacesPerWord)
        {
            uint word = patterns.Word(replicate, first / SignPatterns.PlacesPerWord);
            foreach (ref double sign in signs.AsSpan(first, Math.Min(SignPatterns.PlacesPerWord, signs.Length - first)))
            {
                (sign, word) = (1 - (2 * (int)(word & 1)), word >> 1);
            }
        }

        for (int group = 0, next = 0; group < family.GroupCount; group++)
        {
            Range places = family.GroupStart[group]..family.GroupStart[group + 1];
            foreach (double[] column in family.Columns)
            {
                _sums[next++] = Spans.Dot(signs.AsSpan(places), column.AsSpan(places));
            }
        }

        return this;
    }

    /// <summary>T* = sum of S_h / sqrt(1 - sum of S_h^2 / (n_h - 1)); pooled, the root of the ANOVA-type statistic.</summary>
    public double Statistic(int index)
    {
        double estimate = 0,
            squares = 0,
            variance = 1;
        foreach (Contrast row in family.IsPooled ? family.Rows : family.Rows.AsSpan(index, 1))
        {
            estimate = 0;
            for (int group = 0; group < family.GroupCount; group++)
            {
                double sum = row.ValueAt(_sums.AsSpan(group * family.Columns.Length));
                estimate += sum;
                variance -= sum * sum / (family.Roster.GroupSize(group) - 1);
            }

            squares += estimate * estimate;
        }

        estimate = twoSided ? Math.Sqrt(squares) : estimate;
        return Math.Abs(estimate) < ZeroSum ? 0 : estimate / (variance < ZeroVariance ? 0 : Math.Sqrt(variance));
    }

    public double Maximum() => Maximum(0, family.StatisticCount);

    /// <summary>The largest of the statistics from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    public double Maximum(int first, int end)
    {
        double maximum = double.NegativeInfinity;
        for (int index = first; index < end; index++)
        {
            maximum = Math.Max(maximum, Statistic(index));
        }

        return maximum;
    }
}
