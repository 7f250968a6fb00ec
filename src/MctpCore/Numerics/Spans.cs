using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MctpCore.Numerics;

/// <summary>
/// Vector arithmetic in one fixed width and without fused operations. A library's routines pick both
/// by CPU, and results would then differ between engines in their last bits.
/// </summary>
internal static class Spans
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector256<double>> Quads(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> Quads(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector256<double>> leftQuads = Quads(left),
            rightQuads = Quads(right);
        Vector256<double> sums = default;
        for (int i = 0; i < leftQuads.Length; i++)
        {
            sums += leftQuads[i] * rightQuads[i];
        }

        double sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        for (int i = 4 * leftQuads.Length; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref Vector256<double> quad in Quads(values))
        {
            quad *= factor;
        }

        foreach (ref double value in values[(values.Length / 4 * 4)..])
        {
            value *= factor;
        }
    }

    public static void Centre(Span<double> values)
    {
        double mean = Sum(values) / values.Length;
        foreach (ref double value in values)
        {
            value -= mean;
        }
    }

    public static bool ContainsNaN(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector256<double>> quads = Quads(values);
        Vector256<double> found = default;
        foreach (Vector256<double> quad in quads)
        {
            found |= Vector256.IsNaN(quad);
        }

        return found.ExtractMostSignificantBits() != 0 || values[(4 * quads.Length)..].Contains(double.NaN);
    }

    /// <summary>target += factor * source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector256<double>> targetQuads = Quads(target);
        ReadOnlySpan<Vector256<double>> sourceQuads = Quads(source);
        for (int i = 0; i < targetQuads.Length; i++)
        {
            targetQuads[i] += sourceQuads[i] * factor;
        }

        for (int i = 4 * targetQuads.Length; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }
}
