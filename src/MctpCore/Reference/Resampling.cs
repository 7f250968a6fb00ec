namespace MctpCore.Reference;

/// <summary>The resamples behind a p-value.</summary>
/// <param name="Count">Those that are counted.</param>
/// <param name="IsExact">Whether each distinct one is used once.</param>
/// <param name="Noun">What one of them is called.</param>
internal sealed record Resampling(int Count, bool IsExact, string Noun)
{
    private readonly double? _smallestP;

    /// <summary>No p-value can be smaller. Symmetry may keep an exact one above 1 / <see cref="Count"/>.</summary>
    public double SmallestP
    {
        get => _smallestP ?? PValue(0);
        init => _smallestP = value;
    }

    /// <summary>A resample within a relative 1e-9 of a statistic counts as reaching it.</summary>
    public static double Lowered(double statistic) => statistic * (statistic > 0 ? 1 - 1e-9 : 1 + 1e-9);

    /// <summary>The p-value of a statistic that this many resamples reach.</summary>
    public double PValue(long reaching) =>
        IsExact ? (double)Math.Max(reaching, 1) / Count : (reaching + 1.0) / (Count + 1.0);

    /// <summary>The most resamples that may reach a statistic whose p-value is at most alpha, or -1.</summary>
    public int MostReaching(double alpha)
    {
        int most = (int)Math.Min(Count - 1, (alpha * Count) + 2);
        while (most >= 0 && PValue(most) > alpha)
        {
            most--;
        }

        return most;
    }
}
