using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>The twin of <see cref="GuardedRow"/>.</summary>
internal struct LaneRow
{
    public Duo Estimate;

    /// <summary>The guarded variance g.</summary>
    public Duo Variance;

    /// <summary>g^2 / df.</summary>
    public Duo SquaredShares;

    /// <summary>The size of the sums that g and the estimate are what is left of.</summary>
    public Duo Magnitude;

    /// <summary>No bits are set where all values are the same. Only rounding has then left anything in the others.</summary>
    public Duo Varies;

    /// <summary>The lanes where the magnitude is at most so many times the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Trusted(float cancellation) =>
        ((Variance * new Duo(cancellation)) & Varies).AtLeast(Magnitude & Varies);

    /// <summary>z^2, with the sign of z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Duo SquaredScore()
    {
        Duo reciprocal = new Duo(1) / Variance,
            reciprocalDf = SquaredShares * reciprocal * reciprocal,
            ratio = Estimate * Estimate * reciprocal * reciprocalDf,
            sum = new Duo(1) + ratio,
            logarithm = new(VectorMath.Log(sum.First), VectorMath.Log(sum.Second)),
            above = new Duo(8) + reciprocalDf,
            below = Duo.MultiplyAdd(new(3), reciprocalDf, new(8));

        // The second term makes up for what the sum has rounded away.
        Duo timesSum = Duo.MultiplyAdd(logarithm, sum, ratio - (sum - new Duo(1))),
            squared = timesSum * above * above / (sum * reciprocalDf * below * below);
        return (squared.Abs() | (Estimate & new Duo(-0f))) & Varies;
    }
}
