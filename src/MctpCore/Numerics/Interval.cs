namespace MctpCore.Numerics;

internal readonly record struct Interval(double Low, double High)
{
    public static Interval Missing => new(double.NaN, double.NaN);

    public static Interval Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);

    public double Width => High - Low;

    public bool Contains(double value) => Low <= value && value <= High;

    /// <summary>The point of the interval that is nearest to the value.</summary>
    public double Nearest(double value) => Math.Max(Low, Math.Min(High, value));

    public Interval Mapped(Func<double, double> increasing) => new(increasing(Low), increasing(High));
}
