namespace MctpCore.Reference.Permutation;

/// <summary>
/// The observed rows' statistics and intervals. Large effects have small variances, so toward 0 the variance is let
/// grow, as in Wilson's interval: at the distance d from the estimate e it is g + u d (|e| - d) / 4.
/// </summary>
internal sealed class GuardedScale(PermutedFamily family, GuardedRow[] rows, double[] growths) : IRowScale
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
            variance = Variance(row) + (growths[row] * Math.Max(0, difference * nullValue) / 4);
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
            double k = t * t * growths[row] / 4;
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
            : LargestSpread
                * family
                    .Columns.WeightsOf(row)
                    .Sum(entry => Math.Pow(entry.Weight / family.Shuffled.Sample.CellSubjects[entry.Cell], 2));
}
