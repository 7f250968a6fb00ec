using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>The kernel for any family. It keeps the sum of every column over every group, and combines them into rows.</summary>
internal sealed class VectorKernel(SumTables tables) : WildKernel(tables)
{
    // By column, then group.
    private readonly AlignedArray<Tile> _sums = new(tables.Family.Columns.Length * tables.Family.GroupCount);
    private readonly AlignedArray<Tile> _partialSums = new(tables.Family.GroupCount);
    private readonly AlignedArray<Tile> _runBits = new(tables.LongestBlock);
    private readonly float _signMask = Tile.SignMask(keepSign: tables.TwoSided);

    public static double Bytes(StudentizedFamily family) =>
        (double)Unsafe.SizeOf<Tile>() * family.Columns.Length * family.GroupCount;

    protected override void Sum(int tile)
    {
        switch (Lookups.Fastest)
        {
            case Lookup.Lanes:
                Sum<LaneLookup>(tile);
                break;
            case Lookup.Bytes:
                Sum<ByteLookup>(tile);
                break;
            default:
                Sum<SignLookup>(tile);
                break;
        }
    }

    private void Sum<TLookup>(int tile)
        where TLookup : struct, ILookup
    {
        Tile replicates = Tables.Patterns.Scrambled(tile * Tile.Width),
            words = default;
        Span<Tile> sums = _sums.Span,
            allBits = _runBits.Span;
        ref Vector<float> table = ref MemoryMarshal.GetReference(Tables.Entries.Span);
        int groups = Tables.GroupScales.Length;
        foreach (SumTables.Block block in Tables.Blocks)
        {
            Span<Tile> runBits = allBits[..block.RunCount];
            Draw<TLookup>(block.FirstRun, runBits, replicates, ref words);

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
                    first += Lookups.Entries<TLookup>(table, bits);
                    second += Lookups.Entries<TLookup>(Unsafe.Add(ref table, toSecond), bits);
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
                    last += Lookups.Entries<TLookup>(table, bits);
                    table = ref Unsafe.Add(ref table, 1);
                }

                sums[column] = last;
            }
        }
    }

    /// <summary>A row's estimate: its sums added over the groups. Their squares come off the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tile Estimate(in KernelRows.Row row, ref Tile sums, ReadOnlySpan<float> groupScales, ref Tile lostVariance)
    {
        ref Tile lead = ref Unsafe.Add(ref sums, row.LeadSum),
            second = ref Unsafe.Add(ref sums, row.Second.FirstSum);
        if (row.EndTerm - row.FirstTerm > 1)
        {
            lead = ref AddFurtherTerms(Tables.Rows.Terms.AsSpan((row.FirstTerm + 1)..row.EndTerm), ref lead, ref sums);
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

    protected override ulong ComputeRows(int firstRow, Span<Tile> statistics) =>
        Tables.GroupScales.Length == 2 && Tables.Rows.AreShort && TryShortRowsOfTwoGroups(firstRow, statistics)
            ? 0
            : ComputeAnyRows(firstRow, statistics);

    /// <summary>The commonest case, without inner loops and a vector at a time, so that all stays in registers.</summary>
    /// <returns>False if any lane is fragile.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryShortRowsOfTwoGroups(int firstRow, Span<Tile> statistics)
    {
        ref Tile sums = ref MemoryMarshal.GetReference(_sums.Span);
        ref Vector<float> results = ref Unsafe.As<Tile, Vector<float>>(ref statistics[0]);
        Vector<float> firstScale = new(Tables.GroupScales[0]),
            secondScale = new(Tables.GroupScales[1]),
            signMask = new(_signMask),
            mostShortfall = new(-1);
        foreach (ref readonly KernelRows.Row row in Tables.Rows.Rows.AsSpan(firstRow, statistics.Length))
        {
            ref Vector<float> lead = ref Unsafe.As<Tile, Vector<float>>(ref Unsafe.Add(ref sums, row.LeadSum)),
                other = ref Unsafe.As<Tile, Vector<float>>(ref Unsafe.Add(ref sums, row.Second.FirstSum));
            Vector<float> weight = new(row.Second.Weight),
                firstShortfall = new(row.FirstShortfall),
                sign = new(row.Sign),
                leastVariance = new(row.LeastVariance);
            for (int vector = 0; vector < Tile.Vectors; vector++)
            {
                Vector<float> first = Vector.MultiplyAddEstimate(
                        Unsafe.Add(ref other, vector),
                        weight,
                        Unsafe.Add(ref lead, vector)
                    ),
                    second = Vector.MultiplyAddEstimate(
                        Unsafe.Add(ref other, Tile.Vectors + vector),
                        weight,
                        Unsafe.Add(ref lead, Tile.Vectors + vector)
                    ),
                    estimate = Vector.MultiplyAddEstimate(second, secondScale, first * firstScale),
                    shortfall = Vector.MultiplyAddEstimate(
                        second,
                        second,
                        Vector.MultiplyAddEstimate(first, first, firstShortfall)
                    );
                Unsafe.Add(ref results, vector) =
                    estimate * ((estimate & signMask) ^ sign) / (leastVariance - shortfall);
                mostShortfall = Vector.MaxNative(mostShortfall, shortfall);
            }

            results = ref Unsafe.Add(ref results, Tile.Vectors);
        }

        return Tile.AtLeast(mostShortfall, default) == 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong ComputeAnyRows(int firstRow, Span<Tile> statistics)
    {
        ref Tile sums = ref MemoryMarshal.GetReference(_sums.Span),
            statistic = ref statistics[0];
        ReadOnlySpan<float> groupScales = Tables.GroupScales;
        Tile mostShortfall = new(-1),
            signMask = new(_signMask);
        foreach (ref readonly KernelRows.Row row in Tables.Rows.Rows.AsSpan(firstRow, statistics.Length))
        {
            Tile shortfall = new(row.FirstShortfall);
            Tile estimate = Estimate(row, ref sums, groupScales, ref shortfall);
            statistic = row.Statistic(estimate, shortfall, signMask);
            statistic = ref Unsafe.Add(ref statistic, 1);
            mostShortfall = Tile.Max(mostShortfall, shortfall);
        }

        return mostShortfall.AtLeast(default);
    }

    protected override ulong ComputePooled(out Tile statistic)
    {
        Tile squares = default,
            lost = default;
        foreach (ref readonly KernelRows.Row row in Tables.Rows.Rows.AsSpan())
        {
            Tile lostByRow = default;
            Tile estimate = Estimate(row, ref _sums.Span[0], Tables.GroupScales, ref lostByRow);
            squares = Tile.MultiplyAdd(estimate * estimate, new(row.SquaredWeight), squares);
            lost = Tile.MultiplyAdd(lostByRow, new(row.SquaredWeight), lost);
        }

        statistic = squares / (new Tile(1) - lost);
        return lost.AtLeast(new(1 - Tables.LeastVariance));
    }
}
