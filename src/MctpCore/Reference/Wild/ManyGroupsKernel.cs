using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// The kernel for many groups where each row is one column. A group's sum joins the row's estimate and variance at
/// once, so no sum is kept for each column and group. Tables past the cache are read once for several tiles.
/// </summary>
internal sealed class ManyGroupsKernel(SumTables tables) : WildKernel(tables)
{
    // By column, then tile.
    private readonly AlignedArray<Totals> _totals = new(tables.Family.Columns.Length * tables.TilesAtOnce);
    private readonly AlignedArray<Tile> _runBits = new(SumTables.RunsPerBlock * tables.TilesAtOnce);
    private readonly Tile[] _words = new Tile[tables.TilesAtOnce];
    private int _firstTile = -1,
        _offset;

    public static bool Suits(StudentizedFamily family) =>
        family.GroupCount >= 16
        && family.GroupCount * family.Columns.Length >= 1024
        && Array.TrueForAll(family.Rows, row => row.Levels.Length == 1);

    public static double Bytes(StudentizedFamily family, int tilesAtOnce) =>
        (double)Unsafe.SizeOf<Totals>() * family.Columns.Length * tilesAtOnce;

    protected override void Sum(int tile)
    {
        _offset = tile - _firstTile;
        if (_firstTile >= 0 && _offset >= 0 && _offset < _words.Length)
        {
            return;
        }

        (_firstTile, _offset) = (tile, 0);
        switch (Lookups.Fastest)
        {
            case Lookup.Lanes:
                SumTiles<LaneLookup>();
                break;
            case Lookup.Bytes:
                SumTiles<ByteLookup>();
                break;
            default:
                SumTiles<SignLookup>();
                break;
        }
    }

    protected override ulong ComputeRows(int firstRow, Span<Tile> statistics)
    {
        Tile mostShortfall = new(-1),
            signMask = new(Tile.SignMask(keepSign: Tables.TwoSided));
        for (int i = 0; i < statistics.Length; i++)
        {
            ref readonly KernelRows.Row row = ref Tables.Rows.Rows[firstRow + i];
            ref readonly Totals totals = ref TotalsOf(firstRow + i);
            Tile shortfall = new Tile(row.FirstShortfall) + totals.LostVariance;
            statistics[i] = row.Statistic(totals.Estimate, shortfall, signMask);
            mostShortfall = Tile.Max(mostShortfall, shortfall);
        }

        return mostShortfall.AtLeast(default);
    }

    protected override ulong ComputePooled(out Tile statistic)
    {
        Tile squares = default,
            lost = default;
        for (int row = 0; row < Tables.Rows.Rows.Length; row++)
        {
            ref readonly Totals totals = ref TotalsOf(row);
            Tile weight = new(Tables.Rows.Rows[row].SquaredWeight);
            squares = Tile.MultiplyAdd(totals.Estimate * totals.Estimate, weight, squares);
            lost = Tile.MultiplyAdd(totals.LostVariance, weight, lost);
        }

        statistic = squares / (new Tile(1) - lost);
        return lost.AtLeast(new(1 - Tables.LeastVariance));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Totals TotalsOf(int row) =>
        ref _totals.Span[(Tables.Family.Rows[row].Levels[0] * _words.Length) + _offset];

    private void SumTiles<TLookup>()
        where TLookup : struct, ILookup
    {
        Span<Totals> totals = _totals.Span;
        ReadOnlySpan<Vector<float>> entries = Tables.Entries.Span;
        int tiles = _words.Length;
        totals.Clear();
        foreach ((_, int firstRun, int runs, _) in Tables.Blocks)
        {
            Tables.Work.Check();
            for (int tile = 0; tile < tiles; tile++)
            {
                Tile replicates = Tables.Patterns.Scrambled((_firstTile + tile) * Tile.Width);
                Draw<TLookup>(firstRun, _runBits.Span.Slice(tile * runs, runs), replicates, ref _words[tile]);
            }

            ReadOnlySpan<float> closingScales = Tables.ClosingScales.AsSpan(firstRun, runs);
            for (int first = 0; first < totals.Length; first += tiles, entries = entries[runs..])
            {
                for (int tile = 0; tile < tiles; tile++)
                {
                    AddBlock<TLookup>(ref totals[first + tile], entries, _runBits.Span[(tile * runs)..], closingScales);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddBlock<TLookup>(
        ref Totals totals,
        ReadOnlySpan<Vector<float>> entries,
        ReadOnlySpan<Tile> runBits,
        ReadOnlySpan<float> closingScales
    )
        where TLookup : struct, ILookup
    {
        ref Vector<float> table = ref MemoryMarshal.GetReference(entries);
        ref Tile bits = ref MemoryMarshal.GetReference(runBits);
        Tile sum = totals.OpenSum,
            estimate = totals.Estimate,
            lost = totals.LostVariance;
        foreach (float scale in closingScales)
        {
            sum += Lookups.Entries<TLookup>(table, bits);
            if (scale > 0)
            {
                estimate = Tile.MultiplyAdd(sum, new(scale), estimate);
                lost = Tile.MultiplyAdd(sum, sum, lost);
                sum = default;
            }

            table = ref Unsafe.Add(ref table, 1);
            bits = ref Unsafe.Add(ref bits, 1);
        }

        totals.OpenSum = sum;
        totals.Estimate = estimate;
        totals.LostVariance = lost;
    }

    /// <summary>A column's figures so far. The open sum is that of a group which goes on in the next block.</summary>
    private struct Totals
    {
        public Tile OpenSum,
            Estimate,
            LostVariance;
    }
}
