using MathNet.Numerics.Distributions;

namespace MctpCore.Tests.Permutations;

/// <summary>Normal data whose conditions correlate within subjects, drawn again and again.</summary>
/// <param name="Sizes">The subjects of each group.</param>
internal sealed record Studies(int[] Sizes, int[] Within)
{
    /// <summary>Of a group under a condition.</summary>
    public Func<int, int, double> Mean { get; init; } = (_, _) => 0;

    /// <summary>The standard deviation of each condition's own error. That of the subjects is 1.</summary>
    public Func<int, double> Noise { get; init; } = _ => 1;

    /// <summary>For each group, the share that leaves, at a random condition after the first.</summary>
    public double[] Leaving { get; init; } = [];

    /// <summary>The chance that a condition's value is missing.</summary>
    public Func<int, double> Missing { get; init; } = _ => 0;

    /// <summary>The share of studies in which something holds. Those that cannot be analysed do not count.</summary>
    public double Share(int runs, Func<Dataset, ulong, bool> holds)
    {
        (int counted, int held) = (0, 0);
        for (int seed = 0; counted < runs; seed++)
        {
            Dataset data = Draw(new(seed));
            if (data.Observations.CountBy(data.CellOf).Count(cell => cell.Value >= 2) == data.Cells)
            {
                (counted, held) = (counted + 1, held + (holds(data, (ulong)seed) ? 1 : 0));
            }
        }

        return (double)held / runs;
    }

    private Dataset Draw(Random random)
    {
        int conditions = Dataset.Product(Within);
        List<Observation> observations = [];
        foreach ((int subject, int group) in Sizes.SelectMany((size, group) => Enumerable.Repeat(group, size)).Index())
        {
            double level = Normal.Sample(random, 0, 1);
            bool leaves = random.NextDouble() < Leaving.ElementAtOrDefault(group);
            for (
                int condition = 0, end = leaves ? random.Next(1, conditions) : conditions;
                condition < end;
                condition++
            )
            {
                double value =
                    Mean(group, condition) + ((level + Normal.Sample(random, 0, Noise(condition))) / Math.Sqrt(2));
                if (random.NextDouble() >= Missing(condition))
                {
                    observations.Add(new(group, subject, condition, value));
                }
            }
        }

        return new(Sizes.Length > 1 ? [Sizes.Length] : [], Within, [.. observations]);
    }
}
