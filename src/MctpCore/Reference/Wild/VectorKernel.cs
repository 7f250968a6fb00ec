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
    private readonly AlignedArray<Tile> _partialSums = new(tables.Family.GroupCount);
    private readonly AlignedArray<Tile> _runBits = new(tables.LongestBlock);
    private readonly AlignedArray<Tile> _statistics = new(Math.Min(RowsAtOnce, tables.Family.StatisticCount));
    private readonly float _signMask = Tile.SignMask(keepSign: tables.TwoSided);
    private PlainReplicate?[]? _plain;
    private double[]? _plainSigns;
    private int _firstReplicate;

    /// <summary>Computes the signed sum of every column over every group.</summary>
    public void Load(int tile)
    {
        switch (Lookups.Fastest)
        {
            case Lookup.Lanes:
                Load<LaneLookup>(tile);
                break;
            case Lookup.Bytes:
                Load<ByteLookup>(tile);
                break;
            default:
                Load<SignLookup>(tile);
                break;
        }
    }

    private void Load<TLookup>(int tile)
        where TLookup : struct, ILookup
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

                runBits[run] = Indices<TLookup>(words, (int)bit);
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
                    first += Entries<TLookup>(table, bits);
                    second += Entries<TLookup>(Unsafe.Add(ref table, toSecond), bits);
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
                    last += Entries<TLookup>(table, bits);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile Indices<TLookup>(Tile words, int firstBit)
        where TLookup : struct, ILookup =>
        Tile.OfBits(
            TLookup.Index(words.Bits(0) >>> firstBit),
            TLookup.Index(words.Bits(1) >>> firstBit),
            TLookup.Index(words.Bits(2) >>> firstBit),
            TLookup.Index(words.Bits(3) >>> firstBit)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile Entries<TLookup>(Vector<float> table, Tile indices)
        where TLookup : struct, ILookup =>
        new(
            TLookup.Entry(table, indices.Bits(0)),
            TLookup.Entry(table, indices.Bits(1)),
            TLookup.Entry(table, indices.Bits(2)),
            TLookup.Entry(table, indices.Bits(3))
        );

    /// <summary>A row's estimate: its sums added over the groups. Their squares come off the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tile Estimate(in KernelRows.Row row, ref Tile sums, ReadOnlySpan<float> groupScales, ref Tile lostVariance)
    {
        ref Tile lead = ref Unsafe.Add(ref sums, row.LeadSum),
            second = ref Unsafe.Add(ref sums, row.Second.FirstSum);
        if (row.EndTerm - row.FirstTerm > 1)
        {
            lead = ref AddFurtherTerms(tables.Rows.Terms.AsSpan((row.FirstTerm + 1)..row.EndTerm), ref lead, ref sums);
        }

        Tile weight = new(row.Second.Weight),
            estimate = default;
        foreach (float scale in groupScales)
        {
            Tile sum = Tile.MultiplyAdd(second, weight, lead);
            estimate = Tile.MultiplyAdd(sum, new(scale), estimate);
            lostVariance = Tile.MultiplyAdd(sum, sum, lostVariance);
            lead = ref Unsafe.Add(ref lead, 1);
            second = ref Unsafe.Add(ref second, 1);
        }

        return estimate;
    }

    /// <returns>The first group's result.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Tile AddFurtherTerms(ReadOnlySpan<KernelRows.Term> terms, ref Tile lead, ref Tile sums)
    {
        Span<Tile> partialSums = _partialSums.Span;
        for (int group = 0; group < partialSums.Length; group++)
        {
            Tile sum = Unsafe.Add(ref lead, group);
            foreach (KernelRows.Term term in terms)
            {
                sum = Tile.MultiplyAdd(Unsafe.Add(ref sums, term.FirstSum + group), new(term.Weight), sum);
            }

            partialSums[group] = sum;
        }

        return ref partialSums[0];
    }

    /// <returns>The lanes where so little variance is left that single precision is not to be trusted.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong ComputeRows(int firstRow, Span<Tile> statistics)
    {
        ref Tile sums = ref MemoryMarshal.GetReference(_sums.Span),
            statistic = ref statistics[0];
        ReadOnlySpan<float> groupScales = tables.GroupScales;
        Tile mostShortfall = new(-1),
            signMask = new(_signMask);
        foreach (ref readonly KernelRows.Row row in tables.Rows.Rows.AsSpan(firstRow, statistics.Length))
        {
            // How far the variance has fallen below its least, so that one bound serves rows of any scale.
            Tile shortfall = new(row.FirstShortfall);
            Tile estimate = Estimate(row, ref sums, groupScales, ref shortfall);
            statistic =
                estimate * ((estimate & signMask) ^ new Tile(row.Sign)) / (new Tile(row.LeastVariance) - shortfall);
            statistic = ref Unsafe.Add(ref statistic, 1);
            mostShortfall = Tile.Max(mostShortfall, shortfall);
        }

        return mostShortfall.AtLeast(default);
    }

    private ulong ComputePooled(out Tile statistic)
    {
        Tile squares = default,
            lost = default;
        foreach (ref readonly KernelRows.Row row in tables.Rows.Rows.AsSpan())
        {
            Tile lostByRow = default;
            Tile estimate = Estimate(row, ref _sums.Span[0], tables.GroupScales, ref lostByRow);
            squares = Tile.MultiplyAdd(estimate * estimate, new(row.SquaredWeight), squares);
            lost = Tile.MultiplyAdd(lostByRow, new(row.SquaredWeight), lost);
        }

        statistic = squares / (new Tile(1) - lost);
        return lost.AtLeast(new(1 - tables.LeastVariance));
    }
}
