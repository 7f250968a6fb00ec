using CsCheck;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;
using MctpCore.Reference.Permutation;

namespace MctpCore.Tests.Permutations;

/// <summary>What must hold of every result.</summary>
public class CoherenceTests
{
    private static readonly Gen<Question> s_questions = Permuted.Questions(Generators.Recipes(30));

    [Fact]
    public void AnIntervalExcludesZeroExactlyWhenItsTestRejects() =>
        s_questions
            .With(options => options with { StepDown = false })
            .ForAll(120, question =>
            {
                Report report = question.Recipe.Draw().Compare(question.Options);
                (double[] low, double[] high) = (report.Numbers("conf_low"), report.Numbers("conf_high"));
                Assert.Equal(
                    report.Numbers("p_adjusted").Select(p => p <= Math.Round(1 - question.Options.Level, 15)),
                    low.Zip(high, (from, to) => from > 0 || to < 0)
                );
                Assert.All(low.Zip(high), limits =>
                    Assert.True(double.IsFinite(limits.First + limits.Second) && limits.First <= limits.Second)
                );
                Assert.All(report.Numbers("p_unadjusted").Zip(report.Numbers("p_adjusted")), p =>
                    Assert.InRange(p.First, double.Epsilon, p.Second)
                );
            });

    /// <summary>So the limits agree with the test before anything reconciles them, and simulations judge the same intervals.</summary>
    [Fact]
    public void ALimitIsTheNullValueWhoseStatisticIsCritical() =>
        s_questions
            .With(options => options with { Family = "all" })
            .ForAll(40, question =>
            {
                PermutedFamily family = Permuted.Family(question.Recipe.Draw().Table(), question.Options);
                IRowScale scale = PermutationMethod
                    .Reference(family, Settings.From(question.Options), joint: null, Calls.Serial)
                    .Reference.Scale;
                foreach (
                    (int row, double critical) in family.RowOrder.SelectMany(
                        _ => new[] { -0.3, 0.5, 2.2 },
                        (row, critical) => (row, critical)
                    )
                )
                {
                    Interval limits = scale.IntervalAt(row, critical);
                    Expect.Close(
                        [critical, -critical],
                        [scale.Statistic(row, limits.Low), scale.Statistic(row, limits.High)],
                        1e-9,
                        "statistic"
                    );
                }
            });

    [Fact]
    public void RowOrderThreadsAndAMonotoneTransformChangeNothing() =>
        s_questions
            .With(options => options with { Resamples = 4 * options.Resamples })
            .ForAll(30, question =>
            {
                Dataset data = question.Recipe.Draw(),
                    changed = data.Mapped(value => value);
                new Random(1).Shuffle(changed.Observations);
                bool withIds = data.Within.Length > 0 || data.Replicates is not null || question.Recipe.Seed % 2 == 0;
                Options global = Permuted.Options with { Resamples = 2000, Seed = question.Options.Seed };
                Report expected = Analysis.Compare(data.Table(withIds), question.Options, Calls.Serial);
                Expect.Identical(expected, Analysis.Compare(changed.Table(withIds), question.Options, new(5)));

                // The medians of a row's sides do follow the transform.
                changed = changed.Mapped(Math.Exp);
                Report transformed = Analysis.Compare(changed.Table(withIds), question.Options, Calls.Serial);
                Assert.Equal(expected.Text, transformed.Text);
                Assert.All(["statistic", "conf_low", "conf_high", "p_adjusted", "p_unadjusted"], column =>
                    Assert.Equal(expected.Numbers(column), transformed.Numbers(column))
                );
                Expect.Identical(
                    Analysis.Anova(data.Table(withIds), global, Calls.Serial),
                    Analysis.Anova(changed.Table(withIds), global, new(3))
                );
            });

    [Fact]
    public void EarlyDecisionsAreThoseOfTheFullTest() =>
        s_questions
            .With(options => options with { Family = "all", Resamples = 20 + (options.Resamples / 4) })
            .ForAll(150, question =>
            {
                DataTable table = question.Recipe.Draw().Table();
                var request = ComparisonRequest.From(new Differences(), question.Options);
                Comparison comparison = request.On(
                    Design.Study.Read(table, default, Calls.Serial).Sample,
                    Calls.Serial
                );
                Report report = Analysis.Compare(table, question.Options, Calls.Serial);
                double[] truths = [.. report.Numbers("estimate").Select(estimate => estimate / 7)];
                Decisions decisions = comparison.Decide(truths, request.Settings, Calls.Serial);
                Assert.Equal(report.Numbers("p_adjusted").Select(request.Settings.Rejects), decisions.Rejects);
            });

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void TheScaleOfAUsersWeightsChangesNoPValue(double scale)
    {
        Dataset data = new Recipe([3], [], [9, 7, 8], 1).Draw();
        double[] PValues(double by) =>
            data.Compare(
                    Permuted.Options with
                    {
                        ContrastMatrix = new(new[] { by, -by, 0, by, by, -2 * by }, 2, 3),
                        Resamples = 999,
                    }
                )
                .Numbers("p_adjusted");
        Assert.Equal(PValues(1), PValues(scale));
    }

    [Fact]
    public void ALongRunReportsProgressAndCanBeCancelled()
    {
        List<double> progress = [];
        bool KeepGoing(double done)
        {
            progress.Add(done);
            return done == 0;
        }

        DataTable table = new Recipe([2], [6], [20, 20], 1).Draw().Table();
        Assert.Throws<OperationCanceledException>(() =>
            Analysis.Compare(
                table,
                Permuted.Options with
                {
                    Term = ["time"],
                    Resamples = 1_000_000_000,
                },
                new(2, KeepGoing)
            )
        );
        Assert.InRange(progress[^1], double.Epsilon, 0.5);
    }
}
