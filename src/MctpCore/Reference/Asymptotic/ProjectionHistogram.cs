using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Asymptotic;

/// <summary>
/// The largest projections m(u) of directions u, binned by -log |m|. The maximum statistic is m times the
/// vector's length, so P(max > t) is the mean over the bins of the length's tail at t / m.
/// </summary>
internal sealed class ProjectionHistogram(RadialTail radial, bool twoSided)
{
    // With fewer effective directions, those that matter for a far tail have probably not been met.
    private const double LeastEffectiveDirections = 200;

    private readonly double[] _positive = new double[radial.BinCount];
    private readonly double[] _negative = twoSided ? [] : new double[radial.BinCount];
    private int _first = int.MaxValue,
        _last;
    private double _count;

    public void Add(in Tile projections)
    {
        Tile positions = default;
        Span<Vector<float>> vectors = MemoryMarshal.Cast<Tile, Vector<float>>(new Span<Tile>(ref positions));
        positions = projections;
        foreach (ref Vector<float> vector in vectors)
        {
            vector = Position(vector);
        }

        ReadOnlySpan<float> values = Tile.Values(in projections),
            places = Tile.Values(in positions);
        (double[] positive, double[] negative, int first, int last) = (_positive, _negative, _first, _last);
        for (int lane = 0; lane < places.Length; lane++)
        {
            int bin = Share(values[lane] >= 0 ? positive : negative, places[lane], 1);
            (first, last) = (Math.Min(first, bin), Math.Max(last, bin));
        }

        (_first, _last, _count) = (first, last, _count + Tile.Width);
    }

    /// <param name="weight">1 adds a direction, and -1 takes it out again.</param>
    public void Add(float projection, int weight)
    {
        int bin = Share(projection >= 0 ? _positive : _negative, Position(new(projection))[0], weight);
        (_first, _last, _count) = (Math.Min(_first, bin), Math.Max(_last, bin), _count + weight);
    }

    public void Add(ProjectionHistogram other)
    {
        Spans.AddScaled(_positive, 1, other._positive);
        Spans.AddScaled(_negative, 1, other._negative);
        (_first, _last, _count) = (Math.Min(_first, other._first), Math.Max(_last, other._last), _count + other._count);
    }

    /// <summary>P(max > statistic), interpolated between two nodes.</summary>
    public double Tail(double statistic)
    {
        (int node, double fraction) = Locate(statistic);
        double[] bins = statistic > 0 || twoSided ? _positive : _negative;
        double beyond =
            (
                ((1 - fraction) * Spans.Dot(Used(bins), TailsAt(node)))
                + (fraction * Spans.Dot(Used(bins), TailsAt(node + 1)))
            ) / _count;
        return bins == _positive ? beyond : 1 - beyond;
    }

    /// <summary>Whether enough directions carry the tail at this statistic for its estimate to be trusted.</summary>
    public bool Resolves(double statistic)
    {
        ReadOnlySpan<double> weights = Used(_positive),
            tails = TailsAt(Locate(statistic).Node);
        double sum = 0,
            squares = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * tails[i];
            squares += weights[i] * tails[i] * tails[i];
        }

        return statistic <= 1
            || (
                Math.Log(statistic) < RadialTail.LogStatisticRange
                && squares > 0
                && sum * sum >= LeastEffectiveDirections * squares
            );
    }

    private (int Node, double Fraction) Locate(double statistic)
    {
        double position =
            Math.Clamp(Math.Log(Math.Abs(statistic)), -RadialTail.LogStatisticRange, RadialTail.LogStatisticRange)
            * radial.NodesPerUnit;
        return ((int)Math.Floor(position), position - Math.Floor(position));
    }

    private ReadOnlySpan<double> Used(double[] bins) => bins.AsSpan(_first..(_last + 2));

    private ReadOnlySpan<double> TailsAt(int node) => radial.From(node + _first, _last + 2 - _first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Position(Vector<float> projections)
    {
        Vector<float> logs = VectorMath.Log(Vector.MaxNative(Vector.Abs(projections), new Vector<float>(1e-6f)));
        return Vector.ClampNative(-logs, Vector<float>.Zero, new((float)RadialTail.LogProjectionRange))
            * (float)radial.NodesPerUnit;
    }

    /// <summary>Shares the weight between two bins so that its mean position is kept.</summary>
    /// <returns>The lower bin.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Share(double[] bins, float position, double weight)
    {
        int bin = float.ConvertToIntegerNative<int>(position);
        double upper = weight * (position - MathF.Floor(position));
        bins[bin] += weight - upper;
        bins[bin + 1] += upper;
        return bin;
    }
}
