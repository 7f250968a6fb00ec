using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>
/// Half a <see cref="Tile"/>. A sweep carries several running sums, and with whole tiles those would fit neither the
/// registers nor their addends the first-level cache.
/// </summary>
internal readonly struct HalfTile(Vector<float> first, Vector<float> second)
{
    public const int Vectors = 2;

    public readonly Vector<float> First = first,
        Second = second;

    [MethodImpl(AggressiveInlining)]
    public HalfTile(float value)
        : this(new Vector<float>(value), new Vector<float>(value)) { }

    public static int Width => Vectors * Vector<float>.Count;

    public static ulong AllLanes => (1UL << Width) - 1;

    [MethodImpl(AggressiveInlining)]
    public static HalfTile operator +(in HalfTile x, in HalfTile y) => new(x.First + y.First, x.Second + y.Second);

    [MethodImpl(AggressiveInlining)]
    public static HalfTile operator -(in HalfTile x, in HalfTile y) => new(x.First - y.First, x.Second - y.Second);

    [MethodImpl(AggressiveInlining)]
    public static HalfTile operator *(in HalfTile x, in HalfTile y) => new(x.First * y.First, x.Second * y.Second);

    [MethodImpl(AggressiveInlining)]
    public static HalfTile operator /(in HalfTile x, in HalfTile y) => new(x.First / y.First, x.Second / y.Second);

    [MethodImpl(AggressiveInlining)]
    public static HalfTile operator &(in HalfTile x, in HalfTile y) => new(x.First & y.First, x.Second & y.Second);

    [MethodImpl(AggressiveInlining)]
    public static HalfTile operator |(in HalfTile x, in HalfTile y) => new(x.First | y.First, x.Second | y.Second);

    /// <summary>x * y + z.</summary>
    [MethodImpl(AggressiveInlining)]
    public static HalfTile MultiplyAdd(in HalfTile x, in HalfTile y, in HalfTile z) =>
        new(
            Vector.MultiplyAddEstimate(x.First, y.First, z.First),
            Vector.MultiplyAddEstimate(x.Second, y.Second, z.Second)
        );

    [MethodImpl(AggressiveInlining)]
    public HalfTile Abs() => new(Vector.Abs(First), Vector.Abs(Second));

    /// <summary>All bits set in the lanes above zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public HalfTile WherePositive() =>
        new(Vector.GreaterThan<float>(First, default), Vector.GreaterThan<float>(Second, default));

    /// <summary>These values in the lanes whose key is that integer, and zero in the others.</summary>
    [MethodImpl(AggressiveInlining)]
    public HalfTile Where(in HalfTile keys, uint pick) => Where(keys, new Vector<uint>(pick));

    [MethodImpl(AggressiveInlining)]
    public HalfTile Where(in HalfTile keys, Vector<uint> pick) =>
        new(Where(First, keys.First, pick), Where(Second, keys.Second, pick));

    /// <summary>One bit for each lane that is at least the bound's.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong AtLeast(HalfTile bound) =>
        Tile.AtLeast(First, bound.First) | (Tile.AtLeast(Second, bound.Second) << Vector<float>.Count);

    // AVX-512 selects by a mask register, and would otherwise turn that into a vector first.
    [MethodImpl(AggressiveInlining)]
    private static Vector<float> Where(Vector<float> values, Vector<float> keys, Vector<uint> pick) =>
        Vector
            .ConditionalSelect(Vector.Equals(pick, keys.As<float, uint>()), values.As<float, uint>(), Vector<uint>.Zero)
            .As<uint, float>();
}
