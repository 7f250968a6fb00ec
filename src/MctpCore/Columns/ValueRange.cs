using System.Runtime.Intrinsics;

namespace MctpCore.Columns;

/// <summary>The least and the greatest of some values, NaN aside.</summary>
internal readonly record struct ValueRange(double Least, double Most)
{
    public static ValueRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Width => Most - Least;

    public static ValueRange Of(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector256<double>> quads = Spans.Quads(values);
        Vector256<double> least = Vector256.Create(Empty.Least),
            most = Vector256.Create(Empty.Most);
        foreach (Vector256<double> quad in quads)
        {
            least = Vector256.ConditionalSelect(Vector256.LessThan(quad, least), quad, least);
            most = Vector256.ConditionalSelect(Vector256.GreaterThan(quad, most), quad, most);
        }

        ValueRange range = Empty;
        for (int lane = 0; lane < Vector256<double>.Count; lane++)
        {
            range = new(Math.Min(range.Least, least[lane]), Math.Max(range.Most, most[lane]));
        }

        foreach (double value in values[(Vector256<double>.Count * quads.Length)..])
        {
            range = range.With(value);
        }

        return range;
    }

    public ValueRange With(double value) => new(value < Least ? value : Least, value > Most ? value : Most);
}
