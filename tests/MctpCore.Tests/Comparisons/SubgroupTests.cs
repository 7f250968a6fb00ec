using MathNet.Numerics.Distributions;

namespace MctpCore.Tests.Comparisons;

public class SubgroupTests
{
    private static readonly Options s_options = new()
    {
        Term = ["arm"],
        By = ["week"],
        Contrast = ["dunnett"],
        Resamples = 499,
    };

    private static readonly string[] s_figures = ["estimate", "std_error", "conf_low", "conf_high", "p_adjusted"];

    public static TheoryData<string> Features =>
        ["plain", "permutation", "t", "covariates", "strata", "ratio", "margin", "imputation", "at_random", "events"];

    [Theory]
    [MemberData(nameof(Features))]
    public void EachLevelEqualsASingleCallOnItsRows(string feature)
    {
        Func<Visit[], DataTable> table = feature switch
        {
            "covariates" => visits => Table(visits) with { Covariates = ["age"] },
            "strata" => visits => Table(visits) with { Strata = ["site"] },
            "imputation" => visits => Table(visits) with { Imputation = "set" },
            "at_random" => visits => Table(visits) with { Missing = "at_random" },
            "events" => visits => Table(visits) with { Events = ["died"], Better = "higher" },
            _ => Table,
        };
        Options options = feature switch
        {
            "permutation" or "t" => s_options with { Method = feature },
            "ratio" => s_options with { Scale = "ratio" },
            "margin" => s_options with { Margins = [0.4], Alternative = "greater" },
            _ => s_options,
        };
        Visit[] all = feature switch
        {
            "imputation" =>
            [
                .. Enumerable
                    .Range(1, 3)
                    .SelectMany(set =>
                        Trial(1)
                            .Select(visit =>
                                visit with
                                {
                                    Set = set,
                                    Score = visit.Score + (visit.Id % 5 == 0 ? set : 0),
                                }
                            )
                    ),
            ],
            "at_random" or "events" => [.. Trial(1).Where(visit => visit.Week == 1 || visit.Id % 11 != 0)],
            _ => Trial(1),
        };
        Report report = Run(table(all), options);
        Visit[][] parts =
        [
            all,
            .. all.GroupBy(visit => visit.Sex).OrderBy(level => level.Key).Select(level => level.ToArray()),
            .. all.GroupBy(visit => visit.Site).OrderBy(level => level.Key).Select(level => level.ToArray()),
        ];
        Report[] singles = Array.ConvertAll(parts, part => Analysis.Superiority(table(part), options, Calls.Serial));
        Assert.All(s_figures, name =>
            Assert.Equal(singles.SelectMany(single => single.Numbers(name)), report.Numbers(name))
        );
        Assert.Equal(singles.SelectMany(single => single.Integers("n1", "sides")), report.Integers("n1", "sides"));
        Assert.Equal(["all", "F", "M", "1", "2", "3"], report.Texts("level").Distinct());
        Assert.Equal(
            ["subgroup", "level", "week", "contrast"],
            report["table"].Columns.Take(4).Select(column => column.Name)
        );
    }

    [Theory]
    [InlineData("probability", "fisher")]
    [InlineData("odds", "fisher")]
    [InlineData("delta", "none")]
    [InlineData("ratio", "fisher")]
    [InlineData("probability", null)]
    public void TheInteractionIsALiteralQ(string scale, string? transform)
    {
        Options options = s_options with { Transform = transform, Method = transform is null ? "permutation" : null };
        Report report = Run(Table(Trial(2)), options with { Scale = scale }),
            source = Run(Table(Trial(2)), options with { Scale = scale == "ratio" ? scale : null });
        (double[] w, double[] se) = (source.Numbers("estimate"), source.Numbers("std_error"));
        (double Z, double Weight) At(int row) =>
            scale == "ratio" ? (Math.Log(w[row]), Math.Pow(w[row] / se[row], 2))
            : transform == "none" ? (w[row], Math.Pow(se[row], -2))
            : (Math.Atanh((2 * w[row]) - 1), Math.Pow((1 - Math.Pow((2 * w[row]) - 1, 2)) / (2 * se[row]), 2));
        foreach (
            int[] levels in (int[][])
                [
                    [1, 2],
                    [3, 4, 5],
                ]
        )
        {
            for (int row = 0; row < 4; row++)
            {
                (double Z, double Weight)[] all = Array.ConvertAll(levels, level => At((4 * level) + row));
                double q =
                    all.Sum(each => each.Weight * each.Z * each.Z)
                    - (Math.Pow(all.Sum(each => each.Weight * each.Z), 2) / all.Sum(each => each.Weight));
                Assert.All(levels, level =>
                    Expect.Close(
                        1 - ChiSquared.CDF(levels.Length - 1, q),
                        report.Numbers("p_interaction")[(4 * level) + row],
                        1e-7,
                        "p"
                    )
                );
            }
        }

        Assert.All(report.Numbers("p_interaction")[..4], p => Assert.Equal(double.NaN, p));
        Assert.Equal(8, report.Texts("p for interaction", "formatted").Count(text => text.Length > 0));
    }

    [Theory]
    [InlineData("at_random")]
    [InlineData("worst")]
    [InlineData(null)]
    public void EachSideHasTheQuartilesOfItsDescription(string? missing)
    {
        Visit[] stayed = [.. Trial(8).Where(visit => visit.Week == 1 || (visit.Id % 11 != 0 && visit.Age > -0.6))];
        DataTable table = Table(stayed) with { Missing = missing, Events = ["died"], Better = "higher" };
        string[] described = Analysis
            .Describe(table, new() { Term = ["week", "arm"] }, Calls.Serial)
            .Texts("Median (Q1 to Q3)", "formatted");
        Report report = Run(table, s_options);
        Assert.Equal(described.At([0, 0, 3, 3]), report.Texts("quartiles1", "sides")[..4]);
        Assert.Equal(described.At([1, 2, 4, 5]), report.Texts("quartiles2", "sides")[..4]);
    }

    [Fact]
    public void ASmallLevelGetsANoteAndStopsNothingElse()
    {
        Visit[] visits = [.. Trial(3).Select(visit => visit.Id < 3 ? visit with { Sex = "X" } : visit)];
        Report report = Run(Table(visits), s_options),
            without = Run(
                Table([.. visits.Select(visit => visit.Sex == "X" ? visit with { Sex = "" } : visit)]),
                s_options
            );
        Assert.Equal(Enumerable.Repeat("too small", 4), report.Texts("note")[12..16]);
        Assert.Equal(report.Texts("contrast")[..4], report.Texts("contrast")[12..16]);
        Assert.Contains("sex = X (3 subjects): too small", report.Footer);
        Assert.Contains("p_interaction leaves out rows without a standard error, at sex = X", report.Footer);
        Assert.Contains("sex is missing for 3 subjects", without.Footer);
        Assert.Equal(without.Numbers("p_interaction")[..12], report.Numbers("p_interaction")[..12]);
    }

    [Fact]
    public void ALevelWithoutTheControlTakesNoOther()
    {
        DataTable table = Table([.. Trial(4).Where(visit => visit is not { Sex: "M", Arm: "A" })]);
        Assert.All(Run(table, s_options).Numbers("estimate")[8..12], value => Assert.Equal(double.NaN, value));
        Report pairs = Run(table, s_options with { Contrast = ["tukey"] });
        Assert.Equal(["not estimable", "not estimable", ""], pairs.Texts("note")[12..15]);
        Assert.Equal("C > B", pairs.Texts("contrast")[14]);
    }

    [Fact]
    public void ALevelThatLacksAVisitAveragesOverNoFewer()
    {
        DataTable table = Table([.. Trial(4).Where(visit => visit is not { Sex: "M", Week: 2 })]);
        Assert.Equal(["too small", "too small"], Run(table, s_options with { By = [] }).Texts("note")[4..6]);
    }

    [Fact]
    public void ALevelMayStandInOneRowOfASubjectAndBeACovariate()
    {
        DataTable sparse = Table([.. Trial(5).Select(visit => visit.Week == 2 ? visit with { Sex = "" } : visit)]);
        Report plain = Run(Table(Trial(5)), s_options),
            adjusted = Run(sparse with { Covariates = ["sex"] }, s_options);
        Assert.Equal(plain.Numbers("estimate"), Run(sparse, s_options).Numbers("estimate"));
        Assert.Equal(plain.Numbers("estimate")[4..12], adjusted.Numbers("estimate")[4..12]);
        Assert.NotEqual(plain.Numbers("std_error")[0], adjusted.Numbers("std_error")[0]);
    }

    [Fact]
    public void ALevelsWarningIsKeptUnderItsName()
    {
        Visit[] visits = [.. Trial(6).Select(visit => visit.Id < 9 ? visit with { Sex = "X" } : visit)];
        Report single = Analysis.Superiority(Table([.. visits.Where(visit => visit.Id < 9)]), s_options, Calls.Serial);
        Assert.NotEmpty(single.Warnings);
        Assert.All(single.Warnings, text =>
            Assert.Contains(Run(Table(visits), s_options).Warnings, kept =>
                kept.Contains("sex = X") && kept.Contains(text.Split(". ")[0])
            )
        );
    }

    [Theory]
    [InlineData("score2", "There is no column \"score2\" to use as subgroups")]
    [InlineData("arm", "both between and subgroups")]
    [InlineData("age", "Cut a measurement into a few classes")]
    [InlineData("sex", "Subject \"7\" lies in two subgroups of \"sex\"")]
    public void TheFitRefusesUnusableColumns(string column, string message)
    {
        DataTable table = Table([
            .. Trial(7).Select(visit => visit is { Id: 7, Week: 2 } ? visit with { Sex = "X" } : visit),
        ]);
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() => Analysis.Fit(table with { Subgroups = [column] }, new(), Calls.Serial))
                .Message
        );
    }

    [Fact]
    public void AFitWithoutSubgroupsIsToldWhatToGive() =>
        Assert.Contains(
            "names no subgroups",
            Assert.Throws<InputException>(() => Analysis.Subgroups(Table(Trial(1)), s_options, Calls.Serial)).Message
        );

    /// <summary>The arms differ alike in all levels, which differ among themselves. A tenth of the values are missing.</summary>
    [Theory]
    [InlineData(2, 25, 0.0, "fisher")]
    [InlineData(4, 25, 0.8, "fisher")]
    [InlineData(3, 100, 0.8, "none")]
    public void TheInteractionHoldsItsLevel(int levels, int size, double shift, string transform)
    {
        const int Runs = 600;
        var random = new Random(levels);
        int[] rows = [.. Enumerable.Range(0, 2 * levels * size)];
        bool Rejects(int run)
        {
            double Score(int row) =>
                random.Next(10) == 0 ? double.NaN : Normal.Sample(random, (shift * (row % 2)) + (row / 2 % levels), 1);
            var table = new DataTable([
                Column.OfNumbers("score", Array.ConvertAll(rows, Score)),
                Column.OfIntegers("arm", Array.ConvertAll(rows, row => row % 2)),
                Column.OfIntegers("kind", Array.ConvertAll(rows, row => row / 2 % levels)),
            ])
            {
                Response = ["score"],
                Between = ["arm"],
                Subgroups = ["kind"],
            };
            return Analysis
                    .Subgroups(table, new() { Method = "normal", Transform = transform }, Calls.Serial)
                    .Numbers("p_interaction")[1] <= 0.05;
        }

        Assert.InRange(Enumerable.Range(0, Runs).Count(Rejects) / (double)Runs, 0.023, 0.077);
    }

    private static Report Run(DataTable table, Options options) =>
        Analysis.Subgroups(table with { Subgroups = ["sex", "site"] }, options, Calls.Serial);

    private static Visit[] Trial(int seed)
    {
        var random = new Random(seed);
        return
        [
            .. from id in Enumerable.Range(0, 144)
            let age = Normal.Sample(random, 0, 1)
            from week in Enumerable.Range(1, 2)
            let score = Math.Round(Normal.Sample(random, age + (id % 3 * id / 144.0), 1), 1)
            select new Visit(
                id,
                "ABC"[id % 3].ToString(),
                "FM"[id / 3 % 2].ToString(),
                1 + (id / 6 % 3),
                age,
                week,
                score
            ),
        ];
    }

    private static DataTable Table(Visit[] visits) =>
        new(
            [
                Column.OfIntegers("id", [.. visits.Select(visit => visit.Id)]),
                Column.OfTexts("arm", [.. visits.Select(visit => visit.Arm)]),
                Column.OfTexts("sex", [.. visits.Select(visit => visit.Sex)]),
                Column.OfIntegers("site", [.. visits.Select(visit => visit.Site)]),
                Column.OfNumbers("age", [.. visits.Select(visit => visit.Age)]),
                Column.OfIntegers("week", [.. visits.Select(visit => visit.Week)]),
                Column.OfNumbers("score", [.. visits.Select(visit => visit.Score)]),
                Column.OfIntegers("set", [.. visits.Select(visit => visit.Set)]),
                Column.OfNumbers("died", [.. visits.Select(visit => visit.Id % 11 == 0 ? 1.5 : double.NaN)]),
            ]
        )
        {
            Response = ["score"],
            Subject = ["id"],
            Between = ["arm"],
            Within = ["week"],
        };

    private sealed record Visit(
        int Id,
        string Arm,
        string Sex,
        int Site,
        double Age,
        int Week,
        double Score,
        int Set = 1
    );
}
