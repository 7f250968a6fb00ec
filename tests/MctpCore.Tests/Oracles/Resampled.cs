namespace MctpCore.Tests.Oracles;

/// <summary>P-values and the critical value by counting. Statistics are oriented so that larger is more extreme.</summary>
/// <param name="replicates">Each replicate's statistic for each row.</param>
/// <param name="exact">Whether the replicates are all distinct sign patterns.</param>
internal sealed class Resampled(double[][] replicates, bool exact)
{
    public double[] Maxima { get; } = [.. replicates.Select(replicate => replicate.Max())];

    public double[] Adjusted(double[] observed) => [.. observed.Select(statistic => PValue(Maxima, statistic))];

    public double[] Unadjusted(double[] observed) =>
        [.. observed.Select((statistic, row) => PValue(replicates.Select(replicate => replicate[row]), statistic))];

    /// <summary>Westfall and Young: each row against the maximum over the rows that are left when its turn comes.</summary>
    public double[] StepDown(double[] observed)
    {
        double[] adjusted = new double[observed.Length],
            maxima = [.. replicates.Select(_ => double.NegativeInfinity)];
        foreach (int row in Enumerable.Range(0, observed.Length).OrderBy(row => observed[row]))
        {
            maxima = [.. maxima.Zip(replicates, (maximum, replicate) => Math.Max(maximum, replicate[row]))];
            adjusted[row] = PValue(maxima, observed[row]);
        }

        return [.. observed.Select(statistic => adjusted.Where((_, other) => observed[other] >= statistic).Max())];
    }

    /// <summary>The smallest maximum beyond which a statistic has a p-value of at most 1 - level.</summary>
    public double CriticalValue(double level) =>
        Maxima
            .OrderDescending()
            .Where((_, above) => PValue(above) <= 1 - level + 1e-12)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Last();

    private double PValue(IEnumerable<double> values, double statistic) =>
        PValue(values.Count(value => value >= statistic - (1e-9 * Math.Abs(statistic))));

    private double PValue(int count) =>
        exact ? Math.Max(count, 1.0) / replicates.Length : (count + 1.0) / (replicates.Length + 1);
}
