using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Procedures.Simulation;
using MctpCore.Reports;

namespace MctpCore.Tests.Simulations;

/// <summary>Plans whose subjects leave because of their latest value.</summary>
public class DropoutPlanTests
{
    private const int Subjects = 40_000;

    private static readonly SimulationOptions s_trial = new()
    {
        Sizes = [Subjects, Subjects],
        Times = 4,
        Dropout = 0.4,
        DropoutSlope = [-1, 2],
        Analysis = "superiority",
        Methods = ["t"],
        Runs = 300,
    };

    public static TheoryData<int> Refusals => [.. Enumerable.Range(0, BadPlans.Length)];

    private static (SimulationOptions Plan, string Message)[] BadPlans =>
        [
            (s_trial with { DropoutSlope = [1, 2, 3] }, "dropout_slope has 3 values, but the model has 2 groups"),
            (s_trial with { DropoutSlope = [double.NaN] }, "must lie between -20 and 20"),
            (s_trial with { Times = 1 }, "one time and no baseline"),
            (s_trial with { Pilot = Pilot }, "dropout_slope describes a model"),
            (s_trial with { AssumeMissing = "worst" }, "at_random"),
            (s_trial with { AssumeMissing = "at_random", Sites = 2 }, "cannot compare inside strata"),
            (s_trial with { AssumeMissing = "at_random", Methods = ["permutation"] }, "cannot serve missing"),
            (new() { Pilot = Pilot, AssumeMissing = "at_random" }, "nothing to correct"),
            (new() { Pilot = Pilot with { Missing = "at_random" } }, "A pilot cannot have missing \"at_random\""),
            (new() { Pilot = Pilot with { Missing = "worst", Better = "lower" } }, "A pilot cannot have events"),
        ];

    private static DataTable Pilot => Dataset.OneWay([1, 2], [3, 4]).Table();

    [Theory]
    [MemberData(nameof(Refusals))]
    public void ABadPlanIsRefusedWithItsCause(int index) =>
        Assert.Contains(
            BadPlans[index].Message,
            Assert.ThrowsAny<InputException>(() => Simulate(BadPlans[index].Plan)).Message
        );

    [Theory]
    [InlineData("normal", double.NaN, 0, 2)]
    [InlineData("cauchy", 0.6, 0, 20)]
    [InlineData("ordinal", double.NaN, 0.2, 2)]
    public void AsManyLeaveBeforeEachVisitAsWithoutASlope(
        string distribution,
        double baseline,
        double missing,
        double slope
    )
    {
        SimulationOptions plan = s_trial with
        {
            Distribution = distribution,
            BaselineCorrelation = baseline,
            Missing = missing,
            DropoutSlope = [-1, slope],
        };
        Sample sample = Draw(plan);
        Expect.Close(
            Enumerable.Range(0, 8).Select(cell => (1 - missing) * (0.9 - (0.1 * (cell % 4)))),
            sample.CellSubjects.Select(count => (double)count / Subjects),
            0.012,
            "share observed"
        );
    }

    [Fact]
    public void ALogisticRegressionRecoversEachGroupsSlope()
    {
        Sample sample = Draw(s_trial with { Times = 2, Shift = [0, 0, 5, 9] });
        int[] starts = sample.Roster.SubjectStart;
        foreach ((int group, double slope) in s_trial.DropoutSlope.Index())
        {
            (double Score, double Left)[] firsts = Array.ConvertAll(sample.Roster.SubjectsIn([group]), subject =>
                (
                    (sample.Values[starts[subject]] - (5 * group)) / Math.Sqrt(2),
                    2.0 - (starts[subject + 1] - starts[subject])
                )
            );
            double Deviance(double intercept, double rise) =>
                -firsts.Average(each =>
                    Math.Log(SpecialFunctions.Logistic(((2 * each.Left) - 1) * (intercept + (rise * each.Score))))
                );
            Assert.Equal(slope, FindMinimum.OfFunction(Deviance, -1, 0.5, 1e-7).Item2, 0.08);
        }
    }

    [Fact]
    public void SlopesOfZeroKeepTheDrawsOfDropoutByChance() =>
        Assert.Equal(
            Draw(s_trial with { Sizes = [50, 50], DropoutSlope = [] }).Values,
            Draw(s_trial with { Sizes = [50, 50], DropoutSlope = [0] }).Values
        );

    [Fact]
    public void TheBiasIsThatOfThoseWhoStay()
    {
        // So steep a slope removes the highest quarter of those present, whose next values correlate 0.5 with their first.
        Report report = Simulate(s_trial with { Sizes = [200, 200], Times = 2, DropoutSlope = [0, 20] });
        double staying = Integrate.OnClosedInterval(
            first => Normal.PDF(0, 1, first) * Normal.CDF(0, Math.Sqrt(1.75), 0.5 * first) / 0.75,
            -8,
            Normal.InvCDF(0, 1, 0.75)
        );
        Expect.Close([0, staying - 0.5], report.Numbers("bias", "contrasts"), 0.007, "bias");
        Expect.Close(
            [Math.Sqrt(1 / 6.0 / 160 / 300), Math.Sqrt(1 / 6.0 / 120 / 300)],
            report.Numbers("bias_se", "contrasts"),
            0.0003,
            "its standard error"
        );
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0.4)]
    public void WeightsRemoveTheBiasAndTheFalseFindings(double baseline)
    {
        SimulationOptions plan = s_trial with
        {
            Sizes = [150, 150],
            Times = 3,
            BaselineCorrelation = baseline,
            DropoutSlope = [-1.5, 1.5],
            Runs = 400,
        };
        Report available = Simulate(plan),
            weighted = Simulate(plan with { AssumeMissing = "at_random" });
        Assert.InRange(available.Numbers("familywise_error").Single(), 0.2, 1);
        Assert.InRange(available.Numbers("bias", "contrasts")[^1], -0.2, -0.05);
        Assert.InRange(weighted.Numbers("familywise_error").Single(), 0.02, 0.08);
        Assert.All(weighted.Numbers("bias", "contrasts"), bias => Assert.Equal(0, bias, 0.01));
    }

    [Fact]
    public void TinyGroupsAreWeightedOrLeftOut()
    {
        SimulationOptions plan = s_trial with
        {
            Sizes = [4, 4],
            Missing = 0.1,
            BaselineCorrelation = 0.5,
            Distribution = "ordinal",
            AssumeMissing = "at_random",
            Methods = ["wild"],
            Resamples = 19,
        };
        Report report = Simulate(plan);
        Assert.InRange(report.Integers("runs").Single(), 30, 299);
        Assert.All(report.Numbers("bias", "contrasts"), bias => Assert.InRange(bias, -0.3, 0.3));
    }

    private static Report Simulate(SimulationOptions plan) =>
        Analysis.Simulate(plan, plan.Times > 1 ? new() { Term = ["group"], By = ["time"] } : new(), null, Calls.Serial);

    private static Sample Draw(SimulationOptions plan)
    {
        var population = new ModelPopulation(plan, Calls.Serial);
        return population.Draw(population.RosterFor([.. plan.Sizes]), 1, Calls.Serial);
    }
}
