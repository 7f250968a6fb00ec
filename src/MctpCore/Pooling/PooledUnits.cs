using MctpCore.Design;

namespace MctpCore.Pooling;

/// <summary>
/// Rubin's (1987) rules as units: those of every completed set, and then one group with a unit for each set. Its
/// influences are the sets' deviations from their mean, so the variance is the mean variance plus (1 + 1/m) that between.
/// </summary>
/// <param name="own">Each set's.</param>
internal sealed class PooledUnits(Units own, int sets) : Units(Starts(own, sets))
{
    /// <summary>Pools one quantity.</summary>
    public double[] Pool(double[] estimates, IEnumerable<double[]> influences)
    {
        double[] pooled = new double[Count];
        foreach ((int set, double[] influence) in influences.Index())
        {
            Spans.AddScaled(pooled.AsSpan(set * own.Count, own.Count), 1 / Math.Sqrt(sets), influence);
        }

        // Measured from the first, estimates that agree leave exact zeros.
        Span<double> between = pooled.AsSpan(^sets);
        for (int set = 0; set < sets; set++)
        {
            between[set] = (estimates[set] - estimates[0]) * Math.Sqrt(sets + 1.0) / sets;
        }

        Spans.Centre(between);
        return pooled;
    }

    /// <summary>With Barnard and Rubin's (1999) degrees of freedom, from the mean of the sets' own.</summary>
    public override (double Variance, double Df) Variance(ReadOnlySpan<double> influence)
    {
        (double within, double dfSum, int withVariance) = (0, 0, 0);
        for (int set = 0; set < sets; set++)
        {
            (double variance, double df) = own.Variance(influence.Slice(set * own.Count, own.Count));
            within += variance;
            (dfSum, withVariance) = variance > 0 ? (dfSum + df, withVariance + 1) : (dfSum, withVariance);
        }

        double total = within + Between(influence),
            missing = 1 - (within / total),
            complete = dfSum / Math.Max(1, withVariance),
            observed = (complete + 1) / (complete + 3) * complete * (1 - missing);
        return (total, Math.Max(1, 1 / ((missing * missing / (sets - 1)) + (1 / observed))));
    }

    public override double? MissingInformation(ReadOnlySpan<double> influence) =>
        Between(influence) / Variance(influence).Variance;

    private static int[] Starts(Units own, int sets) =>
        [
            .. Enumerable
                .Range(0, sets)
                .SelectMany(_ => own.GroupStart[..^1], (set, start) => (set * own.Count) + start),
            sets * own.Count,
            sets * (own.Count + 1),
        ];

    private double Between(ReadOnlySpan<double> influence) =>
        Correction(sets) * Spans.Dot(influence[^sets..], influence[^sets..]);
}
