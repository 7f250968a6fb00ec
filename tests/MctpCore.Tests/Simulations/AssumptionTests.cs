using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MctpCore.Design;
using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Simulations;

/// <summary>A plan's assumptions as users state them: chances, shares, a baseline and dropout.</summary>
public class AssumptionTests
{
    private const int Subjects = 40_000;

    // Of a share or a correlation among that many subjects: 4.5 standard errors at most.
    private static readonly double s_shareError = 4.5 * 0.5 / Math.Sqrt(Subjects),
        s_correlationError = 2 * s_shareError;

    private static readonly SimulationOptions s_two = new() { Sizes = [5, 5], Runs = 1 };

    public static TheoryData<int> Refusals => [.. Enumerable.Range(0, BadPlans.Length)];

    private static (SimulationOptions Plan, Options Options, string Message)[] BadPlans =>
        [
            (s_two with { Groups = 3 }, new(), "sizes has 2 values, but the model has 3 groups"),
            (s_two with { Groups = -1 }, new(), "groups must be positive"),
            (s_two with { Groups = long.MaxValue }, new(), "cells"),
            (s_two with { Superiority = [70] }, new(), "such as 0.7, but it is 70"),
            (s_two with { Superiority = [double.NaN] }, new(), "such as 0.7"),
            (s_two with { Superiority = [0.7, 0.7] }, new(), "first group, whose own must be 0.5"),
            (s_two with { Superiority = [0.5, 0.6, 0.7] }, new(), "superiority has 3 values"),
            (s_two with { Superiority = [0.7], Shift = [0, 1] }, new(), "takes the place of shift"),
            (s_two with { Superiority = [0.8], Shares = [0.2, 0.3, 0.5] }, new(), "between 0.1 and 0.75"),
            (s_two with { Superiority = [1 - 1e-14], Distribution = "cauchy" }, new(), "further from 0 and 1"),
            (s_two with { Shares = [0.2, 0.3, 0.4] }, new(), "sum of the shares must be 1, but it is 0.9"),
            (s_two with { Shares = [0.5, 0, 0.5] }, new(), "must be positive"),
            (s_two with { Shares = [1] }, new(), "number of shares"),
            (s_two with { Shares = [1, 1], Categories = 3 }, new(), "categories must be 2"),
            (s_two with { Shares = [1, 1], Distribution = "cauchy" }, new(), "ordinal categories"),
            (s_two with { Dropout = 15 }, new(), "such as 0.15"),
            (s_two with { BaselineCorrelation = 1 }, new(), "between -1 and 1"),
            (s_two with { BaselineCorrelation = 0.5, Sizes = [5], Times = 2 }, new(), "two groups"),
            (s_two with { BaselineCorrelation = 0.6, Times = 3, SubjectScale = 0 }, new(), "below 0.577"),
            (s_two with { Analysis = "ratios", Methods = ["t", "permutation"] }, new(), "atios"),
            (s_two with { Analysis = "ratios", Methods = ["anova"] }, new(), "needs the analysis \"compare\""),
            (s_two with { Analysis = "shifts" }, new(), "Shifts have the tests of superiority"),
            (s_two, new() { Margins = [0.8] }, "take no margin"),
            (
                s_two with
                {
                    Times = 3,
                    Methods = ["anova"],
                },
                new() { Term = ["group"], At = [new("time", ["1"])] },
                "no at"
            ),
            (
                s_two with
                {
                    Pilot = Dataset.OneWay([1, 2], [3, 4]).Table(),
                    Superiority = [0.7],
                },
                new(),
                "describes a model"
            ),
            (
                s_two with
                {
                    Analysis = "ratios",
                },
                new()
                {
                    ContrastMatrix = new((double[])[1, 0], 1, 2),
                    DenominatorMatrix = new((double[])[1, -1], 1, 2),
                },
                "its denominator is 0"
            ),
        ];

    [Theory]
    [MemberData(nameof(Refusals))]
    public void ABadPlanIsRefusedWithItsCause(int index)
    {
        (SimulationOptions plan, Options options, string message) = BadPlans[index];
        Assert.Contains(
            message,
            Assert.ThrowsAny<InputException>(() => Analysis.Simulate(plan, options, null, Calls.Serial)).Message
        );
    }

    [Fact]
    public void OneSizeServesAllGroups() =>
        Expect.Identical(
            Analysis.Simulate(new() { Sizes = [7, 7, 7], Runs = 50 }, new(), null, Calls.Serial),
            Analysis.Simulate(
                new()
                {
                    Sizes = [7],
                    Groups = 3,
                    Runs = 50,
                },
                new(),
                null,
                Calls.Serial
            )
        );

    [Fact]
    public void ShiftsAndChancesFollowTheClosedForms()
    {
        SimulationOptions model = s_two with { Scale = [3, 12], SubjectScale = 4 };
        Report Describe(SimulationOptions given) => Analysis.Model(given, new(), Calls.Serial);
        double[] deviations = [5, Math.Sqrt(160)];
        Report normal = Describe(model with { Superiority = [0.7] }),
            cauchy = Describe(model with { Superiority = [0.25], Distribution = "cauchy" });
        Expect.Close(deviations, normal.Numbers("sd"), 1e-14, "sd");
        Expect.Close([0, Math.Sqrt(185) * Normal.InvCDF(0, 1, 0.7)], normal.Numbers("shift"), 1e-10, "normal shift");
        Expect.Close([0, -deviations.Sum()], cauchy.Numbers("shift"), 1e-10, "Cauchy shift");
        Expect.Close(
            [0.5, Normal.CDF(0, 2, 1), Normal.CDF(0, 2, -2)],
            Describe(
                    new()
                    {
                        Sizes = [5],
                        Times = 3,
                        Shift = [1, 2, -1],
                    }
                )
                .Numbers("superiority"),
            1e-14,
            "against the first time"
        );
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("lognormal")]
    [InlineData("cauchy")]
    [InlineData("ordinal")]
    public void DrawnValuesWinAsOftenAsAsked(string distribution)
    {
        double[] chances = [0.5, 0.5, 0.5, 0.7, 0.2, 0.85];
        SimulationOptions model = new()
        {
            Sizes = [Subjects, Subjects, Subjects],
            Times = 2,
            Superiority = chances,
            Scale = [1, 2, 3, 0.5, 1, 2],
            Distribution = distribution,
            Categories = 20,
        };
        double[][] cells = Cells(Draw(model));
        for (int cell = 2; cell < 6; cell++)
        {
            double wins = cells[cell]
                .Zip(cells[cell % 2])
                .Average(pair => (1 + Math.Sign(pair.First - pair.Second)) / 2.0);
            Assert.Equal(chances[cell], wins, s_shareError);
        }

        Options options = new()
        {
            Term = ["group"],
            By = ["time"],
            Contrast = ["dunnett"],
        };
        Report report = Analysis.Simulate(
            model with
            {
                Sizes = [5, 5, 5],
                Analysis = "superiority",
                Runs = 1,
            },
            options,
            null,
            Calls.Serial
        );
        Expect.Close([0.5, 0.2, 0.7, 0.85], report.Numbers("true_value", "contrasts"), 1e-9, "true_value");
        Assert.Equal(0.5, report.Numbers("true_value", "contrasts")[0]);
    }

    [Fact]
    public void TrueValuesFollowTheirDefinitions()
    {
        SimulationOptions model = s_two with { Times = 2, Shift = [0, 5, 1, 7] };
        double[] Truths(string analysis, string? scale = null) =>
            Analysis
                .Simulate(
                    model with
                    {
                        Analysis = analysis,
                    },
                    new() { Term = ["group"], Scale = scale },
                    null,
                    Calls.Serial
                )
                .Numbers("true_value", "contrasts");
        double Effect(int cell) => model.Shift.Average(other => Normal.CDF(0, 2, model.Shift[cell] - other));
        double chance = (Normal.CDF(0, 2, 1) + Normal.CDF(0, 2, 2)) / 2;
        Expect.Close([chance], Truths("superiority"), 1e-13, "chance");
        Expect.Close([chance / (1 - chance)], Truths("superiority", "odds"), 1e-13, "odds");
        Expect.Close([(Effect(2) + Effect(3)) / (Effect(0) + Effect(1))], Truths("ratios"), 1e-13, "ratio");
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("superiority")]
    [InlineData("ratios")]
    public void APilotsEstimatesAreTheTruthThatItsResamplesScatterAround(string analysis)
    {
        DataTable table = new Recipe([2], [2], [30, 30], 4).Draw().Table();
        Options options = new() { Term = ["group"], Method = "t" };
        Report estimates = analysis == "compare" ? Analysis.Compare(table, options, Calls.Serial)
            : analysis == "ratios" ? Analysis.Ratios(table, options, Calls.Serial)
            : Analysis.Superiority(table, options, Calls.Serial),
            report = Analysis.Simulate(
                new()
                {
                    Pilot = table,
                    Sizes = [200],
                    Analysis = analysis,
                    Runs = 1500,
                },
                options,
                null,
                new(2)
            );
        Expect.Close(estimates.Numbers("estimate"), report.Numbers("true_value", "contrasts"), 1e-12, "true_value");
        Assert.InRange(report.Numbers("coverage")[0], 0.93, 0.97);
    }

    [Fact]
    public void APilotWithABaselineIsRefusedWithTheCure()
    {
        DataTable pilot = new Recipe([2], [3], [12, 12], 4).Draw().Table() with { Baseline = "1" };
        string message = Assert
            .Throws<InputException>(() =>
                Analysis.SampleSize(new() { Pilot = pilot }, new() { Term = ["group"] }, Calls.Serial)
            )
            .Message;
        Assert.Contains("Fit it without them", message);
    }

    [Theory]
    [InlineData("ar", "times correlate 0.95.\n")]
    [InlineData("cs", "times correlate 0.5.\ncorrelation is not used")]
    public void TheFooterGivesTheCorrelationThatWasSimulated(string covariance, string line)
    {
        SimulationOptions model = s_two with { Times = 2, Covariance = covariance, Correlation = 0.9, Runs = 2 };
        Assert.Contains(line, Analysis.Simulate(model, new() { Term = ["time"] }, null, Calls.Serial).Text);
    }

    [Fact]
    public void TheFooterNamesOptionsThatHadNoEffect()
    {
        SimulationOptions model = s_two with { Categories = 2, Methods = ["anova"], Runs = 2 };
        string text = Analysis.Simulate(model, new() { Alternative = "less" }, null, Calls.Serial).Text;
        Assert.Contains("categories is not used", text);
        Assert.Contains("whatever the contrast and the alternative", text);
    }

    [Fact]
    public void ANegativeSizeIsNoModel() =>
        Assert.Throws<InputException>(() => Analysis.Model(s_two with { Sizes = [-5, 10] }, new(), Calls.Serial));

    [Fact]
    public void CategoriesHaveTheirShares()
    {
        SimulationOptions model = new()
        {
            Sizes = [Subjects, Subjects],
            Shares = [12, 6, 1, 1],
            Shift = [3, 4],
        };
        double[] shown = Analysis.Model(model, new(), Calls.Serial).Numbers("share", "shares");
        Expect.Close([0.6, 0.3, 0.05, 0.05], shown[..4], 1e-12, "the control's shares");
        Expect.Close(
            shown,
            Cells(Draw(model))
                .SelectMany(cell =>
                    Enumerable.Range(0, 4).Select(category => cell.Average(value => value == category ? 1.0 : 0))
                ),
            s_shareError,
            "drawn shares"
        );
    }

    [Theory]
    [InlineData("cs", 0.7)]
    [InlineData("ar", -0.6)]
    [InlineData("toeplitz", 0.5)]
    public void TheBaselineIsAlikeInAllGroupsAndCorrelatesWithEveryTime(string covariance, double correlation)
    {
        SimulationOptions model = new()
        {
            Sizes = [Subjects, Subjects],
            Times = 3,
            Shift = [0, 0, 0, 1, 2, 3],
            Scale = [1, 1, 1, 0.5, 1, 1.5],
            Covariance = covariance,
        };
        Sample sample = Draw(model with { BaselineCorrelation = correlation });
        Assert.Equal(Draw(model).Values, sample.Values);
        foreach ((int cell, double[] values) in Cells(sample).Index())
        {
            double[] baseline = sample.Roster.Covariates.Single().Values[sample.Roster.SubjectsOf(cell / 3)];
            Expect.Close(
                [0, 1, correlation],
                [baseline.Mean(), baseline.StandardDeviation(), Correlation.Pearson(baseline, values)],
                s_correlationError,
                $"cell {cell}"
            );
        }
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 4)]
    [InlineData(true, 4)]
    public void ThoseWhoDropOutLeaveEvenlyAndForGood(bool fromPilot, int times)
    {
        SimulationOptions plan = new()
        {
            Sizes = [Subjects, Subjects],
            Times = times,
            Dropout = 0.4,
            Pilot = fromPilot ? new Recipe([2], [times], [5, 6], 1).Draw().Table() : null,
        };
        Sample sample = Draw(plan);
        Expect.Close(
            Enumerable.Range(0, 2 * times).Select(cell => 1 - (0.4 * ((cell % times) + 1) / times)),
            sample.CellSubjects.Select(count => (double)count / Subjects),
            s_shareError,
            "share observed"
        );
        (int[] starts, int[] cells) = (sample.Roster.SubjectStart, sample.Roster.Cell);
        Assert.DoesNotContain(starts.Zip(starts.Skip(1)), own =>
            cells[own.Second - 1] % times != own.Second - own.First - 1
        );
    }

    [Fact]
    public void WithoutOneOrderOfVisitsThoseWhoDropOutAreLostWhole()
    {
        Sample sample = Draw(
            new()
            {
                Sizes = [Subjects],
                Dropout = 0.3,
                Pilot = new Recipe([], [2, 2], [5], 1).Draw().Table(),
            }
        );
        Assert.Equal(4 * sample.Roster.SubjectCount, sample.Values.Length);
        Assert.Equal(0.7, (double)sample.Roster.SubjectCount / Subjects, s_shareError);
    }

    private static Sample Draw(SimulationOptions plan)
    {
        IPopulation population = new Experiment(plan, new(), Calls.Serial).Population;
        return population.Draw(
            Roster.Complete(population.Layout, [.. plan.Sizes.Select(size => (int)size)]),
            1,
            Calls.Serial
        );
    }

    private static double[][] Cells(Sample sample) =>
        [
            .. sample
                .Roster.Cell.Zip(sample.Values)
                .GroupBy(each => each.First, each => each.Second)
                .OrderBy(cell => cell.Key)
                .Select(cell => cell.ToArray()),
        ];
}
