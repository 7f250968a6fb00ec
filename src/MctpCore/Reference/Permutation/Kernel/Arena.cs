using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Where a <see cref="Duo"/> lies in every <see cref="Arena"/>.</summary>
internal readonly record struct Spot(uint Bytes)
{
    [MethodImpl(AggressiveInlining)]
    public static Spot operator +(Spot spot, int duos) => new(spot.Bytes + (uint)(duos * Unsafe.SizeOf<Duo>()));
}

/// <summary>All the figures of as many arrangements as a duo has lanes. The stages plan all addresses beforehand, so their loops check none.</summary>
internal readonly ref struct Arena(ref Duo first)
{
    private readonly ref Duo _first = ref first;

    public ref Duo this[Spot spot]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.AddByteOffset(ref _first, spot.Bytes);
    }

    [MethodImpl(AggressiveInlining)]
    public Span<Duo> Duos(Spot first, int count) => MemoryMarshal.CreateSpan(ref this[first], count);

    /// <summary>A loop, since the library's routine takes long to start.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Clear(Spot first, int count)
    {
        foreach (ref Duo duo in Duos(first, count))
        {
            duo = default;
        }
    }

    /// <summary>The duos as vectors of integers, <see cref="Duo.Vectors"/> to a duo.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<Vector<int>> Integers(Spot first, int count = 1) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<Duo, Vector<int>>(ref this[first]), count * Duo.Vectors);
}

/// <summary>Hands out spots, and adds up what the stages will cost.</summary>
internal sealed class ArenaPlan
{
    private readonly List<(Spot Spot, float Value)> _constants = [];

    public long DuoCount { get; private set; }

    public double Bytes => (double)DuoCount * Unsafe.SizeOf<Duo>();

    /// <summary>Roughly, for one vector of arrangements.</summary>
    public double Cycles { get; set; }

    /// <summary>Consecutive duos that start as zeros.</summary>
    public Spot Take(int count = 1)
    {
        DuoCount += count;
        return default(Spot) + (int)(DuoCount - count);
    }

    public Spot Constant(double value)
    {
        Spot spot = Take();
        _constants.Add((spot, (float)value));
        return spot;
    }

    public AlignedArray<Duo> Allocate()
    {
        var duos = new AlignedArray<Duo>((int)DuoCount);
        duos.Span.Clear();
        var arena = new Arena(ref duos.Span[0]);
        foreach ((Spot spot, float value) in _constants)
        {
            arena[spot] = new(value);
        }

        return duos;
    }
}
