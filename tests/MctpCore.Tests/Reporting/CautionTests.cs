namespace MctpCore.Tests.Reporting;

/// <summary>Each known failure is owned up to, with its cure, and ordinary data are left in peace.</summary>
public class CautionTests
{
    private const string Cure = "method=\"permutation\"";

    private static readonly Options s_groupsAtEachTime = new()
    {
        Term = ["group"],
        By = ["time"],
        Resamples = 999,
    };

    [Fact]
    public void GrowthCurvesGetAFooterLineUnlessTheirRemedyIsInUse()
    {
        static Dataset Curves(double step) =>
            new Recipe([2], [4], [10, 10], 1)
            {
                Shifts = [.. Enumerable.Range(0, 8).Select(cell => step * (cell % 4))],
            }.Draw();
        Report report = Curves(5).Compare(s_groupsAtEachTime);
        Assert.Contains(Cure, Line(report, "growth curves"));
        Assert.Empty(report.Warnings);
        Assert.All(
            [
                Curves(0.3).Compare(s_groupsAtEachTime),
                Curves(5).Superiority(s_groupsAtEachTime),
                Curves(5).Compare(s_groupsAtEachTime with { Method = "permutation" }),
            ],
            other => Assert.DoesNotContain("growth", other.Footer)
        );
    }

    [Theory]
    [InlineData(3, 5, 9, true)]
    [InlineData(3, 5, 0, false)]
    [InlineData(2, 5, 9, false)]
    [InlineData(3, 7, 9, false)]
    public void AFindingByPermutationInSeveralSmallGroupsNamesItsAssumption(
        int groups,
        int size,
        double shift,
        bool says
    )
    {
        Dataset data = Dataset.OneWay([
            .. Enumerable.Range(0, groups).Select(group => Run((int)(group * shift), size)),
        ]);
        Report report = data.Compare(new() { Method = "permutation", Resamples = 1999 });
        Assert.Equal(says, report.Footer.Contains("if some groups spread"));
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void ShufflingIntoOmittedCellsIsOwnedUpTo()
    {
        Dataset data = new Recipe([3], [2], [5, 5, 9], 1).Draw();
        DataTable table = (
            data with
            {
                Observations = [.. data.Observations.Where(each => data.CellOf(each) != 5)],
            }
        ).Table() with
        {
            EmptyCells = "omit",
        };
        Options groups = s_groupsAtEachTime with { Method = "permutation" };
        Report Compare(Options options) => Analysis.Compare(table, options, Calls.Serial);
        const string Words = "into omitted cells";
        Assert.Contains("with at", Line(Compare(groups), Words));
        Assert.Contains(Compare(groups with { Term = ["group", "time"], By = [] }).Warnings, warning =>
            warning.Contains(Words)
        );
        Assert.All(
            [
                groups with
                {
                    At = [new("group", ["1", "2"])],
                },
                groups with
                {
                    Term = ["time"],
                    By = ["group"],
                },
                s_groupsAtEachTime,
            ],
            options => Assert.DoesNotContain(Words, Compare(options).Footer)
        );
    }

    [Fact]
    public void PValuesFarBelowAPermutationTestsGetAFooterLine()
    {
        Dataset data = Dataset.OneWay([.. Run(1, 9), 19], [.. Run(10, 9), 20]);
        Assert.All([Cure, "far below"], words => Line(data.Compare(new()), words));
        Assert.DoesNotContain("far below", data.Compare(new() { Method = "permutation" }).Footer);
        Assert.DoesNotContain(
            "far below",
            Dataset.OneWay(Run(0, 500), Run(150, 500)).Compare(new() { Method = "t" }).Footer
        );
    }

    [Theory]
    [InlineData(5, true, false)]
    [InlineData(9, false, true)]
    [InlineData(20, false, false)]
    public void GlobalTestsInSmallGroupsOwnUp(int size, bool warns, bool remarks)
    {
        Dataset data = new Recipe([2], [], [size, size], 1).Draw();
        Report report = data.Anova(new() { Resamples = 999 });
        Assert.Equal(warns, report.Warnings.Any(warning => warning.Contains(Cure)));
        Assert.Equal(warns || remarks, report.Footer.Contains(Cure));
        Assert.Empty(data.Anova(new() { Method = "permutation", Resamples = 999 }).Warnings);
    }

    [Fact]
    public void SmallGroupsRareEventsAndSeparationNameTheCure()
    {
        Assert.Contains(Cure, Assert.Single(new Recipe([3], [], [5, 5, 5], 1).Draw().Compare(new()).Warnings));
        Assert.Contains(
            Cure,
            Assert.Single(Dataset.OneWay(new double[15], [1, 1, 1, .. new double[12]]).Compare(new()).Warnings)
        );
        Assert.Contains(Cure, Line(Dataset.OneWay(Run(0, 5), Run(9, 5)).Compare(new()), "separation"));
    }

    [Theory]
    [InlineData(49, 0, "permutation")]
    [InlineData(50, 0, "wild")]
    [InlineData(60, 0.8, "permutation")]
    public void ScreensDefaultToPermutationWhereTheBootstrapFails(int size, double zeros, string method)
    {
        DataTable table = Screen(size, 3, value => value < 1.2 && zeros > 0 ? 0 : value);
        Options options = new() { Resamples = 999 };
        Report chosen = Analysis.CompareMany(table, options, null, Calls.Serial),
            bootstrap = Analysis.CompareMany(table, options with { Method = "wild" }, null, Calls.Serial);
        Assert.Equal(
            [method, method],
            [
                chosen.Texts("method", "summary")[0],
                Analysis.AnovaMany(table, options, null, Calls.Serial).Texts("method", "summary")[0],
            ]
        );
        Assert.Empty(chosen.Warnings);
        Assert.Equal(method != "wild", bootstrap.Warnings.Any(warning => warning.Contains(Cure)));
        Assert.Equal(method != "wild", bootstrap.Methods.Contains("known not to hold"));
    }

    [Fact]
    public void ATransformBesideTheScreensDefaultIsNoReasonToRefuse()
    {
        Report report = Analysis.CompareMany(
            Screen(10, 2, value => value),
            new() { Transform = "none", Resamples = 999 },
            null,
            Calls.Serial
        );
        Assert.Contains("transform is not used", Assert.Single(report.Warnings));
    }

    [Fact]
    public void AScreenSaysWhenItsResamplesAreTooFew()
    {
        Dataset[] responses =
        [
            Dataset.OneWay(Run(0, 12), Run(20, 12)),
            .. Enumerable.Repeat(Dataset.OneWay(Run(0, 12), Run(0, 12)), 29),
        ];
        Report Many(int resamples) =>
            Analysis.CompareMany(Dataset.TableOfAll(responses), new() { Resamples = resamples }, null, Calls.Serial);
        Assert.Contains(
            "unless 6 responses or more have the smallest possible p-value. Raise resamples to 600.",
            Assert.Single(Many(99).Warnings)
        );
        Assert.Empty(Many(600).Warnings);
        Assert.InRange(Many(600).Numbers("p_fdr")[0], 0, 0.05);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void MoreThanAFifthMissingInAComparedCellIsSaid(int missing, bool isSaid)
    {
        Dataset full = new Recipe([2], [2], [10, 10], 1).Draw(),
            data =
                full with
                {
                    Observations =
                    [
                        .. full.Observations.Select(x =>
                            x.Subject < missing && x.Condition == 1 ? x with { Value = double.NaN } : x
                        ),
                    ],
                };
        const string Said =
            "At group = \"1\", time = \"2\", 30% of the values are missing. The results hold only if values are missing completely at random.";
        Assert.Equal(isSaid, data.Compare(s_groupsAtEachTime).Footer.Contains(Said));
        Assert.Equal(isSaid, data.Anova(new() { Resamples = 99 }).Footer.Contains("are missing"));
        Assert.DoesNotContain("missing", data.Compare(s_groupsAtEachTime with { At = [new("time", ["1"])] }).Footer);
        Assert.Equal(
            isSaid,
            Dataset
                .OneWay([.. Run(0, 10 - missing), .. Enumerable.Repeat(double.NaN, missing)], Run(2, 10))
                .Compare(new())
                .Footer.Contains("30%")
        );
    }

    [Fact]
    public void FiveSubjectsPrintTheirExactPValueAndNoCautionOnWholeRanges()
    {
        Report report = new Recipe([], [3], [5], 2) { Shifts = [0, 2, 4] }
            .Draw()
            .Compare(new());
        Assert.Contains(" 0.0625", report.Text);
        Assert.All(["<0.0625", "too narrow"], text => Assert.DoesNotContain(text, report.Text));
    }

    [Fact]
    public void LimitsStayInOrderAtAnyLevel()
    {
        Report report = Dataset
            .OneWay([1, 2, 6], [3, 7, 8])
            .Compare(
                new()
                {
                    Method = "t",
                    Alternative = "greater",
                    Level = 0.01,
                    Transform = "none",
                }
            );
        Assert.Equal([0.5, 1], [report.Numbers("conf_low")[0], report.Numbers("conf_high")[0]]);
    }

    [Theory]
    [InlineData("sequen", null, "depend on the order")]
    [InlineData("dunnett", null, "only because")]
    [InlineData("dunnett", "pre", null)]
    [InlineData("tukey", null, null)]
    public void AFamilyThatRestsOnSortedTextWarns(string contrast, string? control, string? warning)
    {
        DataTable table = new([
            Column.OfNumbers("y", [.. Run(0, 36).Select(Math.Sin)]),
            Column.OfTexts("visit", [.. Enumerable.Range(0, 36).Select(row => row % 3)], ["pre", "mid", "post"]),
        ])
        {
            Response = ["y"],
            Between = ["visit"],
        };
        Options options = new()
        {
            Contrast = [contrast],
            Control = control is null ? [] : [control],
            Resamples = 99,
        };
        Assert.Equal(
            warning is null ? [] : [true],
            Analysis.Compare(table, options, Calls.Serial).Warnings.Select(each => each.Contains(warning ?? ""))
        );
        Assert.Empty(
            Analysis
                .Compare(table with { Levels = [new("visit", ["pre", "mid", "post"])] }, options, Calls.Serial)
                .Warnings
        );
    }

    private static DataTable Screen(int size, int responses, Func<double, double> map) =>
        Dataset.TableOfAll([
            .. Enumerable
                .Range(0, responses)
                .Select(seed =>
                    new Recipe([2], [], [size, size + 5], seed) { Spread = 0 }
                        .Draw()
                        .Mapped(map)
                ),
        ]);

    private static string Line(Report report, string words) =>
        Assert.Single(report.Footer.Split('\n'), line => line.Contains(words));

    private static double[] Run(int first, int count) => [.. Enumerable.Range(first, count)];
}
