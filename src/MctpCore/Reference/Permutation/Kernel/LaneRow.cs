using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>The twin of <see cref="GuardedRow"/>.</summary>
internal struct LaneRow
{
    public HalfTile Estimate;

    /// <summary>The guarded variance g.</summary>
    public HalfTile Variance;

    /// <summary>g^2 / df.</summary>
    public HalfTile SquaredShares;

    /// <summary>The size of the sums that g and the estimate are what is left of.</summary>
    public HalfTile Magnitude;

    /// <summary>No bits are set where all values are the same. Only rounding has then left anything in the others.</summary>
    public HalfTile Varies;

    /// <summary>The lanes where the magnitude is at most so many times the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Trusted(float cancellation) =>
        ((Variance * new HalfTile(cancellation)) & Varies).AtLeast(Magnitude & Varies);

    /// <summary>z^2, with the sign of z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly HalfTile SquaredScore()
    {
        HalfTile reciprocal = new HalfTile(1) / Variance,
            reciprocalDf = SquaredShares * reciprocal * reciprocal,
            ratio = Estimate * Estimate * reciprocal * reciprocalDf,
            sum = new HalfTile(1) + ratio,
            logarithm = new(VectorMath.Log(sum.First), VectorMath.Log(sum.Second)),
            above = new HalfTile(8) + reciprocalDf,
            below = HalfTile.MultiplyAdd(new(3), reciprocalDf, new(8));

        // The second term makes up for what the sum has rounded away.
        HalfTile timesSum = HalfTile.MultiplyAdd(logarithm, sum, ratio - (sum - new HalfTile(1))),
            squared = timesSum * above * above / (sum * reciprocalDf * below * below);
        return (squared.Abs() | (Estimate & new HalfTile(-0f))) & Varies;
    }
}
