using static MctpCore.Tests.Attrition.AttritionCalls;

namespace MctpCore.Tests.Attrition;

public class EventTests
{
    private const double Na = double.NaN;

    private static readonly Options s_wild = Trial.ByWeek with { Method = "wild", Resamples = 199 };

    public static TheoryData<string, string, bool> Cases =>
        new()
        {
            { "lower", "worst", true },
            { "higher", "completely_at_random", true },
            { "higher", "worst", false },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void EventsEqualRecodingByHandInEveryAnalysisAndForm(string better, string missing, bool withEvents)
    {
        Trial trial = Draw(1, 3, withEvents),
            byHand = Recoded(trial, better, missing);
        Func<Trial, DataTable>[] forms =
        [
            each => each.Long(),
            each => each.Long(withBaseline: false, withEmptyRows: false).Reversed(),
            each => each.Wide(),
            each => each.Wide(withIds: false) with { Covariates = ["age"] },
            each => each.Wide(withIds: false).Reversed() with { Strata = ["site"] },
            each => each.Long() with { Strata = ["site"], Covariates = ["age"] },
        ];
        Assert.All(forms, form =>
            Assert.All(Analyses, analysis =>
                Assert.Equal(
                    (form(byHand) with { Better = better }).Run(analysis, s_wild).Figures(),
                    Ranked(form(trial), better, missing).Run(analysis, s_wild).Figures()
                )
            )
        );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheyEqualItUnderEveryOtherOption(string better, string missing, bool withEvents)
    {
        Trial trial = Draw(2, 3, withEvents),
            byHand = Recoded(trial, better, missing);
        Options shuffled = s_wild with { Method = "permutation" };
        (string Analysis, Options Options)[] calls =
        [
            ("superiority", shuffled),
            ("anova", shuffled),
            ("superiority", s_wild with { Method = "normal", Scale = "ratio" }),
            ("superiority", s_wild with { Margins = [0.4], Alternative = "greater" }),
            ("superiority", s_wild with { Term = ["week"], By = [], Paired = true }),
            ("subgroups", s_wild with { By = [], At = [new("week", ["6"])] }),
            ("anova", new() { Hypothesis = "distributions" }),
        ];
        Assert.All(calls, call =>
            Assert.Equal(
                (byHand.Long(withBaseline: false) with { Better = better, Subgroups = ["site"] })
                    .Run(call.Analysis, call.Options)
                    .Figures(),
                (Ranked(trial.Long(withBaseline: false), better, missing) with { Subgroups = ["site"] })
                    .Run(call.Analysis, call.Options)
                    .Figures()
            )
        );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void ScreensEqualItForEachResponse(string better, string missing, bool withEvents)
    {
        Assert.All([1, 3], visits =>
        {
            Trial first = Draw(3, visits, withEvents);
            Trial[] trials = [first, first with { Values = Draw(4, visits, withEvents).Values }];
            DataTable Screen(Func<Trial, Trial> change, bool withIds = true)
            {
                DataTable[] each = Array.ConvertAll(trials, trial =>
                    visits > 1 ? change(trial).Long() : change(trial).Wide(withIds) with { Baseline = null }
                );
                string response = each[0].Response[0];
                return each[0].With(Column.OfNumbers("z", each[1].Numbers(response))) with
                {
                    Response = [response, "z"],
                    Better = better,
                };
            }

            Options options = s_wild with { By = visits > 1 ? ["week"] : [] };
            double[] Figures(DataTable table) =>
                [
                    .. Analysis.CompareMany(table, options, null, Calls.Serial).Figures(),
                    .. Analysis.AnovaMany(table, new() { Resamples = 199 }, null, Calls.Serial).Figures(),
                ];
            Assert.Equal(
                Figures(Screen(trial => Recoded(trial, better, missing))),
                Figures(Ranked(Screen(trial => trial), better, missing))
            );
            DataTable rows = Ranked(Screen(trial => trial, withIds: false), better, missing);
            Assert.Equal(Figures(rows), Figures(rows.Reversed()));
        });
    }

    [Fact]
    public void EachImputedSetRanksTheEvents()
    {
        Trial first = Draw(8, 3, withEvents: true).Mapped(value => double.IsNaN(value) ? 0 : value);
        Trial[] sets = [first, first.Mapped(value => value == 0 ? 0.7 : value)];
        DataTable Stacked(Func<Trial, Trial> change)
        {
            DataTable[] each = Array.ConvertAll(sets, set => change(set).Long(withBaseline: false));
            return each[0] with
            {
                Columns =
                [
                    .. each[0]
                        .Columns.Select(column =>
                            Column.OfNumbers(column.Name, [.. each.SelectMany(set => set.Numbers(column.Name))])
                        ),
                    Column.OfIntegers("set", [.. each.SelectMany((set, i) => set.Numbers("y").Select(_ => i + 1))]),
                ],
                Imputation = "set",
                Better = "lower",
            };
        }

        Assert.Equal(
            Stacked(set => Recoded(set, "lower", "")).Run("superiority").Figures(),
            Ranked(Stacked(set => set), "lower", null).Run("superiority").Figures()
        );
    }

    [Fact]
    public void ALongScreenKeepsTheBaselineOfASubjectWithoutValues()
    {
        Trial trial = Draw(5, 3, withEvents: true);
        DataTable table = Ranked(trial.Long(withBaseline: false), "lower", "worst") with { Baseline = "before" };
        table = table.With(
            Column.OfNumbers("before", Array.ConvertAll(table.Numbers("id"), id => trial.Values[(int)id][0]))
        );
        DataTable screen = table.With(Column.OfTexts("name", Array.ConvertAll(table.Numbers("id"), _ => "y"))) with
        {
            NamesFrom = "name",
        };
        AssertSameEstimates(table.Run("compare"), Analysis.CompareMany(screen, Trial.ByWeek, null, Calls.Serial));
    }

    [Fact]
    public void AtASingleVisitAFlagWillDoAndAGroupMayHaveNoValue()
    {
        DataTable table = new([
            Column.OfNumbers("y", 1, 2, 3, Na, Na, Na, Na),
            Column.OfIntegers("arm", 1, 1, 1, 1, 2, 2, 2),
        ])
        {
            Response = ["y"],
            Between = ["arm"],
            Events = ["died"],
            Better = "higher",
        };
        double Chance(Column died) =>
            table.With(died).Run("superiority", new() { Method = "t" }).Numbers("estimate")[0];
        Column flags = Column.OfIntegers("died", 0, 0, 0, 1, 1, 1, 1);
        Assert.All(
            [
                flags,
                flags with
                {
                    Kind = ColumnKind.Flags,
                },
                Column.OfTexts("died", "no", "", "No", "yes", "yes", "Yes", "yes"),
            ],
            died => Assert.Equal(1.5 / 12, Chance(died), 1e-15)
        );
        Assert.Equal(2.5 / 12, Chance(Column.OfNumbers("died", Na, Na, Na, 5, 5, 6, 7)), 1e-15);
        table.With(Column.OfNumbers("died", 9, 9, 9, 5, 5, 6, 7)).AssertRefused("censored at random are not covered");
    }

    [Fact]
    public void TimesMayBeLevelsOrNumbersOnTheirScale()
    {
        Trial trial = Draw(6, 3, withEvents: true);
        DataTable table = Ranked(trial.Long(), "lower", null);
        Column Labels(string name, Func<double, string> label) =>
            Column.OfTexts(name, Array.ConvertAll(table.Numbers(name), time => double.IsNaN(time) ? "" : label(time)));
        DataTable weeks = table.With(Labels("week", week => week == 0 ? "Baseline" : $"Week {week}")) with
        {
            Baseline = "Baseline",
        };
        double[] expected = table.Run("superiority").Figures();
        Assert.Equal(expected, weeks.Run("superiority").Figures());
        Assert.Equal(expected, weeks.With(Labels("died", time => $"Week {time}")).Run("superiority").Figures());

        string[] names = ["start", "early", "mid", "late"];
        DataTable onVisits =
                table.With(
                    Column.OfNumbers(
                        "died",
                        Array.ConvertAll(table.Numbers("died"), time => Math.Min(6, 2 * Math.Ceiling(time / 2)))
                    )
                ) with
                {
                    Events = ["died"],
                },
            named =
                onVisits.With(Labels("week", week => names[(int)week / 2])) with
                {
                    Baseline = "start",
                    Levels = [new("week", names)],
                };
        named.AssertRefused("one of the levels of \"week\", which are no numbers");
        Assert.Equal(
            onVisits.Run("superiority").Figures(),
            named
                .With(Labels("died", time => names[(int)Math.Min(3, Math.Ceiling(time / 2))]))
                .Run("superiority")
                .Figures()
        );
    }

    [Theory]
    [InlineData("lower", "3 (2 to culled)", "1 to died")]
    [InlineData("higher", "1 (culled to 2)", "died to 3")]
    public void QuartilesAndPlotsNameTheEvents(string better, string quartiles, string range)
    {
        DataTable table = new([
            Column.OfNumbers("y", 1, 2, 3, Na, Na, 1, 2, 3, 3, 2),
            Column.OfIntegers("arm", 1, 1, 1, 1, 1, 2, 2, 2, 2, 2),
            Column.OfNumbers("died", Na, Na, Na, 4, Na, Na, Na, Na, Na, Na),
            Column.OfNumbers("culled", Na, Na, Na, Na, 3, Na, Na, Na, Na, Na),
        ])
        {
            Response = ["y"],
            Between = ["arm"],
            Events = ["died", "culled"],
            Better = better,
        };
        DataTable coded = table.With(
            Column.OfTexts("y", Array.ConvertAll(table.Numbers("y"), y => double.IsNaN(y) ? "" : $"{y}"))
        ) with
        {
            Levels = [new("y", ["1", "2", "3"])],
        };
        Assert.All([table, coded], each =>
        {
            (Report described, Report values) = (each.Run("describe"), each.Run("values"));
            Assert.Equal(quartiles, described.Texts("Median (Q1 to Q3)", "formatted")[0]);
            Assert.Equal(range, described.Texts("Range", "formatted")[0]);
            string[] ascending =
                better == "lower" ? ["1", "2", "3", "culled", "died"] : ["died", "culled", "1", "2", "3"];
            Assert.Equal(ascending, values.Texts("category", "shares")[..5]);
            Assert.Equal([1, 1, 1, 1, 1], values.Integers("count", "shares")[..5]);
            Assert.Subset(values.Numbers("value").ToHashSet(), values.Numbers("value", "events").ToHashSet());
        });
        Assert.Equal(Na, table.Run("describe").Numbers(better == "lower" ? "q3" : "q1")[0]);
        Assert.Equal((1, 3), (table.Run("fit").Summary("minimum"), table.Run("fit").Summary("maximum")));
        Assert.Contains(
            "the worst first: died (1 subject), then culled (1 subject)",
            table.Run("compare", new() { Method = "t" }).Methods,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void BadInputIsRefusedByItsCause()
    {
        DataTable table = Ranked(Draw(7, 3, withEvents: true).Long(), "lower", null);
        double[] ids = table.Numbers("id");
        DataTable Died(string text) =>
            table.With(Column.OfTexts("died", Array.ConvertAll(ids, id => id == 1 ? text : "")));
        (table with { Better = null }).AssertRefused("events needs to know which values are the good ones");
        (table with { Better = null, Events = [], Missing = "worst" }).AssertRefused("which values are the good ones");
        (table with { Events = ["dead"] }).AssertRefused("no column \"dead\" to use as events");
        Died("soon").AssertRefused("\"soon\" in row 5 (counting from 1), which is no time");
        Died("-99").AssertRefused("which is no time");
        Died("5+").AssertRefused("censored at random are not covered");
        Died("TRUE").AssertRefused("is a flag");
        table.With(Column.OfNumbers("died", Array.ConvertAll(ids, id => id % 2))).AssertRefused("is a flag");
        table
            .With(Column.OfNumbers("died", table.Numbers("week")))
            .AssertRefused("has two times of the event \"died\": 0, and 2");
        table
            .With(Column.OfNumbers("y", [.. table.Numbers("y")[..^1], double.PositiveInfinity]))
            .AssertRefused("no event can rank beyond");
        table.AssertRefused("Shifts need a value", "shifts");
        Assert.Contains(
            "in the units of \"week\"",
            Died("35").Run("fit").DataWarnings.Single(),
            StringComparison.Ordinal
        );
    }

    /// <summary>Events before, at and after visits. The dead have no later values, but the rescued do.</summary>
    private static Trial Draw(int seed, int visits, bool withEvents)
    {
        Trial trial = Trial.Draw(seed, 18, visits, (_, _) => 0.1, gaps: 0.1).Mapped(value => Math.Round(value, 1));
        var random = new SplitMix((ulong)seed);
        double[] Times() =>
            Array.ConvertAll(trial.Values, _ =>
                withEvents && random.NextUniform() < 0.3 ? 1 + random.NextBelow(7) : Na
            );
        double[] died = Times();
        return new([
            .. trial.Values.Select(
                (values, i) => values.Select((value, visit) => 2 * visit > died[i] ? Na : value).ToArray()
            ),
        ])
        {
            Others = [.. trial.Others, ("died", died), ("rescued", Times())],
        };
    }

    private static DataTable Ranked(DataTable table, string better, string? missing) =>
        table with
        {
            Events = table.Numbers("died").All(double.IsNaN) ? [] : ["died", "rescued"],
            Better = better,
            Missing = missing,
        };

    /// <summary>The rule as a statistician would apply it in a spreadsheet. A single visit comes after every event.</summary>
    private static Trial Recoded(Trial trial, string better, string missing)
    {
        double Outcome(int subject, int visit)
        {
            double[] values = trial.Values[subject];
            (double died, double rescued) = (trial.Others[^2].Values[subject], trial.Others[^1].Values[subject]);
            int week = trial.Visits == 1 ? 99 : 2 * visit,
                lastSeen = Array.FindLastIndex(values, value => !double.IsNaN(value));
            bool Governs(double time) => time < week || (time == week && double.IsNaN(values[visit]));
            double badness =
                Governs(died) ? 3000 - died
                : Governs(rescued) ? 2000 - rescued
                : missing == "worst" && visit > lastSeen ? 1000 - lastSeen
                : 0;
            return visit == 0 || badness == 0 ? values[visit] : badness * (better == "lower" ? 1 : -1);
        }

        return trial with
        {
            Values =
            [
                .. trial.Values.Select(
                    (values, subject) => values.Select((_, visit) => Outcome(subject, visit)).ToArray()
                ),
            ],
        };
    }
}
