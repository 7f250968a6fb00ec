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
    private readonly AlignedArray<VectorPair<float>> _arena;
    private readonly AlignedArray<Tile> _statistics;
    private readonly AlignedArray<LaneRow<float>> _rows = new(IKernel.RowsAtOnce);

    /// <param name="mostCancellation">Null to judge it from the first arrangements.</param>
    public LaneKernel(LaneProgram program, PlainKernel plain, float? mostCancellation)
    {
        (_program, _plain, _arena) = (program, plain, program.Plan.Allocate<float>());
        _statistics = new(program.Family.StatisticCount);
        MostCancellation = mostCancellation ?? UsualCancellation();
    }

    /// <summary>The largest ratio of a row's magnitude to its variance that single precision is trusted with.</summary>
    public float MostCancellation { get; }

    public ulong Load(int tile)
    {
        var arena = new Arena<float>(ref _arena.Span[0]);
        ulong usable = 0,
            trusted = 0;
        for (int half = 0; half < 2; half++)
        {
            usable |=
                Run(arena, (tile * Tile.Width) + (half * VectorPair<float>.Width))
                << (half * VectorPair<float>.Width);
            trusted |=
                (_program.Family.IsPooled ? ScorePooled(arena, half) : ScoreRows(arena, half))
                << (half * VectorPair<float>.Width);
        }

        ulong used = _plain.MoveTo(tile) & usable;
        _plain.Overwrite(_statistics.Span, firstRow: 0, used & ~trusted);
        return used;
    }

    public ReadOnlySpan<Tile> Statistics(int firstRow) =>
        _statistics.Span.Slice(firstRow, Math.Min(IKernel.RowsAtOnce, _statistics.Length - firstRow));

    public PlainLoop Plain(int lane) => _plain.Plain(lane);

    public bool AnyReaches(int lane, int first, int end, in Threshold threshold) =>
        IKernel.AnyReaches(this, _statistics.Span, lane, first..end, threshold);

    private ulong Run(Arena<float> arena, int firstReplicate)
    {
        Span<int> replicates = stackalloc int[VectorPair<float>.Width];
        for (int lane = 0; lane < replicates.Length; lane++)
        {
            replicates[lane] = firstReplicate + lane;
        }

        _program.Draws.Run(arena, replicates);
        return _program.Sweep(arena);
    }

    /// <returns>The lanes that are trusted.</returns>
    private ulong ScoreRows(Arena<float> arena, int half)
    {
        Span<VectorPair<float>> halves = MemoryMarshal.Cast<Tile, VectorPair<float>>(_statistics.Span);
        var signMask = new VectorPair<float>(Tile.SignMask(keepSign: !_program.Family.IsTwoSided));
        ulong trusted = VectorPair<float>.AllLanes;
        for (int first = 0; first < _statistics.Length; first += _rows.Length)
        {
            Span<LaneRow<float>> rows = _rows.Span[..Math.Min(_rows.Length, _statistics.Length - first)];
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

    private ulong ScorePooled(Arena<float> arena, int half)
    {
        MemoryMarshal.Cast<Tile, VectorPair<float>>(_statistics.Span)[half] = Pool(arena, out LaneRow<float> sums);
        return sums.Trusted(MostCancellation);
    }

    /// <returns>The pooled statistic.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private VectorPair<float> Pool(Arena<float> arena, out LaneRow<float> sums)
    {
        sums = default;
        VectorPair<float> squares = default;
        for (int index = 0; index < _program.Rows.Count; index++)
        {
            _program.Rows.Compute(arena, index, out LaneRow<float> row);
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
        var arena = new Arena<float>(ref _arena.Span[0]);
        ulong usable = Run(arena, 0);
        float[] worst = new float[VectorPair<float>.Width];
        for (int index = 0; index < _statistics.Length; index++)
        {
            LaneRow<float> row;
            if (_program.Family.IsPooled)
            {
                Pool(arena, out row);
            }
            else
            {
                _program.Rows.Compute(arena, index, out row);
            }

            VectorPair<float> ratio = (row.Magnitude / row.Variance) & row.Varies & row.Variance.WherePositive();
            foreach (int lane in new Lanes(usable))
            {
                worst[lane] = Math.Max(
                    worst[lane],
                    MemoryMarshal.Cast<VectorPair<float>, float>(new ReadOnlySpan<VectorPair<float>>(in ratio))[lane]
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
