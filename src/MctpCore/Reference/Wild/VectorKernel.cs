using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// A tile of replicates at once, one in each lane, in single precision. It is the twin of
/// <see cref="PlainReplicate"/>, on the scale of <see cref="SumTables.Squared"/>. Each thread has its own.
/// </summary>
/// <remarks>The inner loops make no calls, since a call would send every vector to the stack.</remarks>
internal sealed class VectorKernel(SumTables tables)
{
    public const int RowsAtOnce = 16;

    // By column, then group.
    private readonly AlignedArray<Tile> _sums = new(tables.Family.Columns.Length * tables.Family.GroupCount);
    private readonly AlignedArray<Tile> _runBits = new(tables.LongestBlock);
    private readonly AlignedArray<Tile> _statistics = new(Math.Min(RowsAtOnce, tables.Family.StatisticCount));
    private readonly float _signMask = Tile.SignMask(keepSign: tables.TwoSided);
    private PlainReplicate?[]? _plain;
    private double[]? _plainSigns;
    private int _firstReplicate;

    /// <summary>Computes the signed sum of every column over every group.</summary>
    public void Load(int tile)
    {
        _firstReplicate = tile * Tile.Width;
        SignPatterns patterns = tables.Patterns;
        Tile replicates = patterns.Scrambled(_firstReplicate),
            words = default;
        Span<Tile> sums = _sums.Span,
            allBits = _runBits.Span;
        ref Vector<float> table = ref MemoryMarshal.GetReference(tables.Entries.Span);
        int groups = tables.GroupScales.Length;
        foreach (SumTables.Block block in tables.Blocks)
        {
            Span<Tile> runBits = allBits[..block.RunCount];
            ReadOnlySpan<int> runStart = tables.RunStart.AsSpan(block.FirstRun, runBits.Length);
            for (int run = 0; run < runBits.Length; run++)
            {
                (uint word, uint bit) = Math.DivRem((uint)runStart[run], SignPatterns.PlacesPerWord);
                if (bit == 0)
                {
                    words = patterns.Words(replicates, (int)word);
                }

                runBits[run] = words.ShiftedBits((int)bit);
            }

            // Two columns at a time share each load of the bits.
            int column = block.Group;
            for (
                ;
                column + groups < sums.Length;
                column += 2 * groups, table = ref Unsafe.Add(ref table, runBits.Length)
            )
            {
                Tile first = block.StartsGroup ? default : sums[column],
                    second = block.StartsGroup ? default : sums[column + groups];
                nint toSecond = runBits.Length;
                foreach (Tile bits in runBits)
                {
                    first += Tile.Lookup(table, bits);
                    second += Tile.Lookup(Unsafe.Add(ref table, toSecond), bits);
                    table = ref Unsafe.Add(ref table, 1);
                }

                sums[column] = first;
                sums[column + groups] = second;
            }

            if (column < sums.Length)
            {
                Tile last = block.StartsGroup ? default : sums[column];
                foreach (Tile bits in runBits)
                {
                    last += Tile.Lookup(table, bits);
                    table = ref Unsafe.Add(ref table, 1);
                }

                sums[column] = last;
            }
        }
    }

    /// <summary>The statistics of up to <see cref="RowsAtOnce"/> rows, or the one pooled statistic.</summary>
    public ReadOnlySpan<Tile> Statistics(int firstRow)
    {
        Span<Tile> statistics = _statistics.Span[..Math.Min(RowsAtOnce, tables.Family.StatisticCount - firstRow)];
        ulong fragile = tables.Family.IsPooled ? ComputePooled(out statistics[0]) : ComputeRows(firstRow, statistics);
        foreach (int lane in new Lanes(fragile))
        {
            for (int i = 0; i < statistics.Length; i++)
            {
                MemoryMarshal.Cast<Tile, float>(statistics)[(i * Tile.Width) + lane] = SumTables.Squared(
                    Plain(lane).Statistic(firstRow + i)
                );
            }
        }

        return statistics;
    }

    /// <summary>A lane's replicate in double precision. It is computed once, however often it is asked for.</summary>
    public PlainReplicate Plain(int lane)
    {
        _plain ??= new PlainReplicate[Tile.Width];
        _plainSigns ??= new double[tables.Family.PlaceCount];
        return (_plain[lane] ??= new(tables.Family, tables.Patterns, tables.TwoSided, _plainSigns)).Load(
            _firstReplicate + lane
        );
    }

    /// <summary>A row's estimate: its sums added over the groups. Their squares come off the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile Estimate(
        ReadOnlySpan<SumTables.Term> terms,
        ref Tile sums,
        float[] groupScales,
        ref Tile lostVariance
    )
    {
        // Every row has at least two terms, and most have just those.
        ref Tile first = ref Unsafe.Add(ref sums, terms[0].FirstSum),
            second = ref Unsafe.Add(ref sums, terms[1].FirstSum);
        Tile firstWeight = new(terms[0].Weight),
            secondWeight = new(terms[1].Weight),
            estimate = default;
        for (nint group = 0; group < groupScales.Length; group++)
        {
            Tile sum = Tile.MultiplyAdd(
                Unsafe.Add(ref second, group),
                secondWeight,
                Unsafe.Add(ref first, group) * firstWeight
            );
            for (int i = 2; i < terms.Length; i++)
            {
                sum = Tile.MultiplyAdd(Unsafe.Add(ref sums, terms[i].FirstSum + group), new(terms[i].Weight), sum);
            }

            estimate = Tile.MultiplyAdd(sum, new(groupScales[group]), estimate);
            lostVariance = Tile.MultiplyAdd(sum, sum, lostVariance);
        }

        return estimate;
    }

    /// <returns>The lanes where so little variance is left that single precision is not to be trusted.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong ComputeRows(int firstRow, Span<Tile> statistics)
    {
        ReadOnlySpan<int> rowStart = tables.RowStart.AsSpan(firstRow, statistics.Length + 1);
        ref SumTables.Term terms = ref MemoryMarshal.GetArrayDataReference(tables.Terms);
        ref Tile sums = ref MemoryMarshal.GetReference(_sums.Span);
        float[] groupScales = tables.GroupScales;
        Tile mostLost = default,
            signMask = new(_signMask);
        for (int i = 0; i < statistics.Length; i++)
        {
            Tile lost = default;
            Tile estimate = Estimate(
                MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref terms, rowStart[i]), rowStart[i + 1] - rowStart[i]),
                ref sums,
                groupScales,
                ref lost
            );
            statistics[i] = estimate * (estimate & signMask) / (new Tile(1) - lost);
            mostLost = Tile.Max(mostLost, lost);
        }

        return mostLost.AtLeast(new(1 - tables.LeastVariance));
    }

    private ulong ComputePooled(out Tile statistic)
    {
        Tile squares = default,
            lost = default;
        for (int row = 0; row < tables.Family.Rows.Length; row++)
        {
            Tile estimate = Estimate(
                tables.Terms.AsSpan(tables.RowStart[row]..tables.RowStart[row + 1]),
                ref _sums.Span[0],
                tables.GroupScales,
                ref lost
            );
            squares = Tile.MultiplyAdd(estimate, estimate, squares);
        }

        statistic = squares / (new Tile(1) - lost);
        return lost.AtLeast(new(1 - tables.LeastVariance));
    }
}
