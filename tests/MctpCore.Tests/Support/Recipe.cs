using MathNet.Numerics.Distributions;

namespace MctpCore.Tests.Support;

/// <summary>How to draw a data set: normal values with a subject effect, optionally cut into categories.</summary>
/// <param name="Sizes">The subjects of each group.</param>
public sealed record Recipe(int[] Between, int[] Within, int[] Sizes, int Seed)
{
    /// <summary>Zero for continuous values.</summary>
    public int Categories { get; init; }

    public double Missing { get; init; }

    /// <summary>The standard deviation of the cells' random shifts.</summary>
    public double Spread { get; init; } = 0.5;

    /// <summary>Each cell's shift, in place of random ones.</summary>
    public double[]? Shifts { get; init; }

    public string? Replicates { get; init; }

    public string[] Factors => Dataset.FactorsOf(Between, Within);

    public Dataset Draw()
    {
        var random = new Random(Seed);
        double Deviate() => Normal.Sample(random, 0, 1);
        int conditions = Dataset.Product(Within),
            subject = 0;
        double[] shifts = Shifts ?? [.. Enumerable.Range(0, Sizes.Length * conditions).Select(_ => Spread * Deviate())];
        List<Observation> observations = [];
        for (int group = 0; group < Sizes.Length; group++)
        {
            // One subject is complete, and each cell keeps one more, so that the data can be analysed.
            int complete = random.Next(Sizes[group]);
            int[] kept =
            [
                .. Enumerable
                    .Range(0, conditions)
                    .Select(_ => (complete + random.Next(1, Sizes[group])) % Sizes[group]),
            ];
            for (int member = 0; member < Sizes[group]; member++, subject++)
            {
                double level = Deviate();
                for (int condition = 0; condition < conditions; condition++)
                {
                    for (int left = Replicates is null ? 1 : random.Next(1, 4); left > 0; left--)
                    {
                        double value = shifts[(group * conditions) + condition] + level + Deviate();
                        bool missing = random.NextDouble() < Missing && member != complete && member != kept[condition];
                        observations.Add(new(group, subject, condition, missing ? double.NaN : Categorised(value)));
                    }
                }
            }
        }

        return new(Between, Within, [.. observations], Replicates);
    }

    public override string ToString() =>
        $"new Recipe([{string.Join(", ", Between)}], [{string.Join(", ", Within)}], [{string.Join(", ", Sizes)}], {Seed}) "
        + $"{{ Categories = {Categories}, Missing = {Missing}, Spread = {Spread}, Replicates = {Replicates ?? "null"} }}";

    private double Categorised(double value) =>
        Categories == 0 ? value : Math.Min(Categories - 1, Math.Floor(Categories * Normal.CDF(0, Math.Sqrt(2), value)));
}
