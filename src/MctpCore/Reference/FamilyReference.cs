using MctpCore.Effects;

namespace MctpCore.Reference;

/// <summary>How a method judges the rows of one family.</summary>
/// <param name="Tested">The rows that it takes, ascending. The others follow the rule for zero variance.</param>
/// <param name="Distribution">Of those rows. Null if there are none.</param>
/// <param name="Resampling">As planned; <see cref="TailAreas.Resampling"/> may know better.</param>
internal sealed record FamilyReference(
    int[] Tested,
    IRowScale Scale,
    IReferenceDistribution? Distribution,
    Resampling? Resampling
)
{
    /// <summary>The oriented statistics of the tested rows.</summary>
    public double[] Statistics(Settings settings, double nullValue = 0) =>
        Array.ConvertAll(Tested, row => settings.Orient(Scale.Statistic(row, nullValue)));

    /// <summary>The tail areas of statistics that are measured from a margin. Null if no row is tested.</summary>
    /// <param name="statistics">Oriented, one for each tested row.</param>
    public TailAreas? AtMargin(double[] statistics, Settings settings, Work work)
    {
        TailAreas? tails = Distribution?.Evaluate(statistics, work);
        if (tails is null || !settings.Method.RanksAfresh)
        {
            return tails;
        }

        // A row's own statistic is one of its arrangements, but a margin can carry it past them all. That shows nothing
        // where the arrangements are too few or too alike to reject, whether the family's or those of one row alone.
        bool isVoid =
            Array.Exists(tails.Adjusted, settings.Rejects)
            && !Distribution!.Rejects([.. Statistics(settings), .. statistics], work.Stage(1, 1)).Contains(true);
        double[] Checked(double[] pValues) => Array.ConvertAll(pValues, p => isVoid && settings.Rejects(p) ? 1 : p);
        double[] adjusted = Checked(tails.Adjusted);
        double[]? stepDown = tails.StepDown is null ? null : Checked(tails.StepDown);
        return tails with
        {
            Adjusted = adjusted,
            StepDown = stepDown,
            Unadjusted =
            [
                .. Checked(tails.Unadjusted)
                    .Zip(stepDown ?? adjusted, (own, all) => Math.Max(own, all / Tested.Length)),
            ],
            CriticalValue = isVoid ? double.PositiveInfinity : tails.CriticalValue,
        };
    }

    /// <summary>For a method that divides each estimate by its standard error.</summary>
    public static FamilyReference Studentized(
        EstimatedFamily family,
        Settings settings,
        Resampling? resampling,
        Func<StudentizedFamily, IReferenceDistribution> distribution,
        Work work
    ) =>
        new(
            family.WithVariance,
            new StudentizedScale(family.Estimates, settings.Transform),
            StudentizedFamily.Of(family, settings.Alternative, work) is { } studentized
                ? distribution(studentized)
                : null,
            resampling
        );

    private sealed class StudentizedScale(ContrastEstimate[] estimates, Transform transform) : IRowScale
    {
        public double Statistic(int row, double nullValue) => estimates[row].Statistic(transform, nullValue);

        public Interval IntervalAt(int row, double criticalValue) =>
            estimates[row].IntervalAt(criticalValue, transform);
    }
}

/// <summary>The scale on which a row meets the critical value.</summary>
internal interface IRowScale
{
    /// <summary>Signed. The interval at a critical value holds the null values whose statistic is no larger in size.</summary>
    double Statistic(int row, double nullValue);

    /// <summary>Two-sided. The procedure opens one end, and cuts the limits to the attainable range.</summary>
    Interval IntervalAt(int row, double criticalValue);
}

/// <summary>The distribution of a term's pooled statistic under the null hypothesis.</summary>
internal interface IPooledReference
{
    /// <summary>False where the method needs a variance that the term lacks.</summary>
    bool Applies { get; }

    /// <summary>Final once <see cref="PValue"/> has run.</summary>
    Resampling Resampling { get; }

    double PValue(Work work);

    /// <summary>Whether the p-value is at most alpha. It stops as soon as that is clear.</summary>
    bool Rejects(Work work);
}

/// <summary>Resamples that many responses share.</summary>
internal interface IJointReference
{
    Resampling Resampling { get; }

    /// <summary>A rough cost, for sharing out the work.</summary>
    double NanosecondsPerResponse { get; }

    /// <summary>Each thread needs its own.</summary>
    IJointMaximum NewMaximum(Work work);

    /// <summary>The resamples that count, once all responses have passed and left these maxima.</summary>
    Resampling Counted(double[] maxima) => Resampling;
}

/// <summary>Each shared resample's largest statistic over the families that have passed.</summary>
internal interface IJointMaximum
{
    /// <summary>Oriented, on the scale of the rows' statistics, and minus infinity before the first family.</summary>
    double[] Maxima { get; }

    /// <summary>
    /// What <see cref="IMethod.For"/> of the settings' method gives. The family has passed once that is evaluated.
    /// </summary>
    /// <param name="positions">Each subject's position in the design's roster, or null if none has moved.</param>
    FamilyReference For(EstimatedFamily family, int[]? positions, Settings settings, Work work);
}
