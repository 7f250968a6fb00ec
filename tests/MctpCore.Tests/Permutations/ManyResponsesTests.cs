using CsCheck;

namespace MctpCore.Tests.Permutations;

/// <summary>Many responses under shared arrangements.</summary>
public class ManyResponsesTests
{
    private static readonly Gen<Question> s_questions = Permuted
        .Questions(Generators.Recipes(24).Select(recipe => recipe with { Replicates = null }))
        .With(options => options with { Resamples = 20 + (options.Resamples / 4) });

    [Fact]
    public void EachResponseEqualsItsOwnComparison() => s_questions.ForAll(50, question =>
        {
            (Dataset[] responses, bool withIds) = (Responses(question.Recipe, 3), NeedsIds(question.Recipe));
            Report many = Analysis.CompareMany(Dataset.TableOfAll(responses, withIds), question.Options, null, new(2));
            Report[] loop = Array.ConvertAll(responses, response =>
                Analysis.Compare(response.Table(withIds), question.Options, Calls.Serial)
            );
            Assert.All(["estimate", "statistic", "conf_low", "conf_high", "p_adjusted", "p_unadjusted"], column =>
                Assert.Equal(loop.SelectMany(each => each.Numbers(column)), many.Numbers(column))
            );
        });

    [Fact]
    public void PartsThreadsAndRowOrderChangeNothing() => s_questions.ForAll(20, question =>
        {
            (Dataset[] responses, Options options, bool withIds) = (
                Responses(question.Recipe, 5),
                question.Options,
                NeedsIds(question.Recipe)
            );
            DataTable table = Dataset.TableOfAll(responses, withIds),
                reversed = Dataset.TableOfAll(
                    [.. responses.Select(each => each with { Observations = [.. each.Observations.Reverse()] })],
                    withIds
                );
            ReadOnlyMemory<byte>[] parts =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(part => Analysis.CompareMany(table, options, new(3, part), Calls.Serial).Part),
            ];
            Report whole = Analysis.CompareMany(table, options, null, Calls.Serial);
            Expect.Identical(whole, Analysis.CompareMany(table, options, new(3, 0, parts), Calls.Serial));
            Assert.Equal(
                whole.Numbers("p_overall"),
                Analysis.CompareMany(reversed, options, null, new(4)).Numbers("p_overall")
            );
        });

    /// <summary>Subjects take their missing values along, also where they have no other.</summary>
    [Theory]
    [InlineData(new[] { 4, 5 }, 1, 0, true)]
    [InlineData(new[] { 4, 5 }, 1, 0.3, false)]
    [InlineData(new[] { 4, 4 }, 2, 0.3, true)]
    [InlineData(new[] { 2, 2, 3 }, 2, 0.3, true)]
    public void OverallPValuesEqualALiteralJointMaximum(int[] sizes, int times, double missing, bool withIds)
    {
        Dataset[] responses = Responses(
            new([sizes.Length], times > 1 ? [times] : [], sizes, 1) { Missing = missing, Spread = 1.5 },
            4
        );
        Options options = Permuted.Options with
        {
            Term = ["group"],
            By = times > 1 ? ["time"] : [],
            Contrast = ["dunnett"],
        };
        int[][] assignments =
        [
            .. LiteralPermutation.Orders([.. sizes.SelectMany((size, group) => Enumerable.Repeat(group, size))]),
        ];
        double[] maxima = [.. assignments.Select(_ => double.NegativeInfinity)];
        foreach (Dataset response in responses)
        {
            Report own = response.Compare(options);
            var literal = new LiteralPermutation(response, options.Term, interaction: false);
            LiteralPart[][] rows = EnumerationTests.Rows(own, literal, out _);
            foreach ((int i, int[] groups) in assignments.Index())
            {
                Observation[] values =
                [
                    .. response
                        .Observations.Where(each => !double.IsNaN(each.Value))
                        .Select(each => each with { Group = groups[each.Subject] }),
                ];
                if (literal.Cells.All(cell => values.Count(each => response.CellOf(each) == cell) >= 2))
                {
                    double largest = rows.Max(row => Math.Abs(LiteralPermutation.Score(literal.Row(values, row))));
                    maxima[i] = Math.Max(maxima[i], largest * own.Numbers("stretch", "families").Single());
                }
            }
        }

        Report many = Analysis.CompareMany(Dataset.TableOfAll(responses, withIds), options, null, Calls.Serial);
        double Overall(double statistic, double adjusted) =>
            Math.Max(
                adjusted,
                (double)maxima.Count(each => each >= Math.Abs(statistic) * (1 - 1e-9)) / maxima.Count(double.IsFinite)
            );
        Expect.Close(
            many.Numbers("statistic").Zip(many.Numbers("p_adjusted"), Overall),
            many.Numbers("p_overall"),
            1e-12,
            "p_overall"
        );
    }

    [Fact]
    public void ALoneResponseWithMissingValuesKeepsItsExactPValuesWithinSubjects()
    {
        Dataset data = new Recipe([], [3], [5], 4) { Missing = 0.4, Spread = 2 }.Draw();
        Report many = Analysis.CompareMany(Dataset.TableOfAll([data, data]), Permuted.Options, null, Calls.Serial);
        Assert.Contains(data.Observations, each => double.IsNaN(each.Value));
        Expect.Close(many.Numbers("p_adjusted"), many.Numbers("p_overall"), 1e-12, "p_overall");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 0.15)]
    public void ScreensOfNoiseHoldTheOverallError(int categories, double missing)
    {
        const int Runs = 500;
        int errors = Enumerable
            .Range(0, Runs)
            .Count(run =>
            {
                Dataset[] responses = Responses(
                    new([2], [], [7, 10], 8 * run)
                    {
                        Spread = 0,
                        Categories = categories,
                        Missing = missing,
                    },
                    8
                );
                Options options = new() { Resamples = 199, Seed = (ulong)run };
                return Analysis
                        .CompareMany(Dataset.TableOfAll(responses, withIds: false), options, null, Calls.Serial)
                        .Numbers("p_overall")
                        .Min() <= 0.05;
            });
        Assert.InRange((double)errors / Runs, 0.02, 0.05 + (2 * Math.Sqrt(0.05 * 0.95 / Runs)));
    }

    private static bool NeedsIds(Recipe recipe) => recipe.Within.Length > 0 || recipe.Seed % 2 == 0;

    private static Dataset[] Responses(Recipe recipe, int count) =>
        [.. Enumerable.Range(0, count).Select(i => (recipe with { Seed = recipe.Seed + i }).Draw())];
}
