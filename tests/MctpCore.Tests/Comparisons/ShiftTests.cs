using CsCheck;

namespace MctpCore.Tests.Comparisons;

public class ShiftTests
{
    [Fact]
    public void TheEstimateIsTheWeightedMedianOfAllDifferences() =>
        SuperiorityTests
            .Questions(14, "t")
            .ForAll(80, question =>
            {
                Dataset data = InDecimals(question.Recipe);
                Report report = data.Shifts(question.Options);
                Assert.All(report.Contrasts().EnumerateRows().Take(6).Index(), row =>
                {
                    (double Difference, double Weight)[] all =
                    [
                        .. new LiteralPairs(data, row.Item, question.Options.Term)
                            .Meetings()
                            .Select(each => (each.High.Value - each.Low.Value, each.Weight))
                            .Order(),
                    ];
                    double Quantile(double share)
                    {
                        double passed = 0;
                        return all.First(each => (passed += each.Weight) >= share).Difference;
                    }

                    Expect.Close(
                        (Quantile(0.5 - 1e-12) + Quantile(0.5 + 1e-12)) / 2,
                        report.Numbers("estimate")[row.Index],
                        1e-12,
                        "shift"
                    );
                });
                Assert.Equal(data.Superiority(question.Options).Numbers("p_adjusted"), report.Numbers("p_adjusted"));
            });

    [Fact]
    public void EachLimitIsADifferenceAtWhichTheTestTurns() =>
        SuperiorityTests
            .Questions(20, "wild", "t")
            .ForAll(60, question =>
            {
                Dataset data = InDecimals(question.Recipe);
                Report report = data.Shifts(question.Options);
                (int[] rows, double critical) = report.Families().First();
                foreach (int row in rows.Take(3))
                {
                    var pairs = new LiteralPairs(data, report.Contrasts().Row(row), question.Options.Term);
                    if (pairs.At(report.Numbers("estimate")[row]).StdError == 0)
                    {
                        continue;
                    }

                    double Statistic(double shift)
                    {
                        (double chance, double stdError) = pairs.At(shift);
                        double excess = Math.Round(chance - 0.5, 13);
                        return excess == 0 ? 0
                            : question.Options.Transform == "none" ? excess / stdError
                            : Math.Atanh(excess) * (1 - (excess * excess)) / stdError;
                    }

                    foreach ((string column, int side) in new[] { ("conf_low", 1), ("conf_high", -1) })
                    {
                        double limit = report.Numbers(column)[row];
                        if (double.IsFinite(limit))
                        {
                            Assert.Contains(
                                limit,
                                pairs.Meetings().Select(each => Math.Round(each.High.Value - each.Low.Value, 1))
                            );
                            Assert.True(
                                side * Statistic(limit - (side * 0.01)) >= critical - 1e-8,
                                "The test must reject outside."
                            );
                            Assert.True(
                                side * Statistic(limit + (side * 0.01)) <= critical + 1e-8,
                                "The test must not reject inside."
                            );
                        }
                    }
                }
            });

    [Theory]
    [InlineData(0.1)]
    [InlineData(-1234.5)]
    [InlineData(Math.PI)]
    public void AddingAConstantToAGroupMovesItsShifts(double constant) =>
        SuperiorityTests
            .Questions(30, "wild", "t")
            .Where(question => question.Recipe.Between.Length == 1)
            .With(options => options with { Term = ["group"], By = [], Contrast = ["dunnett"] })
            .ForAll(30, question =>
            {
                Dataset data = InDecimals(question.Recipe),
                    moved =
                        data with
                        {
                            Observations =
                            [
                                .. data.Observations.Select(each =>
                                    each.Group == 1 ? each with { Value = each.Value + constant } : each
                                ),
                            ],
                        };
                (Report before, Report after) = (data.Shifts(question.Options), moved.Shifts(question.Options));
                Assert.All(["estimate", "conf_low", "conf_high"], column =>
                    Expect.Close(
                        before.Numbers(column).Select((value, row) => value + (row == 0 ? constant : 0)),
                        after.Numbers(column),
                        1e-11,
                        column
                    )
                );
            });

    [Fact]
    public void PermutationLimitsAreWhereItsStatisticPassesTheCriticalValue()
    {
        Dataset data = InDecimals(new([2], [], [7, 8], 3) { Shifts = [0, 2] });
        Options options = new() { Method = "permutation" };
        Report report = data.Shifts(options);
        double critical = data.Superiority(options).Summary("critical_value");
        double Size(double shift) =>
            Math.Abs(
                (
                    data with
                    {
                        Observations =
                        [
                            .. data.Observations.Select(each =>
                                each with
                                {
                                    Value = each.Value - (each.Group * shift),
                                }
                            ),
                        ],
                    }
                )
                    .Superiority(options)
                    .Numbers("statistic")[0]
            );
        (double low, double high) = (report.Numbers("conf_low")[0], report.Numbers("conf_high")[0]);
        Assert.Equal(critical, report.Summary("critical_value"));
        Assert.All([low - 0.01, high + 0.01], shift => Assert.True(Size(shift) > critical));
        Assert.All([low + 0.01, high - 0.01], shift => Assert.True(Size(shift) <= critical + 1e-9));
    }

    [Theory]
    [InlineData("wild")]
    [InlineData("t")]
    [InlineData("permutation")]
    public void ReversingAPairMirrorsItsLimits(string method)
    {
        double[] first = [35, 50, 48, 74, 55, 40, 44, 62],
            second = [40, 54, 50, 78, 59, 41, 52, 70];
        Dataset data = new(
            [],
            [2],
            [.. first.SelectMany((value, i) => (Observation[])[new(0, i, 0, value), new(0, i, 1, second[i])])]
        );
        Report Towards(double sign) =>
            data.Shifts(new() { Method = method, ContrastMatrix = new(new[] { -sign, sign }, 1, 2) });
        Assert.Equal(Towards(1).Numbers("conf_low")[0], -Towards(-1).Numbers("conf_high")[0]);
        Assert.Equal(Towards(1).Numbers("conf_high")[0], -Towards(-1).Numbers("conf_low")[0]);
    }

    /// <summary>Subjects differ far more than their times do, so the statistic rises and falls with the shift.</summary>
    [Theory]
    [InlineData("t", 40, 1)]
    [InlineData("permutation", 10, 0)]
    public void LimitsAreTheOutermostShiftsThatAreNotRejected(string method, int studies, int leastWithHoles)
    {
        int withHoles = 0;
        for (int seed = 0; seed < studies; seed++)
        {
            Dataset drawn = new Recipe([], [2], [7 + (seed % 4)], seed) { Missing = seed % 3 / 2 * 0.1 }.Draw();
            Dataset Moved(Func<Observation, double> value) =>
                drawn with
                {
                    Observations = [.. drawn.Observations.Select(each => each with { Value = value(each) })],
                };
            double Value(Observation each) => Math.Round((2 * each.Value) + (Math.Pow(each.Subject, 3) % (29 + seed)));
            Options options = new() { Method = method, Resamples = 200 };
            Report report = Moved(Value).Shifts(options);
            double Statistic(double shift) =>
                Moved(each => Value(each) - (each.Condition * shift)).Superiority(options).Numbers("statistic")[0];
            double[] kept =
            [
                .. Enumerable
                    .Range(-30, 60)
                    .Select(step => step + 0.5)
                    .Where(shift => Math.Abs(Statistic(shift)) <= report.Summary("critical_value") * (1 + 1e-9)),
            ];
            if (kept is [> -29, .., < 29] && report.Texts("note")[0] == "")
            {
                Assert.Equal(
                    (kept[0] - 0.5, kept[^1] + 0.5),
                    (report.Numbers("conf_low")[0], report.Numbers("conf_high")[0])
                );
                withHoles += kept[^1] - kept[0] + 1 > kept.Length ? 1 : 0;
            }
        }

        Assert.InRange(withHoles, leastWithHoles, studies);
    }

    [Fact]
    public void SeparatedAndConstantGroupsGetIntervals()
    {
        Report apart = Dataset.OneWay([1, 2, 3, 4, 5, 6, 7], [101, 103, 104, 105, 106, 108, 109]).Shifts(new());
        Assert.InRange(apart.Numbers("conf_low")[0], 94, 101);
        Assert.InRange(apart.Numbers("conf_high")[0], 101, 108);

        static double[] Limits(int size)
        {
            Report report = Dataset
                .OneWay([.. Enumerable.Repeat(0.1, size)], [.. Enumerable.Repeat(0.3, size)])
                .Shifts(new());
            return [report.Numbers("conf_low")[0], report.Numbers("estimate")[0], report.Numbers("conf_high")[0]];
        }

        Assert.Equal([0.2, 0.2, 0.2], Limits(10));
        Assert.Equal([double.NegativeInfinity, 0.2, double.PositiveInfinity], Limits(3));
    }

    [Fact]
    public void ValuesOfVeryDifferentSizesKeepTheirDifferences()
    {
        Report report = Dataset
            .OneWay([1e-30, 2e-30, 3e-30, 4e-30, 1e200], [5e-30, 6e-30, 7e-30, 8e-30, 9e-30])
            .Shifts(new() { Method = "t" });
        Assert.Equal(4e-30, report.Numbers("estimate")[0], 1e-44);
    }

    [Fact]
    public void WhatHasNoShiftIsRefusedWithItsCure()
    {
        Dataset data = Dataset.OneWay([1, 2, 3], [2, 3, double.PositiveInfinity]);
        DataTable finite = Dataset.OneWay([1, 2, 3], [2, 3, 4]).Table();
        DataTable[] tables =
        [
            data.Table(),
            finite with
            {
                Columns =
                [
                    new("y", ColumnKind.Ordered) { Integers = (int[])[0, 1, 0, 1, 1, 0], Labels = ["mild", "severe"] },
                    .. finite.Columns.Skip(1),
                ],
            },
        ];
        Assert.All(tables, table =>
            Assert.Contains(
                "Use superiority",
                Assert.Throws<InputException>(() => Analysis.Shifts(table, new(), Calls.Serial)).Message
            )
        );
    }

    private static Dataset InDecimals(Recipe recipe) => recipe.Draw().Mapped(value => Math.Round(value, 1));
}
