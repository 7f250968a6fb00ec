using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>A constant of a plan in both precisions, so that no loop has to convert it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Scalar(double Precise, float Rough)
{
    public static implicit operator Scalar(double value) => new(value, (float)value);
}

/// <summary>
/// Two vectors of floats or doubles, with one arrangement in each lane. A sweep carries several running sums, and with
/// whole tiles those would fit neither the registers nor their addends the first-level cache.
/// </summary>
internal readonly struct VectorPair<T>
    where T : unmanaged
{
    public readonly Vector<T> First,
        Second;

    [MethodImpl(AggressiveInlining)]
    public VectorPair(Vector<T> first, Vector<T> second)
    {
        First = first;
        Second = second;
    }

    // A chained assignment or constructor would send the vectors through the stack.
    [MethodImpl(AggressiveInlining)]
    public VectorPair(double value)
    {
        Vector<T> both =
            typeof(T) == typeof(float)
                ? new Vector<float>((float)value).As<float, T>()
                : new Vector<double>(value).As<double, T>();
        First = both;
        Second = both;
    }

    [MethodImpl(AggressiveInlining)]
    public VectorPair(in Scalar value)
    {
        Vector<T> both =
            typeof(T) == typeof(float)
                ? new Vector<float>(value.Rough).As<float, T>()
                : new Vector<double>(value.Precise).As<double, T>();
        First = both;
        Second = both;
    }

    public static int Width => 2 * Vector<T>.Count;

    public static ulong AllLanes => (1UL << Width) - 1;

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> operator +(in VectorPair<T> x, in VectorPair<T> y) =>
        new(x.First + y.First, x.Second + y.Second);

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> operator -(in VectorPair<T> x, in VectorPair<T> y) =>
        new(x.First - y.First, x.Second - y.Second);

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> operator *(in VectorPair<T> x, in VectorPair<T> y) =>
        new(x.First * y.First, x.Second * y.Second);

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> operator /(in VectorPair<T> x, in VectorPair<T> y) =>
        new(x.First / y.First, x.Second / y.Second);

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> operator &(in VectorPair<T> x, in VectorPair<T> y) =>
        new(x.First & y.First, x.Second & y.Second);

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> operator |(in VectorPair<T> x, in VectorPair<T> y) =>
        new(x.First | y.First, x.Second | y.Second);

    /// <summary>x * y + z. Doubles are never fused, as their results must be the same on every processor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static VectorPair<T> MultiplyAdd(in VectorPair<T> x, in VectorPair<T> y, in VectorPair<T> z) =>
        new(MultiplyAdd(x.First, y.First, z.First), MultiplyAdd(x.Second, y.Second, z.Second));

    /// <summary>An integer as keys hold it, which are as wide as the lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<uint> Key(uint pick) =>
        typeof(T) == typeof(float) ? new(pick) : new Vector<ulong>(pick).As<ulong, uint>();

    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Abs() => new(Vector.Abs(First), Vector.Abs(Second));

    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Sqrt() => new(Vector.SquareRoot(First), Vector.SquareRoot(Second));

    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Min(in VectorPair<T> other) =>
        new(Vector.MinNative(First, other.First), Vector.MinNative(Second, other.Second));

    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Max(in VectorPair<T> other) =>
        new(Vector.MaxNative(First, other.First), Vector.MaxNative(Second, other.Second));

    /// <summary>These values, but zero in the lanes where the mask's bits are set.</summary>
    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Unless(in VectorPair<T> mask) =>
        new(Vector.AndNot(First, mask.First), Vector.AndNot(Second, mask.Second));

    /// <summary>All bits set in the lanes above zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> WherePositive() =>
        new(Vector.GreaterThan<T>(First, default), Vector.GreaterThan<T>(Second, default));

    /// <summary>These values in the lanes whose key is that integer, and zero in the others.</summary>
    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Where(in VectorPair<T> keys, uint pick) => Where(keys, Key(pick));

    [MethodImpl(AggressiveInlining)]
    public VectorPair<T> Where(in VectorPair<T> keys, Vector<uint> pick) =>
        typeof(T) == typeof(float)
            ? new(Where(First, keys.First, pick), Where(Second, keys.Second, pick))
            : new(Where(First, keys.First, pick.As<uint, ulong>()), Where(Second, keys.Second, pick.As<uint, ulong>()));

    /// <summary>One bit for each lane that is at least the bound's.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong AtLeast(VectorPair<T> bound) =>
        typeof(T) == typeof(float)
            ? Tile.AtLeast(First.As<T, float>(), bound.First.As<T, float>())
                | (Tile.AtLeast(Second.As<T, float>(), bound.Second.As<T, float>()) << Vector<float>.Count)
            : Tile.AtLeast(
                default,
                Vector.ConvertToSingle(
                    Vector.Narrow(
                        Vector.GreaterThanOrEqual(First, bound.First).As<T, long>(),
                        Vector.GreaterThanOrEqual(Second, bound.Second).As<T, long>()
                    )
                ) + Vector<float>.One
            );

    [MethodImpl(AggressiveInlining)]
    private static Vector<T> MultiplyAdd(Vector<T> x, Vector<T> y, Vector<T> z) =>
        typeof(T) == typeof(float)
            ? Vector.MultiplyAddEstimate(x.As<T, float>(), y.As<T, float>(), z.As<T, float>()).As<float, T>()
            : (x * y) + z;

    // AVX-512 selects by a mask register, and would otherwise turn that into a vector first.
    [MethodImpl(AggressiveInlining)]
    private static Vector<T> Where<TKey>(Vector<T> values, Vector<T> keys, Vector<TKey> pick) =>
        Vector
            .ConditionalSelect(Vector.Equals(pick, keys.As<T, TKey>()), values.As<T, TKey>(), Vector<TKey>.Zero)
            .As<TKey, T>();
}
