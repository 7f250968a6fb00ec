using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>Variances and covariances of quantities that are given by their influences, one per subject.</summary>
internal static class Covariance
{
    public static double Correction(int groupSize) => groupSize / (groupSize - 1.0);

    /// <summary>A variance, and the Satterthwaite degrees of freedom that its groups' shares give it.</summary>
    public static (double Variance, double Df) Variance(ReadOnlySpan<double> influence, Roster roster)
    {
        Span<double> shares = stackalloc double[roster.Layout.GroupCount];
        double variance = 0;
        for (int group = 0; group < shares.Length; group++)
        {
            ReadOnlySpan<double> ofGroup = influence[roster.GroupStart[group]..roster.GroupStart[group + 1]];
            variance += shares[group] = Correction(ofGroup.Length) * Spans.Dot(ofGroup, ofGroup);
        }

        return (variance, SatterthwaiteDf(shares, variance, roster));
    }

    public static double SatterthwaiteDf(ReadOnlySpan<double> shares, double variance, Roster roster)
    {
        double reciprocal = 0;
        for (int group = 0; group < shares.Length; group++)
        {
            reciprocal += shares[group] / variance * (shares[group] / variance) / (roster.GroupSize(group) - 1);
        }

        return 1 / reciprocal;
    }

    /// <summary>The influences with the groups' corrections applied: a dot product with this is a covariance.</summary>
    public static double[] Corrected(ReadOnlySpan<double> influence, Roster roster)
    {
        double[] corrected = new double[influence.Length];
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            Range subjects = roster.GroupStart[group]..roster.GroupStart[group + 1];
            Spans.AddScaled(corrected.AsSpan(subjects), Correction(roster.GroupSize(group)), influence[subjects]);
        }

        return corrected;
    }

    public static double[][] Matrix(double[][] influences, Roster roster, Work work)
    {
        int count = influences.Length;
        Limits.RequireMemory(8.0 * count * count, "The covariance matrix");
        double[][] matrix = Array.ConvertAll(influences, _ => new double[count]);
        work.For(count, 0.15 * count * count * roster.SubjectCount, row =>
        {
            double[] corrected = Corrected(influences[row], roster);
            for (int column = 0; column <= row; column++)
            {
                matrix[row][column] = matrix[column][row] = Spans.Dot(corrected, influences[column]);
            }
        });
        return matrix;
    }
}
