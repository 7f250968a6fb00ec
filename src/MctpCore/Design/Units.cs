namespace MctpCore.Design;

/// <summary>
/// The independent units behind a variance, in consecutive groups. A quantity is given by its influence psi on each
/// unit, and its variance is the sum over the groups of n / (n - 1) times the sum of psi^2. A roster's units are
/// its subjects in their groups.
/// </summary>
/// <param name="groupStart">The first unit of each group, and the number of units at its end.</param>
internal class Units(int[] groupStart)
{
    public int[] GroupStart => groupStart;

    public int Count => groupStart[^1];

    public int GroupCount => groupStart.Length - 1;

    public static double Correction(int groupSize) => groupSize / (groupSize - 1.0);

    public int GroupSize(int group) => groupStart[group + 1] - groupStart[group];

    /// <summary>A variance, and the Satterthwaite degrees of freedom that its groups' shares give it.</summary>
    public virtual (double Variance, double Df) Variance(ReadOnlySpan<double> influence)
    {
        Span<double> shares = stackalloc double[GroupCount];
        double variance = 0;
        for (int group = 0; group < shares.Length; group++)
        {
            ReadOnlySpan<double> ofGroup = influence[Of(group)];
            variance += shares[group] = Correction(ofGroup.Length) * Spans.Dot(ofGroup, ofGroup);
        }

        return (variance, Df(shares, variance));
    }

    /// <param name="shares">Each group's part of the variance.</param>
    public double Df(ReadOnlySpan<double> shares, double variance)
    {
        double reciprocal = 0;
        for (int group = 0; group < shares.Length; group++)
        {
            reciprocal += shares[group] / variance * (shares[group] / variance) / (GroupSize(group) - 1);
        }

        return 1 / reciprocal;
    }

    /// <summary>The share of a variance that is due to imputed values. Null where none are.</summary>
    public virtual double? MissingInformation(ReadOnlySpan<double> influence) => null;

    /// <summary>The variances of several quantities, whose influences stand unit after unit.</summary>
    public double[] Variances(double[] byUnit, Work work)
    {
        double[] variances = new double[byUnit.Length / Count];
        for (int group = 0; group < GroupCount; group++)
        {
            double correction = Correction(GroupSize(group));
            for (int unit = groupStart[group]; unit < groupStart[group + 1]; unit++)
            {
                work.CheckSometimes(unit);
                ReadOnlySpan<double> psi = byUnit.AsSpan(unit * variances.Length, variances.Length);
                for (int i = 0; i < variances.Length; i++)
                {
                    variances[i] += correction * psi[i] * psi[i];
                }
            }
        }

        return variances;
    }

    /// <summary>The influences with the groups' corrections applied: a dot product with this is a covariance.</summary>
    public double[] Corrected(ReadOnlySpan<double> influence)
    {
        double[] corrected = new double[influence.Length];
        for (int group = 0; group < GroupCount; group++)
        {
            Spans.AddScaled(corrected.AsSpan(Of(group)), Correction(GroupSize(group)), influence[Of(group)]);
        }

        return corrected;
    }

    /// <summary>Makes influences sum to 0 wherever an estimate's own do.</summary>
    public virtual void Centre(Span<double> influence)
    {
        for (int group = 0; group < GroupCount; group++)
        {
            Spans.Centre(influence[Of(group)]);
        }
    }

    /// <summary>The units' positions in a design that several samples share, with its groups. Null if they are its own.</summary>
    /// <param name="subjectPositions">Each subject's position in the design's roster, or null if none has moved.</param>
    public virtual (int[] GroupStart, int[] Positions)? Among(Roster design, int[]? subjectPositions) =>
        subjectPositions is null ? null : (design.GroupStart, subjectPositions);

    public double[][] Covariance(double[][] influences, Work work) =>
        Products.Of(influences, influence => Corrected(influence), work);

    /// <summary>A matrix Z with one row for each unit, such that Z'Z is the covariance.</summary>
    public double[][] Root(double[][] influences)
    {
        double[][] root = new double[Count][];
        for (int group = 0; group < GroupCount; group++)
        {
            double scale = Math.Sqrt(Correction(GroupSize(group)));
            for (int unit = groupStart[group]; unit < groupStart[group + 1]; unit++)
            {
                root[unit] = Array.ConvertAll(influences, influence => scale * influence[unit]);
            }
        }

        return root;
    }

    private Range Of(int group) => groupStart[group]..groupStart[group + 1];
}
