using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Numerics;

/// <summary>Single-precision functions for the integration's inner loop.</summary>
/// <remarks>The integration never fuses a product with a sum, so that every engine rounds alike.</remarks>
internal static class VectorMath
{
    private const float TailStart = 5;

    /// <summary>
    /// The logarithm of positive normal numbers, good to about 1e-7. Vector.Log works in double precision
    /// and handles special values, which would more than double the integration's time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        // x = 2^exponent m with m near 1, and log m = 2 atanh((m - 1) / (m + 1)).
        const int BitsOfRootHalf = 0x3F3504F3;
        Vector<int> exponent = (x.As<float, int>() - new Vector<int>(BitsOfRootHalf)) >> 23;
        Vector<float> m = (x.As<float, int>() - (exponent << 23)).As<int, float>();
        Vector<float> s = (m - Vector<float>.One) / (m + Vector<float>.One),
            square = s * s;
        Vector<float> series = new Vector<float>(2f / 7)
            .Horner(square, 2f / 5)
            .Horner(square, 2f / 3)
            .Horner(square, 2);
        return (Vector.ConvertToSingle(exponent) * 0.6931472f) + (s * series);
    }

    /// <summary>
    /// The normal quantiles of 32-bit fractions, over sqrt(2), by the single-precision polynomials for the
    /// inverse error function of Giles (2010). Short loops and whole tiles let the long chains overlap.
    /// </summary>
    public static void NormalQuantiles(ReadOnlySpan<Tile> fractions, Span<Tile> quantiles)
    {
        ReadOnlySpan<Vector<uint>> bits = MemoryMarshal.Cast<Tile, Vector<uint>>(fractions);
        Span<Vector<float>> logs = MemoryMarshal.Cast<Tile, Vector<float>>(quantiles);
        for (int i = 0; i < bits.Length; i++)
        {
            Vector<float> x = Centred(bits[i]);
            logs[i] = -Log((Vector<float>.One - x) * (Vector<float>.One + x));
        }

        for (int i = 0; i < fractions.Length; i++)
        {
            Tile w = quantiles[i];
            Tile factor = CentralFactor(w - new Tile(2.5f));
            if (w.AtLeast(new(TailStart)) != 0)
            {
                factor = new(
                    WithTail(factor.Floats(0), w.Floats(0)),
                    WithTail(factor.Floats(1), w.Floats(1)),
                    WithTail(factor.Floats(2), w.Floats(2)),
                    WithTail(factor.Floats(3), w.Floats(3))
                );
            }

            quantiles[i] = Centred(fractions[i]) * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile Centred(Tile fractions) =>
        new(
            Centred(fractions.Bits(0)),
            Centred(fractions.Bits(1)),
            Centred(fractions.Bits(2)),
            Centred(fractions.Bits(3))
        );

    /// <summary>Twice the fraction less 1, strictly between -1 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Centred(Vector<uint> fraction) =>
        Vector.ConvertToSingle(((fraction ^ new Vector<uint>(1u << 31)).As<uint, int>() >> 8) | Vector<int>.One)
        * (1f / (1 << 23));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile CentralFactor(Tile c) =>
        new Tile(2.81022636e-08f)
            .Horner(c, 3.43273939e-07f)
            .Horner(c, -3.5233877e-06f)
            .Horner(c, -4.39150654e-06f)
            .Horner(c, 0.00021858087f)
            .Horner(c, -0.00125372503f)
            .Horner(c, -0.00417768164f)
            .Horner(c, 0.246640727f)
            .Horner(c, 1.50140941f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> WithTail(Vector<float> centre, Vector<float> w)
    {
        if (Vector.LessThanAll(w, new Vector<float>(TailStart)))
        {
            return centre;
        }

        Vector<float> t = Vector.SquareRoot(w) - new Vector<float>(3);
        Vector<float> tail = new Vector<float>(-0.000200214257f)
            .Horner(t, 0.000100950558f)
            .Horner(t, 0.00134934322f)
            .Horner(t, -0.00367342844f)
            .Horner(t, 0.00573950773f)
            .Horner(t, -0.0076224613f)
            .Horner(t, 0.00943887047f)
            .Horner(t, 1.00167406f)
            .Horner(t, 2.83297682f);
        return Vector.ConditionalSelect(Vector.LessThan(w, new Vector<float>(TailStart)), centre, tail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Horner(this Vector<float> value, Vector<float> x, float coefficient) =>
        (value * x) + new Vector<float>(coefficient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tile Horner(this Tile value, Tile x, float coefficient) => (value * x) + new Tile(coefficient);
}
