using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Where a <see cref="HalfTile"/> lies in every <see cref="Arena"/>.</summary>
internal readonly record struct Address(uint Bytes)
{
    [MethodImpl(AggressiveInlining)]
    public static Address operator +(Address address, int halves) =>
        new(address.Bytes + (uint)(halves * Unsafe.SizeOf<HalfTile>()));
}

/// <summary>All the figures of as many arrangements as half a tile has lanes. The stages plan all addresses beforehand, so their loops check none.</summary>
internal readonly ref struct Arena(ref HalfTile first)
{
    private readonly ref HalfTile _first = ref first;

    public ref HalfTile this[Address address]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.AddByteOffset(ref _first, address.Bytes);
    }

    [MethodImpl(AggressiveInlining)]
    public Span<HalfTile> Halves(Address first, int count) => MemoryMarshal.CreateSpan(ref this[first], count);

    /// <summary>A loop, since the library's routine takes long to start.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Clear(Address first, int count)
    {
        foreach (ref HalfTile half in Halves(first, count))
        {
            half = default;
        }
    }

    /// <summary>The halves as vectors of integers, <see cref="HalfTile.Vectors"/> to a half.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<Vector<int>> Integers(Address first, int count = 1) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<HalfTile, Vector<int>>(ref this[first]), count * HalfTile.Vectors);
}

/// <summary>Hands out addresses, and adds up what the stages will cost.</summary>
internal sealed class ArenaPlan
{
    private readonly List<(Address Address, float Value)> _constants = [];

    public long Length { get; private set; }

    public double Bytes => (double)Length * Unsafe.SizeOf<HalfTile>();

    /// <summary>Roughly, for one vector of arrangements.</summary>
    public double Cycles { get; set; }

    /// <summary>Consecutive halves that start as zeros.</summary>
    public Address Take(int count = 1)
    {
        Length += count;
        return default(Address) + (int)(Length - count);
    }

    public Address Constant(double value)
    {
        Address address = Take();
        _constants.Add((address, (float)value));
        return address;
    }

    public AlignedArray<HalfTile> Allocate()
    {
        var halves = new AlignedArray<HalfTile>((int)Length);
        halves.Span.Clear();
        var arena = new Arena(ref halves.Span[0]);
        foreach ((Address address, float value) in _constants)
        {
            arena[address] = new(value);
        }

        return halves;
    }
}
