using System.Runtime.InteropServices;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>A tile of arrangements by the plain loop. Each is computed once, however often it is asked for.</summary>
internal sealed class PlainKernel(PermutedFamily family, Work work) : IKernel
{
    private readonly Recorded?[] _lanes = new Recorded[Tile.Width];
    private readonly Tile[] _statistics = new Tile[IKernel.RowsAtOnce];
    private PlainArrangement? _plain;
    private int _firstReplicate;
    private ulong _used;

    public ulong Load(int tile)
    {
        foreach (int lane in new Lanes(_used = MoveTo(tile)))
        {
            _used &= ~(Lane(lane).IsUsable ? 0 : 1UL << lane);
        }

        return _used;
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
            Recorded recorded = Lane(lane);
            for (int i = 0; i < statistics.Length; i++)
            {
                MemoryMarshal.Cast<Tile, float>(statistics)[(i * Tile.Width) + lane] = ReplicateSource.Squared(
                    recorded.Statistic(firstRow + i)
                );
            }
        }
    }

    public PlainLoop Plain(int lane) => Lane(lane);

    private Recorded Lane(int lane) =>
        (_lanes[lane] ??= new(_plain ??= new(family, work), work)).Load(_firstReplicate + lane);

    private sealed class Recorded(PlainArrangement plain, Work work) : PlainLoop
    {
        private readonly double[] _statistics = new double[plain.StatisticCount];
        private int _replicate = -1;

        public bool IsUsable { get; private set; }

        public override int StatisticCount => _statistics.Length;

        public override Recorded Load(int replicate)
        {
            if (replicate != _replicate)
            {
                work.Check();
                (_replicate, IsUsable) = (replicate, plain.Load(replicate).IsUsable);
                for (int i = 0; IsUsable && i < _statistics.Length; i++)
                {
                    _statistics[i] = plain.Statistic(i);
                }
            }

            return this;
        }

        public override double Statistic(int index) => _statistics[index];
    }
}
