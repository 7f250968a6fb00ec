using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Reference.Permutation;

/// <summary>A row's estimate with its guarded variance g, and the df that the groups' shares of g give it.</summary>
/// <param name="Variance">Zero only where all values in the row's cells are the same.</param>
/// <param name="Df">Infinite under strata, where the statistic is t itself.</param>
internal readonly record struct GuardedRow(double Estimate, double Variance, double Df)
{
    /// <summary>The statistic z.</summary>
    public double Score => Variance == 0 ? 0 : ScoreOf(Estimate / Math.Sqrt(Variance));

    private double Shrinkage => ((8 * Df) + 1) / ((8 * Df) + 3);

    /// <param name="groupStart">Where each group's influences start, and where the last one's end.</param>
    /// <param name="shares">Each group's guard. Its share of the variance is added.</param>
    public static GuardedRow Of(double estimate, ReadOnlySpan<double> influence, int[] groupStart, Span<double> shares)
    {
        double variance = 0,
            reciprocalDf = 0;
        for (int group = 0; group < shares.Length; group++)
        {
            ReadOnlySpan<double> own = influence[groupStart[group]..groupStart[group + 1]];
            variance += shares[group] += Units.Correction(own.Length) * Spans.Dot(own, own);
        }

        for (int group = 0; group < shares.Length; group++)
        {
            double share = shares[group] / variance;
            reciprocalDf += share * share / (groupStart[group + 1] - groupStart[group] - 1);
        }

        return new(estimate, variance, 1 / reciprocalDf);
    }

    /// <summary>Under strata the guard is one unit's share of the variance that untied values would give.</summary>
    public static GuardedRow InStrata(double estimate, double[] influence, Units units, in RowBounds bounds) =>
        new(
            estimate,
            units.Variance(influence).Variance + (bounds.NullVariance / units.Count),
            double.PositiveInfinity
        );

    /// <summary>Wallace's (1959) normal score of a t statistic.</summary>
    public double ScoreOf(double t)
    {
        if (double.IsPositiveInfinity(Df))
        {
            return t;
        }

        double ratio = t * t / Df,
            sum = 1 + ratio;

        // The quotient makes up for what the sum has rounded away.
        double logarithm = sum == 1 ? ratio : Math.Log(sum) * (double.IsFinite(sum) ? ratio / (sum - 1) : 1);
        return Math.CopySign(Math.Sqrt(Df * logarithm) * Shrinkage, t);
    }

    /// <summary>The size of the t statistic that has this score.</summary>
    public double StudentOf(double score) =>
        double.IsPositiveInfinity(Df)
            ? Math.Abs(score)
            : Math.Sqrt(Df * (Math.Exp(Math.Pow(score / Shrinkage, 2) / Df) - 1));
}
