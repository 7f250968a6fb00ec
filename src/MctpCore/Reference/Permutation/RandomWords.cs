using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation;

/// <summary>One random word for each replicate and item, the same for one replicate as in a vector's lane.</summary>
internal sealed class RandomWords
{
    private readonly uint _replicateKey;
    private readonly uint[] _itemKeys;

    public RandomWords(ulong seed, int items)
    {
        var random = new SplitMix(SplitMix.Derive(seed, 1));
        _replicateKey = (uint)random.Next();
        _itemKeys = new uint[items];
        foreach (ref uint key in _itemKeys.AsSpan())
        {
            key = (uint)random.Next();
        }
    }

    /// <summary>
    /// How many draws from sets no larger than this one word serves. Their outcomes together number at most 2^12,
    /// so none is off its chance by more than a millionth of it.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static int DrawsPerWord(int count) =>
        count switch
        {
            <= 6 => 6,
            <= 9 => 4,
            <= 16 => 3,
            <= 64 => 2,
            _ => 1,
        };

    /// <summary>Multiplies the word, as a fraction, by the count. It returns the whole part, and keeps the rest.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Below(ref uint word, int count)
    {
        ulong product = (ulong)word * (uint)count;
        word = (uint)product;
        return (int)(product >> 32);
    }

    /// <summary>The same for a count below 65,536. Vectors have no cheap product of 64 bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> Below(ref Vector<uint> words, Vector<uint> count)
    {
        Vector<uint> high = (words >>> 16) * count,
            low = (words & new Vector<uint>(0xFFFF)) * count;
        words *= count;
        return ((high + (low >>> 16)) >>> 16).As<uint, int>();
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector<uint> Words(Vector<uint> scrambled, Vector<uint> key) => Triple32.Hash(scrambled ^ key);

    /// <summary>The part of the hash that all words of a replicate share.</summary>
    public uint Scrambled(int replicate) => Triple32.Hash((uint)replicate + _replicateKey);

    [MethodImpl(AggressiveInlining)]
    public Vector<uint> Scrambled(Vector<uint> replicates) =>
        Triple32.Hash(replicates + new Vector<uint>(_replicateKey));

    [MethodImpl(AggressiveInlining)]
    public uint Word(uint scrambled, int item) => Triple32.Hash(scrambled ^ _itemKeys[item]);

    [MethodImpl(AggressiveInlining)]
    public Vector<uint> KeyOf(int item) => new(_itemKeys[item]);
}
