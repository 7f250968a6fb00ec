using System.Numerics;
using MathNet.Numerics.Statistics;

namespace MctpCore.Reference.Wild;

/// <summary>
/// One thread's maxima that could be the critical value. Those outside a bracket are only counted,
/// so memory and selection cost a few percent of what all replicates would.
/// </summary>
internal sealed class QuantileCandidates(float low, float high)
{
    private readonly List<float> _values = [];
    private readonly List<int> _replicates = [];
    private int _above;

    public static QuantileCandidates KeepingAll() => new(float.NegativeInfinity, float.PositiveInfinity);

    /// <summary>A bracket from a pilot's maxima that misses the quantile only so many standard errors out.</summary>
    /// <param name="share">The share of all replicates that lie above the quantile.</param>
    public static (float Low, float High) Bracket(List<QuantileCandidates> pilot, double share, double standardErrors, SumTables tables)
    {
        float[] values = Values(pilot);
        double expected = share * values.Length, reach = (standardErrors * Math.Sqrt(expected * (1 - share))) + (2 * standardErrors);
        float Edge(double rank, int side)
        {
            double statistic = rank < 0 || rank >= values.Length ? side * double.PositiveInfinity : Largest(values, (int)rank);
            return SumTables.Squared(statistic + (side * 3 * tables.Doubt(statistic)));
        }

        return (Edge(expected + reach, -1), Edge(expected - reach, 1));
    }

    /// <summary>The plain loop's maximum that has <paramref name="rank"/> others before it in descending order.</summary>
    /// <returns>Null if the bracket has missed it.</returns>
    public static double? Select(List<QuantileCandidates> all, int rank, (float Low, float High) bracket, SumTables tables, Work work)
    {
        float[] values = Values(all);
        rank -= all.Sum(each => each._above);
        if (rank < 0 || rank >= values.Length)
        {
            return null;
        }

        double rough = Largest(values, rank), doubt = 2 * tables.Doubt(rough);
        (float low, float high) = (SumTables.Squared(rough - doubt), SumTables.Squared(rough + doubt));
        if (low < bracket.Low || high > bracket.High)
        {
            return null;
        }

        if (double.IsInfinity(rough))
        {
            return rough;
        }

        // Only among the values this close can the kernel's order differ from the plain loop's.
        var plain = new PlainReplicate(tables.Family, tables.Patterns, tables.TwoSided, new double[tables.Family.PlaceCount]);
        var close = new List<double>();
        foreach (QuantileCandidates each in all)
        {
            for (int i = 0; i < each._values.Count; i++)
            {
                rank -= each._values[i] > high ? 1 : 0;
                if (each._values[i] >= low && each._values[i] <= high)
                {
                    work.Check(1);
                    close.Add(plain.Load(each._replicates[i]).Maximum());
                }
            }
        }

        return ArrayStatistics.OrderStatisticInplace(close.ToArray(), close.Count - rank);
    }

    public void Add(int tile, in Tile maximum, ReadOnlySpan<float> maxima, ulong used)
    {
        ulong notAbove = new Tile(high).AtLeast(maximum);
        _above += BitOperations.PopCount(used & ~notAbove);
        foreach (int lane in new Lanes(used & notAbove & maximum.AtLeast(new(low))))
        {
            _values.Add(maxima[lane]);
            _replicates.Add((tile * Tile.Width) + lane);
        }
    }

    private static float[] Values(List<QuantileCandidates> all)
    {
        float[] values = new float[all.Sum(each => each._values.Count)];
        int next = 0;
        foreach (QuantileCandidates each in all)
        {
            each._values.CopyTo(values, next);
            next += each._values.Count;
        }

        return values;
    }

    /// <summary>The statistic behind the value with <paramref name="rank"/> others before it in descending order.</summary>
    private static double Largest(float[] values, int rank)
    {
        double squared = ArrayStatistics.OrderStatisticInplace(values, values.Length - rank);
        return Math.CopySign(Math.Sqrt(Math.Abs(squared)), squared);
    }
}
