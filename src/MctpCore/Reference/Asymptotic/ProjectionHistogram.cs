using System.Numerics;
using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Asymptotic;

/// <summary>
/// The largest projections m(u) of directions u, binned by -log |m|. The maximum statistic is m times the
/// vector's length, so P(max > t) is the mean over the bins of the length's tail at t / m.
/// </summary>
internal sealed class ProjectionHistogram(RadialTail radial, bool twoSided)
{
    // With fewer effective directions, those that matter for a far tail have probably not been met.
    private const double LeastEffectiveDirections = 200;

    // The bins of positive projections, then those of negative ones.
    private readonly double[] _bins = new double[radial.BinCount * (twoSided ? 1 : 2)];
    private int _first = int.MaxValue,
        _last;
    private double _count;

    [SkipLocalsInit]
    public void Add(in Tile projections)
    {
        Span<int> bins = stackalloc int[Tile.Width];
        Span<float> upperShares = stackalloc float[Tile.Width];
        Vector<int> first = new(_first),
            last = new(_last);
        for (int lane = 0; lane < bins.Length; lane += Vector<float>.Count)
        {
            var values = new Vector<float>(Tile.Values(in projections)[lane..]);
            (Vector<int> bin, Vector<float> upperShare) = Position(values);
            (first, last) = (Vector.Min(first, bin), Vector.Max(last, bin));
            (bin + (Vector.LessThan(values, Vector<float>.Zero) & new Vector<int>(radial.BinCount))).CopyTo(
                bins[lane..]
            );
            upperShare.CopyTo(upperShares[lane..]);
        }

        double[] weights = _bins;
        for (int lane = 0; lane < bins.Length; lane++)
        {
            Share(weights, bins[lane], upperShares[lane], 1);
        }

        _count += Tile.Width;
        for (
            int lane = 0;
            (first != new Vector<int>(_first) || last != new Vector<int>(_last)) && lane < Vector<int>.Count;
            lane++
        )
        {
            (_first, _last) = (Math.Min(_first, first[lane]), Math.Max(_last, last[lane]));
        }
    }

    /// <param name="weight">1 adds a direction, and -1 takes it out again.</param>
    public void Add(float projection, int weight)
    {
        (Vector<int> bin, Vector<float> upperShare) = Position(new(projection));
        Share(_bins, bin[0] + (projection < 0 ? radial.BinCount : 0), upperShare[0], weight);
        (_first, _last, _count) = (Math.Min(_first, bin[0]), Math.Max(_last, bin[0]), _count + weight);
    }

    public void Add(ProjectionHistogram other)
    {
        Spans.AddScaled(_bins, 1, other._bins);
        (_first, _last, _count) = (Math.Min(_first, other._first), Math.Max(_last, other._last), _count + other._count);
    }

    /// <summary>P(max > statistic), interpolated between two nodes.</summary>
    public double Tail(double statistic)
    {
        (int node, double fraction) = Locate(statistic);
        bool positive = statistic > 0 || twoSided;
        double beyond =
            (
                ((1 - fraction) * Spans.Dot(Used(positive), TailsAt(node)))
                + (fraction * Spans.Dot(Used(positive), TailsAt(node + 1)))
            ) / _count;
        return positive ? beyond : 1 - beyond;
    }

    /// <summary>Whether enough directions carry the tail at this statistic for its estimate to be trusted.</summary>
    public bool Resolves(double statistic)
    {
        ReadOnlySpan<double> weights = Used(positive: true),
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

    private ReadOnlySpan<double> Used(bool positive) =>
        _bins.AsSpan(positive ? 0 : radial.BinCount)[_first..(_last + 2)];

    private ReadOnlySpan<double> TailsAt(int node) => radial.From(node + _first, _last + 2 - _first);

    /// <summary>The bin below each projection, and how far it lies toward the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<int> Bin, Vector<float> UpperShare) Position(Vector<float> projections)
    {
        Vector<float> logs = VectorMath.Log(Vector.MaxNative(Vector.Abs(projections), new Vector<float>(1e-6f)));
        Vector<float> position =
            Vector.ClampNative(-logs, Vector<float>.Zero, new((float)RadialTail.LogProjectionRange))
            * (float)radial.NodesPerUnit;
        Vector<int> bin = Vector.ConvertToInt32Native(position);
        return (bin, position - Vector.ConvertToSingle(bin));
    }

    /// <summary>Shares the weight between two bins so that its mean position is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Share(double[] bins, int bin, double upperShare, double weight)
    {
        bins[bin] += weight - (weight * upperShare);
        bins[bin + 1] += weight * upperShare;
    }
}
