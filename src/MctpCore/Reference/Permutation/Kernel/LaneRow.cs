using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>The twin of <see cref="GuardedRow"/>.</summary>
internal struct LaneRow<T>
    where T : unmanaged
{
    public VectorPair<T> Estimate;

    /// <summary>The guarded variance g.</summary>
    public VectorPair<T> Variance;

    /// <summary>g^2 / df.</summary>
    public VectorPair<T> SquaredShares;

    /// <summary>The size of the sums that g and the estimate are what is left of.</summary>
    public VectorPair<T> Magnitude;

    /// <summary>No bits are set where all values are the same. Only rounding has then left anything in the others.</summary>
    public VectorPair<T> Varies;

    /// <summary>The lanes where the magnitude is at most so many times the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Trusted(float cancellation) =>
        ((Variance * new VectorPair<T>(cancellation)) & Varies).AtLeast(Magnitude & Varies);
}

internal static class LaneScores
{
    /// <summary>z^2, with the sign of z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorPair<float> SquaredScore(this in LaneRow<float> row)
    {
        VectorPair<float> reciprocal = new VectorPair<float>(1) / row.Variance,
            squared = SquaredScore(
                row.Estimate * row.Estimate * reciprocal,
                row.SquaredShares * reciprocal * reciprocal
            );
        return (squared | (row.Estimate & new VectorPair<float>(-0f))) & row.Varies;
    }

    /// <summary>z^2 from t^2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorPair<float> SquaredScore(VectorPair<float> student, VectorPair<float> reciprocalDf)
    {
        VectorPair<float> one = new(1),
            ratio = student * reciprocalDf,
            sum = one + ratio,
            logarithm = new(VectorMath.Log(sum.First), VectorMath.Log(sum.Second)),
            above = new VectorPair<float>(8) + reciprocalDf,
            below = VectorPair<float>.MultiplyAdd(new(3), reciprocalDf, new(8));

        // The second term makes up for what the sum has rounded away.
        VectorPair<float> timesSum = VectorPair<float>.MultiplyAdd(logarithm, sum, ratio - (sum - one));
        return (timesSum * above * above / (sum * reciprocalDf * below * below)).Abs();
    }
}
