using MctpCore.Design;
using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Simulations;

public class SimulatorTests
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
    [InlineData("normal", 0.15, "two-sided", "all", true, "compare", "permutation")]
    [InlineData("ordinal", 0, "greater", "each", false, "compare", "permutation")]
    [InlineData("normal", 0.15, "two-sided", "all", false, "superiority")]
    [InlineData("ordinal", 0, "less", "each", false, "superiority", "permutation")]
    [InlineData("normal", 0, "two-sided", "all", false, "superiority", "t", true)]
    [InlineData("normal", 0.15, "two-sided", "all", false, "compare", "wild", true)]
    [InlineData("lognormal", 0, "greater", "all", false, "ratios")]
    [InlineData("normal", 0, "two-sided", "each", false, "ratios", "t", true)]
    public void RatesEqualALoopOverComparisons(
        string distribution,
        double missing,
        string alternative,
        string family,
        bool stepDown,
        string analysis = "compare",
        string method = "wild",
        bool adjusted = false
    )
    {
        SimulationOptions model = s_model with
        {
            Distribution = distribution,
            Categories = 2,
            Missing = missing,
            Shift = [0, 0, 2, 0, 0, -1],
            Analysis = analysis,
            BaselineCorrelation = adjusted ? 0.6 : double.NaN,
            Dropout = adjusted ? 0.1 : 0,
        };
        Options options = new()
        {
            Term = [adjusted ? "group" : "time"],
            By = [adjusted ? "time" : "group"],
            At = adjusted ? [new("time", ["2", "3"])] : [],
            Method = method,
            Alternative = alternative,
            Family = family,
            StepDown = stepDown,
            Level = 0.8,
            Resamples = model.Resamples,
        };
        Report report = Analysis.Simulate(model, options, null, Calls.Serial);
        double[] truths = report.Numbers("true_value", "contrasts");
        double nullValue =
            analysis == "superiority" ? 0.5
            : analysis == "ratios" ? 1
            : 0;
        Func<DataTable, Options, Work, Report> analyse = analysis switch
        {
            "superiority" => Analysis.Superiority,
            "ratios" => Analysis.Ratios,
            _ => Analysis.Compare,
        };
        bool[] differs =
        [
            .. truths.Select(truth =>
                alternative switch
                {
                    "greater" => truth > nullValue,
                    "less" => truth < nullValue,
                    _ => truth != nullValue,
                }
            ),
        ];
        Report[] runs =
        [
            .. DataSets(model).Select(each => analyse(each.Data, options with { Seed = each.Seed }, Calls.Serial)),
        ];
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

    [Theory]
    [InlineData("wild")]
    [InlineData("permutation")]
    public void GlobalRatesEqualALoopOverGlobalTests(string method)
    {
        Report report = Analysis.Simulate(
            s_model with
            {
                Methods = ["anova", $"anova_{method}"],
            },
            new() { Term = ["group", "time"] },
            null,
            Calls.Serial
        );
        Report[] runs =
        [
            .. DataSets(s_model)
                .Select(each =>
                    Analysis.Anova(
                        each.Data,
                        new()
                        {
                            Method = method,
                            Seed = each.Seed,
                            Resamples = s_model.Resamples,
                        },
                        Calls.Serial
                    )
                ),
        ];
        double Power(string column) => runs.Average(run => run.Numbers(column)[^1] <= 0.05 ? 1 : 0);
        Assert.Equal([Power("p_value"), Power($"p_{method}")], report.Numbers("power_any"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(250)]
    public void PartsAndThreadsChangeNothing(int parts)
    {
        SimulationOptions model = s_model with
        {
            Methods = ["wild", "t", "normal", "permutation", "anova", "anova_wild", "anova_permutation"],
            Missing = 0.3,
            Dropout = 0.1,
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
            Analysis.Simulate(model, options, null, Calls.Serial),
            Analysis.Simulate(model, options, new(parts, 0, bytes), Calls.Serial)
        );
        Assert.Throws<InputException>(() =>
            Analysis.Simulate(model, options with { Seed = 2 }, new(parts, 0, bytes), Calls.Serial)
        );
    }

    [Fact]
    public void PartsOfOtherCallsAreRefused()
    {
        SimulationOptions model = s_model with { Shift = [], Runs = 4 };
        Options options = new() { Term = ["time"], Contrast = ["dunnett"] };
        Dataset pilot = new Recipe([2], [3], [6, 8], 1).Draw();
        Observation[] swapped = [.. pilot.Observations];
        (swapped[0], swapped[3]) = (
            swapped[0] with
            {
                Value = swapped[3].Value,
            },
            swapped[3] with
            {
                Value = swapped[0].Value,
            }
        );

        // Most of these have the same true values and the same number of counts.
        (SimulationOptions Model, Options Options)[] calls =
        [
            (model, options),
            (model, options with { Control = ["2"] }),
            (model, options with { At = [new("group", ["1"])] }),
            (model, options with { At = [new("group", ["2"])] }),
            (model, options with { Contrast = [], ContrastMatrix = new((double[])[-1, 1, 0, -2, 1, 1], 2, 3) }),
            (model, options with { Contrast = [], ContrastMatrix = new((double[])[-1, 1, 0, -3, 2, 1], 2, 3) }),
            (model, options with { Method = "permutation" }),
            (model with { Dropout = 0.1 }, options),
            (model with { BaselineCorrelation = 0.3 }, options),
            (model with { BaselineCorrelation = 0.4 }, options),
            (model with { Shares = [1, 2, 3] }, options),
            (model with { Shares = [3, 2, 1] }, options),
            (model with { Superiority = [0.6] }, options),
            (model with { Analysis = "superiority" }, options),
            (model with { Analysis = "ratios" }, options),
            (model with { Analysis = "ratios" }, options with { Margin = 0.8 }),
            (model with { Pilot = pilot.Table() }, options),
            (model with { Pilot = (pilot with { Observations = swapped }).Table() }, options),
        ];
        ReadOnlyMemory<byte>[] parts =
        [
            .. calls.Select(call => Analysis.Simulate(call.Model, call.Options, new(1, 0), Calls.Serial).Part),
        ];
        foreach ((int own, (SimulationOptions Model, Options Options) call) in calls.Index())
        {
            Report Merge(ReadOnlyMemory<byte> part) =>
                Analysis.Simulate(call.Model, call.Options, new(1, 0, [part]), Calls.Serial);
            Assert.Equal([4], Merge(parts[own]).Integers("runs"));
            Assert.All(parts.Where((_, i) => i != own), part =>
                Assert.Contains("another call", Assert.Throws<InputException>(() => Merge(part)).Message)
            );
        }
    }

    [Fact]
    public void EachMethodGetsTheOptionsThatItTakes()
    {
        double[] Rates(Options options, params string[] methods) =>
            Analysis
                .Simulate(s_model with { Methods = methods }, options with { Term = ["time"] }, null, Calls.Serial)
                .Numbers("power_any");
        Assert.Equal(
            [
                .. Rates(new(), "permutation"),
                .. Rates(new() { Transform = "none" }, "wild"),
                .. Rates(new() { Transform = "none", Df = 3 }, "t"),
            ],
            Rates(new() { Transform = "none", Df = 3 }, "permutation", "wild", "t")
        );
        Assert.Contains(
            "transform",
            Assert.Throws<InputException>(() => Rates(new() { Transform = "none" }, "permutation")).Message
        );
    }

    private static IEnumerable<(DataTable Data, ulong Seed)> DataSets(SimulationOptions model)
    {
        var population = new ModelPopulation(model, Calls.Serial);
        Roster planned = Roster.Complete(population.Layout, [.. model.Sizes.Select(size => (int)size)]);
        for (int run = 0; run < model.Runs; run++)
        {
            ulong seed = SplitMix.Derive(new Options().Seed, run);
            Sample sample = population.Draw(planned, seed, Calls.Serial);
            (int[] starts, int[] cells, int times) = (sample.Roster.SubjectStart, sample.Roster.Cell, (int)model.Times);
            Observation[] observations =
            [
                .. sample.Values.Select(
                    (value, i) =>
                        new Observation(cells[i] / times, starts.Count(start => start <= i), cells[i] % times, value)
                ),
            ];
            DataTable table = new Dataset([model.Sizes.Count], [times], observations).Table();
            if (sample.Roster.Covariates is [var baseline])
            {
                Column column = Column.OfNumbers(
                    "x",
                    [.. observations.Select(each => baseline.Values[each.Subject - 1])]
                );
                table = table with { Columns = [.. table.Columns, column], Covariates = ["x"] };
            }

            if (sample.IsAnalysable)
            {
                yield return (table, SplitMix.Derive(seed, -1));
            }
        }
    }
}
