namespace MctpCore.Plots;

/// <summary>A stretch of an axis.</summary>
internal readonly record struct Extent(double Low, double High, bool IsLog = false)
{
    /// <summary>From the least to the greatest of the values that have a place on the axis.</summary>
    public static Extent Of(IEnumerable<double> values, bool isLog)
    {
        double[] placed = [.. values.Where(value => HasPlace(value, isLog)).DefaultIfEmpty(1)];
        return new(placed.Min(), placed.Max(), isLog);
    }

    public static bool HasPlace(double value, bool isLog) => double.IsFinite(value) && (value > 0 || !isLog);

    /// <summary>With that share of its length on the axis added at each end.</summary>
    public Extent Widened(double share)
    {
        if (IsLog)
        {
            double factor = Math.Pow(High > Low ? High / Low : 10, share);
            return new(Low / factor, High * factor, IsLog);
        }

        double space =
            share
            * (
                High > Low ? High - Low
                : High != 0 ? Math.Abs(High)
                : 1
            );
        return new(Low - space, High + space);
    }

    public double Above(double share) => Widened(share).High;

    public double Below(double share) => Widened(share).Low;

    public double Clamp(double value) => Math.Min(Math.Max(value, Low), High);
}
