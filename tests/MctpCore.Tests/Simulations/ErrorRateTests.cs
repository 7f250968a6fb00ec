using MathNet.Numerics.Distributions;
using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Simulations;

public class ErrorRateTests(ITestOutputHelper output)
{
    /// <summary>The rates come from an independent simulation of 40,000 data sets under compound symmetry.</summary>
    [Theory]
    [InlineData(3, 5, 3, "group", 0.058, 0.072, 0.057, 0.150)]
    [InlineData(3, 5, 3, "time", 0.030, 0.034, 0.028, 0.079)]
    [InlineData(3, 5, 3, "group:time", 0.043, 0.081, 0.066, 0.438)]
    [InlineData(2, 5, 4, "group:time", 0.045, 0.072, 0.085, 0.430)]
    [InlineData(3, 20, 3, "group", 0.050, 0.056, 0.052, 0.071)]
    [InlineData(3, 20, 3, "group:time", 0.035, 0.050, 0.037, 0.107)]
    public void FamilywiseErrorsMatchAnIndependentSimulation(
        int groups,
        long size,
        int times,
        string term,
        double wildFisher,
        double wild,
        double tFisher,
        double normal
    )
    {
        double[] Rates(string transform, params string[] methods) =>
            Analysis
                .Simulate(
                    new()
                    {
                        Sizes = [.. Enumerable.Repeat(size, groups)],
                        Times = times,
                        Methods = methods,
                        Runs = 20_000,
                    },
                    new() { Term = term.Split(':'), Transform = transform },
                    null,
                    new(2)
                )
                .Numbers("familywise_error");

        double[] expected = [wildFisher, tFisher, wild, normal],
            found = [.. Rates("fisher", "wild", "t"), .. Rates("none", "wild", "normal")];
        output.WriteLine(
            $"Gaps of wild + fisher, t + fisher, wild and normal: {string.Join(", ", found.Zip(expected, (rate, wanted) => $"{rate - wanted:0.0000}"))}"
        );
        Assert.All(expected.Zip(found), rate =>
            Assert.Equal(rate.First, rate.Second, rate.First > 0.1 ? 0.025 : 0.012)
        );
    }

    [Theory]
    [InlineData(2, 1, "group", "")]
    [InlineData(3, 1, "group", "")]
    [InlineData(4, 1, "group", "")]
    [InlineData(1, 3, "time", "")]
    [InlineData(3, 3, "group", "")]
    [InlineData(3, 3, "time", "")]
    [InlineData(2, 3, "time", "group")]
    [InlineData(2, 3, "group", "time")]
    [InlineData(3, 3, "group:time", "")]
    public void BinaryDataWithFiveAGroupKeepTheDefaultsErrorBelowSevenPercent(
        int groups,
        int times,
        string term,
        string by
    ) => Assert.All([0, 1.2], shift =>
        {
            SimulationOptions model = new()
            {
                Sizes = [.. Enumerable.Repeat(5L, groups)],
                Times = times,
                Distribution = "ordinal",
                Categories = 2,
                Shift = [shift],
                Runs = 10_000,
            };
            double rate = Analysis
                .Simulate(model, new() { Term = term.Split(':'), By = by == "" ? [] : [by] }, null, new(2))
                .Numbers("familywise_error")[0];
            output.WriteLine(
                $"Share of ones {Normal.CDF(0, Math.Sqrt(2), shift):0.00}: familywise error {rate:0.0000}"
            );
            Assert.InRange(rate, 0, 0.07);
        });

    [Theory]
    [InlineData("wild")]
    [InlineData("t")]
    public void RatioIntervalsCoverAllTrueRatios(string method) => Assert.InRange(RatioCoverage(method), 0.935, 0.97);

    /// <summary>The normal reference misses that range at this size, as its error rate of 0.071 in the table above foretells.</summary>
    [Fact]
    public void NormalRatioIntervalsAreAsLiberalAsNormalTestsOfDifferences() =>
        Assert.Equal(1 - 0.071, RatioCoverage("normal"), 0.012);

    private double RatioCoverage(string method)
    {
        const int Runs = 4000;
        double[] shifts = [0, 0.6, 1.2];

        // A value's variance is 2, half of it the subject's.
        double[] effects = [.. shifts.Select(shift => shifts.Average(other => Normal.CDF(0, 2, shift - other)))],
            truths = [effects[1] / effects[0], effects[2] / effects[0]];
        int covered = ParallelEnumerable
            .Range(0, Runs)
            .Count(seed =>
            {
                Report report = new Recipe([3], [], [20, 20, 20], seed) { Shifts = shifts }
                    .Draw()
                    .Ratios(
                        new()
                        {
                            Method = method,
                            Resamples = 999,
                            Seed = (ulong)seed,
                        }
                    );
                return truths
                    .Zip(report.Numbers("conf_low"), report.Numbers("conf_high"))
                    .All(row => row.Second <= row.First && row.First <= row.Third);
            });
        output.WriteLine(
            $"Coverage of the ratios {truths[0]:0.00} and {truths[1]:0.00}: {(double)covered / Runs:0.0000}"
        );
        return (double)covered / Runs;
    }
}
