using CsCheck;
using MctpCore.Effects;
using MctpCore.Reference;

namespace MctpCore.Tests.Comparisons;

/// <summary>The parts of one result must not contradict each other.</summary>
public class CoherenceTests
{
    [Theory]
    [InlineData("wild", 400)]
    [InlineData("t", 40)]
    [InlineData("normal", 40)]
    public void AnIntervalExcludesZeroExactlyWhenItsTestRejects(string method, int cases) =>
        Generators
            .Recipes(30)
            .Questions(method)
            .With(options => options with { StepDown = false })
            .ForAll(cases, question => CheckIntervals(question.Recipe.Draw(), question.Options));

    [Fact]
    public void SoItDoesWithZeroVariance()
    {
        int flagged = 0;
        Generators
            .Recipes(40)
            .Select(recipe => recipe with { Categories = 2, Spread = 20 })
            .Questions("wild", "wild", "t", "normal")
            .With(options => options with { StepDown = false })
            .ForAll(200, question =>
                flagged += CheckIntervals(question.Recipe.Draw(), question.Options)
                    .Texts("note")
                    .Count(note => note == "zero variance")
            );
        Assert.True(flagged > 500, $"Only {flagged} rows had zero variance.");
    }

    [Fact]
    public void SoItDoesWhenAlphaEqualsAPValue() =>
        Generators
            .Recipes(16)
            .Questions("wild", "wild", "wild", "t")
            .With(options => options with { StepDown = false })
            .ForAll(60, question =>
            {
                Dataset data = question.Recipe.Draw();
                foreach (
                    double p in data.Compare(question.Options)
                        .Numbers("p_adjusted")
                        .Where(p => p is > 1e-6 and < 0.999)
                        .Take(2)
                )
                {
                    CheckIntervals(data, question.Options with { Level = 1 - p });
                }
            });

    [Fact]
    public void StepDownLiesBetweenUnadjustedAndSingleStepAndKeepsTheIntervals() =>
        Generators
            .Recipes(30)
            .Questions("wild", "wild", "t", "normal")
            .ForAll(80, question =>
            {
                Dataset data = question.Recipe.Draw();
                (Report single, Report stepDown) = (
                    data.Compare(question.Options with { StepDown = false }),
                    data.Compare(question.Options with { StepDown = true })
                );
                Assert.All(
                    single.Numbers("p_unadjusted").Zip(stepDown.Numbers("p_adjusted"), single.Numbers("p_adjusted")),
                    p => Assert.InRange(p.Second, p.First, p.Third)
                );
                Assert.All(["conf_low", "conf_high", "p_unadjusted"], column =>
                    Assert.Equal(single.Numbers(column), stepDown.Numbers(column))
                );
                Assert.Equal(single.Summary("p_global"), stepDown.Summary("p_global"));
            });

    /// <summary>Simulations take a short cut to their decisions, which integrates only to about 5e-4.</summary>
    [Theory]
    [InlineData("wild", 0, 300)]
    [InlineData("t", 1e-3, 40)]
    [InlineData("normal", 1e-3, 40)]
    public void QuickDecisionsAgreeWithPValues(string method, double doubt, int cases) =>
        Generators
            .Recipes(40)
            .Questions(method)
            .With(options => options with { StepDown = false })
            .ForAll(cases, question =>
            {
                EstimatedFamily family = Internals.Estimate(question.Recipe.Draw().Table(), question.Options);
                FamilyReference whole = Internals.Reference(family, question.Options);
                if (whole.Distribution is not { } reference)
                {
                    return;
                }

                double[] observed = whole.Statistics(Settings.From(question.Options));
                double critical = reference.Evaluate(observed, Calls.Serial).CriticalValue,
                    alpha = Math.Round(1 - question.Options.Level, 12);
                double[] nearCritical =
                [
                    .. observed.Select(
                        (_, row) => (double.IsFinite(critical) ? critical : 3) * (1 + (0.02 * ((row % 7) - 3)))
                    ),
                ];
                foreach (double[] statistics in (double[][])[observed, nearCritical])
                {
                    IEnumerable<(double P, bool Rejects)> rows = reference
                        .Evaluate(statistics, Calls.Serial)
                        .Adjusted.Zip(reference.Rejects(statistics, Calls.Serial));
                    Assert.All(rows.Where(row => Math.Abs(row.P - alpha) >= doubt), row =>
                        Assert.Equal(row.P <= alpha, row.Rejects)
                    );
                }
            });

    private static Report CheckIntervals(Dataset data, Options options)
    {
        Report report = data.Compare(options);
        double alpha = Math.Round(1 - options.Level, 15);
        foreach (
            (double low, double high, double p) in report
                .Numbers("conf_low")
                .Zip(report.Numbers("conf_high"), report.Numbers("p_adjusted"))
        )
        {
            Assert.True(p <= alpha == (low > 0 || high < 0), $"[{low}, {high}] with p = {p}");
            Assert.True(low < high || options.Level < 0.9, $"[{low}, {high}] has no width.");
            Assert.InRange(p, 0, 1);
        }

        return report;
    }
}
