using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Numerics;

/// <summary>
/// One single-precision number for each of <see cref="Width"/> replicates or directions. Four vectors
/// at once keep the CPU's adders busy, and a comparison of all lanes fits one 64-bit mask.
/// </summary>
internal readonly struct Tile(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d)
{
    public const int Vectors = 4;

    private readonly Vector<float> _a = a,
        _b = b,
        _c = c,
        _d = d;

    [MethodImpl(AggressiveInlining)]
    public Tile(float value)
        : this(new Vector<float>(value)) { }

    [MethodImpl(AggressiveInlining)]
    private Tile(Vector<float> all)
        : this(all, all, all, all) { }

    public static int Width => Vectors * Vector<float>.Count;

    public static ulong AllLanes => ulong.MaxValue >> (64 - Width);

    [MethodImpl(AggressiveInlining)]
    public static Tile operator +(Tile x, Tile y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(AggressiveInlining)]
    public static Tile operator -(Tile x, Tile y) => new(x._a - y._a, x._b - y._b, x._c - y._c, x._d - y._d);

    [MethodImpl(AggressiveInlining)]
    public static Tile operator *(Tile x, Tile y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(AggressiveInlining)]
    public static Tile operator /(Tile x, Tile y) => new(x._a / y._a, x._b / y._b, x._c / y._c, x._d / y._d);

    [MethodImpl(AggressiveInlining)]
    public static Tile operator &(Tile x, Tile y) => new(x._a & y._a, x._b & y._b, x._c & y._c, x._d & y._d);

    [MethodImpl(AggressiveInlining)]
    public static Tile operator ^(Tile x, Tile y) => new(x._a ^ y._a, x._b ^ y._b, x._c ^ y._c, x._d ^ y._d);

    /// <summary>x * y + z.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Tile MultiplyAdd(Tile x, Tile y, Tile z) =>
        new(
            Vector.MultiplyAddEstimate(x._a, y._a, z._a),
            Vector.MultiplyAddEstimate(x._b, y._b, z._b),
            Vector.MultiplyAddEstimate(x._c, y._c, z._c),
            Vector.MultiplyAddEstimate(x._d, y._d, z._d)
        );

    [MethodImpl(AggressiveInlining)]
    public static Tile Max(Tile x, Tile y) =>
        new(
            Vector.MaxNative(x._a, y._a),
            Vector.MaxNative(x._b, y._b),
            Vector.MaxNative(x._c, y._c),
            Vector.MaxNative(x._d, y._d)
        );

    /// <summary>The bits to keep with &amp;: all of them, or all but the sign.</summary>
    [MethodImpl(AggressiveInlining)]
    public static float SignMask(bool keepSign) => BitConverter.Int32BitsToSingle(keepSign ? -1 : int.MaxValue);

    [MethodImpl(AggressiveInlining)]
    public static ReadOnlySpan<float> Values(ref readonly Tile tile) =>
        MemoryMarshal.Cast<Tile, float>(new ReadOnlySpan<Tile>(in tile));

    /// <summary>Lanes that hold unsigned integers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Tile OfBits(Vector<uint> a, Vector<uint> b, Vector<uint> c, Vector<uint> d) =>
        new(a.As<uint, float>(), b.As<uint, float>(), c.As<uint, float>(), d.As<uint, float>());

    [MethodImpl(AggressiveInlining)]
    public Vector<float> Floats(int vector) =>
        vector == 0 ? _a
        : vector == 1 ? _b
        : vector == 2 ? _c
        : _d;

    [MethodImpl(AggressiveInlining)]
    public Vector<uint> Bits(int vector) => Floats(vector).As<float, uint>();

    /// <summary>One bit for each lane that is at least the bound's.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong AtLeast(Tile bound) =>
        AtLeast(_a, bound._a)
        | (AtLeast(_b, bound._b) << Vector<float>.Count)
        | (AtLeast(_c, bound._c) << (2 * Vector<float>.Count))
        | (AtLeast(_d, bound._d) << (3 * Vector<float>.Count));

    /// <summary>Whether any lane, as an unsigned integer, is at most the bound.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool AnyBitsAtMost(uint bound) =>
        Vector.LessThanOrEqualAny(
            Vector.Min(Vector.Min(Bits(0), Bits(1)), Vector.Min(Bits(2), Bits(3))),
            new Vector<uint>(bound)
        );

    /// <summary>Counts the sign bits. Narrowing with saturation keeps them, and gathers all in one vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public int CountNegative()
    {
        Vector<int> a = _a.As<float, int>(),
            b = _b.As<float, int>(),
            c = _c.As<float, int>(),
            d = _d.As<float, int>();
        return BitOperations.PopCount(
            Vector<float>.Count == 16
                ? Avx512BW
                    .PackSignedSaturate(
                        Avx512BW.PackSignedSaturate(a.AsVector512(), b.AsVector512()),
                        Avx512BW.PackSignedSaturate(c.AsVector512(), d.AsVector512())
                    )
                    .ExtractMostSignificantBits()
            : Vector<float>.Count == 8
                ? Avx2.PackSignedSaturate(
                        Avx2.PackSignedSaturate(a.AsVector256(), b.AsVector256()),
                        Avx2.PackSignedSaturate(c.AsVector256(), d.AsVector256())
                    )
                    .ExtractMostSignificantBits()
            : Vector
                .NarrowWithSaturation(Vector.NarrowWithSaturation(a, b), Vector.NarrowWithSaturation(c, d))
                .AsVector128()
                .ExtractMostSignificantBits()
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static ulong AtLeast(Vector<float> x, Vector<float> bound) =>
        Vector<float>.Count == 16
            ? Vector512.GreaterThanOrEqual(x.AsVector512(), bound.AsVector512()).ExtractMostSignificantBits()
        : Vector<float>.Count == 8
            ? Vector256.GreaterThanOrEqual(x.AsVector256(), bound.AsVector256()).ExtractMostSignificantBits()
        : Vector128.GreaterThanOrEqual(x.AsVector128(), bound.AsVector128()).ExtractMostSignificantBits();
}
