using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>
/// Estimates for the levels of a term, and each subject's influence psi on them. Their covariance is
/// the sum over groups of n/(n - 1) times the sum of psi psi'.
/// </summary>
/// <param name="bySubject">The influences, subject after subject.</param>
internal sealed class Influence(Sample sample, double[] estimates, double[] bySubject)
{
    private double[][]? _byLevel;

    /// <param name="byLevel">Each level's influences over all subjects.</param>
    public Influence(Sample sample, double[] estimates, double[][] byLevel)
        : this(sample, estimates, Array.Empty<double>()) => _byLevel = byLevel;

    public Sample Sample => sample;

    public double[] Estimates => estimates;

    /// <summary>The same before covariates were adjusted for, if they were.</summary>
    public Influence? Unadjusted { get; init; }

    /// <summary>Each level's influences over all subjects.</summary>
    public double[][] ByLevel(Work work) => _byLevel ??= Transpose(work);

    public double[] Variances(Work work)
    {
        Roster roster = sample.Roster;
        if (bySubject.Length == 0)
        {
            return Array.ConvertAll(ByLevel(work), influence => Covariance.Variance(influence, roster).Variance);
        }

        double[] variances = new double[estimates.Length];
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            double correction = Covariance.Correction(roster.GroupSize(group));
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                ReadOnlySpan<double> psi = bySubject.AsSpan(subject * variances.Length, variances.Length);
                for (int level = 0; level < variances.Length; level++)
                {
                    variances[level] += correction * psi[level] * psi[level];
                }
            }
        }

        return variances;
    }

    private double[][] Transpose(Work work)
    {
        const int Block = 256;
        int subjects = sample.Roster.SubjectCount;
        Limits.RequireMemory(8.0 * bySubject.Length, "The contrasts of this many subjects and levels");
        double[][] byLevel = Array.ConvertAll(estimates, _ => Buffers.Uninitialized<double>(subjects));
        for (int first = 0; first < subjects; first += Block)
        {
            work.Check();
            for (int level = 0; level < byLevel.Length; level++)
            {
                double[] column = byLevel[level];
                for (int subject = first; subject < Math.Min(subjects, first + Block); subject++)
                {
                    column[subject] = bySubject[(subject * byLevel.Length) + level];
                }
            }
        }

        return byLevel;
    }
}
