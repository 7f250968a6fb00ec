using MathNet.Numerics.Distributions;
using MctpCore.Reference.Permutation;

namespace MctpCore.Tests.Permutations;

/// <summary>Random arrangements must be as good as independent, uniform draws.</summary>
public class ArrangementTests
{
    [Theory]
    [InlineData(new[] { 3 }, new int[0], new[] { 2, 3, 4 }, 1260)]
    [InlineData(new int[0], new[] { 4 }, new[] { 2 }, 576)]
    [InlineData(new[] { 2 }, new[] { 2 }, new[] { 2, 3 }, 320)]
    [InlineData(new[] { 2 }, new int[0], new[] { 2, 68 }, 2415)]
    public void EveryArrangementIsEquallyLikely(int[] between, int[] within, int[] sizes, int distinct)
    {
        var recipe = new Recipe(between, within, sizes, 1);
        Arrangements arrangements = Permuted
            .Family(recipe.Draw().Table(), Permuted.Options with { Term = recipe.Factors, Resamples = 1 })
            .Arrangements;
        Assert.Equal(distinct, arrangements.Distinct);
        int[] choices = new int[arrangements.ItemCount];
        int[] counts =
        [
            .. Enumerable
                .Range(0, 40 * distinct)
                .CountBy(replicate =>
                {
                    arrangements.Draw(replicate, choices);
                    return string.Concat(choices);
                })
                .Select(each => each.Value),
        ];
        Assert.Equal(distinct, counts.Length);
        Assert.InRange(ChiSquared.CDF(distinct - 1, counts.Sum(count => Math.Pow(count - 40, 2) / 40)), 0.001, 0.999);
    }

    [Fact]
    public void SampledPValuesScatterAboutTheExactOneAsABinomialDoes()
    {
        Dataset data = new Recipe([2], [], [9, 9], 3).Draw();
        double exact = data.Compare(Permuted.Options).Numbers("p_adjusted").Single(),
            squares = Enumerable
                .Range(0, 200)
                .Select(seed =>
                    data.Compare(Permuted.Options with { Resamples = 5000, Seed = (ulong)seed })
                        .Numbers("p_adjusted")
                        .Single()
                )
                .Sum(p => Math.Pow(p - exact, 2) / (exact * (1 - exact) / 5000));
        Assert.InRange(exact, 0.02, 0.98);
        Assert.InRange(ChiSquared.CDF(200, squares), 0.001, 0.999);
    }
}
