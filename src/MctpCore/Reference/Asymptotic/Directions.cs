using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Asymptotic;

/// <summary>One scrambled sequence of quasi-random directions, and the rows' projections on them, a tile at a time.</summary>
internal sealed class Directions
{
    public const int MostPoints = 1 << SobolNumbers.Bits;

    private readonly Loadings _loadings;
    private readonly float _signMask;
    private readonly uint[] _numbers;

    // For each axis, the digits of the loaded tile's points, with a random shift.
    private readonly AlignedArray<Tile> _fractions;

    // The normal coordinates on each axis, up to a common factor, and after them the reciprocal of their length.
    private readonly AlignedArray<Tile> _normals;
    private int _loadedTile;

    public Directions(Loadings loadings, uint[][] sobol, bool twoSided, int scramble)
    {
        (_loadings, _signMask) = (loadings, Tile.SignMask(keepSign: !twoSided));
        _numbers = new uint[loadings.Rank * SobolNumbers.Bits];
        _fractions = new(loadings.Rank);
        _normals = new(loadings.Rank + 1);
        var random = new SplitMix(SplitMix.Derive(0, scramble));
        for (int axis = 0; axis < loadings.Rank; axis++)
        {
            Span<uint> numbers = _numbers.AsSpan(axis * SobolNumbers.Bits, SobolNumbers.Bits);
            Span<uint> digits = MemoryMarshal.Cast<Tile, uint>(_fractions.Span.Slice(axis, 1));
            SobolNumbers.Scramble(sobol[axis], numbers, ref random);
            digits[0] = (uint)random.Next();
            for (int lane = 1; lane < digits.Length; lane++)
            {
                digits[lane] = digits[lane & (lane - 1)] ^ numbers[BitOperations.TrailingZeroCount(lane)];
            }
        }
    }

    public void Load(int tile)
    {
        // Only the digits of the bits in which the two tiles' places differ change.
        Span<Tile> fractions = _fractions.Span;
        foreach (int bit in new Lanes((ulong)((tile ^ _loadedTile) * Tile.Width)))
        {
            for (int axis = 0; axis < fractions.Length; axis++)
            {
                var digits = new Vector<uint>(_numbers[(axis * SobolNumbers.Bits) + bit]);
                fractions[axis] ^= Tile.OfBits(digits, digits, digits, digits);
            }
        }

        _loadedTile = tile;
        Span<Tile> normals = _normals.Span;
        VectorMath.NormalQuantiles(fractions, normals);
        Tile squaredLengths = default;
        foreach (Tile normal in normals[..^1])
        {
            squaredLengths += normal * normal;
        }

        normals[^1] = squaredLengths;
        foreach (ref Vector<float> length in MemoryMarshal.Cast<Tile, Vector<float>>(normals[^1..]))
        {
            length = Vector<float>.One / Vector.SquareRoot(length);
        }
    }

    /// <summary>A row's projection on each unit direction; two-sided, its absolute value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tile Projection(int row) => UnscaledProjection(row) * _normals.Span[^1];

    public Tile LargestProjection()
    {
        Tile largest = new(float.NegativeInfinity);
        for (int row = 0, rows = _loadings.RowCount; row < rows; row++)
        {
            largest = Tile.Max(largest, UnscaledProjection(row));
        }

        return largest * _normals.Span[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tile UnscaledProjection(int row)
    {
        ReadOnlySpan<float> weights = _loadings.Values.AsSpan(row * _loadings.Rank, _loadings.Rank);
        ref Tile normal = ref MemoryMarshal.GetReference(_normals.Span);
        Tile sum = normal * new Tile(weights[0]);
        foreach (float weight in weights[1..])
        {
            normal = ref Unsafe.Add(ref normal, 1);
            sum += normal * new Tile(weight);
        }

        return sum & new Tile(_signMask);
    }
}
