using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Where a pair of vectors lies in every arena.</summary>
internal readonly record struct Address(uint Bytes)
{
    [MethodImpl(AggressiveInlining)]
    public static Address operator +(Address address, int pairs) =>
        new(address.Bytes + (uint)(pairs * 2 * Vector<byte>.Count));
}

/// <summary>All the figures of as many arrangements as a pair of vectors has lanes. The stages plan all addresses beforehand, so their loops check none.</summary>
internal readonly ref struct Arena<T>(ref VectorPair<T> first)
    where T : unmanaged
{
    private readonly ref VectorPair<T> _first = ref first;

    public ref VectorPair<T> this[Address address]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.AddByteOffset(ref _first, address.Bytes);
    }

    [MethodImpl(AggressiveInlining)]
    public Span<VectorPair<T>> Slice(Address first, int count) => MemoryMarshal.CreateSpan(ref this[first], count);

    /// <summary>The first or the second vector of the floats at an address, as doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public VectorPair<double> Widened(Address address, int half)
    {
        Vector.Widen(
            Unsafe.Add(ref Unsafe.As<VectorPair<T>, Vector<float>>(ref this[address]), half),
            out Vector<double> low,
            out Vector<double> high
        );
        return new(low, high);
    }

    /// <summary>The same memory with lanes of another type.</summary>
    public Arena<TOther> As<TOther>()
        where TOther : unmanaged => new(ref Unsafe.As<VectorPair<T>, VectorPair<TOther>>(ref _first));

    /// <summary>A loop, since the library's routine takes long to start.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Clear(Address first, int count)
    {
        foreach (ref VectorPair<T> pair in Slice(first, count))
        {
            pair = default;
        }
    }

    /// <summary>The same memory as vectors of integers, two to a pair.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<Vector<int>> Integers(Address first, int count = 1) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<VectorPair<T>, Vector<int>>(ref this[first]), count * 2);
}

/// <summary>Hands out addresses, and adds up what the stages will cost.</summary>
internal sealed class ArenaPlan
{
    private readonly List<(Address Address, double Value)> _constants = [];

    public long Length { get; private set; }

    /// <summary>Roughly, for one vector of arrangements.</summary>
    public double Cycles { get; set; }

    /// <summary>Consecutive pairs that start as zeros.</summary>
    public Address Take(int count = 1)
    {
        Length += count;
        return default(Address) + (int)(Length - count);
    }

    public Address Constant(double value)
    {
        Address address = Take();
        _constants.Add((address, value));
        return address;
    }

    public void RequireMemory(Work work) =>
        Limits.RequireMemory(
            2.0 * Vector<byte>.Count * Length * work.Threads,
            "The permutations of this many subjects and contrasts"
        );

    public AlignedArray<VectorPair<T>> Allocate<T>()
        where T : unmanaged
    {
        var pairs = new AlignedArray<VectorPair<T>>((int)Length);
        pairs.Span.Clear();
        var arena = new Arena<T>(ref pairs.Span[0]);
        foreach ((Address address, double value) in _constants)
        {
            arena[address] = new(value);
        }

        return pairs;
    }
}
