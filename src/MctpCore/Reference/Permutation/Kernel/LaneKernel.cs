using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>
/// A tile of arrangements, one in each lane, in single precision. It is the twin of <see cref="PlainArrangement"/>,
/// which takes over the lanes where too much cancels. Each thread has its own.
/// </summary>
internal sealed class LaneKernel : IKernel
{
    public const float LeastCancellation = 8;

    private const float LargestCancellation = 4096;

    private readonly LaneProgram _program;
    private readonly PlainKernel _plain;
    private readonly AlignedArray<HalfTile> _arena;
    private readonly AlignedArray<Tile> _statistics;
    private readonly AlignedArray<LaneRow> _rows = new(IKernel.RowsAtOnce);

    /// <param name="mostCancellation">Null to judge it from the first arrangements.</param>
    public LaneKernel(LaneProgram program, PlainKernel plain, float? mostCancellation)
    {
        (_program, _plain, _arena) = (program, plain, program.Allocate());
        _statistics = new(program.Family.StatisticCount);
        MostCancellation = mostCancellation ?? UsualCancellation();
    }

    /// <summary>The largest ratio of a row's magnitude to its variance that single precision is trusted with.</summary>
    public float MostCancellation { get; }

    public ulong Load(int tile)
    {
        var arena = new Arena(ref _arena.Span[0]);
        ulong usable = 0,
            trusted = 0;
        for (int half = 0; half < 2; half++)
        {
            usable |= _program.Run(arena, (tile * Tile.Width) + (half * HalfTile.Width)) << (half * HalfTile.Width);
            trusted |=
                (_program.Family.IsPooled ? ScorePooled(arena, half) : ScoreRows(arena, half))
                << (half * HalfTile.Width);
        }

        ulong used = _plain.MoveTo(tile) & usable;
        _plain.Overwrite(_statistics.Span, firstRow: 0, used & ~trusted);
        return used;
    }

    public ReadOnlySpan<Tile> Statistics(int firstRow) =>
        _statistics.Span.Slice(firstRow, Math.Min(IKernel.RowsAtOnce, _statistics.Length - firstRow));

    public PlainLoop Plain(int lane) => _plain.Plain(lane);

    /// <summary>All rows are at hand, so only those in doubt are asked for.</summary>
    public bool AnyReaches(int lane, int first, int end, in Threshold threshold)
    {
        for (int row = first; row < end; row++)
        {
            if (
                Tile.Values(in _statistics.Span[row])[lane] >= threshold.Maybe
                && Plain(lane).Statistic(row) >= threshold.Exact
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>The lanes that are trusted.</returns>
    private ulong ScoreRows(Arena arena, int half)
    {
        Span<HalfTile> halves = MemoryMarshal.Cast<Tile, HalfTile>(_statistics.Span);
        var signMask = new HalfTile(Tile.SignMask(keepSign: !_program.Family.IsTwoSided));
        ulong trusted = HalfTile.AllLanes;
        for (int first = 0; first < _statistics.Length; first += _rows.Length)
        {
            Span<LaneRow> rows = _rows.Span[..Math.Min(_rows.Length, _statistics.Length - first)];
            for (int i = 0; i < rows.Length; i++)
            {
                _program.Rows.Compute(arena, first + i, out rows[i]);
            }

            // The scores' long chains of divisions overlap only in a loop of their own.
            for (int i = 0; i < rows.Length; i++)
            {
                halves[(2 * (first + i)) + half] = rows[i].SquaredScore() & signMask;
                trusted &= rows[i].Trusted(MostCancellation);
            }
        }

        return trusted;
    }

    private ulong ScorePooled(Arena arena, int half)
    {
        MemoryMarshal.Cast<Tile, HalfTile>(_statistics.Span)[half] = Pool(arena, out LaneRow sums);
        return sums.Trusted(MostCancellation);
    }

    /// <returns>The pooled statistic.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private HalfTile Pool(Arena arena, out LaneRow sums)
    {
        sums = default;
        HalfTile squares = default;
        for (int index = 0; index < _program.Rows.Count; index++)
        {
            _program.Rows.Compute(arena, index, out LaneRow row);
            squares += row.Variance * row.SquaredScore().Abs();
            sums.Variance += row.Variance & row.Varies;
            sums.Magnitude += row.Magnitude & row.Varies;
            sums.Varies |= row.Varies;
        }

        return (squares / sums.Variance) & sums.Varies;
    }

    /// <summary>A few times what the middle one of the first arrangements needs. It decides only who computes a lane.</summary>
    private float UsualCancellation()
    {
        var arena = new Arena(ref _arena.Span[0]);
        ulong usable = _program.Run(arena, 0);
        float[] worst = new float[HalfTile.Width];
        for (int index = 0; index < _statistics.Length; index++)
        {
            LaneRow row;
            if (_program.Family.IsPooled)
            {
                Pool(arena, out row);
            }
            else
            {
                _program.Rows.Compute(arena, index, out row);
            }

            HalfTile ratio = (row.Magnitude / row.Variance) & row.Varies & row.Variance.WherePositive();
            foreach (int lane in new Lanes(usable))
            {
                worst[lane] = Math.Max(
                    worst[lane],
                    MemoryMarshal.Cast<HalfTile, float>(new ReadOnlySpan<HalfTile>(in ratio))[lane]
                );
            }
        }

        Array.Sort(worst);
        return Math.Clamp(
            4 * worst[^(1 + (BitOperations.PopCount(usable) / 2))],
            LeastCancellation,
            LargestCancellation
        );
    }
}
