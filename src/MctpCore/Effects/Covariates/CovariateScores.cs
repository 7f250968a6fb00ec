using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>
/// The covariates as centred, orthonormal scores over all subjects. Under strata they are ranked and centred inside each.
/// A covariate adds no score if it is constant there, or follows from the others.
/// </summary>
internal sealed class CovariateScores
{
    private readonly Roster _roster;
    private readonly ManyClasses? _classes;

    /// <param name="classes">If given, they get no columns, and the other scores are centred in each.</param>
    public CovariateScores(Roster roster, Work work, ManyClasses? classes = null)
    {
        (_roster, _classes) = (roster, classes);
        ArraySegment<int>[] strata = roster.Strata is null
            ? [Buffers.Indices(roster.SubjectCount)]
            : [.. roster.Strata.Members(work)];
        var basis = new OrthonormalBasis(score => score);
        basis.TryAdd(Buffers.Filled(roster.SubjectCount, 1.0), 0);
        IEnumerable<Covariate> others = roster.Covariates.Where(covariate =>
            !ReferenceEquals(covariate, classes?.Covariate)
        );
        foreach (double[] score in others.SelectMany(covariate => Score(covariate, strata, work)))
        {
            work.Check();
            Limits.RequireMemory(8.0 * score.Length * basis.Vectors.Count, "The scores of these covariates");
            if (classes is null)
            {
                basis.TryAdd(strata.Length > 1 ? Centred(score, strata) : score, 0);
            }
            else
            {
                double squares = Spans.Dot(score, score);
                basis.TryAdd(Centred(score, [.. classes.Members]), 0, squares);
            }

            RequireVariance();
        }

        RequireVariance();
        Columns = [.. basis.Vectors.Skip(1)];

        void RequireVariance()
        {
            if (basis.Vectors.Count + ClassScores > roster.SubjectCount - roster.Layout.GroupCount)
            {
                throw new InputException(
                    $"The covariates {Wording.QuotedList(roster.Covariates.Select(covariate => covariate.Name))} have too many classes for "
                        + $"{Wording.Count(roster.SubjectCount, "subject")}, and would leave no variance to estimate. Adjust for fewer, or merge classes."
                );
            }
        }
    }

    public double[][] Columns { get; }

    public int Count => Columns.Length + ClassScores;

    private int ClassScores => _classes is null ? 0 : _classes.Members.Length - 1;

    /// <summary>
    /// The chance that randomising sets the groups' mean scores this far apart. Pillai's trace divides by the
    /// scores' variance over all subjects, which randomising leaves as it is, so its F reference holds in small groups.
    /// </summary>
    public double BalancePValue()
    {
        (int scores, int groups) = (Count, _roster.Layout.GroupCount);
        double trace = ClassTrace() + Columns.Sum(score =>
                Enumerable
                    .Range(0, groups)
                    .Sum(group => _roster.GroupSize(group) * Math.Pow(GroupMeans.Of(_roster, score, group), 2))
            ),
            most = Math.Min(scores, groups - 1),
            errorDf = most * (_roster.SubjectCount - groups - scores + most);
        return most == 0 ? 1
            : trace >= most * (1 - 1e-12) ? 0
            : Tails.ScaledF(errorDf * trace / (most - trace), scores * (groups - 1.0), errorDf);
    }

    /// <summary>The classes' part of Pillai's trace: Pearson's chi-square of classes by groups, over the number of subjects.</summary>
    private double ClassTrace() =>
        _classes is null
            ? 0
            : Math.Max(0, _classes.ByGroup(_roster).Sum(parts =>
                parts.Sum(part => Math.Pow(part.Subjects.Length, 2) / _roster.GroupSize(part.Group))
                / parts.Sum(part => part.Subjects.Length)
            ) - 1);

    private static double[] Centred(double[] score, ArraySegment<int>[] strata)
    {
        foreach (ArraySegment<int> members in strata)
        {
            double mean = members.Sum(subject => score[subject]) / members.Count;
            foreach (int subject in members)
            {
                score[subject] -= mean;
            }
        }

        return score;
    }

    /// <summary>Mid-ranks, or an indicator of each class. With an indicator of its own, a missing value's score is immaterial.</summary>
    private static IEnumerable<double[]> Score(Covariate covariate, ArraySegment<int>[] strata, Work work)
    {
        double[] values = covariate.Values;
        double[] Indicator(double code) => Array.ConvertAll(values, value => code.Equals(value) ? 1.0 : 0);
        if (!covariate.IsOrdered)
        {
            return values.Distinct().Order().Select(Indicator);
        }

        double[] scores = Buffers.Filled(values.Length, 0.5);
        foreach (ArraySegment<int> members in strata)
        {
            int[] observed = [.. members.Where(subject => !double.IsNaN(values[subject]))];
            double[] ranks = MidRankEffects.Scores(Array.ConvertAll(observed, subject => values[subject]), work);
            for (int i = 0; i < observed.Length; i++)
            {
                scores[observed[i]] = ranks[i];
            }
        }

        return Spans.ContainsNaN(values) ? [scores, Indicator(double.NaN)] : [scores];
    }
}
