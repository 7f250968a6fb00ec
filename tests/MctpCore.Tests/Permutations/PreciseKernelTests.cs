using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference.Counting;
using MctpCore.Reference.Permutation;
using MctpCore.Reference.Permutation.Kernel.Precise;
using MctpCore.Tests.Stratified;

namespace MctpCore.Tests.Permutations;

/// <summary>The kernel in double precision must give every arrangement the statistics of the plain path.</summary>
public class PreciseKernelTests
{
    public static TheoryData<string> Designs => ["sites", "blocks", "split plots", "pairs", "no strata"];

    [Theory]
    [MemberData(nameof(Designs))]
    public void ItIsThePlainPathsTwin(string design)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            (Sited sited, DataTable table, Options options) = Case(design, seed);
            bool isPooled = seed % 5 == 4;
            PermutedFamily family = Permuted.Family(
                table,
                isPooled ? options with { Alternative = "two-sided" } : options,
                seed % 2 == 0 || options.Interaction ? null : new Superiority(null)
            );
            ExpectTwins(family with { IsPooled = isPooled }, $"{design} {seed} with {sited.Data.Cells} cells");
        }
    }

    /// <summary>Some subjects have no value of this response, and hold a label all the same.</summary>
    [Theory]
    [MemberData(nameof(Designs))]
    public void SoItIsForAResponseWithinASharedDesign(string design)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            (_, DataTable table, Options options) = Case(design, seed);
            PermutedFamily whole = Permuted.Family(table, options);
            Roster roster = whole.Shuffled.Roster;
            double[] values = [.. whole.Shuffled.Sample.Values];
            values.AsSpan(roster.SubjectStart[1]..roster.SubjectStart[2]).Fill(double.NaN);
            var sample = Sample.Of(roster, values, Calls.Serial);
            ExpectTwins(
                whole with
                {
                    Shuffled = ShuffledSample.Within(
                        roster,
                        whole.Arrangements,
                        sample,
                        sample.Positions,
                        Calls.Serial
                    ),
                },
                $"{design} {seed}"
            );
        }
    }

    [Theory]
    [InlineData(1, 9, 2, true)]
    [InlineData(2, 20, 4, true)]
    [InlineData(4, 19, 1, false)]
    [InlineData(3, 5, 2, false)]
    public void SoItIsForCompleteBlocks(int groups, int size, int times, bool paired)
    {
        int[][] sizes = paired
            ?
            [
                [.. Enumerable.Repeat(size, groups)],
            ]
            : SitedStudies.Blocks(size, groups).Sizes;
        DataTable table = Sited.Draw(size, sizes, times).Table();
        string[] contrasts = ["tukey", "ave", "dunnett"];
        foreach (string term in paired ? ["time"] : table.Between.Concat(table.Within))
        {
            foreach (
                (int i, Estimand? estimand) in new[]
                {
                    null,
                    null,
                    null,
                    new Superiority(null),
                    new Superiority(null),
                }.Index()
            )
            {
                PermutedFamily family = Permuted.Family(
                    paired ? table with { Strata = [] } : table,
                    Permuted.Options with
                    {
                        Term = [term],
                        Contrast = [contrasts[i % 3]],
                        Paired = paired,
                        Resamples = 70,
                    },
                    estimand
                );
                Assert.IsType<BlockProgram>(PreciseSource.ProgramFor(family, Calls.Serial));
                ExpectTwins(family with { IsPooled = i == 1 }, $"{term} {i}");
                ExpectTwins(
                    Permuted.Alone(family, Permuted.Options with { Resamples = 70 }, row: 0) ?? family,
                    $"{term} {i} alone"
                );
            }
        }
    }

    [Theory]
    [InlineData(1, "less")]
    [InlineData(2, "two-sided")]
    public void SoItIsForPairsOfGroupsInCompleteSites(int times, string alternative)
    {
        PermutedFamily family = Permuted.Family(
            Sited
                .Draw(
                    times,
                    [
                        [3, 4, 2],
                        [160, 150, 0],
                        [0, 0, 2],
                        [2, 2, 9],
                    ],
                    times
                )
                .Table(),
            Permuted.Options with
            {
                Term = ["group"],
                By = times > 1 ? ["time"] : [],
                Alternative = alternative,
                Resamples = 70,
            },
            new Superiority(null)
        );
        Assert.IsType<SiteProgram>(PreciseSource.ProgramFor(family, Calls.Serial));
        ExpectTwins(family, "sites");
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void SoItIsWhereValuesCanLandInAnOmittedCell(bool hasStrata, bool adjusts)
    {
        Sited sited = Sited.Draw(
            1,
            [
                [3, 4, 3],
                [4, 2, 3],
                [1, 1, 2],
            ],
            times: 2
        );
        DataTable table = (sited with { Data = sited.Data.Without(cell: 5) }).Table();
        ExpectTwins(
            Permuted.Family(
                table with
                {
                    EmptyCells = "omit",
                    Strata = hasStrata ? table.Strata : [],
                    Covariates = adjusts ? ["x"] : [],
                },
                Permuted.Options with
                {
                    Term = ["group"],
                    By = ["time"],
                    Resamples = 200,
                }
            ),
            "omitted"
        );
    }

    /// <summary>In small groups, a binary covariate is often constant in some or separates them.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void SoItIsWhereImbalancesHaveNoVariance(bool hasStrata)
    {
        Sited sited = Sited.Draw(
            2,
            [
                [2, 2, 2],
                [1, 1, 1],
            ]
        );
        DataTable table = (sited with { Covariate = [1, 0, 0, 1, 0, 0, 0, 0, 1] }).Table();
        ExpectTwins(
            Permuted.Family(
                table with
                {
                    Strata = hasStrata ? table.Strata : [],
                    Covariates = ["x"],
                },
                Permuted.Options
            ),
            "binary"
        );
    }

    [Theory]
    [InlineData("groups at each time")]
    [InlineData("missing values and replicates")]
    [InlineData("rare events")]
    public void SoItIsForPlainRanks(string name)
    {
        Question question = KernelTests.Named(name);
        ExpectTwins(Permuted.Family(question.Recipe.Draw().Table(), question.Options with { Resamples = 200 }), name);
    }

    private static (Sited Sited, DataTable Table, Options Options) Case(string design, int seed)
    {
        var random = new Random(seed);
        int[][] Blocks(int count) => [.. Enumerable.Repeat(Enumerable.Repeat(1, 2 + (seed % 3)).ToArray(), count)];
        Sited sited = design switch
        {
            "blocks" => Sited.Draw(
                seed,
                [.. Blocks(7), [.. Blocks(1)[0].Select((_, i) => Math.Min(1, i + (seed % 2)))]]
            ),
            "split plots" => Sited.Draw(seed, Blocks(8), times: 3, missing: random.Next(2) * 0.1),
            "pairs" => Sited.Draw(
                seed,
                [
                    [9, 8],
                ],
                times: 2 + (seed % 3),
                random.Next(2) * 0.15,
                random.Next(1, 3)
            ),
            _ => Sited.Any(seed),
        };
        bool hasTimes = sited.Data.Conditions > 1;
        (string[] Term, string[] By, bool Interaction)[] questions =
        [
            (["time"], [], false),
            (["time"], ["group"], false),
            (["group", "time"], [], false),
            (["group", "time"], [], true),
            (["group"], ["time"], false),
            (["group"], [], false),
        ];
        (string[] term, string[] by, bool interaction) = questions[
            hasTimes ? random.Next(design == "pairs" ? 4 : 6) : 5
        ];
        DataTable table = sited.Table();
        return (
            sited,
            table with
            {
                Strata = design is "pairs" or "no strata" ? [] : table.Strata,
                Covariates = design == "no strata" || random.Next(2) == 0 ? ["x"] : [],
            },
            Permuted.Options with
            {
                Term = term,
                By = by,
                Interaction = interaction,
                Paired = design == "pairs",
                Contrast = [term.Length > 1 ? "dunnett" : Generators.Families[random.Next(4)]],
                Alternative = new[] { "two-sided", "greater", "less" }[random.Next(3)],
                Resamples = 70,
            }
        );
    }

    private static void ExpectTwins(PermutedFamily family, string name)
    {
        var source = new PreciseSource(PreciseSource.ProgramFor(family, Calls.Serial)!, Calls.Serial);
        (IKernel kernel, PlainArrangement plain) = (source.Take(), family.NewPlain(Calls.Serial));
        IEnumerable<int> rows = Enumerable.Range(0, family.StatisticCount);
        List<(int Replicate, double Maximum)> usable = [];
        for (int tile = 0; tile < source.TileCount; tile++)
        {
            ulong used = kernel.Load(tile);
            foreach (int lane in new Lanes(ReplicateSource.LanesOf(tile, source.Resampling.Count)))
            {
                Assert.Equal(plain.Load((tile * Tile.Width) + lane).IsUsable, ((used >> lane) & 1) == 1);
                foreach (int row in plain.IsUsable ? rows : [])
                {
                    double exact = plain.Statistic(row),
                        square = Tile.Values(in kernel.Statistics(row)[0])[lane];
                    Expect.Close(exact, kernel.Plain(lane).Statistic(row), 1e-11, name);
                    Assert.Equal(exact, Math.CopySign(Math.Sqrt(Math.Abs(square)), square), source.Doubt(exact) / 2);
                }

                usable.AddRange(plain.IsUsable ? [((tile * Tile.Width) + lane, plain.Maximum())] : []);
            }
        }

        usable.Reverse();
        Expect.Close(
            usable.Select(each => each.Maximum),
            source.Maxima([.. usable.Select(each => each.Replicate)], Calls.Serial),
            1e-11,
            name
        );
    }
}
