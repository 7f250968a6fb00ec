using MathNet.Numerics.Distributions;
using MctpCore.Tests.Stratified;

namespace MctpCore.Tests.Permutations;

/// <summary>The level, coverage and power of permutation under strata and covariates.</summary>
public class StrataErrorRateTests
{
    private static readonly Options s_dunnett = Permuted.Options with { Contrast = ["dunnett"], Resamples = 99 };

    [Theory]
    [InlineData(1, 3, 4, true, "two-sided")]
    [InlineData(3, 2, 3, true, "greater")]
    [InlineData(6, 3, 1, false, "two-sided")]
    public void TheFamilywiseErrorIsAtMostFivePercent(
        int strata,
        int groups,
        int each,
        bool adjusts,
        string alternative
    )
    {
        const int Runs = 400;
        SitedStudies studies = SitedStudies.Blocks(strata, groups, each) with { Correlation = 0.8 };
        double error = Rejected(studies, Runs, adjusts, s_dunnett with { Alternative = alternative });
        Assert.InRange(error, 0.01, 0.05 + (2 * Math.Sqrt(0.05 * 0.95 / Runs)));
    }

    [Fact]
    public void ABaselineAddsPower()
    {
        SitedStudies studies = SitedStudies.Blocks(1, 2, each: 6) with { Correlation = 0.8, Shifts = [0, 1.2] };
        Assert.InRange(
            Rejected(studies, 200, adjusts: true, s_dunnett) - Rejected(studies, 200, adjusts: false, s_dunnett),
            0.1,
            0.3
        );
    }

    /// <summary>The number of pairs that rise is binomial, so the coverage needs no simulation.</summary>
    [Theory]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(12)]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(30)]
    public void TheIntervalOfPairsCovers(int pairs)
    {
        Report WithRising(int rising) =>
            new Dataset(
                [],
                [2],
                [
                    .. Enumerable
                        .Range(0, pairs)
                        .SelectMany(
                            IEnumerable<Observation> (i) => [new(0, i, 0, 0), new(0, i, 1, i < rising ? 1 : -1)]
                        ),
                ]
            ).Superiority(new() { Paired = true, Resamples = 70_000 });
        Report[] reports = [.. Enumerable.Range(0, pairs + 1).Select(WithRising)];
        double Coverage(double chance) =>
            Enumerable
                .Range(0, pairs + 1)
                .Where(rising =>
                    reports[rising].Numbers("conf_low")[0] <= chance
                    && chance <= reports[rising].Numbers("conf_high")[0]
                )
                .Sum(rising => Binomial.PMF(chance, pairs, rising));
        double[] coverages = [.. Enumerable.Range(200, 197).Select(step => Coverage(step / 400.0))];
        Assert.All(coverages, coverage => Assert.InRange(coverage, 0.92, 1));
    }

    [Fact]
    public void TheGlobalTestHasThePowerOfFriedmans()
    {
        const int Runs = 100,
            Resamples = 1999;
        SitedStudies studies = SitedStudies.Blocks(4, 9) with
        {
            Shifts = [.. Enumerable.Range(0, 9).Select(group => 0.3 * group)],
        };
        static bool FriedmanRejects(Sited sited, ulong seed)
        {
            var random = new Random((int)seed + Runs);
            int[][] ranks =
            [
                .. sited
                    .Data.Observations.GroupBy(each => sited.StratumOf[each.Subject])
                    .Select(block => block.Select(each => block.Count(other => other.Value < each.Value)).ToArray()),
            ];
            double Squares() => Enumerable.Range(0, 9).Sum(group => Math.Pow(ranks.Sum(block => block[group]), 2));
            double observed = Squares();
            int reaching = Enumerable
                .Range(0, Resamples)
                .Count(_ =>
                {
                    Array.ForEach(ranks, random.Shuffle);
                    return Squares() >= observed;
                });
            return (reaching + 1.0) / (Resamples + 1) <= 0.05;
        }

        double power = studies.Share(Runs, (sited, seed) =>
            Analysis
                .Anova(sited.Table(), new() { Resamples = Resamples, Seed = seed }, Calls.Serial)
                .Numbers("p_permutation")[0] <= 0.05
        );
        Assert.Equal(studies.Share(Runs, FriedmanRejects), power, 0.05);
    }

    private static double Rejected(SitedStudies studies, int runs, bool adjusts, Options options) =>
        studies.Share(runs, (sited, seed) =>
        {
            DataTable table = sited.Table() with { Covariates = adjusts ? ["x"] : [] };
            table = studies.Sizes.Length == 1 ? table with { Strata = [] } : table;
            return Calls.Named("superiority", table, options with { Seed = seed }).Numbers("p_adjusted").Min() <= 0.05;
        });
}
