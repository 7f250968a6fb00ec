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

    // For each axis, the digits that a point's place within its tile contributes, with a random shift.
    private readonly AlignedArray<Vector<uint>> _withinTile;

    private readonly AlignedArray<Vector<uint>> _fractions;

    // The normal coordinates on each axis, up to a common factor, and after them the reciprocal of their length.
    private readonly AlignedArray<Tile> _normals;

    public Directions(Loadings loadings, uint[][] sobol, bool twoSided, int scramble)
    {
        (_loadings, _signMask) = (loadings, Tile.SignMask(keepSign: !twoSided));
        _numbers = new uint[loadings.Rank * SobolNumbers.Bits];
        _withinTile = new(loadings.Rank * Tile.Vectors);
        _fractions = new(loadings.Rank * Tile.Vectors);
        _normals = new(loadings.Rank + 1);
        var random = new SplitMix(SplitMix.Derive(0, scramble));
        for (int axis = 0; axis < loadings.Rank; axis++)
        {
            Span<uint> numbers = _numbers.AsSpan(axis * SobolNumbers.Bits, SobolNumbers.Bits);
            Span<uint> digits = MemoryMarshal.Cast<Vector<uint>, uint>(
                _withinTile.Span.Slice(axis * Tile.Vectors, Tile.Vectors)
            );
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
        ReadOnlySpan<Vector<uint>> withinTile = _withinTile.Span;
        Span<Vector<uint>> fractions = _fractions.Span;
        for (int axis = 0; axis < _loadings.Rank; axis++)
        {
            uint digits = 0;
            foreach (int bit in new Lanes((ulong)(tile * Tile.Width)))
            {
                digits ^= _numbers[(axis * SobolNumbers.Bits) + bit];
            }

            for (int i = axis * Tile.Vectors; i < (axis + 1) * Tile.Vectors; i++)
            {
                fractions[i] = withinTile[i] ^ new Vector<uint>(digits);
            }
        }

        Span<Tile> normals = _normals.Span;
        VectorMath.NormalQuantiles(fractions, MemoryMarshal.Cast<Tile, Vector<float>>(normals));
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
    public Tile Projection(int row)
    {
        ReadOnlySpan<float> weights = _loadings.Values.AsSpan(row * _loadings.Rank, _loadings.Rank);
        ref Tile normal = ref MemoryMarshal.GetReference(_normals.Span);
        Tile sum = default;
        foreach (float weight in weights)
        {
            sum += normal * new Tile(weight);
            normal = ref Unsafe.Add(ref normal, 1);
        }

        return (sum * normal) & new Tile(_signMask);
    }

    public Tile LargestProjection()
    {
        Tile largest = new(float.NegativeInfinity);
        for (int row = 0, rows = _loadings.RowCount; row < rows; row++)
        {
            largest = Tile.Max(largest, Projection(row));
        }

        return largest;
    }
}
