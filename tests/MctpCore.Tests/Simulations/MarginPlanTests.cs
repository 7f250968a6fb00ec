using MathNet.Numerics.Distributions;
using MctpCore.Procedures.Simulation;
using MctpCore.Reports;

namespace MctpCore.Tests.Simulations;

/// <summary>Plans for non-inferiority and equivalence.</summary>
public class MarginPlanTests
{
    private static readonly SimulationOptions s_alike = new()
    {
        Sizes = [60, 60],
        Analysis = "superiority",
        Methods = ["t"],
    };

    [Theory]
    [InlineData("greater", 0.8, 0.35)]
    [InlineData("less", 0.8, 0.65)]
    [InlineData("equivalent", 0.9, 0.35, 0.65)]
    public void TheSizeIsNoethers(string alternative, double eachSide, params double[] margins)
    {
        Report report = Analysis.SampleSize(
            s_alike,
            new() { Alternative = alternative, Margins = margins },
            Calls.Serial
        );
        double noether = Math.Pow((Normal.InvCDF(0, 1, 0.95) + Normal.InvCDF(0, 1, eachSide)) / 0.15, 2) / 6;
        Assert.Equal(noether, report.Integers("n")[0], 0.12 * noether);
        Assert.Contains("margin", report.Methods);
    }

    [Theory]
    [InlineData("greater", 0.95, 0.35)]
    [InlineData("equivalent", 0.9, 0.35, 0.7)]
    public void ATruthOnTheMarginIsATrueNull(string alternative, double coverage, params double[] margins)
    {
        Report report = Simulate(
            s_alike with { Superiority = [0.35], Methods = ["t", "wild"], Resamples = 199 },
            new() { Alternative = alternative, Margins = margins }
        );
        Expect.Close([0.05, 0.05], report.Numbers("familywise_error"), 0.02, "error");
        Expect.Close([coverage, coverage], report.Numbers("coverage"), 0.03, "coverage");
        Assert.All(report.Numbers("power_any"), power => Assert.True(double.IsNaN(power)));
        Assert.Equal(alternative, report.Texts("alternative", "summary").Single());
    }

    [Fact]
    public void NoSizeShowsTheEquivalenceOfWhatDiffers() =>
        Assert.Contains(
            "No true value lies between the margins 0.4 and 0.6",
            Assert
                .Throws<InputException>(() =>
                    Analysis.SampleSize(
                        s_alike with { Superiority = [0.7] },
                        new() { Alternative = "equivalent", Margins = [0.4, 0.6] },
                        Calls.Serial
                    )
                )
                .Message
        );

    [Fact]
    public void APilotsRangeHoldsItsSizeForEquivalence()
    {
        double[] values = [.. Enumerable.Range(0, 60).Select(value => (double)value)];
        Report report = Analysis.SampleSize(
            s_alike with
            {
                Pilot = Dataset.OneWay(values, values).Table(),
                Runs = 100,
                PilotDraws = 10,
            },
            new() { Alternative = "equivalent", Margins = [0.25, 0.75] },
            Calls.Serial
        );
        Assert.InRange(
            report.Integers("total", "summary").Single(),
            report.Summary("total_low"),
            report.Summary("total_high")
        );
        Assert.InRange(report.Summary("total_high"), 40, 200);
    }

    [Fact]
    public void OneArgumentServesRatiosAndNoDifference()
    {
        SimulationOptions plan = s_alike with { Runs = 20 },
            ratios = plan with { Analysis = "ratios" };
        Expect.Identical(Simulate(ratios, new() { Margin = 0.8 }), Simulate(ratios, new() { Margins = [0.8] }));
        Expect.Identical(Simulate(plan, new()), Simulate(plan, new() { Margins = [1] }));
    }

    private static Report Simulate(SimulationOptions plan, Options options) =>
        Analysis.Simulate(plan, options, null, Calls.Serial);
}
