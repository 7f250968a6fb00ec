using MctpCore.Attrition.Weighting;
using MctpCore.Columns;
using MctpCore.Design;

namespace MctpCore.Procedures.Describing;

/// <summary>The ascending values of one level, of which there are at least two.</summary>
/// <param name="Missing">The visits that its subjects have no value for, those without any value included.</param>
/// <param name="AreCategories">Whether the values are codes, between which nothing lies.</param>
internal sealed record LevelValues(ReadOnlyMemory<double> Sorted, double Missing, bool AreCategories)
{
    // Tukey's rule: a whisker ends at the last value within this many box lengths.
    private const double Reach = 1.5;

    private const double Rounding = 1e-12;

    public int Count { get; private init; } = Sorted.Length;

    /// <summary>Under weights that were handed on, the share of them up to each value. Null where all values count alike.</summary>
    private double[]? Reached { get; init; }

    public double WhiskerLow =>
        Math.Min(Quantile(0.25), Sorted.Span[CountBelow(Quantile(0.25) - (Reach * BoxLength), orEqual: false)]);

    public double WhiskerHigh =>
        Math.Max(
            Quantile(0.75),
            Sorted.Span[Math.Max(1, CountBelow(Quantile(0.75) + (Reach * BoxLength), orEqual: true)) - 1]
        );

    private double BoxLength => Quantile(0.75) == Quantile(0.25) ? 0 : Quantile(0.75) - Quantile(0.25);

    /// <summary>The values of some cells, with the weights of the analysis if some are missing at random.</summary>
    public static LevelValues Of(Fit fit, int[] cells, Work work)
    {
        (Sample sample, Roster roster) = (fit.Sample, fit.Sample.Roster);
        int Enrolled(int cell) => roster.GroupSize(sample.Layout.GroupOfCell[cell]);
        double missing = cells.Sum(cell => fit.MissingAt(cell));
        if (sample.Handed is not { } handed)
        {
            double[] own = [.. sample.Values.Where((_, i) => Array.BinarySearch(cells, roster.Cell[i]) >= 0).Order()];
            return new(own, missing, fit.Categories is not null);
        }

        // A cell weighs as the values that it would hold had nobody left.
        List<(double Value, double Weight)> entries = [];
        double worst = 0;
        foreach (int cell in cells)
        {
            work.Check();
            WeightedCell weighted = handed.Cells[cell];
            double planned = (double)Enrolled(cell) * weighted.Weights.Length / sample.CellSubjects[cell];
            entries.AddRange(
                weighted.Observed.Values.Zip(weighted.Weights, (value, weight) => (value, weight * planned))
            );
            worst += weighted.WorstWeight * planned;
        }

        int count = entries.Count;
        (double Value, double Weight)[] sorted =
        [
            .. (worst > 0 ? entries.Append((fit.Worst, worst)) : entries).OrderBy(entry => entry.Item1),
        ];
        return new(Array.ConvertAll(sorted, entry => entry.Value), missing, fit.Categories is not null)
        {
            Count = count,
            Reached = missing == 0 ? null : Cumulated(sorted),
        };
    }

    /// <summary>Hyndman and Fan's type 7, the default of R and pandas. For categories type 1, which is one of them.</summary>
    public double Quantile(double share)
    {
        (double Value, double Weight)[] parts = Parts(share);
        return parts[0].Value == parts[^1].Value ? parts[0].Value : parts.Sum(part => part.Weight * part.Value);
    }

    /// <summary>Nothing lies between an event and a value, so a quantile that rests on both is the nearer of the two.</summary>
    public double Quantile(double share, Fit fit)
    {
        (double Value, double Weight)[] parts = Parts(share),
            events = Array.FindAll(parts, part => fit.EventAt(part.Value) is not null);
        return events.Length == 0 ? Quantile(share)
            : events.Sum(part => part.Weight) >= 0.5 - Rounding ? events.MaxBy(part => part.Weight).Value
            : parts.Except(events).MaxBy(part => part.Weight).Value;
    }

    /// <summary>The limits that hide the values which a quantile of measurements is made of.</summary>
    public Bound[] BoundsAt(double share, Fit fit)
    {
        double[] values = [.. Parts(share).Select(part => part.Value)];
        return
        [
            .. (Array.Exists(values, value => fit.EventAt(value) is not null) ? [Quantile(share, fit)] : values)
                .Where(value => fit.EventAt(value) is null)
                .Select(fit.Censoring.BoundOf)
                .OfType<Bound>()
                .Distinct(),
        ];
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

    /// <summary>Negative weights would make the share fall, so it keeps the highest that it has had between two distinct values.</summary>
    private static double[] Cumulated((double Value, double Weight)[] sorted)
    {
        double[] reached = new double[sorted.Length];
        (double total, double sum, double highest) = (sorted.Sum(entry => entry.Weight), 0, 0);
        for (int i = 0; i < sorted.Length; i++)
        {
            sum += sorted[i].Weight;
            bool endsTie = i + 1 == sorted.Length || sorted[i + 1].Value != sorted[i].Value;
            reached[i] = highest = endsTie ? Math.Clamp(sum / total, highest, 1) : highest;
        }

        reached[^1] = 1;
        return reached;
    }

    /// <summary>
    /// The ascending values that a quantile is the weighted mean of. Type 7 is the mean of the quantile function over
    /// a stretch as long as one value's share, and so it is under weights.
    /// </summary>
    private (double Value, double Weight)[] Parts(double share)
    {
        double At(int index) => Sorted.Span[index];
        double place = share * (Count - 1),
            fraction = place - Math.Floor(place);
        if (Reached is not { } reached)
        {
            return AreCategories ? [(At(Math.Max(0, (int)Math.Ceiling(share * Count) - 1)), 1)]
                : fraction == 0 ? [(At((int)place), 1)]
                : [(At((int)place), 1 - fraction), (At((int)place + 1), fraction)];
        }

        if (share is 0 or 1 || AreCategories)
        {
            return
            [
                (At(share == 1 ? reached.Length - 1 : Array.FindIndex(reached, upTo => upTo >= share - Rounding)), 1),
            ];
        }

        double Inside(int index) => index < 0 ? 0 : Math.Clamp((reached[index] * Count) - place, 0, 1);
        return
        [
            .. Enumerable
                .Range(0, reached.Length)
                .Select(index => (Value: At(index), Weight: Inside(index) - Inside(index - 1)))
                .Where(part => part.Weight > Rounding * Count),
        ];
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
