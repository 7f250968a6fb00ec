using CsCheck;

namespace MctpCore.Tests.Comparisons;

/// <summary>Changes that must leave every bit of every result alone.</summary>
public class InvarianceTests
{
    private static readonly Gen<Question> s_questions = Generators
        .Recipes(50)
        .Questions("wild", "wild", "wild", "wild", "t", "normal");

    [Fact]
    public void AMonotoneTransformChangesNothing() => s_questions.ForAll(60, question =>
        {
            Dataset data = question.Recipe.Draw();
            double[] distinct =
            [
                .. data.Observations.Select(each => each.Value).Where(double.IsFinite).Distinct().Order(),
            ];
            double Stretched(double value) =>
                value == distinct[0] ? double.NegativeInfinity
                : value == distinct[^1] ? double.PositiveInfinity
                : Math.Sinh(3 * value) - 5;
            ExpectSame(question, data, data.Mapped(Stretched), except: Expect.Quartiles);
        });

    [Fact]
    public void TheRowOrderChangesNothing() => s_questions.ForAll(60, question =>
        {
            Dataset data = question.Recipe.Draw(),
                shuffled = data with { Observations = [.. data.Observations] };
            new Random(question.Recipe.Seed).Shuffle(shuffled.Observations);
            ExpectSame(question, data, shuffled);
        });

    [Fact]
    public void AbsentRowsEqualMissingValues() => s_questions.ForAll(30, question =>
        {
            // A subject without any value counts as missing only if the table shows it.
            Dataset drawn = (question.Recipe with { Missing = 0.4 }).Draw();
            HashSet<int> seen =
            [
                .. drawn.Observations.Where(each => !double.IsNaN(each.Value)).Select(each => each.Subject),
            ];
            Dataset data = drawn with
            {
                Observations = Array.FindAll(drawn.Observations, each => seen.Contains(each.Subject)),
            };
            Assert.Equal(
                data.Compare(question.Options).Numbers("p_adjusted"),
                drawn.Compare(question.Options).Numbers("p_adjusted")
            );
            ExpectSame(
                question,
                data,
                data with
                {
                    Observations = Array.FindAll(data.Observations, each => !double.IsNaN(each.Value)),
                }
            );
        });

    [Fact]
    public void TheThreadCountChangesNothing() =>
        s_questions
            .With(options => options with { Resamples = 100 * options.Resamples })
            .ForAll(25, question =>
            {
                DataTable table = question.Recipe.Draw().Table();
                Assert.All(
                    Analyses(table, question.Options, 1)
                        .Zip(Analyses(table, question.Options, 2 + (question.Recipe.Seed % 6))),
                    pair => Expect.Identical(pair.First, pair.Second)
                );
            });

    [Fact]
    public void ReversingTheScaleMirrorsAComparison() =>
        Generators
            .Recipes(10)
            .Questions("wild")
            .With(options => options with { Resamples = 100_000 })
            .ForAll(100, question =>
            {
                (Dataset data, Options options) = (question.Recipe.Draw(), question.Options);
                Report report = data.Compare(options);
                Report mirrored = data.Mapped(value => -value)
                    .Compare(
                        options with
                        {
                            Alternative = options.Alternative switch
                            {
                                "less" => "greater",
                                "greater" => "less",
                                var same => same,
                            },
                        }
                    );
                Assert.Equal(report.Numbers("p_adjusted"), mirrored.Numbers("p_adjusted"));
                Expect.Close(
                    report.Numbers("conf_low"),
                    mirrored.Numbers("conf_high").Select(limit => -limit),
                    1e-9,
                    "limits"
                );
            });

    private static void ExpectSame(Question question, Dataset data, Dataset changed, string? except = null)
    {
        bool withIds = data.Within.Length > 0 || data.Replicates is not null || question.Recipe.Seed % 2 == 0;
        Assert.All(
            Analyses(data.Table(withIds), question.Options, 1)
                .Zip(Analyses(changed.Table(withIds), question.Options, 1)),
            pair => Expect.Identical(pair.First, pair.Second, except)
        );
    }

    private static Report[] Analyses(DataTable table, Options options, int threads) =>
        [
            Analysis.Covariance(table, new(), new(threads)),
            Analysis.Anova(table, new() { Resamples = options.Resamples, Seed = options.Seed }, new(threads)),
            Analysis.Anova(table, new() { Hypothesis = "distributions" }, new(threads)),
            Analysis.Compare(table, options, new(threads)),
            Analysis.Ratios(table, options with { Method = "wild", Margin = 0.8 }, new(threads)),
        ];
}
