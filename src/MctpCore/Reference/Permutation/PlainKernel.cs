using System.Runtime.InteropServices;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>A tile of arrangements by the plain loop. Each is computed once, however often it is asked for.</summary>
/// <param name="remembers">Whether to keep <see cref="KnownStatistics"/>, which pays if only doubtful lanes are asked for.</param>
internal sealed class PlainKernel(PermutedFamily family, bool remembers, Work work) : IKernel
{
    private readonly RecordedArrangement?[] _lanes = new RecordedArrangement[Tile.Width];
    private readonly Tile[] _statistics = new Tile[IKernel.RowsAtOnce];
    private PlainArrangement? _plain;
    private KnownStatistics? _known;
    private int _firstReplicate;
    private ulong _used;

    public ulong Load(int tile) => _used = Usable(MoveTo(tile));

    /// <summary>Those of some lanes that are counted.</summary>
    public ulong Usable(ulong lanes)
    {
        foreach (int lane in new Lanes(lanes))
        {
            lanes &= ~(Lane(lane).IsUsable ? 0 : 1UL << lane);
        }

        return lanes;
    }

    /// <returns>The lanes that hold a replicate.</returns>
    public ulong MoveTo(int tile)
    {
        _firstReplicate = tile * Tile.Width;
        return ReplicateSource.LanesOf(tile, family.Arrangements.Resampling.Count);
    }

    public ReadOnlySpan<Tile> Statistics(int firstRow)
    {
        Span<Tile> statistics = _statistics.AsSpan(0, Math.Min(IKernel.RowsAtOnce, family.StatisticCount - firstRow));
        Overwrite(statistics, firstRow, _used);
        return statistics;
    }

    public void Overwrite(Span<Tile> statistics, int firstRow, ulong lanes)
    {
        foreach (int lane in new Lanes(lanes))
        {
            RecordedArrangement recorded = Lane(lane);
            for (int i = 0; i < statistics.Length; i++)
            {
                MemoryMarshal.Cast<Tile, float>(statistics)[(i * Tile.Width) + lane] = ReplicateSource.Squared(
                    recorded.Statistic(firstRow + i)
                );
            }
        }
    }

    public PlainLoop Plain(int lane) => Lane(lane);

    /// <summary>Any replicate, kept in a lane's record.</summary>
    public RecordedArrangement Load(int replicate, int lane)
    {
        if (_plain is null)
        {
            (_plain, _known) = (family.NewPlain(work), remembers ? KnownStatistics.For(family) : null);
        }

        return (_lanes[lane] ??= new(_plain, _known, work)).Load(replicate);
    }

    private RecordedArrangement Lane(int lane) => Load(_firstReplicate + lane, lane);
}
