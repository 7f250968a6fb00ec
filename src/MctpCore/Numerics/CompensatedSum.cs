using System.Runtime.CompilerServices;

namespace MctpCore.Numerics;

/// <summary>A running sum whose error does not grow with the number of terms (Kahan).</summary>
internal struct CompensatedSum
{
    private double _sum,
        _lost;

    public readonly double Value => _sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref double sum, ref double lost, double term)
    {
        double corrected = term - lost,
            next = sum + corrected;
        (lost, sum) = (next - sum - corrected, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term) => Add(ref _sum, ref _lost, term);
}
