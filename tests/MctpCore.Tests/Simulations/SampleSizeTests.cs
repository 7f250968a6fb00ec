using MathNet.Numerics.Distributions;
using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Simulations;

public class SampleSizeTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("any")]
    [InlineData("all")]
    public void ASampleSizeReachesItsPowerInAnIndependentSimulationAndASmallerOneDoesNot(string goal)
    {
        const int Runs = 2000;
        double[] shifts = [0, 1, 1.4];
        Options options = new() { Contrast = ["dunnett"], Resamples = 999 };
        Report report = Analysis.SampleSize(
            new()
            {
                Sizes = [2, 1, 1],
                Shift = shifts,
                Goal = goal,
                Runs = Runs,
            },
            options,
            new(2)
        );
        int smallest = report.Integers("n")[1];
        Assert.Equal([2 * smallest, smallest, smallest], report.Integers("n"));

        double Power(int size) =>
            Enumerable
                .Range(0, Runs)
                .Average(seed =>
                {
                    double[] p = new Recipe([3], [], [2 * size, size, size], seed) { Shifts = shifts }
                        .Draw()
                        .Compare(options with { Seed = (ulong)seed })
                        .Numbers("p_adjusted");
                    return (goal == "any" ? p.Min() : p.Max()) <= 0.05 ? 1 : 0;
                });
        (double power, double smaller, double error) = (
            Power(smallest),
            Power(smallest - 1),
            3 * Math.Sqrt(2 * 0.8 * 0.2 / Runs)
        );
        output.WriteLine(
            $"Smallest group {smallest}: power {report.Summary("power"):0.000} reported, {power:0.000} independently, {smaller:0.000} with one fewer"
        );
        Assert.Equal(report.Summary("power"), power, error);
        Assert.InRange(0.8, smaller - error, power + error);
        Assert.All(report.Integers("n", "curve").Zip(report.Numbers("power", "curve")), point =>
            Assert.Equal(point.First >= smallest, point.Second >= 0.8)
        );
    }

    /// <summary>The ordinal truth is given as two rows of shares, which the test checks to have the chance 0.7.</summary>
    [Theory]
    [InlineData(false, "wild")]
    [InlineData(true, "wild")]
    [InlineData(false, "permutation")]
    [InlineData(true, "permutation")]
    public void ASizePlannedFromASuperiorityReachesItsPowerInAnIndependentSimulation(bool ordinal, string method)
    {
        const int Runs = 3000;
        double[] control = [0.4, 0.3, 0.2, 0.1],
            treated = [0.14435, 0.24355, 0.2943, 0.3178];
        Assert.Equal(0.7, treated.Select((share, i) => share * (control.Take(i).Sum() + (control[i] / 2))).Sum(), 2e-4);

        Options options = new() { Method = method, Resamples = 999 };
        SimulationOptions model = new()
        {
            Sizes = [1, 1],
            Superiority = [0.7],
            Shares = ordinal ? control : [],
            Analysis = "superiority",
            Runs = Runs,
        };
        int size = Analysis.SampleSize(model, options, new(2)).Integers("n")[0];

        var random = new Random(1);
        double[] Draw(double[] shares, double mean) =>
            [
                .. Enumerable
                    .Range(0, size)
                    .Select(_ => ordinal ? Categorical.Sample(random, shares) : Normal.Sample(random, mean, 1)),
            ];
        double power = Enumerable
            .Range(0, Runs)
            .Average(seed =>
            {
                Dataset data = Dataset.OneWay(Draw(control, 0), Draw(treated, Math.Sqrt(2) * Normal.InvCDF(0, 1, 0.7)));
                return
                    Analysis
                        .Superiority(data.Table(), options with { Seed = (ulong)seed }, Calls.Serial)
                        .Numbers("p_adjusted")[0] <= 0.05
                    ? 1
                    : 0;
            });
        output.WriteLine($"{size} a group: power {power:0.000} independently");

        // One more subject in each group adds about 0.015.
        double error = 3 * Math.Sqrt(2 * 0.8 * 0.2 / Runs);
        Assert.InRange(power, 0.8 - error, 0.815 + error);
    }

    [Fact]
    public void DropoutBeforeASingleVisitInflatesTheSizeByItsShare()
    {
        SimulationOptions plan = new()
        {
            Pilot = NormalPilot(100, 0.6).Table(),
            PilotDraws = 0,
            Runs = 3000,
        };
        int Total(double dropout) =>
            Analysis
                .SampleSize(plan with { Dropout = dropout }, new() { Method = "t" }, new(2))
                .Integers("total", "summary")[0];
        Assert.InRange((double)Total(0) / Total(0.4), 0.6 - 0.05, 0.6 + 0.05);
    }

    /// <summary>The size goes as 1 / d^2, and a resampled pilot's d scatters by the pilot's standard error.</summary>
    [Fact]
    public void ThePilotsRangeFollowsItsStandardError()
    {
        Dataset pilot = NormalPilot(150, 0.6);
        Options options = new() { Method = "t" };
        SimulationOptions plan = new() { Pilot = pilot.Table(), PilotDraws = 200 };
        Report report = Analysis.SampleSize(plan, options, new(2)),
            estimate = pilot.Compare(options);
        double total = report.Integers("total", "summary")[0],
            reach = Normal.InvCDF(0, 1, 0.9) * estimate.Numbers("std_error")[0] / estimate.Numbers("estimate")[0];
        output.WriteLine(
            $"{report.Summary("total_low")} < {total} < {report.Summary("total_high")}; relative reach {reach:0.000}"
        );

        // The 10% and 90% points of 200 draws have a standard error of a tenth of the reach.
        Assert.Equal(1 + reach, Math.Sqrt(total / report.Summary("total_low")), 0.3 * reach);
        Assert.Equal(1 - reach, Math.Sqrt(total / report.Summary("total_high")), 0.3 * reach);
        Assert.Contains(
            $"200 resampled pilots needed from {report.Summary("total_low")} to {report.Summary("total_high")} subjects",
            report.Methods
        );
    }

    [Fact]
    public void APilotThatMayBeNoiseLeavesTheSizeOpen()
    {
        SimulationOptions plan = new()
        {
            Pilot = Dataset.OneWay([1, 3, 5, 7, 9, 11], [2, 4, 6, 10, 12, 13]).Table(),
            Runs = 200,
            MaxSize = 300,
        };
        Report report = Analysis.SampleSize(plan, new(), new(2)),
            plain = Analysis.SampleSize(plan with { PilotDraws = 0 }, new(), Calls.Serial);
        Assert.Equal(double.PositiveInfinity, report.Summary("total_high"));
        Assert.InRange(report.Summary("total_low"), 4, report.Integers("total", "summary")[0] / 2.0);
        Assert.Contains("to more than 600 subjects", report.Footer);
        Expect.Identical(report, Analysis.SampleSize(plan, new(), Calls.Serial));
        Assert.Equal(report.Numbers("power", "curve"), plain.Numbers("power", "curve"));
        Assert.Equal([double.NaN, double.NaN], [plain.Summary("total_low"), plain.Summary("total_high")]);
    }

    [Theory]
    [InlineData("wild", 0.95, true)]
    [InlineData("permutation", 0.95, false)]
    [InlineData("wild", 0.8, false)]
    public void ASizeAtWhichTheMethodIsLiberalSaysSo(string method, double superiority, bool isLiberal)
    {
        Report report = Analysis.SampleSize(
            new()
            {
                Sizes = [1, 1],
                Superiority = [superiority],
                Runs = 100,
            },
            new() { Method = method },
            Calls.Serial
        );
        Assert.Equal(isLiberal, report.Footer.Contains("can be liberal"));
        Assert.Equal(isLiberal, report.Footer.Contains("method=\"permutation\""));
    }

    [Fact]
    public void TheMethodsSentenceStatesEveryAssumption()
    {
        SimulationOptions model = new()
        {
            Sizes = [1, 2],
            Times = 3,
            Superiority = [0.75],
            Shares = [50, 30, 20],
            BaselineCorrelation = 0.55,
            Dropout = 0.15,
            Missing = 0.05,
            Analysis = "superiority",
            Power = 0.9,
            Runs = 120,
            Resamples = 199,
        };
        Options options = new()
        {
            Term = ["group"],
            By = ["time"],
            At = [new("time", ["2", "3"])],
            Alternative = "greater",
            Level = 0.975,
            Seed = 9,
        };
        Report report = Analysis.SampleSize(model, options, Calls.Serial);
        int[] sizes = report.Integers("n");
        string[] facts =
        [
            $"With {sizes.Sum()} subjects enrolled (group sizes {sizes[0]}, {sizes[1]})",
            FormattableString.Invariant($"any true difference was {report.Summary("power"):0.000}"),
            "wanted 0.9",
            "120 simulated data sets (seed 9)",
            "3 categories (50%, 30%, 20% in group 1, time 1)",
            "first group at the same time was 0.75",
            "3 times correlated 0.5",
            "baseline correlated 0.55",
            "missing with a chance of 5%",
            "dropped out with a chance of 15%",
            "Probabilities of superiority",
            "limited to time = 2, 3",
            "against 0.5, one-sided (greater), at a familywise level of 0.025 for a family of 2",
            "wild bootstrap (199 resamples)",
            "adjusted for baseline",
        ];
        Assert.All(facts, fact => Assert.Contains(fact, report.Methods));
    }

    private static Dataset NormalPilot(int size, double shift)
    {
        double[] quantiles = [.. Enumerable.Range(0, size).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / size))];
        return Dataset.OneWay(quantiles, [.. quantiles.Select(value => value + shift)]);
    }
}
