using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// The observed rows' statistics and intervals. Large effects have small variances, so toward 0 the variance is let
/// grow, as in Wilson's interval: at the distance d from the estimate e it is g + u d (|e| - d) / 4.
/// </summary>
internal sealed class GuardedScale(PermutedFamily family, GuardedRow[] rows, int[] cellSubjects) : IRowScale
{
    // No G can vary more.
    private const double LargestSpread = 0.25;

    public double Statistic(int row, double nullValue)
    {
        GuardedRow observed = rows[row];
        if (nullValue == 0)
        {
            return observed.Score;
        }

        double difference = observed.Estimate - nullValue,
            variance = Variance(row) + (Growth(row) * Math.Max(0, difference * nullValue) / 4);
        return observed.ScoreOf(difference / Math.Sqrt(variance));
    }

    public Interval IntervalAt(int row, double criticalValue)
    {
        (double estimate, double t) = (rows[row].Estimate, rows[row].StudentOf(criticalValue));
        double size = Math.Abs(estimate),
            away = t * Math.Sqrt(Variance(row)),
            toward = away;
        if (size > away)
        {
            double k = t * t * Growth(row) / 4;
            toward = ((k * size) + Math.Sqrt((k * k * size * size) + (4 * (1 + k) * away * away))) / (2 * (1 + k));
        }

        (double low, double high) =
            estimate > 0 ? (estimate - toward, estimate + away) : (estimate - away, estimate + toward);

        // A one-sided level under a half puts the limit on the estimate's other side.
        return criticalValue < 0 ? new(high, low) : new(low, high);
    }

    /// <summary>Where all values are the same, the guard of the largest spread keeps the interval from being a point.</summary>
    private double Variance(int row) =>
        rows[row].Variance > 0
            ? rows[row].Variance
            : LargestSpread * Weights(row).Sum(entry => Math.Pow(entry.Weight / cellSubjects[entry.Level], 2));

    /// <summary>u, from the sizes of each group's positive and negative weights.</summary>
    private double Growth(int row)
    {
        Roster roster = family.Shuffled.Roster;
        double[] positive = new double[roster.Layout.GroupCount],
            negative = new double[positive.Length];
        foreach ((int cell, double weight) in Weights(row))
        {
            (weight > 0 ? positive : negative)[roster.Layout.GroupOfCell[cell]] += Math.Abs(weight);
        }

        double total = positive.Sum();
        return positive
            .Select((own, group) => Math.Pow(Math.Max(own, negative[group]) / total, 2) / roster.GroupSize(group))
            .Sum();
    }

    private IEnumerable<(int Level, double Weight)> Weights(int row) =>
        family.Columns.Parts[row].SelectMany(part => part.Cells.Entries);
}
