using System.Numerics;
using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Counting;

/// <summary>One thread's counts of the replicates that reach the observed statistics.</summary>
/// <param name="ascending">The thresholds for the family's maximum.</param>
internal sealed class Tally(ReplicateSource source, Threshold[] ascending)
{
    private const double NanosecondsPerBatch = 30_000;

    private IKernel _kernel = null!;

    // The maximum of each batch of rows, which shows where a doubtful maximum can have come from.
    private readonly AlignedArray<Tile> _batchMaxima = new(((source.StatisticCount - 1) / IKernel.RowsAtOnce) + 1);

    /// <summary>How often the family's maximum reaches each of the ascending thresholds.</summary>
    public int[] ByMaximum { get; } = new int[ascending.Length];

    /// <summary>The replicates that were counted.</summary>
    public int Used { get; private set; }

    /// <summary>Each row's own threshold.</summary>
    public Threshold[] OfRows { get; init; } = [];

    /// <summary>How often each row reaches its own threshold.</summary>
    public int[]? ByOwnRow { get; init; }

    /// <summary>For rows in ascending order: how often the maximum of those up to each reaches its threshold.</summary>
    public int[]? ByEarlierRows { get; init; }

    public QuantileCandidates? Candidates { get; init; }

    public (RunningMaxima Maxima, double Stretch)? Joint { get; init; }

    /// <summary>Shares these tiles among the threads, and returns each one's tally.</summary>
    public static List<Tally> Run(ReplicateSource source, Range tiles, Func<Tally> newTally, Work work)
    {
        (int first, int end) = (tiles.Start.Value, tiles.End.Value);
        int batch =
            source.TilesAtOnce * (1 + (int)(NanosecondsPerBatch / source.NanosecondsPerTile / source.TilesAtOnce));
        void AddBatch((Tally Tally, IKernel Kernel) own, int item)
        {
            for (int tile = first + (item * batch), last = Math.Min(end, tile + batch); tile < last; tile++)
            {
                own.Tally.Add(own.Kernel, tile);
            }
        }

        if (first == end)
        {
            return [];
        }

        List<(Tally Tally, IKernel Kernel)> threads = work.For(
            (end - first + batch - 1) / batch,
            (end - first) * source.NanosecondsPerTile,
            () => (newTally(), source.Take()),
            AddBatch
        );
        threads.ForEach(own => source.Return(own.Kernel));
        return threads.ConvertAll(own => own.Tally);
    }

    /// <summary>The replicates that these tallies have counted, once they have seen every tile.</summary>
    public static Resampling Counted(ReplicateSource source, List<Tally> tallies) =>
        source.Resampling with
        {
            Count = tallies.Sum(tally => tally.Used),
        };

    public void Add(IKernel kernel, int tile)
    {
        _kernel = kernel;
        ulong used = kernel.Load(tile);
        Used += BitOperations.PopCount(used);
        Span<Tile> batchMaxima = _batchMaxima.Span;
        Tile maximum = new(float.NegativeInfinity);
        for (int batch = 0, row = 0; batch < batchMaxima.Length; batch++, row += IKernel.RowsAtOnce)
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
        Joint?.Maxima.Add(tile, maximum, used, Joint.Value.Stretch, source, kernel);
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

    // Counts are put right in a second loop, since a call within the first would slow every round.
    private void CountOwnRows(ReadOnlySpan<Tile> statistics, int firstRow, ulong used)
    {
        ReadOnlySpan<Threshold> thresholds = OfRows.AsSpan(firstRow, statistics.Length);
        Span<int> counts = ByOwnRow.AsSpan(firstRow, statistics.Length);
        bool doubtful = used != Tile.AllLanes;
        for (int i = 0; i < statistics.Length; i++)
        {
            counts[i] += thresholds[i].CountMaybe(statistics[i], ref doubtful);
        }

        for (int i = 0; doubtful && i < statistics.Length; i++)
        {
            counts[i] += Correction(statistics[i], thresholds[i], used, firstRow + i, ofMaximum: false);
        }
    }

    private void CountEarlierRows(ReadOnlySpan<Tile> statistics, int firstRow, ulong used, Tile maximum)
    {
        for (int i = 0, row = firstRow; i < statistics.Length; i++, row++)
        {
            maximum = Tile.Max(maximum, statistics[i]);
            bool doubtful = used != Tile.AllLanes;
            ByEarlierRows![row] += ascending[row].CountMaybe(maximum, ref doubtful);
            if (doubtful)
            {
                ByEarlierRows[row] += Correction(maximum, ascending[row], used, row, ofMaximum: true);
            }
        }
    }

    private void CountMaximum(in Tile maximum, ulong used)
    {
        // Thresholds that no lane reaches are skipped, but only in steps, which keeps the branch predictable.
        const int Step = 32;
        for (int first = 0; first < ascending.Length; first += Step)
        {
            ReadOnlySpan<Threshold> thresholds = ascending.AsSpan(first, Math.Min(Step, ascending.Length - first));
            Span<int> counts = ByMaximum.AsSpan(first, thresholds.Length);
            Tile loaded = maximum;
            if (first > 0 && loaded.AtLeast(new(thresholds[0].Maybe)) == 0)
            {
                return;
            }

            bool doubtful = used != Tile.AllLanes;
            for (int i = 0; i < thresholds.Length; i++)
            {
                counts[i] += thresholds[i].CountMaybe(loaded, ref doubtful);
            }

            for (int i = 0; doubtful && i < thresholds.Length; i++)
            {
                counts[i] += Correction(maximum, thresholds[i], used, source.StatisticCount - 1, ofMaximum: true);
            }
        }
    }

    /// <summary>What <see cref="Threshold.CountMaybe"/> lacks of the used lanes that reach the threshold.</summary>
    /// <param name="ofMaximum">Whether the values are the maximum of the rows up to <paramref name="row"/>, or that row's own.</param>
    private int Correction(in Tile values, in Threshold threshold, ulong used, int row, bool ofMaximum)
    {
        ulong sure = used & values.AtLeast(new(threshold.Sure));
        bool known = true;
        int count = BitOperations.PopCount(sure) - threshold.CountMaybe(values, ref known);
        foreach (int lane in new Lanes(used & values.AtLeast(new(threshold.Maybe)) & ~sure))
        {
            bool reaches = ofMaximum
                ? AnyRowReaches(lane, threshold, row)
                : _kernel.Plain(lane).Statistic(row) >= threshold.Exact;
            count += reaches ? 1 : 0;
        }

        return count;
    }

    private bool AnyRowReaches(int lane, Threshold threshold, int lastRow)
    {
        for (int batch = 0, first = 0; first <= lastRow; batch++, first += IKernel.RowsAtOnce)
        {
            if (
                Tile.Values(in _batchMaxima.Span[batch])[lane] >= threshold.Maybe
                && _kernel.AnyReaches(lane, first, Math.Min(first + IKernel.RowsAtOnce, lastRow + 1), threshold)
            )
            {
                return true;
            }
        }

        return false;
    }
}
