using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>
/// <see cref="Imbalances"/> in linear time, for a covariate of many classes. Before it is centred in each group, the
/// influence on an imbalance sums to that imbalance, and that of a class is 0 outside it. So this regresses on the
/// uncentred influences, class by class, and on the groups' indicators, which stand in for the centring.
/// </summary>
internal sealed class ClassImbalances : IImbalances
{
    // Of the sum of a vector whose entries add up to 1 in each group.
    private const double Rounding = 1e-9;

    private readonly Units _subjects;
    private readonly Part[][] _classes;

    // What the classes leave of the other scores and of the groups' indicators.
    private readonly OrthonormalBasis _others;

    private ClassImbalances(Roster roster, ManyClasses classes)
    {
        _subjects = roster.Subjects;
        _classes = Array.ConvertAll(classes.ByGroup(roster), Parts);
        _others = new(influence => _subjects.Corrected(influence));
    }

    public int Count =>
        _classes.Sum(parts => Math.Min(parts.Length, _subjects.GroupCount - 1))
        + _others.Vectors.Count
        - _subjects.GroupCount;

    /// <returns>Null if the imbalances lie outside the range of their covariance, and so need its Moore-Penrose inverse.</returns>
    public static ClassImbalances? Of(Roster roster, ManyClasses classes, Work work)
    {
        var imbalances = new ClassImbalances(roster, classes);
        double[][] scores = new CovariateScores(roster, work, classes).Columns;
        Imbalances.RequireMemory(roster, scores.Length);
        foreach (double[] score in scores)
        {
            for (int group = 1; group < roster.Layout.GroupCount; group++)
            {
                work.Check();
                double[] influence = new double[score.Length];
                foreach ((int side, double sign) in (ReadOnlySpan<(int, double)>)[(0, -1), (group, 1)])
                {
                    Range subjects = roster.SubjectsOf(side);
                    Spans.AddScaled(influence.AsSpan(subjects), sign / roster.GroupSize(side), score.AsSpan(subjects));
                }

                imbalances.Add(influence, Spans.Sum(influence));
            }
        }

        // The classes span the differences between the groups' indicators, so one indicator completes them.
        double[] indicator = new double[roster.SubjectCount];
        indicator.AsSpan(roster.SubjectsOf(0)).Fill(1.0 / roster.GroupSize(0));
        imbalances.Add([.. indicator], 0);
        return Math.Abs(imbalances.Project(indicator)) < Rounding ? imbalances : null;
    }

    public double[] Leverages()
    {
        double[] leverages = Imbalances.Leverages(_others, _subjects);
        foreach (Part part in _classes.SelectMany(parts => parts))
        {
            int size = _subjects.GroupSize(part.Group);
            double own = ((1 - (part.Share * size)) / part.Subjects.Length) - (1.0 / size);
            Array.ForEach(part.Subjects, subject => leverages[subject] += own);
        }

        return leverages;
    }

    public double Regress(double[] influence)
    {
        double[] centred = [.. influence];
        _subjects.Centre(centred);
        Spans.AddScaled(influence, -1, centred);
        double explained = Project(centred);
        Spans.AddScaled(influence, 1, centred);
        return explained;
    }

    private Part[] Parts((int Group, int[] Subjects)[] groups)
    {
        double Pull((int Group, int[] Subjects) part) => (_subjects.GroupSize(part.Group) - 1.0) / part.Subjects.Length;
        double total = groups.Sum(part => _subjects.GroupSize(part.Group) * Pull(part));
        return Array.ConvertAll(groups, part =>
            new Part(part.Group, part.Subjects, groups.Length == _subjects.GroupCount ? Pull(part) / total : 0)
        );
    }

    private void Add(double[] influence, double imbalance)
    {
        double explained = RegressOnClasses(influence);
        _others.TryAdd(influence, imbalance - explained, scale: 1.0 / _subjects.Count / _subjects.Count);
    }

    private double Project(double[] influence) => RegressOnClasses(influence) + _others.Regress(influence);

    private double RegressOnClasses(double[] influence)
    {
        double explained = 0;
        Span<double> means = stackalloc double[_subjects.GroupCount];
        foreach (Part[] parts in _classes)
        {
            double excess = 0;
            foreach (Part part in parts)
            {
                double sum = 0;
                foreach (int subject in part.Subjects)
                {
                    sum += influence[subject];
                }

                excess += _subjects.GroupSize(part.Group) * (means[part.Group] = sum / part.Subjects.Length);
            }

            foreach (Part part in parts)
            {
                double fitted = means[part.Group] - (part.Share * excess);
                explained += fitted * part.Subjects.Length;
                foreach (int subject in part.Subjects)
                {
                    influence[subject] -= fitted;
                }
            }
        }

        return explained;
    }

    /// <summary>The subjects of one class in one group.</summary>
    /// <param name="Share">
    /// A class's fitted values times the groups' sizes must be a contrast, and this part gives up so much of their sum.
    /// It is 0 if the class is absent from a group, as that group's weight is then free.
    /// </param>
    private readonly record struct Part(int Group, int[] Subjects, double Share);
}
