using System.Runtime.InteropServices;

namespace MctpCore.Reference.Asymptotic;

/// <summary>
/// For each row, the tail of the maximum over it and all rows with lesser statistics. A direction's running
/// maximum changes only a few times along the rows, so replaying those changes gives every histogram.
/// </summary>
internal static class StepDownTails
{
    private const int MostPoints = 1 << 15;

    /// <param name="order">The rows by ascending statistic.</param>
    /// <returns>The tails in that order; 1 where the directions do not resolve one.</returns>
    public static double[] Compute(
        SphericalIntegral integral,
        int[] order,
        double[] statistics,
        bool twoSided,
        Work work
    )
    {
        List<(float From, float To)>[] changes = Array.ConvertAll(order, _ => new List<(float, float)>());
        foreach (Directions directions in integral.Sequences)
        {
            for (int tile = 0; tile < Math.Min(integral.Points, MostPoints) / Tile.Width; tile++)
            {
                work.Check(1);
                directions.Load(tile);
                RecordChanges(directions, order, changes);
            }
        }

        var histogram = new ProjectionHistogram(integral.Radial, twoSided);
        double[] tails = new double[order.Length];
        for (int step = 0; step < order.Length; step++)
        {
            work.Check(1);
            foreach ((float from, float to) in changes[step])
            {
                histogram.Add(to, 1);
                if (step > 0)
                {
                    histogram.Add(from, -1);
                }
            }

            tails[step] = histogram.Resolves(statistics[order[step]]) ? histogram.Tail(statistics[order[step]]) : 1;
        }

        return tails;
    }

    private static void RecordChanges(Directions directions, int[] order, List<(float, float)>[] changes)
    {
        Tile largest = new(float.NegativeInfinity),
            projection = default;
        Span<float> before = MemoryMarshal.Cast<Tile, float>(new Span<Tile>(ref largest)),
            now = MemoryMarshal.Cast<Tile, float>(new Span<Tile>(ref projection));
        for (int step = 0; step < order.Length; step++)
        {
            projection = directions.Projection(order[step]);
            foreach (int lane in new Lanes(~largest.AtLeast(projection) & (ulong.MaxValue >> (64 - Tile.Width))))
            {
                changes[step].Add((before[lane], now[lane]));
                before[lane] = now[lane];
            }
        }
    }
}
