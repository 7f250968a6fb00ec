using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Oracles;

/// <summary>The wild bootstrap as it is defined: flip the subjects' influences, then estimate and studentize again.</summary>
internal sealed class LiteralBootstrap(InfluenceForm form, double[][] signs, bool exact, string? alternative)
{
    /// <summary>Every pattern once. Two-sided, a pattern and its negative are the same, so the first sign is fixed.</summary>
    public static LiteralBootstrap Enumerating(InfluenceForm form, string? alternative)
    {
        int subjects = form.Subjects.Length;
        IEnumerable<double[]> all = Enumerable
            .Range(0, 1 << subjects)
            .Select(bits => Enumerable.Range(0, subjects).Select(k => ((bits >> k) & 1) == 0 ? 1.0 : -1.0).ToArray());
        return new(
            form,
            [.. all.Where(pattern => alternative is "greater" or "less" || pattern[0] > 0)],
            exact: true,
            alternative
        );
    }

    /// <summary>Full enumeration where the options allow it, and else the engine's random signs.</summary>
    public static LiteralBootstrap For(InfluenceForm form, Options options) =>
        Math.Pow(2, form.Subjects.Length - (options.Alternative is "greater" or "less" ? 0 : 1)) <= options.Resamples
            ? Enumerating(form, options.Alternative)
            : new(form, [.. Internals.Signs(form.Subjects.Length, options)], exact: false, options.Alternative);

    public bool IsExact => exact;

    public double Orient(double statistic) =>
        alternative switch
        {
            "greater" => statistic,
            "less" => -statistic,
            _ => Math.Abs(statistic),
        };

    public Resampled Of(IEnumerable<Vector<double>> contrasts)
    {
        double[][] rows =
        [
            .. contrasts.Select(contrast => (form.Influences * contrast / form.StdError(contrast)).ToArray()),
        ];
        return new(
            [
                .. signs.Select(pattern =>
                    rows.Select(y => Flipped(y, pattern))
                        .Select(each => Orient(Studentized(each.Estimate, each.Variance)))
                        .ToArray()
                ),
            ],
            exact
        );
    }

    /// <summary>The root of the ANOVA-type statistic of a projection matrix.</summary>
    public Resampled Pooled(Matrix<double> projection)
    {
        double scale = Math.Sqrt((projection * form.Covariance).Trace());
        double[][] rows = [.. projection.EnumerateRows().Select(row => (form.Influences * row / scale).ToArray())];
        return new(
            [
                .. signs.Select(
                    double[] (pattern) =>
                    {
                        (double Estimate, double Variance)[] flipped = [.. rows.Select(y => Flipped(y, pattern))];
                        return
                        [
                            Studentized(
                                Math.Sqrt(flipped.Sum(each => each.Estimate * each.Estimate)),
                                flipped.Sum(each => each.Variance)
                            ),
                        ];
                    }
                ),
            ],
            exact
        );
    }

    /// <summary>0/0 counts as 0, and any other zero variance as infinite.</summary>
    private static double Studentized(double estimate, double variance) =>
        Math.Abs(estimate) < 1e-11 ? 0
        : variance < 1e-20 ? estimate * double.PositiveInfinity
        : estimate / Math.Sqrt(variance);

    private (double Estimate, double Variance) Flipped(double[] y, double[] pattern)
    {
        double estimate = 0,
            variance = 0;
        foreach (int[] group in form.Members)
        {
            double sum = 0;
            foreach (int k in group)
            {
                sum += pattern[k] * y[k];
            }

            foreach (int k in group)
            {
                double deviation = (pattern[k] * y[k]) - (sum / group.Length);
                variance += group.Length / (group.Length - 1.0) * deviation * deviation;
            }

            estimate += sum;
        }

        return (estimate, variance);
    }
}
