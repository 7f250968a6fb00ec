using MctpCore.Design;
using MctpCore.Simulation;

namespace MctpCore.Tests.Simulations;

public class SimulatorTests(ITestOutputHelper output)
{
    private static readonly SimulationOptions s_model = new()
    {
        Sizes = [6, 8],
        Times = 3,
        Shift = [0, 0, 1.5, 0, 0, 0.5],
        Runs = 200,
        Resamples = 499,
    };

    /// <summary>The simulator's own data sets and seeds, through the calls that a user makes.</summary>
    [Theory]
    [InlineData("normal", 0, "two-sided", "all", false)]
    [InlineData("ordinal", 0, "two-sided", "each", false)]
    [InlineData("lognormal", 0.15, "greater", "all", false)]
    [InlineData("cauchy", 0, "less", "each", false)]
    [InlineData("normal", 0.15, "two-sided", "all", true)]
    public void RatesEqualALoopOverComparisons(
        string distribution,
        double missing,
        string alternative,
        string family,
        bool stepDown
    )
    {
        SimulationOptions model = s_model with
        {
            Distribution = distribution,
            Categories = 2,
            Missing = missing,
            Shift = [0, 0, 2, 0, 0, -1],
        };
        Options options = new()
        {
            Term = ["time"],
            By = ["group"],
            Alternative = alternative,
            Family = family,
            StepDown = stepDown,
            Level = 0.8,
            Resamples = model.Resamples,
        };
        Report report = Analysis.Simulate(model, options, null, Reports.Serial);
        double[] truths = report.Numbers("true_value", "contrasts");
        bool[] differs =
        [
            .. truths.Select(truth =>
                alternative switch
                {
                    "greater" => truth > 0,
                    "less" => truth < 0,
                    _ => truth != 0,
                }
            ),
        ];
        Report[] runs = [.. DataSets(model).Select(each => each.Data.Compare(options with { Seed = each.Seed }))];
        bool[][] rejects = [.. runs.Select(run => run.Numbers("p_adjusted").Select(p => p <= 0.2).ToArray())];
        double Rate(Func<bool[], bool> happens) => (double)rejects.Count(happens) / runs.Length;

        Assert.Equal([runs.Length], report.Integers("runs"));
        Assert.Equal(truths.Select((_, row) => Rate(run => run[row])), report.Numbers("rejection_rate", "contrasts"));
        Assert.Equal(
            [Rate(run => run.Where((_, row) => !differs[row]).Contains(true))],
            report.Numbers("familywise_error")
        );
        Assert.Equal([Rate(run => run.Where((_, row) => differs[row]).Contains(true))], report.Numbers("power_any"));
        Assert.Equal([Rate(run => !run.Where((_, row) => differs[row]).Contains(false))], report.Numbers("power_all"));
        double coverage = runs.Average(run =>
            truths
                .Zip(run.Numbers("conf_low"), run.Numbers("conf_high"))
                .All(row => row.Second <= row.First && row.First <= row.Third)
                ? 1
                : 0
        );
        Expect.Close(
            [coverage, Math.Sqrt(coverage * (1 - coverage) / runs.Length)],
            [report.Numbers("coverage")[0], report.Numbers("coverage_se")[0]],
            1e-14,
            "coverage"
        );
    }

    [Fact]
    public void GlobalRatesEqualALoopOverGlobalTests()
    {
        Report report = Analysis.Simulate(
            s_model with
            {
                Methods = ["anova", "anova_wild"],
            },
            new() { Term = ["group", "time"] },
            null,
            Reports.Serial
        );
        Report[] runs =
        [
            .. DataSets(s_model)
                .Select(each => each.Data.Anova(new() { Seed = each.Seed, Resamples = s_model.Resamples })),
        ];
        double Power(string column) => runs.Average(run => run.Numbers(column)[^1] <= 0.05 ? 1 : 0);
        Assert.Equal([Power("p_value"), Power("p_wild")], report.Numbers("power_any"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(250)]
    public void PartsAndThreadsChangeNothing(int parts)
    {
        SimulationOptions model = s_model with
        {
            Methods = ["wild", "t", "normal", "anova", "anova_wild"],
            Missing = 0.3,
        };
        Options options = new() { Term = ["time"] };
        ReadOnlyMemory<byte>[] bytes =
        [
            .. Enumerable
                .Range(0, parts)
                .Reverse()
                .Select(part => Analysis.Simulate(model, options, new(parts, part), new(3)).Part),
        ];
        Expect.Identical(
            Analysis.Simulate(model, options, null, Reports.Serial),
            Analysis.Simulate(model, options, new(parts, 0, bytes), Reports.Serial)
        );
        Assert.Throws<InputException>(() =>
            Analysis.Simulate(model, options with { Seed = 2 }, new(parts, 0, bytes), Reports.Serial)
        );
    }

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

    private static IEnumerable<(Dataset Data, ulong Seed)> DataSets(SimulationOptions model)
    {
        var population = new ModelPopulation(model, Reports.Serial);
        Roster planned = Roster.Complete(population.Layout, [.. model.Sizes.Select(size => (int)size)]);
        for (int run = 0; run < model.Runs; run++)
        {
            ulong seed = SplitMix.Derive(new Options().Seed, run);
            Sample sample = population.Draw(planned, seed, Reports.Serial);
            (int[] starts, int[] cells, int times) = (sample.Roster.SubjectStart, sample.Roster.Cell, (int)model.Times);
            Observation[] observations =
            [
                .. sample.Values.Select(
                    (value, i) =>
                        new Observation(cells[i] / times, starts.Count(start => start <= i), cells[i] % times, value)
                ),
            ];
            if (sample.IsAnalysable)
            {
                yield return (new([model.Sizes.Count], [times], observations), SplitMix.Derive(seed, -1));
            }
        }
    }
}
