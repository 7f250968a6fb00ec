using System.Numerics;
using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// The signs of every replicate: a pure function of seed, replicate and the subject's position. Bit
/// (position mod 32) of word (position / 32) is set where the sign is negative.
/// </summary>
internal sealed class SignPatterns
{
    public const int PositionsPerWord = 32;

    private readonly uint _replicateKey;
    private readonly uint[] _wordKeys;

    public SignPatterns(int positions, bool twoSided, int resamples, ulong seed)
    {
        // A two-sided statistic is the same for a pattern and its negative, so the last sign stays positive.
        int freeSigns = twoSided ? positions - 1 : positions;
        IsExact = freeSigns < 31 && 1 << freeSigns <= resamples;
        Count = IsExact ? 1 << freeSigns : resamples;
        Resampling = new(Count, IsExact, IsExact ? "sign pattern" : "resample");
        var random = new SplitMix(SplitMix.Derive(seed, 0));
        _replicateKey = (uint)random.Next();
        _wordKeys = new uint[(positions / PositionsPerWord) + 1];
        for (int word = 0; word < _wordKeys.Length; word++)
        {
            _wordKeys[word] = (uint)random.Next();
        }
    }

    /// <summary>Whether each distinct pattern is used once.</summary>
    public bool IsExact { get; }

    public int Count { get; }

    public Resampling Resampling { get; }

    public static SignPatterns For(int positions, Settings settings) =>
        new(positions, settings.IsTwoSided, settings.Resamples, settings.Seed);

    public uint Word(int replicate, int word) => Words(Scrambled(new Vector<uint>((uint)replicate)), word)[0];

    /// <summary>The part of the hash that all words of a replicate share, for a tile of consecutive replicates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile Scrambled(int firstReplicate)
    {
        Vector<uint> first = Vector<uint>.Indices + new Vector<uint>((uint)firstReplicate),
            step = new((uint)Vector<uint>.Count);
        return Tile.OfBits(
            Scrambled(first),
            Scrambled(first + step),
            Scrambled(first + (2 * step)),
            Scrambled(first + (3 * step))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile Words(Tile scrambled, int word) =>
        Tile.OfBits(
            Words(scrambled.Bits(0), word),
            Words(scrambled.Bits(1), word),
            Words(scrambled.Bits(2), word),
            Words(scrambled.Bits(3), word)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<uint> Scrambled(Vector<uint> replicates) =>
        IsExact ? Shuffled(replicates) : Triple32.Hash(replicates + new Vector<uint>(_replicateKey));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<uint> Words(Vector<uint> scrambled, int word) =>
        IsExact ? scrambled : Triple32.Hash(scrambled ^ new Vector<uint>(_wordKeys[word]));

    /// <summary>
    /// A permutation of all patterns. In counting order the first ones would leave the last subjects positive,
    /// and mislead the pilot that brackets the critical value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<uint> Shuffled(Vector<uint> replicates)
    {
        var mask = new Vector<uint>((uint)Count - 1);
        Vector<uint> bits = (replicates * 0xED5AD4BB) & mask;
        return ((bits ^ (bits >>> 11)) * 0xAC4C1B51) & mask;
    }
}
