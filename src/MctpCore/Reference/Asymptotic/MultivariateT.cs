namespace MctpCore.Reference.Asymptotic;

/// <summary>The maximum of a multivariate t with the family's correlation; with infinite df, of a normal.</summary>
internal sealed class MultivariateT(StudentizedFamily family, Settings settings, double df) : IReferenceDistribution
{
    private const double WantedError = 1e-4;

    // A simulation needs only decisions, and one this close to alpha goes either way as often.
    private const double WantedDecisionError = 5e-4;

    // The error is judged at these, so that the directions used do not depend on the observed statistics.
    private static readonly double[] s_checkpoints = [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4];

    public TailAreas Evaluate(double[] statistics, Work work)
    {
        Loadings loadings = Loadings.Of(family, rotate: true, work.Stage(0, 0.1));
        int[] order = ValueSort.Sort(statistics, work).Order;
        SphericalIntegral? integral =
            loadings.Rank == 1 ? null : new(loadings, new(loadings.Rank, df, resolution: 128), settings.IsTwoSided);
        integral?.Refine(
            2048,
            () => s_checkpoints.All(point => integral.Estimate(point).Error <= WantedError),
            work.Stage(0.1, 1)
        );
        Func<double, double> tail = integral is null
            ? statistic => TailOnOneAxis(statistic, loadings.Values)
            : BoundedTail(integral.Pooled());

        double criticalValue = Tails.Quantile(tail, settings.Alpha, settings.IsTwoSided);
        double[] adjusted = Array.ConvertAll(statistics, statistic =>
        {
            work.Check(1);
            return tail(statistic);
        });
        double[]? stepDown = settings.StepDown ? StepDown(integral, loadings, order, statistics, adjusted, work) : null;
        IEnumerable<double> spread = order
            .Where((_, i) => i % (1 + (order.Length / 100)) == 0)
            .Select(row => statistics[row]);
        return new(adjusted, Array.ConvertAll(statistics, Unadjusted), stepDown, criticalValue)
        {
            Df = df,
            IntegrationError = integral is null
                ? 0
                : s_checkpoints.Concat(spread).Append(criticalValue).Max(point => integral.Estimate(point).Error),
        };
    }

    public bool[] Rejects(double[] statistics, Work work)
    {
        double[] unadjusted = Array.ConvertAll(statistics, Unadjusted);
        bool[] rejects = Array.ConvertAll(unadjusted, p => p * family.Rows.Length <= settings.Alpha);
        int[] open = Array.FindAll(Buffers.Indices(statistics.Length), i =>
            !rejects[i] && unadjusted[i] <= settings.Alpha
        );
        if (open.Length == 0)
        {
            return rejects;
        }

        Loadings loadings = Loadings.Of(family, rotate: false, work);
        SphericalIntegral? integral =
            loadings.Rank == 1 ? null : new(loadings, new(loadings.Rank, df, resolution: 24), settings.IsTwoSided);
        bool IsClear(int i) =>
            integral.Estimate(statistics[i]) is var (tail, error)
            && error <= Math.Max(WantedDecisionError, Math.Abs(tail - settings.Alpha));
        integral?.Refine(64, () => Array.TrueForAll(open, IsClear), work);
        foreach (int i in open)
        {
            rejects[i] =
                (integral?.Estimate(statistics[i]).Tail ?? TailOnOneAxis(statistics[i], loadings.Values))
                <= settings.Alpha;
        }

        return rejects;
    }

    private double Unadjusted(double statistic) => Tails.Student(statistic, df, settings.IsTwoSided);

    private double Bounded(double estimate, double statistic, int rows)
    {
        double unadjusted = Unadjusted(statistic);
        return Math.Clamp(estimate, unadjusted, Math.Min(1, rows * unadjusted));
    }

    /// <summary>At rank 1 every row is the same statistic or its negative.</summary>
    private double TailOnOneAxis(double statistic, ReadOnlySpan<float> loadings)
    {
        bool bothSigns = false;
        foreach (float loading in loadings)
        {
            bothSigns |= loading * loadings[0] < 0;
        }

        return bothSigns ? Tails.Student(Math.Max(statistic, 0), df, twoSided: true) : Unadjusted(statistic);
    }

    /// <summary>Beyond what the directions resolve, an estimate would be too small, so the Bonferroni bound takes over.</summary>
    private Func<double, double> BoundedTail(ProjectionHistogram histogram)
    {
        double resolved = 1;
        while (histogram.Resolves(resolved * 1.02))
        {
            resolved *= 1.02;
        }

        return statistic => Bounded(histogram.Tail(Math.Min(statistic, resolved)), statistic, family.Rows.Length);
    }

    private double[] StepDown(
        SphericalIntegral? integral,
        Loadings loadings,
        int[] order,
        double[] statistics,
        double[] adjusted,
        Work work
    )
    {
        int firstOpposite = Array.FindIndex(order, row => loadings.Values[row] * loadings.Values[order[0]] < 0);
        double[] tails = integral is null
            ? [.. order.Select((_, step) => firstOpposite >= 0 && step >= firstOpposite ? 1.0 : 0)]
            : StepDownTails.Compute(integral, order, statistics, settings.IsTwoSided, work);
        for (int step = 0; step < order.Length; step++)
        {
            double singleStep = adjusted[order[step]];
            tails[step] =
                step == order.Length - 1
                    ? singleStep
                    : Math.Min(singleStep, Bounded(tails[step], statistics[order[step]], step + 1));
        }

        return TailAreas.Unsorted(TailAreas.Monotone(tails), order);
    }
}
