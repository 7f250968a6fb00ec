using System.Runtime.CompilerServices;
using MctpCore.Design;

namespace MctpCore.Effects.Pairs;

/// <summary>What comes off one cell's values before they meet another's.</summary>
/// <param name="Tolerance">Values that are then no further apart than this tie.</param>
internal readonly record struct Offset(double Amount, double Tolerance)
{
    public Offset Reversed => this with { Amount = -Amount };
}

/// <summary>One cell's observations in ascending order, with its distribution function.</summary>
internal sealed class SortedCell
{
    private readonly double[] _values,
        _weights;
    private readonly int[] _subjects;

    // The weight before each observation, and exactly 1 after the last.
    private readonly double[] _before;

    // The rise of another cell's distribution function at each observation.
    private double[]? _rises;

    private SortedCell(int count)
    {
        (_values, _weights) = (Buffers.Uninitialized<double>(count), Buffers.Uninitialized<double>(count));
        (_subjects, _before) = (Buffers.Uninitialized<int>(count), Buffers.Uninitialized<double>(count + 1));
    }

    public ReadOnlySpan<double> Values => _values;

    public static SortedCell[] Of(RankSweep ranks, Work work)
    {
        Sample sample = ranks.Sample;
        Limits.RequireMemory(36.0 * sample.Values.Length, "Ranking the cells in pairs");
        int[] counts = new int[sample.Layout.CellCount];
        Array.ForEach(sample.Roster.Cell, cell => counts[cell]++);
        SortedCell[] cells = Array.ConvertAll(counts, count => new SortedCell(count));
        Array.Clear(counts);
        ReadOnlySpan<Ranked> ascending = ranks.Ascending;
        for (int i = 0; i < ascending.Length; i++)
        {
            work.CheckSometimes(i);
            (SortedCell cell, int next) = (cells[ascending[i].Cell], counts[ascending[i].Cell]++);
            (cell._values[next], cell._weights[next]) = (sample.Values[ranks.Order[i]], ascending[i].Weight);
            cell._subjects[next] = ascending[i].Subject;
        }

        Array.ForEach(cells, cell => cell.Accumulate());
        return cells;
    }

    /// <summary>The chance that a value of this cell, less the offset, exceeds one of the other. Ties count half.</summary>
    /// <param name="influence">If not empty, gains this cell's subjects' influences on that chance, times the weight.</param>
    public double ChanceToExceed(SortedCell other, Offset offset, double weight, Span<double> influence, Work work)
    {
        // Measured from the lowest value, a function that is flat over the cell leaves an exact zero.
        Span<double> rises = influence.IsEmpty ? [] : _rises ??= Buffers.Uninitialized<double>(_values.Length);
        (double exceeds, double ties) = (offset.Amount + offset.Tolerance, offset.Amount - offset.Tolerance);
        ReadOnlySpan<double> others = other._values,
            before = other._before;
        CompensatedSum meanRise = default;
        double atLowest = 0;
        for (int i = 0, below = 0, notAbove = 0; i < _values.Length; i++)
        {
            work.CheckSometimes(i);
            double value = _values[i];
            while (below < others.Length && Gap(value, others[below]) > exceeds)
            {
                below++;
            }

            notAbove = Math.Max(notAbove, below);
            while (notAbove < others.Length && Gap(value, others[notAbove]) >= ties)
            {
                notAbove++;
            }

            double placement = (before[below] + before[notAbove]) / 2;
            atLowest = i == 0 ? placement : atLowest;
            meanRise.Add(_weights[i] * (placement - atLowest));
            if (i < rises.Length)
            {
                rises[i] = placement - atLowest;
            }
        }

        for (int i = 0; i < rises.Length; i++)
        {
            influence[_subjects[i]] += weight * _weights[i] * (rises[i] - meanRise.Value);
        }

        return atLowest + meanRise.Value;
    }

    /// <summary>Of the differences of this cell's values from the other's, the largest up to a limit and the smallest past it.</summary>
    public Interval DifferencesAround(SortedCell other, double limit, Work work)
    {
        ReadOnlySpan<double> others = other._values;
        (double low, double high) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0, past = 0; i < _values.Length; i++)
        {
            work.CheckSometimes(i);
            double value = _values[i];
            while (past < others.Length && value - others[past] > limit)
            {
                past++;
            }

            low = past < others.Length ? double.MaxNative(low, value - others[past]) : low;
            high = past > 0 ? double.MinNative(high, value - others[past - 1]) : high;
        }

        return new(low, high);
    }

    /// <summary>Equal infinities tie too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gap(double value, double other) => value == other ? 0 : value - other;

    private void Accumulate()
    {
        CompensatedSum sum = default;
        for (int i = 0; i < _weights.Length; i++)
        {
            _before[i] = sum.Value;
            sum.Add(_weights[i]);
        }

        _before[^1] = 1;
    }
}
