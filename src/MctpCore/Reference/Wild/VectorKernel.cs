using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// A tile of replicates at once, one in each lane, in single precision. It is the twin of
/// <see cref="PlainReplicate"/>, on the scale of <see cref="SumTables.Squared"/>. Each thread has its own.
/// </summary>
internal sealed class VectorKernel(SumTables tables)
{
    private readonly AlignedArray<Tile> _sums = new(tables.Family.Columns.Length * tables.Family.GroupCount);
    private readonly AlignedArray<Tile> _runBits = new(Math.Min(SumTables.RunsPerBlock, tables.RunStart.Length));
    private readonly float _signMask = Tile.SignMask(keepSign: tables.TwoSided);
    private PlainReplicate?[]? _plain;
    private double[]? _plainSigns;
    private int _firstReplicate;

    /// <summary>Computes the signed sum of every column over every group.</summary>
    public void Load(int tile)
    {
        _firstReplicate = tile * Tile.Width;
        SignPatterns patterns = tables.Patterns;
        Vector<uint> Replicates(int vector) => patterns.Scrambled(Vector<uint>.Indices + new Vector<uint>((uint)(_firstReplicate + (vector * Vector<uint>.Count))));
        Vector<uint> a = Replicates(0), b = Replicates(1), c = Replicates(2), d = Replicates(3);

        Span<Tile> sums = _sums.Span;
        ref Vector<float> table = ref MemoryMarshal.GetReference(tables.Entries.Span);
        Tile words = default;
        foreach (SumTables.Block block in tables.Blocks)
        {
            Span<Tile> runBits = _runBits.Span[..block.RunCount];
            ReadOnlySpan<int> runStart = tables.RunStart.AsSpan(block.FirstRun, runBits.Length);
            for (int run = 0; run < runBits.Length; run++)
            {
                int word = runStart[run] >>> 5, bit = runStart[run] & (SignPatterns.PlacesPerWord - 1);
                if (bit == 0)
                {
                    words = new(patterns.Words(a, word).As<uint, float>(), patterns.Words(b, word).As<uint, float>(), patterns.Words(c, word).As<uint, float>(), patterns.Words(d, word).As<uint, float>());
                }

                runBits[run] = words.ShiftedBits(bit);
            }

            for (int index = block.Group, groups = tables.GroupScales.Length; index < sums.Length; index += groups)
            {
                Tile sum = block.StartsGroup ? default : sums[index];
                foreach (ref Tile bits in runBits)
                {
                    sum += Tile.Lookup(table, bits);
                    table = ref Unsafe.Add(ref table, 1);
                }

                sums[index] = sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile RowStatistic(int row)
    {
        Tile lostVariance = default;
        Tile estimate = Estimate(row, ref lostVariance);
        return Ratio(row, estimate * (estimate & new Tile(_signMask)), lostVariance);
    }

    public Tile PooledStatistic()
    {
        Tile squares = default, lostVariance = default;
        for (int row = 0; row < tables.Family.Rows.Length; row++)
        {
            Tile estimate = Estimate(row, ref lostVariance);
            squares = Tile.MultiplyAdd(estimate, estimate, squares);
        }

        return Ratio(0, squares, lostVariance);
    }

    /// <summary>A lane's replicate in double precision. It is computed once, however often it is asked for.</summary>
    public PlainReplicate Plain(int lane)
    {
        _plain ??= new PlainReplicate[Tile.Width];
        _plainSigns ??= new double[tables.Family.PlaceCount];
        return (_plain[lane] ??= new(tables.Family, tables.Patterns, tables.TwoSided, _plainSigns)).Load(_firstReplicate + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tile Estimate(int row, ref Tile lostVariance)
    {
        ReadOnlySpan<SumTables.Term> terms = tables.Terms.AsSpan(tables.RowStart[row]..tables.RowStart[row + 1]);
        ref Tile groupSums = ref MemoryMarshal.GetReference(_sums.Span);
        Tile estimate = default;
        foreach (float scale in tables.GroupScales)
        {
            Tile sum = default;
            foreach (ref readonly SumTables.Term term in terms)
            {
                sum = Tile.MultiplyAdd(Unsafe.Add(ref groupSums, term.FirstSum), new(term.Weight), sum);
            }

            estimate = Tile.MultiplyAdd(sum, new(scale), estimate);
            lostVariance = Tile.MultiplyAdd(sum, sum, lostVariance);
            groupSums = ref Unsafe.Add(ref groupSums, 1);
        }

        return estimate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tile Ratio(int statistic, Tile squares, Tile lostVariance)
    {
        const float MostLost = 1 - SumTables.LeastVariance;
        Tile ratio = squares / (new Tile(1) - lostVariance);
        if (lostVariance.AnyAtLeast(MostLost))
        {
            // The bits are free once the sums stand, and going through memory keeps the usual path in registers.
            _runBits.Span[0] = ratio;
            Recompute(statistic, lostVariance.AtLeast(new(MostLost)));
            ratio = _runBits.Span[0];
        }

        return ratio;
    }

    private void Recompute(int statistic, ulong lanes)
    {
        Span<float> values = MemoryMarshal.Cast<Tile, float>(_runBits.Span);
        foreach (int lane in new Lanes(lanes))
        {
            values[lane] = SumTables.Squared(Plain(lane).Statistic(statistic));
        }
    }
}
