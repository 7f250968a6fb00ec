using MctpCore.Contrasts;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Wild;

/// <summary>
/// One replicate by a plain loop in double precision. This defines the bootstrap's results; the vector
/// kernel only spares it the replicates whose outcome is beyond doubt.
/// </summary>
/// <param name="signs">Space for one sign at each position, which no other may use.</param>
internal sealed class PlainReplicate(StudentizedFamily family, SignPatterns patterns, bool twoSided, double[] signs)
    : PlainLoop
{
    // Against a variance of 1, anything smaller is what rounding has left of a zero.
    private const double ZeroSum = 1e-12,
        ZeroVariance = 1e-13;

    private const int RowsPerCheck = 256;

    // By column, then group. A column is summed when a row first needs it, as doubt seldom falls on many rows.
    private readonly double[] _sums = GC.AllocateUninitializedArray<double>(family.Columns.Length * family.GroupCount);
    private readonly bool[] _isSummed = new bool[family.Columns.Length];
    private int _replicate = -1;

    public Work? Work { get; init; }

    public override int StatisticCount => family.StatisticCount;

    public static double Bytes(StudentizedFamily family) =>
        8.0 * (family.PositionCount + ((double)family.Columns.Length * family.GroupCount));

    public override PlainReplicate Load(int replicate)
    {
        if (replicate == _replicate)
        {
            return this;
        }

        _replicate = replicate;
        for (int first = 0; first < signs.Length; first += SignPatterns.PositionsPerWord)
        {
            uint word = patterns.Word(replicate, first / SignPatterns.PositionsPerWord);
            foreach (
                ref double sign in signs.AsSpan(first, Math.Min(SignPatterns.PositionsPerWord, signs.Length - first))
            )
            {
                (sign, word) = (1 - (2 * (int)(word & 1)), word >> 1);
            }
        }

        Array.Clear(_isSummed);
        return this;
    }

    /// <summary>T* = sum of S_h / sqrt(1 - sum of S_h^2 / (n_h - 1)); pooled, the root of the ANOVA-type statistic.</summary>
    public override double Statistic(int index)
    {
        if (index % RowsPerCheck == RowsPerCheck - 1)
        {
            Work?.Check();
        }

        double estimate = 0,
            squares = 0,
            variance = 1;
        (double[] sums, int[] unitStart, int groups) = (_sums, family.Units.GroupStart, family.GroupCount);
        foreach ((int[] columns, double[] weights) in family.IsPooled ? family.Rows : family.Rows.AsSpan(index, 1))
        {
            foreach (int column in columns)
            {
                if (!_isSummed[column])
                {
                    SumColumn(column);
                }
            }

            estimate = 0;
            for (int group = 0; group < groups; group++)
            {
                double sum = 0;
                for (int i = 0; i < columns.Length; i++)
                {
                    sum += weights[i] * sums[(columns[i] * groups) + group];
                }

                estimate += sum;
                variance -= sum * sum / (unitStart[group + 1] - unitStart[group] - 1);
            }

            squares += estimate * estimate;
        }

        estimate = twoSided ? Math.Sqrt(squares) : estimate;
        return Math.Abs(estimate) < ZeroSum ? 0 : estimate / (variance < ZeroVariance ? 0 : Math.Sqrt(variance));
    }

    private void SumColumn(int column)
    {
        (double[] influences, int[] start) = (family.Columns[column], family.GroupStart);
        Span<double> sums = _sums.AsSpan(column * family.GroupCount, family.GroupCount);
        for (int group = 0; group < sums.Length; group++)
        {
            Range positions = start[group]..start[group + 1];
            sums[group] = Spans.Dot(signs.AsSpan(positions), influences.AsSpan(positions));
        }

        _isSummed[column] = true;
    }
}
