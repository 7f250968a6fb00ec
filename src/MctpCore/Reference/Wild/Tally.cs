using System.Numerics;
using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Wild;

/// <summary>One thread's counts of the replicates that reach the observed statistics.</summary>
/// <param name="ascending">The thresholds for the family's maximum.</param>
internal sealed class Tally(SumTables tables, Threshold[] ascending)
{
    private readonly VectorKernel _kernel = new(tables);

    // The maximum of each batch of rows, which shows where a doubtful maximum can have come from.
    private readonly AlignedArray<Tile> _batchMaxima = new(
        ((tables.Family.StatisticCount - 1) / VectorKernel.RowsAtOnce) + 1
    );

    /// <summary>How often the family's maximum reaches each of the ascending thresholds.</summary>
    public int[] ByMaximum { get; } = new int[ascending.Length];

    /// <summary>Each row's own threshold, for the two counts below.</summary>
    public Threshold[] OfRows { get; init; } = [];

    /// <summary>How often each row reaches its own threshold.</summary>
    public int[]? ByOwnRow { get; init; }

    /// <summary>How often the maximum of the rows up to each reaches that row's threshold.</summary>
    public int[]? ByEarlierRows { get; init; }

    public QuantileCandidates? Candidates { get; init; }

    public JointMaximum? Joint { get; init; }

    public void Add(int tile)
    {
        _kernel.Load(tile);
        ulong used = tables.Patterns.UsedLanes(tile);
        Span<Tile> batchMaxima = _batchMaxima.Span;
        Tile maximum = new(float.NegativeInfinity);
        for (int batch = 0, row = 0; batch < batchMaxima.Length; batch++, row += VectorKernel.RowsAtOnce)
        {
            ReadOnlySpan<Tile> statistics = _kernel.Statistics(row);
            batchMaxima[batch] = Largest(statistics);
            if (ByOwnRow is not null)
            {
                CountOwnRows(statistics, row, used);
            }

            if (ByEarlierRows is not null)
            {
                CountEarlierRows(statistics, row, used, maximum);
            }

            maximum = Tile.Max(maximum, batchMaxima[batch]);
        }

        CountMaximum(maximum, used);
        Candidates?.Add(tile, maximum, used);
        Joint?.Add(tile, maximum, used, tables, _kernel);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile Largest(ReadOnlySpan<Tile> statistics)
    {
        Tile largest = statistics[0];
        foreach (ref readonly Tile statistic in statistics[1..])
        {
            largest = Tile.Max(largest, statistic);
        }

        return largest;
    }

    private void CountOwnRows(ReadOnlySpan<Tile> statistics, int firstRow, ulong used)
    {
        ReadOnlySpan<Threshold> thresholds = OfRows.AsSpan(firstRow, statistics.Length);
        Span<int> counts = ByOwnRow.AsSpan(firstRow, statistics.Length);
        for (int i = 0; i < statistics.Length; i++)
        {
            int count = Count(statistics[i], thresholds[i], used, firstRow + i, ofMaximum: false);
            counts[i] += count;
        }
    }

    private void CountEarlierRows(ReadOnlySpan<Tile> statistics, int firstRow, ulong used, Tile maximum)
    {
        for (int i = 0, row = firstRow; i < statistics.Length; i++, row++)
        {
            maximum = Tile.Max(maximum, statistics[i]);
            ByEarlierRows![row] += Count(maximum, OfRows[row], used, row, ofMaximum: true);
        }
    }

    private void CountMaximum(in Tile maximum, ulong used)
    {
        ReadOnlySpan<Threshold> thresholds = ascending;
        Span<int> counts = ByMaximum.AsSpan(0, thresholds.Length);
        for (int i = 0, lastRow = tables.Family.StatisticCount - 1; i < thresholds.Length; i++)
        {
            int count = Count(maximum, thresholds[i], used, lastRow, ofMaximum: true);
            counts[i] += count;

            // No lane reaches a later threshold either. Leaving only now and then keeps the branch predictable.
            if (i % 32 == 31 && count == 0)
            {
                return;
            }
        }
    }

    /// <param name="ofMaximum">Whether the values are the maximum of the rows up to <paramref name="row"/>, or that row's own.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Count(in Tile values, in Threshold threshold, ulong used, int row, bool ofMaximum)
    {
        Tile loaded = values;
        ulong sure = loaded.AtLeast(new(threshold.Sure)),
            maybe = loaded.AtLeast(new(threshold.Maybe));
        int count = BitOperations.PopCount(sure & used);
        return sure == maybe ? count : count + CountPlainly(maybe & ~sure & used, threshold, row, ofMaximum);
    }

    private int CountPlainly(ulong lanes, Threshold threshold, int row, bool ofMaximum)
    {
        int count = 0;
        foreach (int lane in new Lanes(lanes))
        {
            count +=
                (
                    ofMaximum
                        ? AnyRowReaches(lane, threshold, row)
                        : _kernel.Plain(lane).Statistic(row) >= threshold.Exact
                )
                    ? 1
                    : 0;
        }

        return count;
    }

    private bool AnyRowReaches(int lane, Threshold threshold, int lastRow)
    {
        for (int batch = 0, first = 0; first <= lastRow; batch++, first += VectorKernel.RowsAtOnce)
        {
            if (
                Tile.Values(in _batchMaxima.Span[batch])[lane] >= threshold.Maybe
                && _kernel.Plain(lane).Maximum(first, Math.Min(first + VectorKernel.RowsAtOnce, lastRow + 1))
                    >= threshold.Exact
            )
            {
                return true;
            }
        }

        return false;
    }
}
