using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Simulation;
using MctpCore.Reports;

namespace MctpCore.Tests.Simulations;

/// <summary>Plans with sites, blocks and pairs.</summary>
public class StrataPlanTests
{
    private static readonly SimulationOptions s_two = new() { Sizes = [6, 6], Runs = 1, Methods = ["t"] };

    public static TheoryData<int> Refusals => [.. Enumerable.Range(0, BadPlans.Length)];

    private static (SimulationOptions Plan, bool Paired, string Message)[] BadPlans =>
        [
            (s_two with { Sites = 2, BlockSize = 1 }, false, "sites or blocks, not both"),
            (s_two with { Sites = -1 }, false, "sites must lie"),
            (s_two with { Sites = long.MaxValue }, false, "sites must lie"),
            (s_two with { BlockSize = long.MaxValue }, false, "block_size must lie"),
            (s_two with { Sites = 2, StratumScale = double.NaN }, false, "stratum_scale must lie"),
            (s_two with { BlockSize = 4 }, false, "do not fill whole blocks of 4 + 4"),
            (s_two with { BlockSize = 1, Sizes = [6, 9] }, false, "proportions 2 : 3"),
            (s_two, true, "each subject has only one level"),
            (s_two with { Sites = 2, Times = 2 }, true, "no use for the model's sites"),
            (s_two with { Pilot = Pilot, Sites = 2 }, false, "sites describes a model"),
            (s_two with { Pilot = Pilot with { Strata = ["site"] } }, false, "A pilot cannot have strata"),
        ];

    private static DataTable Pilot =>
        new(
            [
                Column.OfNumbers("y", 1, 2, 3, 4, 5, 6, 7, 8),
                Column.OfNumbers("arm", 1, 2, 1, 2, 1, 2, 1, 2),
                Column.OfNumbers("site", 1, 1, 1, 1, 2, 2, 2, 2),
            ]
        )
        {
            Response = ["y"],
            Between = ["arm"],
        };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void ABadPlanIsRefusedWithItsCause(int index)
    {
        (SimulationOptions plan, bool paired, string message) = BadPlans[index];
        Assert.Contains(
            message,
            Assert.ThrowsAny<InputException>(() => Simulate(plan, new() { Paired = paired })).Message
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1000)]
    public void APairedChanceOfNormalDataHasItsClosedForm(double subjectScale)
    {
        SimulationOptions plan = s_two with
        {
            Sizes = [6],
            Times = 2,
            Shift = [0, 1],
            Scale = [1, 2],
            SubjectScale = subjectScale,
            Covariance = "ar",
            Analysis = "superiority",
        };
        Assert.Equal(
            Normal.CDF(0, 1, 1 / Math.Sqrt(1 + 4 - (2 * 2 * 0.6))),
            Truths(plan, new() { Paired = true }).Single(),
            1e-8
        );
    }

    [Fact]
    public void TimesInABlockMixOwnAndOtherSubjects()
    {
        SimulationOptions plan = s_two with
        {
            Sizes = [6],
            Times = 2,
            Shift = [0, 1],
            BlockSize = 3,
            StratumScale = 5,
            Analysis = "superiority",
        };
        Assert.Equal(
            (Normal.CDF(0, 1, Math.Sqrt(0.5)) + (2 * Normal.CDF(0, 1, 0.5))) / 3,
            Truths(plan, new()).Single(),
            1e-8
        );
    }

    [Theory]
    [InlineData("lognormal", 0, 0)]
    [InlineData("cauchy", 0, 0)]
    [InlineData("ordinal", 0, 0)]
    [InlineData("lognormal", 0, 1)]
    [InlineData("ordinal", 0, 2)]
    [InlineData("cauchy", 3, 0)]
    [InlineData("ordinal", 2, 0)]
    public void TheTrueValuesAreWhatOneVeryLargeStudyEstimates(string distribution, int sites, int blockSize)
    {
        bool paired = sites + blockSize == 0;
        SimulationOptions plan = s_two with
        {
            Sizes = [30_000, 60_000],
            Times = 2,
            Shift = [0, 1, 0.5, 2.5],
            Scale = [1, 0.5, 2, 1],
            SubjectScale = 2,
            Distribution = distribution,
            Sites = sites,
            BlockSize = blockSize,
            StratumScale = 4,
        };
        var options = new Options
        {
            Paired = paired,
            Term = paired ? ["time"] : ["group", "time"],
            By = paired ? ["group"] : [],
        };
        foreach (string analysis in (string[])["compare", "superiority"])
        {
            var experiment = new Experiment(plan with { Analysis = analysis }, options, Calls.Serial);
            Plan planned = experiment.PlanFor(experiment.Sizes, Calls.Serial);
            Sample sample = experiment.Population.Draw(planned.Roster, 1, Calls.Serial);
            RowSet rows = experiment.Estimand.Rows(planned.Family, planned.Family.ContrastsOf(..), Calls.Serial);
            var estimated = new EstimatedFamily(Estimators.Of(sample, Calls.Serial), rows, Calls.Serial);
            Assert.Equal(paired ? 2 : 6, planned.Truths.Length);
            foreach ((ContrastEstimate estimate, double truth) in estimated.Estimates.Zip(planned.Truths))
            {
                Assert.Equal(truth, estimate.Value + (rows is PairRows ? 0.5 : 0), 4 * estimate.StdError);
            }
        }
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(0, 1)]
    public void SharesAreOverAllStrataAndSuperiorityIsInsideOne(int sites, int blockSize)
    {
        SimulationOptions plan = s_two with
        {
            Sizes = [40_000, 40_000],
            Sites = sites,
            BlockSize = blockSize,
            StratumScale = 2,
            Shares = [0.5, 0.3, 0.2],
            Superiority = [0.65],
            Analysis = "superiority",
        };
        double[] control = Draw(plan).Values[..40_000];
        Expect.Close(
            plan.Shares,
            Enumerable.Range(0, 3).Select(score => control.Count(value => value == score) / 40_000.0),
            0.01,
            "shares"
        );
        Assert.Equal(0.65, Truths(plan, new()).Single(), 1e-9);
    }

    [Fact]
    public void SitesShareEachGroupEvenlyAndHaveTheirSpread()
    {
        Sample sample = Draw(s_two with { Sizes = [7, 11], Sites = 3, StratumScale = 1000 });
        int[] sites = sample.Roster.Strata!.OfSubject;
        Assert.Equal([0, 0, 0, 1, 1, 2, 2, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2], sites);
        IGrouping<int, double>[] bySite =
        [
            .. sites.Zip(sample.Values).GroupBy(each => each.First, each => each.Second),
        ];
        Assert.Equal(1000, bySite.Select(site => site.Average()).PopulationStandardDeviation(), 2.0);
        Assert.All(bySite, site => Assert.InRange(site.StandardDeviation(), 0.3, 4));
    }

    [Theory]
    [InlineData(4, 0, false)]
    [InlineData(0, 1, false)]
    [InlineData(0, 0, true)]
    public void ErrorAndCoverageHoldBesideATrueEffect(int sites, int blockSize, bool paired)
    {
        SimulationOptions plan = new()
        {
            Sizes = paired ? [40] : [40, 40, 40],
            Times = paired ? 3 : 1,
            Shift = [0, 0, 0.7],
            Distribution = "ordinal",
            Sites = sites,
            BlockSize = blockSize,
            StratumScale = paired ? 1 : 3,
            Missing = 0.1,
            Analysis = "superiority",
            Methods = ["wild", "t", "permutation"],
            Runs = 600,
            Resamples = 199,
        };
        Report report = Simulate(plan, new() { Paired = paired, Contrast = ["dunnett"] });
        Assert.All(report.Numbers("familywise_error"), error => Assert.InRange(error, 0.005, 0.06));
        Assert.All(report.Numbers("coverage"), coverage => Assert.InRange(coverage, 0.92, 0.98));
    }

    [Theory]
    [InlineData(0, 0, false, "compare", "wild")]
    [InlineData(2, 0, false, "compare", "permutation")]
    [InlineData(0, 1, false, "superiority", "permutation")]
    [InlineData(0, 0, true, "superiority", "permutation")]
    [InlineData(2, 0, false, "ratios", "wild")]
    public void TheDefaultMethodIsThatOfAFit(int sites, int blockSize, bool paired, string analysis, string method)
    {
        SimulationOptions plan = s_two with
        {
            Times = 2,
            Sites = sites,
            BlockSize = blockSize,
            Analysis = analysis,
            Methods = [],
        };
        Assert.Equal([method], Simulate(plan, new() { Paired = paired, Term = ["time"] }).Texts("method"));
    }

    [Fact]
    public void PairsHaveTheSignTestsPower()
    {
        // Of 12 pairs, 10 must rise or fall.
        SimulationOptions plan = new()
        {
            Sizes = [12],
            Times = 2,
            Shift = [0, 1.5],
            Analysis = "superiority",
            Resamples = 4096,
            Runs = 500,
        };
        double rises = Normal.CDF(0, 1, 1.5 / Math.Sqrt(2));
        Assert.Equal(
            1 - Binomial.CDF(rises, 12, 9),
            Simulate(plan, new() { Paired = true }).Numbers("power_any").Single(),
            0.06
        );
    }

    [Fact]
    public void ABaselineLiftsThePowerInsideSites()
    {
        SimulationOptions plan = new()
        {
            Sizes = [18, 18],
            Sites = 3,
            StratumScale = 3,
            Superiority = [0.7],
            Methods = ["permutation", "anova_permutation"],
            Runs = 200,
            Resamples = 39,
        };
        double[] plain = Simulate(plan, new()).Numbers("power_any"),
            adjusted = Simulate(plan with { BaselineCorrelation = 0.8 }, new()).Numbers("power_any");
        Assert.All(plain.Zip(adjusted), power => Assert.True(power.Second > power.First + 0.15, $"{power}"));
    }

    [Fact]
    public void ARunWhoseCellsNeverMeetIsLeftOut()
    {
        // With half of the values missing, both cells have 2 of 4 blocks and share none in 6 of 256 patterns.
        Report report = Simulate(s_two with { Sizes = [4, 4], BlockSize = 1, Missing = 0.5, Runs = 20_000 }, new());
        Assert.Equal((121 - 6) / 256.0, report.Integers("runs").Single() / 20_000.0, 0.012);
        Assert.Contains("never met", report.Warnings.Single());
    }

    [Fact]
    public void ASampleSizeComesInWholeBlocks()
    {
        SimulationOptions plan = s_two with { Sizes = [2, 3], BlockSize = 4, Superiority = [0.72], Runs = 200 };
        Report report = Analysis.SampleSize(plan, new(), Calls.Serial);
        Assert.All(report.Integers("total", "curve"), total => Assert.Equal(0, total % 10));
        int[] sizes = report.Integers("n");
        Assert.Equal(1.5 * sizes[0], sizes[1]);
        double Power(double blocks) =>
            Simulate(plan with { Sizes = [(long)(4 * blocks), (long)(6 * blocks)] }, new())
                .Numbers("power_any")
                .Single();
        Assert.InRange(0.8, Power((sizes[0] / 4) - 1) + 1e-9, Power(sizes[0] / 4));
    }

    [Fact]
    public void APairedPilotsTruthIsItsShareOfRises()
    {
        DataTable pilot = new(
            [
                Column.OfNumbers("y", 1, 2, 11, 12, 21, 22, 31, 30),
                Column.OfNumbers("time", 1, 2, 1, 2, 1, 2, 1, 2),
                Column.OfNumbers("id", 1, 1, 2, 2, 3, 3, 4, 4),
            ]
        )
        {
            Response = ["y"],
            Within = ["time"],
            Subject = ["id"],
        };
        SimulationOptions plan = s_two with { Pilot = pilot, Sizes = [100], Analysis = "superiority", Runs = 100 };
        Report report = Simulate(plan, new() { Paired = true });
        Assert.Equal(0.75, report.Numbers("true_value", "contrasts").Single(), 1e-12);
        Assert.InRange(report.Numbers("coverage").Single(), 0.88, 1);
    }

    private static Report Simulate(SimulationOptions plan, Options options) =>
        Analysis.Simulate(plan, options, null, Calls.Serial);

    private static double[] Truths(SimulationOptions plan, Options options) =>
        Simulate(plan, options).Numbers("true_value", "contrasts");

    private static Sample Draw(SimulationOptions plan)
    {
        var population = new ModelPopulation(plan, Calls.Serial);
        return population.Draw(population.RosterFor([.. plan.Sizes]), 1, Calls.Serial);
    }
}
