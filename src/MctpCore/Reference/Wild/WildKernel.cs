using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Wild;

/// <summary>
/// A tile of replicates at once, one in each lane, in single precision. It is the twin of
/// <see cref="PlainReplicate"/>, on the scale of <see cref="ReplicateSource.Squared"/>. Each thread has its own.
/// </summary>
/// <remarks>The inner loops make no calls, since a call would send every vector to the stack.</remarks>
internal abstract class WildKernel(SumTables tables) : IKernel
{
    // Past this the lanes share one plain loop, and a replicate that is asked for again is summed again.
    private const double MostBytesPerLane = 2 << 20;

    private const int RowsPerCheck = 16 * IKernel.RowsAtOnce;

    private readonly AlignedArray<Tile> _statistics = new(Math.Min(IKernel.RowsAtOnce, tables.Family.StatisticCount));
    private PlainReplicate?[]? _plain;
    private int _tile;

    protected SumTables Tables { get; } = tables;

    /// <summary>The most that one kernel's plain loops hold.</summary>
    public static double PlainBytes(StudentizedFamily family) => PlainLoops(family) * PlainReplicate.Bytes(family);

    public ulong Load(int tile)
    {
        _tile = tile;
        Sum(tile);
        return ReplicateSource.LanesOf(tile, Tables.Patterns.Count);
    }

    /// <summary>The statistics of up to <see cref="IKernel.RowsAtOnce"/> rows, or the one pooled statistic.</summary>
    public ReadOnlySpan<Tile> Statistics(int firstRow)
    {
        if (firstRow > 0 && firstRow % RowsPerCheck == 0)
        {
            Tables.Work.Check();
        }

        Span<Tile> statistics = _statistics.Span[
            ..Math.Min(IKernel.RowsAtOnce, Tables.Family.StatisticCount - firstRow)
        ];
        ulong fragile = Tables.Family.IsPooled ? ComputePooled(out statistics[0]) : ComputeRows(firstRow, statistics);
        foreach (int lane in new Lanes(fragile))
        {
            for (int i = 0; i < statistics.Length; i++)
            {
                MemoryMarshal.Cast<Tile, float>(statistics)[(i * Tile.Width) + lane] = ReplicateSource.Squared(
                    Plain(lane).Statistic(firstRow + i)
                );
            }
        }

        return statistics;
    }

    public PlainLoop Plain(int lane)
    {
        _plain ??= new PlainReplicate[PlainLoops(Tables.Family)];
        return (_plain[lane & (_plain.Length - 1)] ??= Tables.NewPlain()).Load((_tile * Tile.Width) + lane);
    }

    /// <summary>Computes the signed sums that the tile's statistics need.</summary>
    protected abstract void Sum(int tile);

    /// <returns>The lanes where so little variance is left that single precision is not to be trusted.</returns>
    protected abstract ulong ComputeRows(int firstRow, Span<Tile> statistics);

    /// <inheritdoc cref="ComputeRows"/>
    protected abstract ulong ComputePooled(out Tile statistic);

    /// <summary>Each run's signs, as the lookup takes them.</summary>
    /// <param name="words">The word of signs that the last block ended in, and that this one ends in.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected void Draw<TLookup>(int firstRun, Span<Tile> runBits, in Tile replicates, ref Tile words)
        where TLookup : struct, ILookup
    {
        SignPatterns patterns = Tables.Patterns;
        ReadOnlySpan<int> runStart = Tables.RunStart.AsSpan(firstRun, runBits.Length);
        Tile current = words;
        for (int run = 0; run < runBits.Length; run++)
        {
            (uint word, uint bit) = Math.DivRem((uint)runStart[run], SignPatterns.PositionsPerWord);
            if (bit == 0)
            {
                current = patterns.Words(replicates, (int)word);
            }

            runBits[run] = Lookups.Indices<TLookup>(current, (int)bit);
        }

        words = current;
    }

    private static int PlainLoops(StudentizedFamily family) =>
        PlainReplicate.Bytes(family) <= MostBytesPerLane ? Tile.Width : 1;
}
