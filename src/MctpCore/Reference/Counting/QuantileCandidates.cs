using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace MctpCore.Reference.Counting;

/// <summary>Kernel values from <paramref name="Low"/> to <paramref name="High"/>, both included.</summary>
internal readonly record struct Bracket(float Low, float High)
{
    public static Bracket Everything => new(float.NegativeInfinity, float.PositiveInfinity);

    /// <summary>Widened on both sides by so many times the kernel's doubt.</summary>
    public Bracket Widened(int doubts, ReplicateSource source)
    {
        float Moved(float squared, int by)
        {
            double statistic = Math.CopySign(Math.Sqrt(Math.Abs(squared)), squared);
            return ReplicateSource.Squared(statistic + (by * source.Doubt(statistic)));
        }

        return new(Moved(Low, -doubts), Moved(High, doubts));
    }
}

/// <param name="IsLargest">Whether no replicate's maximum exceeds it.</param>
internal readonly record struct Quantile(double Value, bool IsLargest);

/// <summary>
/// One thread's maxima that could be the critical value. Those outside a bracket are only counted,
/// so memory and selection cost a few percent of what all replicates would.
/// </summary>
internal sealed class QuantileCandidates(Bracket bracket, int capacity)
{
    private float[] _values = Buffers.Uninitialized<float>(capacity + (2 * Tile.Width));
    private int[] _replicates = Buffers.Uninitialized<int>(capacity + (2 * Tile.Width));
    private int _count,
        _above;

    /// <summary>A bracket from a pilot's maxima that misses the quantile only so many standard errors out.</summary>
    /// <param name="share">The share of all replicates that lie above the quantile.</param>
    public static Bracket Predict(
        List<QuantileCandidates> pilot,
        double share,
        double standardErrors,
        ReplicateSource source,
        Work work
    )
    {
        int count = pilot.Sum(each => each._count);
        double expected = share * count,
            reach = standardErrors * (Math.Sqrt(expected * (1 - share)) + 1);
        Bracket Around(double rank) =>
            rank < 0 || rank >= count
                ? Bracket.Everything
                : Locate(pilot, (int)rank, holding: 1 + (int)(reach / 4), work);
        return new Bracket(Around(expected + reach).Low, Around(expected - reach).High).Widened(3, source);
    }

    /// <summary>The plain loop's maximum that has <paramref name="rank"/> others before it in descending order.</summary>
    /// <returns>Null if the bracket has missed it.</returns>
    public static Quantile? Select(
        List<QuantileCandidates> all,
        int rank,
        Bracket bracket,
        ReplicateSource source,
        Work work
    )
    {
        int before = rank;
        rank -= all.Sum(each => each._above);
        if (rank < 0 || rank >= all.Sum(each => each._count))
        {
            return null;
        }

        // Only among values this close can the kernel's order differ from the plain loop's.
        Bracket close = Locate(all, rank, holding: 1, work).Widened(2, source);
        if (close.Low < bracket.Low || close.High > bracket.High)
        {
            return null;
        }

        if (close.Low == close.High && float.IsInfinity(close.Low))
        {
            return new(close.Low, IsLargest: close.Low > 0);
        }

        // A plain loop may let the first of equal replicates stand for all, so threads must not change their order.
        int[] replicates = [.. all.SelectMany(each => each.Within(close))];
        replicates.AsSpan().Sort();
        double[] maxima = source.Maxima(replicates, work);
        rank -= all.Sum(each => each.CountAbove(close.High));
        double value = ArrayStatistics.OrderStatisticInplace(maxima, maxima.Length - rank);
        return new(value, IsLargest: rank == before && value >= Resampling.Lowered(maxima.Max()));
    }

    public static void RequireMemory(double candidates) =>
        Limits.RequireMemory(8 * candidates, "The critical value from this many resamples");

    public void Add(int tile, in Tile maximum, ulong used)
    {
        if (_count + (2 * Tile.Width) > _values.Length)
        {
            RequireMemory(2.0 * _values.Length);
            Array.Resize(ref _values, (int)Math.Min(Array.MaxLength, 2L * _values.Length));
            Array.Resize(ref _replicates, _values.Length);
        }

        ulong notAbove = new Tile(bracket.High).AtLeast(maximum);
        _above += BitOperations.PopCount(used & ~notAbove);
        ulong inside = used & notAbove & maximum.AtLeast(new(bracket.Low));
        ReadOnlySpan<float> maxima = Tile.Values(in maximum);
        (float[] values, int[] replicates, int count) = (_values, _replicates, _count);
        foreach (int lane in new Lanes(inside))
        {
            (values[count], replicates[count++]) = (maxima[lane], (tile * Tile.Width) + lane);
        }

        _count = count;
    }

    /// <summary>
    /// Encloses the value of this rank in descending order, with at most <paramref name="holding"/> values
    /// inside unless they tie. Bisecting by vector counts beats partitioning, whose branches cannot be predicted.
    /// </summary>
    private static Bracket Locate(List<QuantileCandidates> all, int rank, int holding, Work work)
    {
        // Whole numbers that are ordered as the floats are, so the bisection ends within 32 steps.
        static int Flipped(int bits) => bits ^ ((bits >> 31) & int.MaxValue);
        static long Key(float value) => Flipped(BitConverter.SingleToInt32Bits(value));
        static float Value(long key) => BitConverter.Int32BitsToSingle(Flipped((int)key));

        (long low, long high) = (Key(float.NegativeInfinity), Key(float.PositiveInfinity));
        (int fromLow, int aboveHigh) = (all.Sum(each => each._count), 0);
        while (low < high && (fromLow - aboveHigh > holding || high - low > 1 << 20))
        {
            work.Check();
            long middle = (low + high) >> 1;
            int above = 0;
            foreach (QuantileCandidates each in all)
            {
                above += each.CountAbove(Value(middle));
            }

            (low, fromLow, high, aboveHigh) =
                above > rank ? (middle + 1, above, high, aboveHigh) : (low, fromLow, middle, above);
        }

        return new(Value(low), Value(high));
    }

    /// <summary>The values, filled up to whole tiles with NaN, which passes no comparison.</summary>
    private ReadOnlySpan<Tile> Tiles()
    {
        _values.AsSpan(_count, -_count & (Tile.Width - 1)).Fill(float.NaN);
        return MemoryMarshal.Cast<float, Tile>(_values.AsSpan(0, _count + Tile.Width - 1));
    }

    private List<int> Within(Bracket close)
    {
        List<int> replicates = [];
        ReadOnlySpan<Tile> tiles = Tiles();
        for (int tile = 0; tile < tiles.Length; tile++)
        {
            foreach (
                int lane in new Lanes(tiles[tile].AtLeast(new(close.Low)) & new Tile(close.High).AtLeast(tiles[tile]))
            )
            {
                replicates.Add(_replicates[(tile * Tile.Width) + lane]);
            }
        }

        return replicates;
    }

    private int CountAbove(float bound)
    {
        int notAbove = 0;
        foreach (ref readonly Tile tile in Tiles())
        {
            notAbove += BitOperations.PopCount(new Tile(bound).AtLeast(tile));
        }

        return _count - notAbove;
    }
}
