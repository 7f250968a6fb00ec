using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>An observed statistic, with the kernel's values that surely reach it and those that may.</summary>
internal readonly record struct Threshold(double Exact, float Maybe, float Sure)
{
    /// <summary>A replicate within a relative 1e-9 of a statistic counts as reaching it.</summary>
    public static double Lowered(double statistic) => statistic * (statistic > 0 ? 1 - 1e-9 : 1 + 1e-9);

    public static Threshold For(double statistic, SumTables tables)
    {
        double exact = Lowered(statistic), doubt = tables.Doubt(exact);
        return tables.TwoSided && exact <= 0
            ? new(exact, float.NegativeInfinity, float.NegativeInfinity)
            : new(exact, SumTables.Squared(exact - doubt), SumTables.Squared(exact + doubt));
    }
}

/// <summary>One thread's counts of the replicates that reach each threshold.</summary>
/// <param name="thresholds">In ascending order.</param>
internal sealed class Tally(SumTables tables, Threshold[] thresholds)
{
    private readonly VectorKernel _kernel = new(tables);

    /// <summary>How often the family's maximum reaches each threshold.</summary>
    public int[] ByMaximum { get; } = new int[thresholds.Length];

    /// <summary>How often each row reaches its own. Set it only if thresholds and rows correspond.</summary>
    public int[]? ByOwnRow { get; init; }

    /// <summary>How often the maximum of the rows up to each reaches that row's threshold.</summary>
    public int[]? ByLesserRows { get; init; }

    public QuantileCandidates? Candidates { get; init; }

    public JointMaximum? Joint { get; init; }

    public void Add(int tile)
    {
        _kernel.Load(tile);
        ulong used = tables.Patterns.UsedLanes(tile);
        Tile maximum = tables.Family.IsPooled ? _kernel.PooledStatistic() : CountRows(used);
        CountMaximum(maximum, used);
        ReadOnlySpan<float> maxima = MemoryMarshal.Cast<Tile, float>(new ReadOnlySpan<Tile>(in maximum));
        Candidates?.Add(tile, maximum, maxima, used);
        Joint?.Add(tile, maximum, used, tables, _kernel);
    }

    /// <returns>The maximum over the rows.</returns>
    private Tile CountRows(ulong used)
    {
        Tile maximum = new(float.NegativeInfinity);
        for (int row = 0, rows = tables.Family.Rows.Length; row < rows; row++)
        {
            Tile statistic = _kernel.RowStatistic(row);
            maximum = Tile.Max(maximum, statistic);
            if (ByOwnRow is { } own)
            {
                own[row] += Count(statistic, used, row, lastRow: null);
            }

            if (ByLesserRows is { } lesser)
            {
                lesser[row] += Count(maximum, used, row, lastRow: row);
            }
        }

        return maximum;
    }

    private void CountMaximum(in Tile maximum, ulong used)
    {
        // Once no lane reaches a threshold, none reaches a later one.
        for (int i = 0, count = 1, lastRow = tables.Family.StatisticCount - 1; i < thresholds.Length && count > 0; i++)
        {
            count = Count(maximum, used, i, lastRow);
            ByMaximum[i] += count;
        }
    }

    /// <param name="lastRow">The values are the maximum up to this row, or with null the threshold's own row.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Count(Tile values, ulong used, int index, int? lastRow)
    {
        ref Threshold threshold = ref thresholds[index];
        ulong sure = values.AtLeast(new(threshold.Sure)) & used, doubtful = values.AtLeast(new(threshold.Maybe)) & used & ~sure;
        return BitOperations.PopCount(sure) + (doubtful == 0 ? 0 : CountPlainly(doubtful, index, lastRow));
    }

    private int CountPlainly(ulong lanes, int index, int? lastRow)
    {
        int count = 0;
        foreach (int lane in new Lanes(lanes))
        {
            PlainReplicate replicate = _kernel.Plain(lane);
            count += (lastRow is { } last ? replicate.MaximumUpTo(last) : replicate.Statistic(index)) >= thresholds[index].Exact ? 1 : 0;
        }

        return count;
    }
}
