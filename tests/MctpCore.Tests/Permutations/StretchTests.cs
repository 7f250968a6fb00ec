using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace MctpCore.Tests.Permutations;

/// <summary>The stretch against literal covariances of shuffled data and simulated normal maxima.</summary>
public class StretchTests
{
    [Theory]
    [InlineData(new[] { 12, 30, 30, 30, 30 }, 1, "dunnett", "two-sided", 0)]
    [InlineData(new[] { 3, 8, 8, 8 }, 1, "dunnett", "greater", 0)]
    [InlineData(new[] { 5, 15, 15 }, 2, "dunnett", "two-sided", 5)]
    [InlineData(new[] { 20, 20 }, 3, "tukey", "two-sided", 0)]
    [InlineData(new[] { 4, 9, 9, 9 }, 2, "dunnett", "less", 2)]
    public void ItIsTheRatioOfTwoNormalQuantiles(
        int[] sizes,
        int times,
        string contrast,
        string alternative,
        int categories
    )
    {
        Dataset data = NarrowControl(
            new Recipe([sizes.Length], times > 1 ? [times] : [], sizes, 1)
            {
                Spread = 0,
                Categories = categories,
            }.Draw()
        );
        Report report = data.Compare(
            Permuted.Options with
            {
                Term = ["group"],
                By = times > 1 ? ["time"] : [],
                Contrast = [contrast],
                Alternative = alternative,
                Resamples = 99,
            }
        );
        (Matrix<double> observed, Matrix<double> shuffled) = Covariances(data, report.Contrasts(), 400);
        double expected = Math.Max(
            1,
            Quantile(observed, alternative == "two-sided") / Quantile(shuffled, alternative == "two-sided")
        );
        Assert.Equal(expected, report.Numbers("stretch", "families").Single(), 0.005);
    }

    [Fact]
    public void AGlobalTestTakesBoxsQuantiles()
    {
        Dataset data = new Recipe([4], [], [3, 12, 12, 12], 2) { Spread = 0 }.Draw();
        data = data with
        {
            Observations = Array.ConvertAll(data.Observations, each =>
                each with
                {
                    Value = each.Value * (each.Group == 0 ? 9 : 1),
                }
            ),
        };
        Matrix<double> projection = Matrix<double>.Build.DenseIdentity(4) - 0.25;
        (Matrix<double> observed, Matrix<double> shuffled) = Covariances(data, projection, 5000);
        static double Box(Matrix<double> covariance)
        {
            double df = Math.Pow(covariance.Trace() / covariance.FrobeniusNorm(), 2);
            return ChiSquared.InvCDF(df, 0.95) / df;
        }

        var family = Permuted.Family(data.Table(), Permuted.Options with { Contrast = ["centring"] }) with
        {
            IsPooled = true,
        };
        double expected = Math.Sqrt(Box(observed) / Box(shuffled));
        Assert.True(expected > 1.01);
        Assert.Equal(expected, Reference.Permutation.Stretch.Of(family, Calls.Serial), 0.005);
    }

    private static Dataset NarrowControl(Dataset data) =>
        data with
        {
            Observations = Array.ConvertAll(data.Observations, each =>
                each.Group == 0 ? each with { Value = 0.4 + (each.Value / 6) } : each
            ),
        };

    private static (Matrix<double> Observed, Matrix<double> Shuffled) Covariances(
        Dataset data,
        Matrix<double> contrasts,
        int count
    )
    {
        Matrix<double> Of(Dataset arranged) =>
            contrasts * new InfluenceForm(arranged).Covariance * contrasts.Transpose();
        int[] groups = [.. data.Observations.DistinctBy(each => each.Subject).Select(each => each.Group)];
        var random = new Random(1);
        Matrix<double> sum = 0 * Of(data);
        for (int i = 0; i < count; i++)
        {
            random.Shuffle(groups);
            sum += Of(
                data with
                {
                    Observations = Array.ConvertAll(data.Observations, each =>
                        each with
                        {
                            Group = groups[each.Subject],
                        }
                    ),
                }
            );
        }

        return (Of(data), sum);
    }

    private static double Quantile(Matrix<double> covariance, bool twoSided)
    {
        Evd<double> parts = covariance
            .MapIndexed((i, j, value) => value / Math.Sqrt(covariance[i, i] * covariance[j, j]))
            .Evd(Symmetricity.Symmetric);
        Matrix<double> root =
            parts.EigenVectors * parts.D.Map(value => Math.Sqrt(Math.Max(value, 0))) * parts.EigenVectors.Transpose();
        Matrix<double> draws = root * Matrix<double>.Build.Random(root.RowCount, 200_000, new Normal(new Random(1)));
        return draws
            .EnumerateColumns()
            .Select(draw => twoSided ? draw.AbsoluteMaximum() : draw.Maximum())
            .Quantile(0.95);
    }
}
