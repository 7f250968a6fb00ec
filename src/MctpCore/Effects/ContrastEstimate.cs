namespace MctpCore.Effects;

/// <summary>A contrast's estimate, with what its test and interval need.</summary>
/// <param name="StdError">Exactly 0 where the variance is zero but for rounding.</param>
internal readonly record struct ContrastEstimate(double Value, double StdError, RowBounds Bounds)
{
    /// <inheritdoc cref="RowBounds.Range"/>
    public Interval Range => Bounds.Range;

    public bool HasVariance => StdError > 0;

    // The Fisher transform stretches the range to the whole line; this is the standard error there.
    private double FisherStdError => StdError / (Range.High * (1 - (Value / Range.High * (Value / Range.High))));

    public double Statistic(Transform transform, double nullValue = 0) =>
        Value == nullValue ? 0
        : transform == Transform.None || !HasVariance ? (Value - nullValue) / StdError
        : (Math.Atanh(Value / Range.High) - Math.Atanh(nullValue / Range.High)) / FisherStdError;

    /// <summary>The limits, cut to the values that the contrast can take.</summary>
    public Interval Cut(Interval limits) =>
        new(Bounds.Attainable.Nearest(limits.Low), Bounds.Attainable.Nearest(limits.High));

    /// <summary>Without a finite critical value, both ends are open.</summary>
    public Interval IntervalAt(double criticalValue, Transform transform)
    {
        if (double.IsPositiveInfinity(criticalValue))
        {
            return Range;
        }

        (double centre, double reach) = (Math.Atanh(Value / Range.High), criticalValue * FisherStdError);
        return transform == Transform.None
            ? new(Value - (criticalValue * StdError), Value + (criticalValue * StdError))
            : new(Range.High * Math.Tanh(centre - reach), Range.High * Math.Tanh(centre + reach));
    }

    /// <summary>
    /// Opens a one-sided interval, and makes it exclude the null value exactly when its test rejects. The two can differ
    /// only at the very boundary, through rounding and the tolerance for ties, and the test then decides.
    /// </summary>
    public Interval Reconciled(Interval interval, bool rejects, Alternative alternative, double nullValue)
    {
        double hair = 1e-12 * Range.Width;
        bool above =
                rejects
                && (alternative == Alternative.TwoSided ? Value > nullValue : alternative == Alternative.Greater),
            below = rejects && !above;
        return new(
            alternative == Alternative.Less ? Range.Low
                : above ? (interval.Low > nullValue ? interval.Low : nullValue + hair)
                : Math.Min(interval.Low, nullValue),
            alternative == Alternative.Greater ? Range.High
                : below ? (interval.High < nullValue ? interval.High : nullValue - hair)
                : Math.Max(interval.High, nullValue)
        );
    }
}
