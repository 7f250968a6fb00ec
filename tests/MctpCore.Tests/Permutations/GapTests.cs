namespace MctpCore.Tests.Permutations;

/// <summary>Tests within subjects, where values are missing, other rows have true effects or other levels more noise.</summary>
public class GapTests(ITestOutputHelper output)
{
    private static readonly Options s_dunnett =
            Permuted.Options with
            {
                Term = ["time"],
                Contrast = ["dunnett"],
                Resamples = 99,
            },
        s_allPairs = s_dunnett with { Contrast = [] };

    private static readonly Studies s_lastVisitUp = new([200], [3])
    {
        Mean = (_, time) => time == 2 ? 2 : 0,
        Leaving = [0.3],
    };

    // With the rows that are truly null.
    private static readonly Dictionary<string, (Studies Studies, string Call, Options Options, Range Nulls)> s_cases =
        new()
        {
            ["the last visit is up"] = (s_lastVisitUp, "superiority", s_dunnett with { Alternative = "less" }, ..1),
            ["the same, by differences"] = (s_lastVisitUp, "compare", s_dunnett with { Alternative = "less" }, ..1),
            ["arms change in opposite ways"] = (
                new([100, 100], [2])
                {
                    Mean = (group, time) => (1 - (2 * group)) * ((2 * time) - 1),
                    Leaving = [0.35, 0],
                },
                "compare",
                s_dunnett with
                {
                    Alternative = "greater",
                },
                ..
            ),
            ["8 subjects, 40% leave"] = (new([8], [4]) { Leaving = [0.4] }, "compare", s_allPairs, ..),
            ["12 subjects, 60% leave"] = (new([12], [4]) { Leaving = [0.6] }, "compare", s_allPairs, ..),
            ["25 subjects, 60% leave"] = (new([25], [4]) { Leaving = [0.6] }, "compare", s_allPairs, ..),
            ["2 groups of 5, 30% leave"] = (new([5, 5], [3]) { Leaving = [0.3, 0.3] }, "compare", s_allPairs, ..),
            ["a pair beside a noisy level"] = (
                new([20], [7]) { Noise = time => time == 6 ? 1 : 0.1 },
                "compare",
                s_allPairs with
                {
                    ContrastMatrix = new(new[] { -1.0, 0, 0, 0, 0, 0, 1 }, 1, 7),
                },
                ..
            ),
        };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheFamilywiseErrorHolds(string name)
    {
        (Studies studies, string call, Options options, Range nulls) = s_cases[name];
        int runs = studies.Sizes.Sum() > 50 ? 250 : 1000;
        double error = studies.Share(runs, (data, seed) =>
            Calls.Named(call, data.Table(), options with { Seed = seed }).Numbers("p_adjusted")[nulls].Min() <= 0.05
        );
        output.WriteLine($"{name}: {error}");
        Assert.InRange(error, 0.005, 0.065 + (2 * Math.Sqrt(0.065 * 0.935 / runs)));
    }

    [Theory]
    [InlineData("less")]
    [InlineData("greater")]
    public void OneSidedLimitsCoverWhereAGroupLacksACellAtAnotherVisit(string alternative)
    {
        // Sides lie 1.3 SD apart, and the second group lacks the second side at the second visit.
        var studies = new Studies([10, 10], [2, 2]) { Mean = (_, condition) => 1.3 * (condition % 2) };
        Options options = s_dunnett with { Term = ["side"], At = [new("time", ["1"])], Alternative = alternative };
        double truth = MathNet.Numerics.Distributions.Normal.CDF(0, Math.Sqrt(2), 1.3),
            coverage = studies.Share(300, (data, seed) =>
            {
                Report report = Calls.Named("superiority", data.Without(7).Omitting(), options with { Seed = seed });
                return report.Numbers("conf_low")[0] <= truth && truth <= report.Numbers("conf_high")[0];
            });
        output.WriteLine($"{alternative}: {coverage}");
        Assert.InRange(coverage, 0.93, 1);
    }

    [Fact]
    public void GapsAtOtherVisitsCostNoPower()
    {
        Options options = s_dunnett with { Term = ["side"], At = [new("time", ["1"])] };
        double Power(double missing) =>
            new Studies([15], [8, 2])
            {
                Mean = (_, condition) => 1.1 * (condition % 2),
                Missing = condition => condition < 2 ? 0 : missing,
            }.Share(100, (data, seed) => data.Compare(options with { Seed = seed }).Numbers("p_adjusted")[0] <= 0.05);
        double[] powers = [.. new[] { 0, 0.05, 0.1, 0.2 }.Select(Power)];
        output.WriteLine(string.Join(" ", powers));
        Assert.All(powers, power => Assert.InRange(power, 0.88, 1));
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("superiority")]
    [InlineData("shifts")]
    public void ARowsUnadjustedPValueIsThatOfTheRowAlone(string call)
    {
        DataTable table = new Recipe([2], [4], [9, 8], 5) { Missing = 0.2 }
            .Draw()
            .Table();
        Options options = s_dunnett with { Resamples = 999 };
        Report family = Calls.Named(call, table, options);
        double Alone(int row) =>
            Calls.Named(call, table, options with { At = [new("time", ["1", $"{row + 2}"])] }).Numbers("p_adjusted")[0];
        Assert.Equal(
            family.Numbers("p_adjusted").Select((adjusted, row) => Math.Min(adjusted, Alone(row))),
            family.Numbers("p_unadjusted")
        );
    }

    [Fact]
    public void AChangeInsideOneGroupIsTestedAsInThatGroupsSlice()
    {
        Dataset data = new Recipe([2], [3], [8, 8], 2) { Shifts = [0, 0.5, 0, 6, 6, 6] }.Draw();
        Options cells = s_dunnett with { Term = ["group", "time"], Resamples = 999 };
        double expected = data.Compare(
                s_dunnett with
                {
                    By = ["group"],
                    At = [new("group", ["1"]), new("time", ["1", "2"])],
                    Resamples = 999,
                }
            )
            .Numbers("p_adjusted")[0];
        Assert.Equal(expected, data.Compare(cells).Numbers("p_unadjusted")[0]);
        Assert.Equal(
            expected,
            data.Compare(cells with { Contrast = [], ContrastMatrix = new(new[] { -1.0, 1, 0, 0, 0, 0 }, 1, 6) })
                .Numbers("p_adjusted")[0]
        );
    }

    [ReferenceTheory]
    [InlineData("one_noisy_level.csv")]
    public void APlannedPairIsJudgedByItsOwnVariance(string file)
    {
        Column[] levels = Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, "cases", file));
        Dataset data = new(
            [],
            [levels.Length],
            [
                .. levels.SelectMany(
                    (column, level) =>
                        column.Labels.Select(
                            (text, subject) =>
                                new Observation(
                                    0,
                                    subject,
                                    level,
                                    double.Parse(text!, System.Globalization.CultureInfo.InvariantCulture)
                                )
                        )
                ),
            ]
        );
        Options options = Permuted.Options with { ContrastMatrix = new(new[] { -1.0, 0, 0, 0, 0, 0, 1 }, 1, 7) };
        Assert.Equal(0.076, data.Compare(options).Numbers("p_adjusted")[0], 0.004);
    }
}
