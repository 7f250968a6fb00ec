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
    private const double ZeroSum = 1e-12, ZeroVariance = 1e-13;

    private readonly double[] _sums = new double[family.GroupCount * family.Columns.Length];
    private readonly double[] _runningMaxima = new double[family.StatisticCount];
    private int _replicate = -1, _maximaKnown;

    public PlainReplicate Load(int replicate)
    {
        if (replicate == _replicate)
        {
            return this;
        }

        (_replicate, _maximaKnown) = (replicate, 0);
        uint word = 0;
        for (int place = 0; place < signs.Length; place++, word >>= 1)
        {
            word = place % SignPatterns.PlacesPerWord == 0 ? patterns.Word(replicate, place / SignPatterns.PlacesPerWord) : word;
            signs[place] = 1 - (2 * (int)(word & 1));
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
        double estimate = 0, squares = 0, variance = 1;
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

    /// <summary>The largest of the statistics from the first to <paramref name="last"/>.</summary>
    public double MaximumUpTo(int last)
    {
        for (; _maximaKnown <= last; _maximaKnown++)
        {
            double statistic = Statistic(_maximaKnown);
            _runningMaxima[_maximaKnown] = _maximaKnown == 0 ? statistic : Math.Max(statistic, _runningMaxima[_maximaKnown - 1]);
        }

        return _runningMaxima[last];
    }

    public double Maximum() => MaximumUpTo(_runningMaxima.Length - 1);
}
