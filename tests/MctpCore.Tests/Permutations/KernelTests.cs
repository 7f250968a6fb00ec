using CsCheck;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference.Counting;
using MctpCore.Reference.Permutation;
using MctpCore.Reference.Permutation.Kernel;

namespace MctpCore.Tests.Permutations;

/// <summary>The vector kernel works in single precision, yet must count exactly as the plain loop does.</summary>
public class KernelTests
{
    private static readonly Dictionary<string, Question> s_cases = new()
    {
        ["groups at each time"] = Case(new([2], [6], [19, 22], 1), ["group"], ["time"], 5003),
        ["pairs of times"] = Case(new([2], [6], [19, 22], 1), ["time"], [], 2000),
        ["equal groups, whose ranks stay"] = Case(
            new([3], [3], [150, 150, 150], 11) { Shifts = [0, 9, 18, 0, 9, 18, 0, 9, 18] },
            ["group"],
            ["time"],
            600
        ),
        ["all cells"] = Case(new([3], [4], [5, 9, 6], 2), ["group", "time"], [], 700),
        ["growth curves"] = Case(
            new([2], [4], [30, 35], 3) { Shifts = [0, 9, 18, 27, 0, 9, 18, 27] },
            ["group"],
            ["time"],
            1500
        ),
        ["strata far apart"] = Case(
            new([2, 2], [], [60, 70, 50, 80], 4) { Shifts = [0, 20, 0, 20] },
            ["group"],
            [],
            1500
        ),
        ["many subjects"] = Case(new([3], [3], [700, 900, 300], 5) { Spread = 0.02 }, ["group"], ["time"], 200),
        ["many subjects with binary data"] = Case(
            new([4], [], [700, 900, 300, 1100], 6) { Categories = 2, Spread = 0.02 },
            ["group"],
            [],
            300
        ),
        ["many subjects with binary data, within"] = Case(
            new([], [4], [1500], 6) { Categories = 2, Spread = 0.02 },
            ["time"],
            [],
            200
        ),
        ["rare events"] = Case(
            new([4], [2], [9, 9, 8, 9], 7) { Categories = 2, Shifts = [-2, -2, -2, -2, -2, -2, -2, -2] },
            ["group"],
            ["time"],
            2000
        ),
        ["many groups"] = Case(
            new([12], [], [.. Enumerable.Range(0, 12).Select(group => 2 + (group % 5))], 8),
            ["group"],
            [],
            600
        ),
        ["missing values and replicates"] = Case(
            new([2], [4], [21, 14], 9) { Missing = 0.3, Replicates = "subjects" },
            ["group", "time"],
            [],
            600
        ),
        ["an enumeration of many tiles"] = Case(new([3], [], [3, 3, 4], 10) { Categories = 5 }, ["group"], [], 5000),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    public static Question Named(string name) => s_cases[name];

    [Theory]
    [MemberData(nameof(Names))]
    public void CountsAndCriticalValueEqualThePlainLoops(string name) => Check(s_cases[name]);

    [Fact]
    public void SoTheyDoOnRandomDesigns() =>
        Permuted
            .Questions(Generators.Recipes(60))
            .With(options => options with { Family = "all", Resamples = 20 + (options.Resamples / 8) })
            .ForAll(150, Check);

    [Fact]
    public void PooledStatisticsStayWithinTheDoubt() =>
        Permuted
            .Questions(Generators.Recipes(60))
            .With(options => options with { Alternative = "two-sided", Resamples = 100 })
            .ForAll(40, question =>
                ExpectTwins(Permuted.Family(question.Recipe.Draw().Table(), question.Options) with { IsPooled = true })
            );

    /// <summary>Half the responses' values are missing, so that subjects drop out.</summary>
    [Fact]
    public void SoDoThoseOfAResponseWithinASharedDesign() =>
        Permuted
            .Questions(Generators.Recipes(40))
            .With(options => options with { Resamples = 100 })
            .ForAll(40, question =>
            {
                Dataset data = (question.Recipe with { Missing = 0.5 }).Draw();
                ShuffledSample design = Permuted.Family(data.Mapped(_ => 1).Table(), question.Options).Shuffled;
                var sample = Design.Sample.Of(
                    design.Roster,
                    [.. data.Observations.Select(each => each.Value)],
                    Calls.Serial
                );
                ExpectTwins(
                    Permuted.Family(data.Table(), question.Options) with
                    {
                        Shuffled = ShuffledSample.Within(
                            design.Roster,
                            design.Arrangements,
                            sample,
                            sample.Positions,
                            Calls.Serial
                        ),
                    }
                );
            });

    /// <summary>Few values in few cells repeat most, so a key that left something out would soon give another's statistic.</summary>
    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void RememberedStatisticsEqualThePlainLoops(int categories, bool ofPairs) =>
        Permuted
            .Questions(Generators.Recipes(24).Select(recipe => recipe with { Categories = categories }))
            .With(options =>
                options with
                {
                    Family = "all",
                    Interaction = !ofPairs && options.Interaction,
                    Resamples = 300,
                }
            )
            .ForAll(40, question =>
                ExpectRemembered(
                    Permuted.Family(
                        question.Recipe.Draw().Table(),
                        question.Options,
                        ofPairs ? new Superiority(null) : null
                    )
                )
            );

    [Theory]
    [InlineData(2, 0)]
    [InlineData(2, 0.2)]
    [InlineData(3, 0.2)]
    public void SoTheyDoWhereValuesCanLandInAnOmittedCell(int categories, double missing)
    {
        Dataset data = new Recipe([3], [2], [5, 4, 5], 11) { Categories = categories, Missing = missing }.Draw();
        Options options = Permuted.Options with { Term = ["group"], By = ["time"], Resamples = 3000 };
        ExpectRemembered(Permuted.Family(data.Without(cell: 5).Omitting(), options));
    }

    [Theory]
    [InlineData("all cells")]
    [InlineData("missing values and replicates")]
    public void ThePlainLoopCanStandInForTheKernel(string name)
    {
        PermutedFamily family = Permuted.Family(s_cases[name].Recipe.Draw().Table(), s_cases[name].Options);
        ExpectTwins(family, new ArrangementSource(family, program: null, Calls.Serial));
    }

    /// <summary>Checks that the kernel uses at most half its doubt in every lane.</summary>
    /// <returns>The plain loop's statistics of the usable arrangements.</returns>
    internal static List<double[]> ExpectTwins(PermutedFamily family)
    {
        LaneProgram? program = LaneProgram.Of(family, isPrecise: false, Calls.Serial);
        Assert.NotNull(program);
        return ExpectTwins(family, new ArrangementSource(family, program, Calls.Serial));
    }

    internal static List<double[]> ExpectTwins(PermutedFamily family, ReplicateSource source)
    {
        (IKernel kernel, PlainArrangement plain) = (source.Take(), family.NewPlain(Calls.Serial));
        List<double[]> arranged = [];
        double worst = 0;
        for (int tile = 0; tile < source.TileCount; tile++)
        {
            ulong used = kernel.Load(tile);
            List<Tile> squares = [];
            for (int row = 0; row < family.StatisticCount; row += IKernel.RowsAtOnce)
            {
                squares.AddRange(kernel.Statistics(row));
            }

            foreach (int lane in new Lanes(ReplicateSource.LanesOf(tile, source.Resampling.Count)))
            {
                Assert.Equal(plain.Load((tile * Tile.Width) + lane).IsUsable, ((used >> lane) & 1) == 1);
                if (plain.IsUsable)
                {
                    arranged.Add([.. Enumerable.Range(0, squares.Count).Select(plain.Statistic)]);
                    foreach ((Tile square, double exact) in squares.Zip(arranged[^1]))
                    {
                        float value = Tile.Values(in square)[lane];
                        worst = Math.Max(
                            worst,
                            Math.Abs(Math.CopySign(Math.Sqrt(Math.Abs(value)), value) - exact) / source.Doubt(exact)
                        );
                    }
                }
            }
        }

        Assert.InRange(worst, 0, 0.5);
        return arranged;
    }

    private static void ExpectRemembered(PermutedFamily family)
    {
        PlainArrangement plain = family.NewPlain(Calls.Serial);
        PlainLoop remembering = ArrangementSource.Of(family, Calls.Serial).NewPlain();
        for (int replicate = 0; replicate < family.Arrangements.Resampling.Count; replicate++)
        {
            if (plain.Load(replicate).IsUsable)
            {
                IEnumerable<int> rows = Enumerable.Range(0, family.StatisticCount);
                Expect.Close(
                    rows.Select(plain.Statistic),
                    [.. rows.Select(remembering.Load(replicate).Statistic)],
                    1e-12,
                    "z"
                );
            }
        }
    }

    private static Question Case(Recipe recipe, string[] term, string[] by, int resamples) =>
        new(
            recipe,
            Permuted.Options with
            {
                Term = term,
                By = by,
                Resamples = resamples,
                StepDown = recipe.Seed % 2 == 0,
            }
        );

    private static void Check(Question question)
    {
        DataTable table = question.Recipe.Draw().Table();
        PermutedFamily family = Permuted.Family(table, question.Options);
        List<double[]> arranged = ExpectTwins(family);
        PlainArrangement observed = family.NewPlain(Calls.Serial).LoadObserved();
        Permuted.ExpectCounts(
            Analysis.Compare(table, question.Options, new(2)),
            question.Options,
            [.. family.RowOrder.Select(observed.Statistic)],
            arranged,
            row =>
                Permuted.Alone(family, question.Options, row) is { } alone
                    ? (ExpectTwins(alone).Select(each => each[0]), alone.Arrangements.IsExact)
                    : null
        );
    }
}
