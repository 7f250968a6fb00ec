using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Wild;

/// <summary>A way for each lane to pick its entry of a table that is one vector. It changes the speed alone.</summary>
internal interface ILookup
{
    /// <summary>What <see cref="Entry"/> needs to know of each lane's lowest bits.</summary>
    static abstract Vector<uint> Index(Vector<uint> bits);

    static abstract Vector<float> Entry(Vector<float> table, Vector<uint> index);
}

internal enum Lookup
{
    Lanes,
    Bytes,
    Sign,
}

internal static class Lookups
{
    public static Lookup Fastest
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            Vector<float>.Count > 4 ? Lookup.Lanes
            : Ssse3.IsSupported || AdvSimd.Arm64.IsSupported ? Lookup.Bytes
            : Lookup.Sign;
    }

    /// <summary>How many subjects one table covers.</summary>
    public static int RunLength => Fastest == Lookup.Sign ? 1 : BitOperations.Log2((uint)Vector<float>.Count);

    [MethodImpl(AggressiveInlining)]
    public static Tile Indices<TLookup>(Tile words, int firstBit)
        where TLookup : struct, ILookup =>
        Tile.OfBits(
            TLookup.Index(words.Bits(0) >>> firstBit),
            TLookup.Index(words.Bits(1) >>> firstBit),
            TLookup.Index(words.Bits(2) >>> firstBit),
            TLookup.Index(words.Bits(3) >>> firstBit)
        );

    [MethodImpl(AggressiveInlining)]
    public static Tile Entries<TLookup>(Vector<float> table, Tile indices)
        where TLookup : struct, ILookup =>
        new(
            TLookup.Entry(table, indices.Bits(0)),
            TLookup.Entry(table, indices.Bits(1)),
            TLookup.Entry(table, indices.Bits(2)),
            TLookup.Entry(table, indices.Bits(3))
        );
}

/// <summary>A shuffle of whole lanes, which AVX2 and AVX-512 have.</summary>
internal readonly struct LaneLookup : ILookup
{
    [MethodImpl(AggressiveInlining)]
    public static Vector<uint> Index(Vector<uint> bits) => bits;

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Entry(Vector<float> table, Vector<uint> index) =>
        Vector<float>.Count == 16
            ? Avx512F.PermuteVar16x32(table.AsVector512(), index.AsVector512().AsInt32()).AsVector()
            : Avx2.PermuteVar8x32(table.AsVector256(), index.AsVector256().AsInt32()).AsVector();
}

/// <summary>Vectors of four lanes can only shuffle bytes, so an index names the four bytes of an entry.</summary>
internal readonly struct ByteLookup : ILookup
{
    [MethodImpl(AggressiveInlining)]
    public static Vector<uint> Index(Vector<uint> bits) =>
        (Shuffle(bits << 2, Vector<uint>.Indices * 0x04040404) & new Vector<uint>(0x0C0C0C0C))
        | new Vector<uint>(0x03020100);

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Entry(Vector<float> table, Vector<uint> index) =>
        Shuffle(table.As<float, uint>(), index).As<uint, float>();

    [MethodImpl(AggressiveInlining)]
    private static Vector<uint> Shuffle(Vector<uint> bytes, Vector<uint> index) =>
        (
            AdvSimd.Arm64.IsSupported
                ? AdvSimd.Arm64.VectorTableLookup(bytes.AsVector128().AsByte(), index.AsVector128().AsByte())
                : Ssse3.Shuffle(bytes.AsVector128().AsByte(), index.AsVector128().AsByte())
        )
            .AsUInt32()
            .AsVector();
}

/// <summary>For processors without a shuffle: one subject's two entries differ only in sign.</summary>
internal readonly struct SignLookup : ILookup
{
    [MethodImpl(AggressiveInlining)]
    public static Vector<uint> Index(Vector<uint> bits) => bits << 31;

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Entry(Vector<float> table, Vector<uint> index) =>
        new Vector<float>(table[0]) ^ index.As<uint, float>();
}
