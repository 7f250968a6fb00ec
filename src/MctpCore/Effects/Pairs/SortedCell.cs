using System.Runtime.CompilerServices;
using MctpCore.Design;

namespace MctpCore.Effects.Pairs;

/// <summary>What comes off one cell's values before they meet another's.</summary>
/// <param name="Tolerance">Values that are then no further apart than this tie.</param>
internal readonly record struct Offset(double Amount, double Tolerance)
{
    public Offset Reversed => this with { Amount = -Amount };
}

/// <summary>One cell's observations, or those in one stratum, in ascending order and with their distribution function.</summary>
internal sealed class SortedCell
{
    private readonly Store _store;
    private readonly int _start,
        _count,
        _index;

    private SortedCell(Store store, int[] starts, int index) =>
        (_store, _start, _count, _index) = (store, starts[index], starts[index + 1] - starts[index], index);

    public ReadOnlySpan<double> Values => _store.Values.AsSpan(_start, _count);

    // The weight before each observation, and exactly 1 after the last.
    private Span<double> Before => _store.Before.AsSpan(_start + _index, _count + 1);

    private Span<double> Weights => _store.Weights.AsSpan(_start, _count);

    public static SortedCell[] Of(RankSweep ranks, Work work) =>
        Of(ranks, ranks.Sample.Roster.Cell, ranks.Sample.Layout.CellCount, unitOfSubject: null, work);

    /// <param name="partOf">For each of the sample's observations.</param>
    /// <param name="unitOfSubject">Null where the parts are whole cells, and subjects are the units.</param>
    public static SortedCell[] Of(RankSweep ranks, int[] partOf, int parts, int[]? unitOfSubject, Work work)
    {
        Limits.RequireMemory((36.0 * partOf.Length) + (64.0 * parts), "Ranking the cells in pairs");
        int[] counts = new int[parts];
        Array.ForEach(partOf, part => counts[part]++);
        int[] starts = Roster.Starts(counts),
            next = [.. starts];
        var store = new Store(partOf.Length, parts, counts.Max());
        ReadOnlySpan<Ranked> ascending = ranks.Ascending;
        for (int i = 0; i < ascending.Length; i++)
        {
            work.CheckSometimes(i);
            int at = next[partOf[ranks.Order[i]]]++;
            (store.Values[at], store.Weights[at]) = (ranks.Sample.Values[ranks.Order[i]], ascending[i].Weight);
            store.Units[at] = unitOfSubject?[ascending[i].Subject] ?? ascending[i].Subject;
        }

        var cells = new SortedCell[parts];
        for (int part = 0; part < parts; part++)
        {
            work.CheckSometimes(part);
            (cells[part] = new(store, starts, part)).Accumulate(rescale: unitOfSubject is not null);
        }

        return cells;
    }

    /// <summary>The chance that a value of this cell, less the offset, exceeds one of the other. Ties count half.</summary>
    /// <param name="influence">If not empty, gains this cell's units' influences on that chance, times the weight.</param>
    public double ChanceToExceed(SortedCell other, Offset offset, double weight, Span<double> influence, Work work)
    {
        // Measured from the lowest value, a function that is flat over the cell leaves an exact zero.
        Span<double> rises = influence.IsEmpty ? [] : _store.Rises.AsSpan(0, _count);
        (double exceeds, double ties) = (offset.Amount + offset.Tolerance, offset.Amount - offset.Tolerance);
        ReadOnlySpan<double> values = Values,
            weights = Weights,
            others = other.Values,
            before = other.Before;
        CompensatedSum meanRise = default;
        double atLowest = 0;
        for (int i = 0, below = 0, notAbove = 0; i < values.Length; i++)
        {
            work.CheckSometimes(i);
            double value = values[i];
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
            meanRise.Add(weights[i] * (placement - atLowest));
            if (i < rises.Length)
            {
                rises[i] = placement - atLowest;
            }
        }

        ReadOnlySpan<int> units = _store.Units.AsSpan(_start, _count);
        for (int i = 0; i < rises.Length; i++)
        {
            influence[units[i]] += weight * weights[i] * (rises[i] - meanRise.Value);
        }

        return atLowest + meanRise.Value;
    }

    /// <summary>Of the differences of this cell's values from the other's, the largest up to a limit and the smallest past it.</summary>
    public Interval DifferencesAround(SortedCell other, double limit, Work work)
    {
        ReadOnlySpan<double> values = Values,
            others = other.Values;
        (double low, double high) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0, past = 0; i < values.Length; i++)
        {
            work.CheckSometimes(i);
            double value = values[i];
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

    /// <param name="rescale">Whether the weights have yet to sum to 1.</param>
    private void Accumulate(bool rescale)
    {
        Span<double> weights = Weights,
            before = Before;
        double total = rescale ? Spans.Sum(weights) : 1;
        CompensatedSum sum = default;
        for (int i = 0; i < weights.Length; i++)
        {
            before[i] = sum.Value;
            sum.Add(weights[i] /= total);
        }

        before[^1] = 1;
    }

    /// <summary>The arrays that all parts share, as there may be one part for every observation.</summary>
    private sealed class Store(int observations, int parts, int largest)
    {
        public double[] Values { get; } = Buffers.Uninitialized<double>(observations);

        public double[] Weights { get; } = Buffers.Uninitialized<double>(observations);

        public double[] Before { get; } = Buffers.Uninitialized<double>(observations + parts);

        public int[] Units { get; } = Buffers.Uninitialized<int>(observations);

        /// <summary>Space for the rise of another part's distribution function at each of one part's observations.</summary>
        public double[] Rises { get; } = Buffers.Uninitialized<double>(largest);
    }
}
