using MathNet.Numerics.Distributions;
using MctpCore.Tests.Stratified;

namespace MctpCore.Tests.Permutations;

/// <summary>Normal data in strata that lie far apart, with a covariate, drawn again and again.</summary>
/// <param name="Sizes">For each stratum, the subjects of each group.</param>
internal sealed record SitedStudies(params int[][] Sizes)
{
    /// <summary>Of each group, in standard deviations inside a stratum. Those that are not listed have none.</summary>
    public double[] Shifts { get; init; } = [];

    /// <summary>Of the response with the covariate, inside a stratum and group.</summary>
    public double Correlation { get; init; }

    public static SitedStudies Blocks(int blocks, int treatments, int each = 1) =>
        new([.. Enumerable.Repeat(Enumerable.Repeat(each, treatments).ToArray(), blocks)]);

    public double Share(int runs, Func<Sited, ulong, bool> holds) =>
        (double)Enumerable.Range(0, runs).Count(seed => holds(Draw(seed), (ulong)seed)) / runs;

    private Sited Draw(int seed)
    {
        var random = new Random(seed);
        Sited design = Sited.Draw(0, Sizes);
        double[] covariate = Array.ConvertAll(design.Covariate, _ => Normal.Sample(random, 0, 1));
        double Value(Observation each) =>
            (3 * design.StratumOf[each.Subject])
            + Shifts.ElementAtOrDefault(each.Group)
            + Normal.Sample(random, Correlation * covariate[each.Subject], Math.Sqrt(1 - (Correlation * Correlation)));
        Observation[] observations = Array.ConvertAll(design.Data.Observations, each =>
            each with
            {
                Value = Value(each),
            }
        );
        return new(design.Data with { Observations = observations }, design.StratumOf, covariate);
    }
}
