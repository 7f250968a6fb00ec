using MathNet.Numerics.Distributions;
using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Reporting;

/// <summary>Studies that tell less than their sizes suggest: rare events, uneven replicates and unpaired values.</summary>
public class HiddenSmallnessTests
{
    private static readonly Options s_wild = new() { Resamples = 999 },
        s_permutation = s_wild with { Method = "permutation" };

    [Fact]
    public void GlobalTestsWarnOfALevelWithoutEvents()
    {
        Dataset data = Dataset.OneWay(new double[30], [.. Enumerable.Repeat(1.0, 8), .. new double[112]]);
        Assert.Contains("are the same", Assert.Single(data.Anova(s_wild).Warnings));
        Report permuted = data.Anova(s_permutation);
        Assert.Empty(permuted.Warnings);
        Assert.Contains("Report p_permutation", permuted.Text);
    }

    [Fact]
    public void AFewSubjectsWithMostReplicatesMakeASmallStudy()
    {
        // Kish's size is (20 + 11)^2 / (400 + 11), about 2.
        DataTable table = Replicated(12, subject => subject == 0 ? 20 : 1, responses: 1);
        Assert.All(
            [Analysis.Compare(table, s_wild, Calls.Serial), Analysis.Anova(table, s_wild, Calls.Serial)],
            report => Assert.Contains("count like only 2", Assert.Single(report.Warnings))
        );
        Assert.Empty(Analysis.Compare(table, s_permutation, Calls.Serial).Warnings);
        Assert.Empty(Analysis.Compare(table with { Replicates = "subjects" }, s_wild, Calls.Serial).Warnings);
        Assert.DoesNotContain("count like", Analysis.Compare(Replicated(12, _ => 3, 1), s_wild, Calls.Serial).Text);
    }

    [Fact]
    public void AScreensDefaultWeighsTheReplicatesToo()
    {
        Report Screen(Func<int, int> replicates, Options options) =>
            Analysis.CompareMany(Replicated(50, replicates, responses: 2), options, null, Calls.Serial);
        Assert.Equal(["wild"], Screen(_ => 3, s_wild).Texts("method", "summary"));
        Assert.Equal(["permutation"], Screen(subject => 1 + (subject % 5), s_wild).Texts("method", "summary"));
        Assert.Contains(
            "count like only 41",
            Assert.Single(Screen(subject => 1 + (subject % 5), s_wild with { Method = "wild" }).Warnings)
        );
    }

    [Theory]
    [InlineData(40, 2, true)]
    [InlineData(10, 2, false)]
    [InlineData(40, 0, false)]
    public void PermutedInteractionsOfUnequalTiedGroupsWarn(int second, int categories, bool warns)
    {
        Dataset Draw(int seed) =>
            new Recipe([2], [3], [10, second], seed) { Categories = categories, Shifts = [0, 0, 0, -2, -2, -2] }.Draw();
        Options interaction = s_permutation with { Term = ["group", "time"], Interaction = true };
        DataTable screen = Dataset.TableOfAll([Draw(1), Draw(2)]);
        Report[] reports =
        [
            Draw(1).Compare(interaction),
            Draw(1).Anova(s_permutation),
            Analysis.CompareMany(screen, interaction, null, Calls.Serial),
            Analysis.AnovaMany(screen, s_permutation, null, Calls.Serial),
        ];
        Assert.All(reports, report =>
            Assert.Equal(warns, report.Warnings.Any(warning => warning.Contains("mostly tied")))
        );
        Assert.Equal(second > 10 && !warns, reports[2].Text.Contains("small and unequal"));
        Assert.Empty(Draw(1).Compare(s_permutation with { Term = ["group"] }).Warnings);
    }

    /// <summary>Left in place, unpaired values would keep part of the rise, and pull the critical value to about 0.7.</summary>
    [Fact]
    public void OneSidedLimitsCoverAnEffectOnTheOtherSideDespiteMissingValues()
    {
        SimulationOptions model = new()
        {
            Sizes = [200],
            Times = 2,
            Shift = [0, Math.Sqrt(2)],
            Missing = 0.12,
            Runs = 400,
            Resamples = 199,
        };
        Options options = s_permutation with { Alternative = "less" };
        Assert.InRange(Analysis.Simulate(model, options, null, new(2)).Numbers("coverage")[0], 0.92, 0.99);
        Report report = new Recipe([], [2], [200], 1) { Shifts = [0, 1.5], Missing = 0.12 }
            .Draw()
            .Compare(options with { Resamples = 19_999 });

        // Three standard errors of a quantile of so many arrangements.
        Expect.Close(Normal.InvCDF(0, 1, 0.95), report.Summary("critical_value"), 0.045, "critical value");
    }

    /// <summary>Two groups of this size, whose subjects weigh by their replicates.</summary>
    private static DataTable Replicated(int size, Func<int, int> replicates, int responses)
    {
        var random = new Random(1);
        int[] ids = [.. Enumerable.Range(0, 2 * size).SelectMany(id => Enumerable.Repeat(id, replicates(id % size)))];
        string[] names = [.. Enumerable.Range(1, responses).Select(i => $"y{i}")];
        return new([
            Column.OfIntegers("id", ids),
            Column.OfIntegers("group", Array.ConvertAll(ids, id => id / size)),
            .. names.Select(name => Column.OfNumbers(name, Array.ConvertAll(ids, _ => random.NextDouble()))),
        ])
        {
            Response = names,
            Subject = ["id"],
            Between = ["group"],
            Replicates = "observations",
        };
    }
}
