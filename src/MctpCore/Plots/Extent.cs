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

    public double Middle => At(0.5);

    /// <summary>The value at that share of the way from low to high.</summary>
    public double At(double share) => IsLog ? Low * Math.Pow(High / Low, share) : Low + (share * (High - Low));

    public double ShareOf(double value) =>
        IsLog ? Math.Log(value / Low) / Math.Log(High / Low) : (value - Low) / (High - Low);

    /// <summary>Round numbers on this stretch, with at most so many steps between them.</summary>
    public (double Position, string Label)[] Ticks(int steps = 6)
    {
        Extent extent = this;
        double[] Inside(IEnumerable<double> values) =>
            [
                .. values
                    .Select(value => Wording.AsTyped(value) + 0.0)
                    .Where(value => value >= extent.Low && value <= extent.High)
                    .Distinct(),
            ];
        double[] ticks = IsLog
            ? LogTicks(steps).Select(Inside).FirstOrDefault(each => each.Length <= steps + 1) ?? []
            : [];
        if (ticks.Length < 2 && (High - Low) / (steps + 1) is > 0 and < double.PositiveInfinity and var least)
        {
            double unit = Math.Pow(10, Math.Floor(Math.Log10(least))),
                step =
                    unit
                    * Array.Find([1, 2, 5, 10], multiple => multiple * unit > least * (1 + 1e-9) || multiple == 10);
            ticks = Inside(Enumerable.Range(0, steps + 3).Select(i => (Math.Floor(extent.Low / step) + i) * step));
        }

        return Array.ConvertAll(ticks, tick =>
            (tick, double.IsInteger(tick) ? Wording.Count(tick) : Wording.Number(tick))
        );
    }

    public double Above(double share) => Widened(share).High;

    public double Below(double share) => Widened(share).Low;

    public double Clamp(double value) => Math.Min(Math.Max(value, Low), High);

    /// <summary>Ever sparser choices: 1, 2, 5 in each decade; 1, 3; and then powers of ten.</summary>
    private IEnumerable<IEnumerable<double>> LogTicks(int steps)
    {
        int first = (int)Math.Floor(Math.Log10(Low)),
            decades = (int)Math.Ceiling(Math.Log10(High)) - first + 1;
        IEnumerable<double> Each(int stride, params double[] multiples) =>
            from power in Enumerable.Range(first, decades)
            where power % stride == 0
            from multiple in multiples
            select multiple * Math.Pow(10, power);
        return [Each(1, 1, 2, 5), Each(1, 1, 3), Each(1, 1), Each((decades / steps) + 1, 1)];
    }
}
