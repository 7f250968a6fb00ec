using System.Numerics;
using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Asymptotic;

internal static class VectorMath
{
    /// <param name="coefficients">The highest power's first.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Polynomial(Vector<float> x, ReadOnlySpan<float> coefficients)
    {
        var value = new Vector<float>(coefficients[0]);
        foreach (float coefficient in coefficients[1..])
        {
            value = Vector.MultiplyAddEstimate(value, x, new Vector<float>(coefficient));
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x) => Vector.Log(x);
}
