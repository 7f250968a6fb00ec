using System.Numerics;
using System.Runtime.CompilerServices;

namespace MctpCore.Numerics;

/// <summary>Wellons' "triple32" permutation, chosen because vectors can multiply only 32 bits cheaply.</summary>
internal static class Triple32
{
    private const uint First = 0xED5AD4BB,
        Second = 0xAC4C1B51,
        Third = 0x31848BAB;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(uint bits)
    {
        bits = (bits ^ (bits >>> 17)) * First;
        bits = (bits ^ (bits >>> 11)) * Second;
        bits = (bits ^ (bits >>> 15)) * Third;
        return bits ^ (bits >>> 14);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<uint> Hash(Vector<uint> bits)
    {
        bits = (bits ^ (bits >>> 17)) * First;
        bits = (bits ^ (bits >>> 11)) * Second;
        bits = (bits ^ (bits >>> 15)) * Third;
        return bits ^ (bits >>> 14);
    }
}
