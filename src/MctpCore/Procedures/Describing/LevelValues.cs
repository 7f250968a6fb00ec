using MctpCore.Columns;

namespace MctpCore.Procedures.Describing;

/// <summary>The ascending values of one level, of which there are at least two.</summary>
/// <param name="Missing">The visits that its subjects have no value for, those without any value included.</param>
/// <param name="AreCategories">Whether the values are codes, between which nothing lies.</param>
internal sealed record LevelValues(ReadOnlyMemory<double> Sorted, double Missing, bool AreCategories)
{
    // Tukey's rule: a whisker ends at the last value within this many box lengths.
    private const double Reach = 1.5;

    public int Count => Sorted.Length;

    public double WhiskerLow =>
        Math.Min(Quantile(0.25), Sorted.Span[CountBelow(Quantile(0.25) - (Reach * BoxLength), orEqual: false)]);

    public double WhiskerHigh =>
        Math.Max(
            Quantile(0.75),
            Sorted.Span[Math.Max(1, CountBelow(Quantile(0.75) + (Reach * BoxLength), orEqual: true)) - 1]
        );

    private double BoxLength => Quantile(0.75) == Quantile(0.25) ? 0 : Quantile(0.75) - Quantile(0.25);

    /// <summary>Hyndman and Fan's type 7, the default of R and pandas. For categories type 1, which is one of them.</summary>
    public double Quantile(double share)
    {
        ReadOnlySpan<double> values = Sorted.Span;
        if (AreCategories)
        {
            return values[Math.Max(0, (int)Math.Ceiling(share * Count) - 1)];
        }

        double place = share * (Count - 1),
            fraction = place - Math.Floor(place),
            lower = values[(int)place],
            upper = values[(int)Math.Ceiling(place)];
        return lower == upper ? lower : ((1 - fraction) * lower) + (fraction * upper);
    }

    /// <summary>The limits that hide the values which a quantile of measurements is made of.</summary>
    public Bound[] BoundsAt(double share, Censoring censoring)
    {
        double place = share * (Count - 1);
        Bound?[] bounds =
        [
            censoring.BoundOf(Sorted.Span[(int)place]),
            censoring.BoundOf(Sorted.Span[(int)Math.Ceiling(place)]),
        ];
        return [.. bounds.OfType<Bound>().Distinct()];
    }

    public int CountOf(double value) => CountBelow(value, orEqual: true) - CountBelow(value, orEqual: false);

    /// <summary>The distinct values, in ascending order.</summary>
    public IEnumerable<double> Distinct()
    {
        for (int i = 0; i < Count; i = CountBelow(Sorted.Span[i], orEqual: true))
        {
            yield return Sorted.Span[i];
        }
    }

    private int CountBelow(double bound, bool orEqual)
    {
        int low = 0,
            high = Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            bool isBelow = orEqual ? Sorted.Span[middle] <= bound : Sorted.Span[middle] < bound;
            (low, high) = isBelow ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
