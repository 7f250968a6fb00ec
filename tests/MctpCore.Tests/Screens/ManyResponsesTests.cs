using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Screens;

public class ManyResponsesTests(ITestOutputHelper output)
{
    private static readonly string[] s_figures =
    [
        "estimate",
        "std_error",
        "statistic",
        "conf_low",
        "conf_high",
        "p_adjusted",
        "p_unadjusted",
    ];

    private static readonly Gen<Recipe> s_recipes = Generators
        .Recipes(40)
        .Select(recipe => recipe with { Replicates = null });

    [Theory]
    [InlineData("wild", 150)]
    [InlineData("t", 15)]
    [InlineData("normal", 15)]
    public void EachResponseEqualsItsOwnComparison(string method, int cases) =>
        s_recipes
            .Questions(method)
            .ForAll(cases, question =>
                CheckLoop(
                    Responses(question.Recipe, 3),
                    question.Options,
                    withIds: question.Recipe.Within.Length > 0 || question.Recipe.Seed % 2 == 0
                )
            );

    [Theory]
    [InlineData("wild", true)]
    [InlineData("wild", false)]
    [InlineData("t", false)]
    public void WeightedFamiliesFollowEachResponsesObservedSubjects(string method, bool withIds) =>
        CheckLoop(
            Responses(new([3], [], [9, 14, 7], 1) { Missing = 0.3 }, 4),
            new()
            {
                Contrast = ["williams"],
                Method = method,
                Resamples = 999,
            },
            withIds
        );

    [Theory]
    [InlineData("subjects")]
    [InlineData("observations")]
    public void ReplicatesAreWeighedForEachResponse(string replicates)
    {
        Dataset first = new Recipe([2], [3], [8, 9], 1) { Replicates = replicates, Missing = 0.2 }.Draw();
        CheckLoop(
            [first, first.Mapped(value => value > 2 ? double.NaN : Math.Sin(5 * value))],
            new() { Term = ["time"], Method = "wild", Resamples = 999 },
            withIds: true
        );
    }

    [Fact]
    public void OverallPValuesEqualALiteralJointMaximumOnSharedSigns() =>
        s_recipes
            .Questions("wild")
            .With(options => options with { StepDown = false })
            .ForAll(60, question =>
            {
                (Dataset[] responses, Options options) = (Responses(question.Recipe, 3), question.Options);
                InfluenceForm[] forms = [.. responses.Select(response => new InfluenceForm(response))];
                int[] subjects = [.. forms.SelectMany(form => form.Subjects).Distinct().Order()];
                double[][] signs = [.. Internals.Signs(subjects.Length, options)];
                Report report = Analysis.CompareMany(Dataset.TableOfAll(responses), options, null, new(2));

                double[] maxima = [.. signs.Select(_ => double.NegativeInfinity)];
                LiteralBootstrap? bootstrap = null;
                foreach ((Dataset response, InfluenceForm form) in responses.Zip(forms))
                {
                    bootstrap = new(
                        form,
                        [
                            .. signs.Select(pattern =>
                                pattern.At(form.Subjects.Select(id => Array.IndexOf(subjects, id)))
                            ),
                        ],
                        report.IsExact(),
                        options.Alternative
                    );
                    Vector<double>[] rows =
                    [
                        .. response.Compare(options).Contrasts().EnumerateRows().Where(row => form.StdError(row) > 0),
                    ];
                    maxima = rows.Length == 0 ? maxima : [.. maxima.Zip(bootstrap.Of(rows).Maxima, Math.Max)];
                }

                int[] tested =
                [
                    .. Enumerable.Range(0, report["table"].RowCount).Where(row => report.Numbers("std_error")[row] > 0),
                ];
                double[] joint = new Resampled(
                    [.. maxima.Select(double[] (maximum) => [maximum])],
                    report.IsExact()
                ).Adjusted([.. report.Numbers("statistic").At(tested).Select(bootstrap!.Orient)]);
                Expect.Close(
                    joint.Zip(report.Numbers("p_adjusted").At(tested), Math.Max),
                    report.Numbers("p_overall").At(tested),
                    1e-14,
                    "p_overall"
                );
            });

    [Fact]
    public void FalseDiscoveryValuesAreBenjaminiAndHochbergsOverTheAnalysedResponses()
    {
        Dataset[] responses = Responses(new([2], [3], [8, 9], 1), 40);
        responses[7] = responses[7].Mapped(_ => double.NaN);
        responses[8] = responses[9];
        Report report = Analysis.CompareMany(
            Dataset.TableOfAll(responses),
            new() { Term = ["time"], Resamples = 999 },
            null,
            Calls.Serial
        );
        double[] all = report.Numbers("p_global", "responses"),
            analysed = Array.FindAll(all, p => !double.IsNaN(p));
        double Value(double p) =>
            double.IsNaN(p)
                ? p
                : analysed
                    .Where(other => other >= p)
                    .Min(other => other * analysed.Length / analysed.Count(each => each <= other));

        Assert.Equal(39, analysed.Length);
        Assert.NotEqual("", report.Texts("note", "responses")[7]);
        Expect.Close(all.Select(Value), report.Numbers("p_fdr", "responses"), 1e-15, "p_fdr");
        Assert.Equal(
            report.Numbers("p_fdr", "responses").SelectMany(value => Enumerable.Repeat(value, 3)),
            report.Numbers("p_fdr")
        );
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0.1)]
    public void TheOverallFamilywiseErrorHoldsWithCorrelatedResponses(bool repeated, double missing)
    {
        const int Runs = 1500,
            Count = 10;
        (int overall, int separately) = (0, 0);
        for (int run = 0; run < Runs; run++)
        {
            Recipe recipe = new([2], repeated ? [3] : [], [20, 20], run * (Count + 1)) { Spread = 0 };
            Observation[] common = (recipe with { Seed = recipe.Seed + Count }).Draw().Observations;
            Dataset[] responses =
            [
                .. Responses(recipe with { Missing = missing }, Count)
                    .Select(own =>
                        own with
                        {
                            Observations =
                            [
                                .. own.Observations.Zip(common, (each, shared) =>
                                    each with
                                    {
                                        Value = each.Value + (1.5 * shared.Value),
                                    }
                                ),
                            ],
                        }
                    ),
            ];
            Options options = new()
            {
                Term = [repeated ? "time" : "group"],
                Method = "wild",
                Resamples = 499,
                Seed = (ulong)run,
            };
            Report report = Analysis.CompareMany(
                Dataset.TableOfAll(responses, withIds: repeated),
                options,
                null,
                Calls.Serial
            );
            overall += report.Numbers("p_overall").Min() <= 0.05 ? 1 : 0;
            separately += report.Numbers("p_adjusted").Min() <= 0.05 ? 1 : 0;
        }

        output.WriteLine(
            $"Familywise error {(double)overall / Runs:0.0000} by p_overall, {(double)separately / Runs:0.0000} by p_adjusted"
        );

        // The default is conservative on times, with rates down to 0.03 for a single response.
        Assert.InRange((double)overall / Runs, 0.02, 0.05 + (2 * Math.Sqrt(0.05 * 0.95 / Runs)));
        Assert.True(separately > 2 * overall);
    }

    [Fact]
    public void PartsThreadsAndRowOrderChangeNothing() =>
        s_recipes
            .Questions("wild")
            .ForAll(40, question =>
            {
                (Dataset[] responses, Options options, int parts) = (
                    Responses(question.Recipe, 9),
                    question.Options,
                    1 + (question.Recipe.Seed % 11)
                );
                bool withIds = question.Recipe.Within.Length > 0;
                DataTable table = Dataset.TableOfAll(responses, withIds);
                DataTable reversed = Dataset.TableOfAll(
                    [.. responses.Select(each => each with { Observations = [.. each.Observations.Reverse()] })],
                    withIds
                );
                ReadOnlyMemory<byte>[] bytes =
                [
                    .. Enumerable
                        .Range(0, parts)
                        .Reverse()
                        .Select(part => Analysis.CompareMany(table, options, new(parts, part), Calls.Serial).Part),
                ];
                Report whole = Analysis.CompareMany(table, options, null, Calls.Serial);
                Expect.Identical(whole, Analysis.CompareMany(table, options, new(parts, 0, bytes), Calls.Serial));

                // The table of levels points to input rows.
                static Report WithoutLevels(Report report) =>
                    report with
                    {
                        Tables = [.. report.Tables.Where(each => each.Name != "levels")],
                    };
                Expect.Identical(
                    WithoutLevels(whole),
                    WithoutLevels(Analysis.CompareMany(reversed, options, null, new(4)))
                );
            });

    private static Dataset[] Responses(Recipe recipe, int count) =>
        [.. Enumerable.Range(0, count).Select(i => (recipe with { Seed = recipe.Seed + i }).Draw())];

    private static void CheckLoop(Dataset[] responses, Options options, bool withIds)
    {
        Report many = Analysis.CompareMany(Dataset.TableOfAll(responses, withIds), options, null, new(2));
        Report[] loop =
        [
            .. responses.Select(response => Analysis.Compare(response.Table(withIds), options, Calls.Serial)),
        ];
        Assert.All(s_figures, column =>
            Assert.Equal(loop.SelectMany(each => each.Numbers(column)), many.Numbers(column))
        );
        Assert.All(["critical_value", "p_global"], column =>
            Assert.Equal(loop.Select(each => each.Summary(column)), many.Numbers(column, "responses"))
        );
        Assert.Equal(loop.SelectMany(each => each.Texts("contrast")), many.Texts("contrast"));
    }
}
