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

    public static double[][] Matrix(double[][] influences, Roster roster, Work work) =>
        Products(influences, influence => Corrected(influence, roster), work);

    /// <summary>A matrix Z with one row for each subject, such that Z'Z is the covariance.</summary>
    public static double[][] Root(double[][] influences, Roster roster)
    {
        double[][] root = new double[roster.SubjectCount][];
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            double scale = Math.Sqrt(Correction(roster.GroupSize(group)));
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                root[subject] = Array.ConvertAll(influences, influence => scale * influence[subject]);
            }
        }

        return root;
    }

    /// <summary>The dot product of each row with each.</summary>
    public static double[][] Gram(double[][] rows, Work work) => Products(rows, row => row, work);

    private static double[][] Products(double[][] rows, Func<double[], double[]> weigh, Work work)
    {
        int count = rows.Length;
        Limits.RequireMemory(8.0 * count * count, "The covariance matrix");
        double[][] matrix = Array.ConvertAll(rows, _ => new double[count]);
        work.For(count, 0.15 * count * count * rows[0].Length, row =>
        {
            double[] weighed = weigh(rows[row]);
            for (int column = 0; column <= row; column++)
            {
                matrix[row][column] = matrix[column][row] = Spans.Dot(weighed, rows[column]);
            }
        });
        return matrix;
    }
}
