using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <param name="Usable">The lanes that are counted.</param>
/// <param name="Unsure">The lanes that are left to the plain loop, which also says whether they are usable.</param>
internal readonly record struct LaneMasks(ulong Usable, ulong Unsure);

/// <summary>What the threads of a <see cref="PreciseKernel"/> share.</summary>
internal interface IPreciseProgram
{
    PermutedFamily Family { get; }

    ArenaPlan Plan { get; }

    LaneDraws Draws { get; }

    /// <summary>Computes all columns under the arrangements that were drawn.</summary>
    /// <param name="half">Of those arrangements, which are twice as many as doubles have lanes.</param>
    /// <param name="isFirst">Whether the arena still lacks what all arrangements have in common.</param>
    LaneMasks Run(Arena<double> arena, int half, bool isFirst);

    /// <summary>A row's estimate, variance and squared shares, on a scale that all rows share if they are pooled.</summary>
    /// <param name="index">Into the family's order of the rows.</param>
    void Row(Arena<double> arena, int index, out LaneRow<double> row);
}

/// <summary>A tile of arrangements in double precision, a quarter at a time. Each thread has its own.</summary>
internal sealed class PreciseKernel : IKernel
{
    // For each row: its estimates, variances and squared shares, each in four quarters.
    private const int PairsPerRow = 12;

    private readonly IPreciseProgram _program;
    private readonly Work _work;
    private readonly AlignedArray<VectorPair<double>> _arena,
        _rows;
    private readonly AlignedArray<Tile> _statistics;
    private readonly int[] _replicates = new int[Tile.Width];
    private readonly PlainKernel _plain;
    private readonly LaneView _view;
    private bool _isFirst = true;
    private ulong _unsure;

    public PreciseKernel(IPreciseProgram program, Work work)
    {
        (_program, _work, _arena) = (program, work, program.Plan.Allocate<double>());
        (_rows, _statistics) = (new(PairsPerRow * program.Family.RowOrder.Length), new(program.Family.StatisticCount));
        (_plain, _view) = (new(program.Family, remembers: false, work), new(program.Family, _rows));
    }

    public ulong Load(int tile)
    {
        for (int lane = 0; lane < _replicates.Length; lane++)
        {
            _replicates[lane] = (tile * Tile.Width) + lane;
        }

        ulong held = _plain.MoveTo(tile),
            used = Run() & held & ~_unsure;
        Score();
        ulong unsure = _plain.Usable(held & _unsure);
        _plain.Overwrite(_statistics.Span, firstRow: 0, unsure);
        return used | unsure;
    }

    public ReadOnlySpan<Tile> Statistics(int firstRow) =>
        _statistics.Span.Slice(firstRow, Math.Min(IKernel.RowsAtOnce, _statistics.Length - firstRow));

    public PlainLoop Plain(int lane) => ((_unsure >> lane) & 1) == 0 ? _view.Load(lane) : _plain.Plain(lane);

    public bool AnyReaches(int lane, int first, int end, in Threshold threshold) =>
        IKernel.AnyReaches(this, _statistics.Span, lane, first..end, threshold);

    /// <summary>The largest statistics of up to a tile of usable arrangements.</summary>
    public double[] Maxima(int[] replicates)
    {
        replicates.CopyTo(_replicates, 0);
        Run();
        double Maximum(int lane) =>
            (((_unsure >> lane) & 1) == 0 ? _view.Load(lane) : _plain.Load(replicates[lane], lane)).Maximum();
        return Array.ConvertAll(Buffers.Indices(replicates.Length), Maximum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static VectorPair<float> Narrow(in VectorPair<double> low, in VectorPair<double> high) =>
        new(Vector.Narrow(low.First, low.Second), Vector.Narrow(high.First, high.Second));

    /// <returns>The usable lanes.</returns>
    private ulong Run()
    {
        var arena = new Arena<double>(ref _arena.Span[0]);
        Span<VectorPair<double>> rows = _rows.Span;
        (ulong usable, _unsure) = (0, 0);
        for (int quarter = 0, first = 0; quarter < 4; quarter++, first += VectorPair<double>.Width)
        {
            if (quarter % 2 == 0)
            {
                _program.Draws.Run(arena.As<float>(), _replicates.AsSpan(first, VectorPair<float>.Width));
            }

            if (_arena.Length > 1 << 14)
            {
                _work.Check();
            }

            LaneMasks masks = _program.Run(arena, quarter % 2, _isFirst);
            (usable, _unsure, _isFirst) = (usable | (masks.Usable << first), _unsure | (masks.Unsure << first), false);
            for (int index = 0, at = quarter; at < rows.Length; index++, at += PairsPerRow)
            {
                _program.Row(arena, index, out LaneRow<double> row);
                (rows[at], rows[at + 4], rows[at + 8]) = (row.Estimate, row.Variance, row.SquaredShares);
            }
        }

        return usable;
    }

    private void Score()
    {
        PermutedFamily family = _program.Family;
        Span<VectorPair<float>> halves = MemoryMarshal.Cast<Tile, VectorPair<float>>(_statistics.Span);
        VectorPair<float> sign = new(family.IsTwoSided ? 0 : -0.0),
            turn = new(family.Alternative == Alternative.Less ? -1 : 1);
        bool hasDf = !family.HasStrata;
        for (int half = 0; half < 2; half++)
        {
            VectorPair<float> squares = default,
                total = default;
            for (int index = 0; index < family.RowOrder.Length; index++)
            {
                ReadOnlySpan<VectorPair<double>> row = _rows.Span.Slice((PairsPerRow * index) + (2 * half), 10);
                VectorPair<float> estimate = Narrow(row[0], row[1]),
                    variance = Narrow(row[4], row[5]),
                    reciprocal = new VectorPair<float>(1) / variance,
                    squared = estimate * estimate * reciprocal;
                squared =
                    (
                        hasDf
                            ? LaneScores.SquaredScore(squared, Narrow(row[8], row[9]) * reciprocal * reciprocal)
                            : squared
                    ) & variance.WherePositive();
                (squares, total) = (squares + (squared * variance), total + variance);
                halves[(family.IsPooled ? 0 : 2 * index) + half] = squared | ((estimate * turn) & sign);
            }

            if (family.IsPooled)
            {
                halves[half] = (squares / total) & total.WherePositive();
            }
        }
    }

    /// <summary>One lane's rows. It is loaded with the lane, and not with a replicate.</summary>
    private sealed class LaneView(PermutedFamily family, AlignedArray<VectorPair<double>> rows) : ArrangedRows(family)
    {
        // Rounding leaves less of an estimate that is 0, against its standard error.
        private const double LeastSquaredScore = 1e-22;

        private int _lane;

        public override PlainLoop Load(int replicate)
        {
            _lane = replicate;
            return this;
        }

        public override GuardedRow Row(int index)
        {
            ReadOnlySpan<double> row = MemoryMarshal.Cast<VectorPair<double>, double>(
                rows.Span.Slice(PairsPerRow * index, PairsPerRow)
            );
            (double estimate, double variance) = (row[_lane], row[Tile.Width + _lane]);
            return new(
                estimate * estimate < LeastSquaredScore * variance ? 0 : estimate,
                variance,
                variance * variance / row[(2 * Tile.Width) + _lane]
            );
        }
    }
}
