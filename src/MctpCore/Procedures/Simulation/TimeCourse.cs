namespace MctpCore.Procedures.Simulation;

internal enum TimeCovariance
{
    Cs,
    Ar,
    Toeplitz,
}

/// <summary>The model's matrix V: how a subject's values vary and hang together beyond the subject's own level.</summary>
/// <param name="Correlation">Of neighbouring times apart from the subject's own level, for <see cref="TimeCovariance.Ar"/> alone.</param>
internal sealed record TimeCourse(TimeCovariance Kind, int Times, double Correlation)
{
    public double CovarianceAt(int lag) =>
        Kind switch
        {
            TimeCovariance.Cs => lag == 0 ? 1 : 0,
            TimeCovariance.Ar => Math.Pow(Correlation, lag),
            TimeCovariance.Toeplitz => Times - lag,
        };

    /// <summary>Normal values with this covariance, each by a recursion that needs no root of the matrix.</summary>
    public void Draw(Span<double> values, ref SplitMix random)
    {
        foreach (ref double value in values)
        {
            value = random.NextNormal();
        }

        for (int time = 1; Kind == TimeCovariance.Ar && time < values.Length; time++)
        {
            values[time] =
                (Correlation * values[time - 1]) + (Math.Sqrt(1 - (Correlation * Correlation)) * values[time]);
        }

        if (Kind == TimeCovariance.Toeplitz)
        {
            // Moving sums of d terms share d - |l - m| of them, which is the covariance.
            double sum = 0;
            foreach (double value in values)
            {
                sum += value;
            }

            foreach (ref double value in values)
            {
                (value, sum) = (sum, sum - value + random.NextNormal());
            }
        }
    }
}
