using System.Runtime.CompilerServices;

namespace MctpCore.Numerics;

/// <summary>
/// The SplitMix64 generator of Steele, Lea and Flood. It costs nothing to seed, so each run of a
/// simulation gets a stream of its own and no result depends on how runs are shared out.
/// </summary>
internal struct SplitMix(ulong seed)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private ulong _state = seed;
    private double? _spareNormal;

    /// <summary>The seed of the stream with this number, unrelated to its neighbours'.</summary>
    public static ulong Derive(ulong seed, long stream) => Mix(Mix(seed + Gamma) + (Gamma * (ulong)stream));

    public ulong Next() => Mix(_state += Gamma);

    public double NextUniform() => (Next() >> 11) * (1.0 / (1UL << 53));

    public int NextBelow(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (_spareNormal is { } spare)
        {
            _spareNormal = null;
            return spare;
        }

        double x,
            y,
            squaredRadius;
        do
        {
            (x, y) = ((2 * NextUniform()) - 1, (2 * NextUniform()) - 1);
            squaredRadius = (x * x) + (y * y);
        } while (squaredRadius is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Math.Log(squaredRadius) / squaredRadius);
        _spareNormal = y * scale;
        return x * scale;
    }

    /// <summary>A one-to-one hash, which leaves 0 as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
