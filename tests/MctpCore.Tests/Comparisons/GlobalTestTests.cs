using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Comparisons;

public class GlobalTestTests
{
    [Fact]
    public void TestsOfEffectsFollowTheirProjectionMatrices() =>
        Generators
            .Recipes(30)
            .ForAll(150, recipe =>
            {
                Dataset data = recipe.Draw();
                var form = new InfluenceForm(data);
                Check(data, form.Effects, form.Covariance, data.Anova(new() { Resamples = 10 }));
            });

    [Theory]
    [InlineData(10, 200)]
    [InlineData(70, 30)]
    public void WildPValuesEqualALiteralBootstrap(int mostSubjects, int cases) =>
        Generators
            .Recipes(mostSubjects)
            .ForAll(cases, recipe =>
            {
                (Dataset data, Options options) = (recipe.Draw(), new() { Resamples = 999 });
                var form = new InfluenceForm(data);
                LiteralBootstrap bootstrap = LiteralBootstrap.For(form, options);
                Report report = data.Anova(options);
                foreach (
                    (string term, double pWild, _) in report
                        .Texts("term")
                        .Zip(report.Numbers("p_wild"), report.Texts("note"))
                        .Where(row => row.Third != "zero variance")
                )
                {
                    Matrix<double> projection = Kronecker.Projection(data, term);
                    double root = Math.Sqrt(
                        projection.EnumerateRows().Sum(row => Math.Pow(form.Estimate(row), 2))
                            / (projection * form.Covariance).Trace()
                    );
                    Expect.Close(bootstrap.Pooled(projection).Adjusted([root])[0], pWild, 1e-14, term);
                }
            });

    [Fact]
    public void TestsOfDistributionsFollowTheMidRankFormulas() =>
        Generators
            .Recipes(60)
            .Where(recipe => recipe.Sizes.Min() > 7)
            .Select(recipe => recipe with { Replicates = null })
            .ForAll(100, recipe =>
            {
                Dataset data = recipe.Draw();
                Observation[] observed = [.. data.Observations.Where(each => !double.IsNaN(each.Value))];
                double[] ranks = PaperCovariance.MidRanks([.. observed.Select(each => each.Value)]);
                ILookup<int, Observation> scores = observed
                    .Select((each, i) => each with { Value = (ranks[i] - 0.5) / ranks.Length })
                    .ToLookup(data.CellOf);
                Vector<double> effects = Vector<double>.Build.Dense(data.Cells, cell =>
                    scores[cell].Average(each => each.Value)
                );
                Matrix<double> covariance = Matrix<double>.Build.Dense(data.Cells, data.Cells, (s, t) =>
                {
                    double[] products =
                    [
                        .. scores[s]
                            .Join(
                                scores[t],
                                x => x.Subject,
                                y => y.Subject,
                                (x, y) => (x.Value - effects[s]) * (y.Value - effects[t])
                            ),
                    ];
                    (int inS, int inT) = (scores[s].Count(), scores[t].Count());
                    return products.Length == 0
                        ? 0
                        : products.Sum() / (s == t ? inS * (inS - 1) : ((inS - 1) * (inT - 1)) + products.Length - 1);
                });

                Options options = new() { Hypothesis = "distributions" };
                Expect.Close(
                    effects,
                    Analysis.Effects(data.Table(), options, Calls.Serial).Numbers("estimate"),
                    1e-14,
                    "effects"
                );
                Expect.Close(
                    covariance.ToRowMajorArray(),
                    Analysis.Covariance(data.Table(), options, Calls.Serial).Numbers("value", "matrix"),
                    1e-15,
                    "covariance"
                );
                Report report = data.Anova(options);
                Check(data, effects, covariance, report);
                foreach (
                    int row in Enumerable
                        .Range(0, report["table"].RowCount)
                        .Where(row => report.Numbers("df_denominator")[row] > 0 && report.Numbers("df")[row] > 0)
                )
                {
                    double below = FisherSnedecor.CDF(
                        report.Numbers("df")[row],
                        report.Numbers("df_denominator")[row],
                        report.Numbers("statistic")[row]
                    );
                    Expect.Close(1 - below, report.Numbers("p_f")[row], 1e-7, "p_f");
                }
            });

    [Fact]
    public void TheClassicalTestsDoNotPretendToPermute()
    {
        Options options = new() { Hypothesis = "distributions", Method = "permutation" };
        Dataset data = Dataset.OneWay([1, 2, 4], [3, 5, 6]);
        Assert.Contains("not resampled", Assert.Throws<InputException>(() => data.Anova(options)).Message);
    }

    private static void Check(Dataset data, Vector<double> effects, Matrix<double> covariance, Report report)
    {
        string[] terms = report.Texts("term");
        Assert.Equal((1 << data.Factors.Length) - 1, terms.Distinct().Count());
        for (int row = 0; row < terms.Length; row++)
        {
            Matrix<double> m = Kronecker.Projection(data, terms[row]),
                mv = m * covariance;
            Assert.Equal(Math.Abs(mv.Trace()) < 1e-15, report.Texts("note")[row] == "zero variance");
            if (Math.Abs(mv.Trace()) < 1e-15)
            {
                continue;
            }

            double q = Math.Pow((m * effects).L2Norm(), 2) / mv.Trace(),
                f = Math.Pow(mv.Trace(), 2) / (mv * mv).Trace();
            var svd = (mv * m).Svd();
            int[] axes = [.. Enumerable.Range(0, data.Cells).Where(axis => svd.S[axis] > 1e-10 * svd.S[0])];
            double wald = axes.Sum(axis => svd.U.Column(axis) * effects * (svd.VT.Row(axis) * effects) / svd.S[axis]);
            double[] found =
            [
                .. ((string[])["statistic", "df", "p_value", "wald_statistic", "wald_df", "wald_p_value"]).Select(
                    column => report.Numbers(column)[row]
                ),
            ];
            Expect.Close(
                [
                    q,
                    f,
                    1 - ChiSquared.CDF(f, q * f),
                    wald,
                    axes.Length,
                    1 - ChiSquared.CDF(axes.Length, Math.Max(0, wald)),
                ],
                found,
                1e-8,
                terms[row]
            );
        }
    }
}
