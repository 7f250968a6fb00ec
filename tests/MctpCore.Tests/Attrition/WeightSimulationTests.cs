using MathNet.Numerics.Statistics;

namespace MctpCore.Tests.Attrition;

/// <summary>Quick, seeded versions of benchmarks/study/dropout.py.</summary>
public class WeightSimulationTests(ITestOutputHelper output)
{
    private static readonly Options s_lastWeek = Trial.ByWeek with { By = [], At = [new("week", ["6"])] };

    [Theory]
    [InlineData("superiority", 0)]
    [InlineData("superiority", 0.5)]
    [InlineData("compare", 0)]
    [InlineData("compare", 0.5)]
    [InlineData("ratios", 0)]
    public void StandardErrorsAgreeWithTheSpreadAndTheBiasIsGone(string analysis, double worstShare)
    {
        Report[] runs = Runs(500, seed =>
            (Trial.WithDropout(seed, 80).Long().AtRandom() with { Better = "lower", WorstShare = [0, worstShare] }).Run(
                analysis,
                s_lastWeek
            )
        );
        double[] estimates = Array.ConvertAll(runs, run => run.Numbers("estimate")[0]);
        double ratio = runs.Select(run => run.Numbers("std_error")[0]).RootMeanSquare() / estimates.StandardDeviation();
        output.WriteLine($"{analysis} {worstShare}: standard error over spread {ratio:F3}, mean {estimates.Mean():F4}");

        // Three standard errors of a spread from 500 runs.
        Assert.InRange(ratio, 0.9, 1.1);
        if (worstShare == 0)
        {
            Assert.Equal(analysis switch { "superiority" => 0.5, "ratios" => 1, _ => 0 }, estimates.Mean(), 0.015);
        }
    }

    [Fact]
    public void DropoutThatTheBaselineDrivesIsToldAndCured()
    {
        static double Chance(double baseline, int arm) => arm / (1 + Math.Exp(1.15 - (2 * baseline)));
        DataTable Draw(int seed)
        {
            Trial trial = Trial.Draw(seed, 150, 2, (_, _) => 0);
            var random = new SplitMix((ulong)seed);
            foreach (
                double[] values in trial.Values[150..].Where(values => random.NextUniform() < Chance(values[0], 1))
            )
            {
                values[2] = double.NaN;
            }

            return trial.Wide();
        }

        Report[] available = Runs(50, seed =>
                Draw(seed).Run("superiority", s_lastWeek with { At = [new("week", ["4"])] })
            ),
            weighted = Runs(1000, seed =>
                Draw(seed).AtRandom().Run("superiority", s_lastWeek with { At = [new("week", ["4"])] })
            );
        Assert.Contains(
            "had higher values",
            Told(Trial.Draw(1, 150, 1, Chance).Wide().Run("effects")),
            StringComparison.Ordinal
        );
        output.WriteLine($"errors: {Share(available, Rejects)} available, {Share(weighted, Rejects)} weighted");
        Assert.All(available.Select(Told), told =>
            Assert.StartsWith("Subjects who left arm = \"2\" had higher values", told)
        );
        Assert.InRange(Share(available, Rejects), 0.4, 1);
        Assert.InRange(Share(weighted, Rejects), 0.03, 0.07);
    }

    [Fact]
    public void TheDefaultTellsOfOppositeEndsAndNamesBothCures()
    {
        DataTable table = Trial.WithDropout(1, 60).Long(withBaseline: false);
        Assert.All(AttritionCalls.Analyses, analysis =>
            Assert.Matches("missing = \"at_random\".*missing = \"worst\"", Told(table.Run(analysis)))
        );
        Assert.Null(Told(table.AtRandom().Run("superiority")));
        Assert.Null(Told((table with { Missing = "worst", Better = "lower" }).Run("superiority")));
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(60, true)]
    public void TheDefaultSeldomTellsWhereSubjectsLeaveByChance(int size, bool withCovariates)
    {
        bool Tells(int seed)
        {
            DataTable table = Trial.Draw(seed, size, 3, (_, _) => 0.1, gaps: 0.05).Mapped(Math.Round).Wide();
            table = table.With(
                Column.OfTexts(
                    "site",
                    Array.ConvertAll(table.Numbers("id"), id => id % 29 == 0 ? "rare" : $"S{id % 3}")
                )
            );
            return Design
                .Study.Read(
                    table with
                    {
                        Covariates = withCovariates ? ["age", "site"] : [],
                        EmptyCells = "omit",
                    },
                    Language.C,
                    Calls.Serial
                )
                .Leavers
                is not null;
        }

        int told = Enumerable.Range(0, 1500).Count(Tells);
        output.WriteLine($"{size} an arm: told in {told} of 1500");
        Assert.InRange(told, 0, 22);
    }

    [Fact]
    public void EventsAndWeightsTogetherAreUnbiased()
    {
        // In both arms a value above 1.2 kills before the next visit. In one, survivors with high values leave too.
        Report Run(int seed)
        {
            Trial full = Trial.Draw(seed, 100, 3, (_, _) => 0);
            var random = new SplitMix((ulong)seed);
            double[] died = new double[200];
            for (int subject = 0; subject < 200; subject++)
            {
                double[] values = full.Values[subject];
                died[subject] = double.NaN;
                for (int visit = 1; visit <= 3; visit++)
                {
                    bool dies = values[visit - 1] > 1.2;
                    if (dies || random.NextUniform() < (full.Arm(subject) - 1) * 2 * Trial.Rising(values[visit - 1]))
                    {
                        died[subject] = dies ? (2 * visit) - 1 : double.NaN;
                        values.AsSpan(visit).Fill(double.NaN);
                        break;
                    }
                }
            }

            return (
                (full with { Others = [("died", died)] }).Long().AtRandom() with
                {
                    Events = ["died"],
                    Better = "lower",
                }
            ).Run("superiority", s_lastWeek);
        }

        Report[] runs = Runs(400, Run);
        double[] estimates = Array.ConvertAll(runs, run => run.Numbers("estimate")[0]);
        double ratio = runs.Select(run => run.Numbers("std_error")[0]).RootMeanSquare() / estimates.StandardDeviation();
        output.WriteLine($"events: standard error over spread {ratio:F3}, mean {estimates.Mean():F4}");
        Assert.Equal(0.5, estimates.Mean(), 0.01);
        Assert.InRange(ratio, 0.89, 1.11);
    }

    private static Report[] Runs(int count, Func<int, Report> run) => [.. Enumerable.Range(0, count).Select(run)];

    private static double Share(Report[] runs, Func<Report, bool> holds) => runs.Count(holds) / (double)runs.Length;

    private static bool Rejects(Report run) => run.Numbers("p_adjusted").Min() <= 0.05;

    private static string? Told(Report run) =>
        run.Warnings.FirstOrDefault(text => text.StartsWith("Subjects who left", StringComparison.Ordinal));
}
