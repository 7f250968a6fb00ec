using System.Text.Json.Nodes;
using MctpCore.Tests.Published;
using MctpCore.Tests.Stratified;

namespace MctpCore.Tests.Permutations;

/// <summary>Permutation under strata, pairs and covariates, against independent values.</summary>
public class StrataTests
{
    private static readonly Options s_groups = new()
    {
        Term = ["group"],
        Contrast = ["dunnett"],
        Level = 0.8,
    };

    [ReferenceTheory]
    [InlineData("strata.json")]
    public void StatisticsMatchAnotherImplementation(string file)
    {
        foreach (JsonNode data in ReferenceCase.All(file))
        {
            foreach (string call in (string[])["compare", "superiority"])
            {
                foreach (JsonNode expected in data.Entries(call))
                {
                    Options options = expected.Options() with { Control = expected.Names("control"), Resamples = 999 };
                    Report report = Calls.Named(call, StrataCases.Table(data), options);
                    Assert.Equal("permutation", report.Texts("method", "summary").Single());
                    Expect.Close(
                        expected["table"]!.Numbers("permutation_statistic"),
                        report.Numbers("statistic"),
                        1e-9,
                        data.Name("data")!
                    );
                }
            }
        }
    }

    public static TheoryData<int[][], int, double, string> SmallStudies =>
        new()
        {
            {
                [
                    [2, 3],
                    [2, 2],
                    [1, 1],
                    [0, 1],
                ],
                1,
                0,
                "two-sided"
            },
            {
                [
                    [1, 1, 1],
                    [1, 1, 1],
                    [1, 1, 1],
                ],
                1,
                0,
                "greater"
            },
            {
                [
                    [2, 2],
                    [3, 2],
                    [1, 1],
                ],
                2,
                0.25,
                "less"
            },
            {
                [
                    [2, 2, 2],
                    [1, 0, 1],
                ],
                2,
                0,
                "two-sided"
            },
        };

    [Theory]
    [MemberData(nameof(SmallStudies))]
    public void ExactResultsEqualALiteralEnumeration(int[][] sizes, int times, double missing, string alternative)
    {
        Sited sited = Sited.Draw(4, sizes, times, missing);
        Options options = s_groups with { By = times > 1 ? ["time"] : [], Alternative = alternative };
        int cells = sited.Data.Cells;
        (int First, int Second)[] pairs =
        [
            .. from time in Enumerable.Range(0, times)
            from other in Enumerable.Range(1, sizes[0].Length - 1)
            select (time, (other * times) + time),
        ];
        ExpectEnumeration(sited, Calls.Named("superiority", sited.Table(), options), options, each =>
            Array.ConvertAll(pairs, pair => Score(each, [(pair.First, pair.Second, 1)]))
        );

        // Two relative effects differ by the pair's own chance twice, and by each one's chances against the others.
        IEnumerable<(int, int, double)> OfDifference(int first, int second) =>
            Enumerable
                .Range(0, cells)
                .Except([first, second])
                .SelectMany(other => new[] { (other, second, 1.0 / cells), (other, first, -1.0 / cells) })
                .Append((first, second, 2.0 / cells));
        ExpectEnumeration(sited, Calls.Named("compare", sited.Table(), options), options, each =>
            Array.ConvertAll(pairs, pair => Score(each, [.. OfDifference(pair.First, pair.Second)]))
        );
    }

    [Theory]
    [InlineData(12, 10, "two-sided", 2 * 79 / 4096.0)]
    [InlineData(9, 8, "greater", 10 / 512.0)]
    public void PairsGiveTheSignTest(int pairs, int rising, string alternative, double expected)
    {
        Observation[] Pair(int i) => [new(0, i, 0, i * i), new(0, i, 1, (i * i) + (i < rising ? 1 + i : -3))];
        Report report = new Dataset([], [2], [.. Enumerable.Range(0, pairs).SelectMany(Pair)]).Superiority(
            new() { Paired = true, Alternative = alternative }
        );
        Assert.Equal(expected, report.Numbers("p_adjusted")[0], 1e-12);
    }

    [Fact]
    public void SoTheyDoWithACovariate()
    {
        Sited sited = Sited.Draw(
            7,
            [
                [5, 4],
            ]
        );
        Options options = s_groups with { Method = "permutation" };
        DataTable table = sited.Table() with { Strata = [], Covariates = ["x"] };
        Assert.All(["compare", "superiority"], call =>
            ExpectEnumeration(sited, Calls.Named(call, table, options), options, each => [AdjustedScore(each)])
        );
    }

    /// <summary>Each relabelled table is analysed as a user's, by a method whose standard errors have tests of their own.</summary>
    [Fact]
    public void SoTheyDoWithACovariateInStrata()
    {
        Sited sited = Sited.Draw(
            5,
            [
                [3, 2],
                [2, 2],
                [1, 1],
            ]
        );
        static Report Run(Sited data, string? method) =>
            Calls.Named("superiority", data.Table() with { Covariates = ["x"] }, s_groups with { Method = method });
        double guard = 1 / (12 * ((6 / 6.0) + (4 / 5.0) + (1 / 3.0))) / 10;
        double[] Scores(Sited data)
        {
            Report report = Run(data, "t");
            return
            [
                (report.Numbers("estimate")[0] - 0.5) / Math.Sqrt(Math.Pow(report.Numbers("std_error")[0], 2) + guard),
            ];
        }

        ExpectEnumeration(sited, Run(sited, null), s_groups, Scores);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void EachResponseOfAScreenEqualsItsOwnComparison(bool hasStrata, bool adjusts)
    {
        Sited first = Sited.Draw(
            1,
            [
                [4, 5],
                [3, 3],
                [1, 1],
            ],
            times: 2
        );
        Sited[] responses =
        [
            first,
            first with
            {
                Data = first.Data.Mapped(value => value % 4),
            },
            first with
            {
                Data = first.Data with
                {
                    Observations =
                    [
                        .. first.Data.Observations.Select(each =>
                            each.Subject == 2 ? each with { Value = double.NaN } : each
                        ),
                    ],
                },
            },
        ];
        DataTable Of(Sited sited) =>
            sited.Table() with
            {
                Strata = hasStrata ? ["block"] : [],
                Covariates = adjusts ? ["x"] : [],
            };
        Options options = s_groups with { By = ["time"], Method = "permutation", Resamples = 499 };
        DataTable all = Of(first) with
        {
            Columns = [.. responses.Select((each, i) => each.Data.Response($"y{i}")), .. Of(first).Columns.Skip(1)],
            Response = ["y0", "y1", "y2"],
        };
        Report many = Analysis.CompareMany(all, options, null, new(2));
        Assert.All(["statistic", "conf_low", "p_adjusted"], column =>
            Assert.Equal(
                responses.SelectMany(each => Calls.Named("compare", Of(each), options).Numbers(column)),
                many.Numbers(column)
            )
        );
        Assert.All(many.Numbers("p_overall").Zip(many.Numbers("p_adjusted")), p =>
            Assert.InRange(p.First, p.Second, 1)
        );
        Assert.Equal(
            responses.SelectMany(each =>
                Analysis
                    .Anova(Of(each), Permuted.Options with { Resamples = 499 }, Calls.Serial)
                    .Numbers("p_permutation")
            ),
            Analysis.AnovaMany(all, Permuted.Options with { Resamples = 499 }, null, new(2)).Numbers("p_permutation")
        );
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void AShiftsLimitsAreWhereTheStatisticOfSuperiorityPassesTheCriticalValue(bool hasStrata, bool adjusts)
    {
        Sited sited = Sited.Draw(
            6,
            [
                [6, 5],
                [4, 4],
                [1, 1],
                [3, 5],
            ]
        );
        Options options = Permuted.Options with { Resamples = 499 };
        Report Run(string call, double shift)
        {
            Observation[] moved = Array.ConvertAll(sited.Data.Observations, each =>
                each with
                {
                    Value = each.Value - (each.Group * shift),
                }
            );
            DataTable table = (sited with { Data = sited.Data with { Observations = moved } }).Table();
            return Calls.Named(
                call,
                table with
                {
                    Strata = hasStrata ? table.Strata : [],
                    Covariates = adjusts ? ["x"] : [],
                },
                options
            );
        }

        Report report = Run("shifts", 0);
        double Size(double shift) => Math.Abs(Run("superiority", shift).Numbers("statistic")[0]);
        (double low, double high) = (report.Numbers("conf_low")[0], report.Numbers("conf_high")[0]);
        Assert.All([low - 0.5, high + 0.5], shift => Assert.True(Size(shift) > report.Summary("critical_value")));
        Assert.All([low + 0.5, high - 0.5], shift => Assert.True(Size(shift) <= report.Summary("critical_value")));
    }

    /// <summary>Each stratum holds one group, so no subject can trade its own, and the times are shuffled instead.</summary>
    [Fact]
    public void AnInteractionWithAFactorOfTheStrataShufflesWithinSubjects()
    {
        Sited sited = Sited.Draw(
            1,
            [
                [3, 0],
                [2, 0],
                [0, 2],
                [0, 3],
            ],
            times: 2
        );
        Report report = Calls.Named("compare", sited.Table(), new() { Term = ["group", "time"], Interaction = true });
        Assert.Equal(1 << 10, report.Integers("resamples", "summary").Single());
    }

    private static void ExpectEnumeration(Sited sited, Report report, Options options, Func<Sited, double[]> scores)
    {
        double[] Oriented(Sited each) => Array.ConvertAll(scores(each), score => Math.Abs(score) < 1e-12
                    ? 0
                    : options.Alternative switch
                    {
                        "greater" => score,
                        "less" => -score,
                        _ => Math.Abs(score),
                    });
        List<double[]> arranged = [.. Relabelled(sited).Select(Oriented).Where(each => each.All(double.IsFinite))];
        Assert.True(report.IsExact());
        Assert.Equal(arranged.Count, report.Integers("resamples", "summary").Single());
        Expect.Close(scores(sited), report.Numbers("statistic"), 1e-9, "statistic");
        Permuted.ExpectCounts(report, options, Oriented(sited), arranged, alone: _ => null);
    }

    /// <summary>Every way to trade groups inside the strata that leaves each cell two subjects.</summary>
    private static IEnumerable<Sited> Relabelled(Sited sited)
    {
        IEnumerable<Observation[]> all = [sited.Data.Observations];
        foreach (
            var stratum in sited
                .Data.Observations.DistinctBy(each => each.Subject)
                .GroupBy(each => sited.StratumOf[each.Subject])
        )
        {
            int[] subjects = [.. stratum.Select(each => each.Subject)];
            all = all.SelectMany(
                _ => LiteralPermutation.Orders([.. stratum.Select(each => each.Group)]),
                (values, groups) =>
                    Array.ConvertAll(values, each =>
                        Array.IndexOf(subjects, each.Subject) is >= 0 and var i ? each with { Group = groups[i] } : each
                    )
            );
        }

        return all.Where(values => values.CountBy(sited.Data.CellOf).Count(cell => cell.Value >= 2) == sited.Data.Cells)
            .Select(values => sited with { Data = sited.Data with { Observations = values } });
    }

    private static double Score(Sited sited, (int First, int Second, double Weight)[] pairs)
    {
        ILookup<int, Observation> strata = sited.Data.Observations.ToLookup(each => sited.StratumOf[each.Subject]);
        double Size(int first, int second) =>
            strata.Sum(values =>
            {
                double one = values.Count(each => sited.Data.CellOf(each) == first),
                    other = values.Count(each => sited.Data.CellOf(each) == second);
                return one * other / (one + other + 1);
            });
        int units = strata.Sum(values =>
            values.CountBy(sited.Data.CellOf).Any(cell => cell.Value == 1)
                ? 1
                : values.DistinctBy(each => each.Subject).Count()
        );
        (double estimate, double stdError) = new LiteralStrata(sited).Sum(pairs);
        double guard = pairs.Sum(pair => pair.Weight * pair.Weight / (12 * Size(pair.First, pair.Second))) / units;
        return (estimate - (pairs.Sum(pair => pair.Weight) / 2)) / Math.Sqrt((stdError * stdError) + guard);
    }

    /// <summary>Two groups and one covariate: the chance, less its regression on the difference of the mean ranks.</summary>
    private static double AdjustedScore(Sited sited)
    {
        Observation[] all = sited.Data.Observations;
        Observation[] Of(int group) => Array.FindAll(all, each => each.Group == group);
        static double Placement(Observation own, Observation[] others) =>
            others.Average(other => (Math.Sign(own.Value - other.Value) + 1) / 2.0);
        double Rank(Observation own) =>
            all.Count(other => sited.Covariate[other.Subject] < sited.Covariate[own.Subject]);
        double Centred(Observation own, Func<Observation, double> of) => of(own) - Of(own.Group).Average(of);
        double Influence(Observation own, Func<Observation, double> of) =>
            ((2 * own.Group) - 1) * Centred(own, of) / Of(own.Group).Length;
        double OnChance(Observation own) => Influence(own, each => Placement(each, Of(1 - each.Group)));
        double OnRanks(Observation own) => Influence(own, Rank);
        double Correction(Observation own) => Of(own.Group).Length / (Of(own.Group).Length - 1.0);
        double ofRanks = all.Sum(each => Correction(each) * OnRanks(each) * OnRanks(each)),
            slope = all.Sum(each => Correction(each) * OnRanks(each) * OnChance(each)) / ofRanks,
            estimate =
                Of(1).Average(each => Placement(each, Of(0)))
                - 0.5
                - (slope * (Of(1).Average(Rank) - Of(0).Average(Rank)));
        double Residual(Observation own) =>
            (OnChance(own) - (slope * OnRanks(own))) / (1 - (Correction(own) * OnRanks(own) * OnRanks(own) / ofRanks));
        double spread = Enumerable
            .Range(0, 2)
            .Average(group =>
                Of(group).Average(each => Math.Pow((Placement(each, Of(0)) + Placement(each, Of(1)) - 1) / 2, 2))
            );
        double[] shares =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(group =>
                    Of(group).Sum(each => Correction(each) * Math.Pow(Centred(each, Residual), 2))
                    + (spread / Math.Pow(Of(group).Length, 2))
                ),
        ];
        double df =
            Math.Pow(shares.Sum(), 2) / shares.Select((share, group) => share * share / (Of(group).Length - 1)).Sum();
        return LiteralPermutation.Score((estimate, shares.Sum(), df));
    }
}
