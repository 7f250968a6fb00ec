using MctpCore.Columns;

namespace MctpCore.Tests.Reporting;

/// <summary>The designs in which the random search finds errors too high get a line, and their neighbours do not.</summary>
public class CoverageCautionTests
{
    private static readonly Options s_groups = new()
    {
        Term = ["group"],
        Method = "permutation",
        Resamples = 199,
    };

    private static readonly Options s_visits = s_groups with { Term = ["visit"] };

    [Fact]
    public void RelativeEffectsOfSomeGroupsInIncompleteBlocksAreDoubted()
    {
        const string Words = "lack one of the compared groups";
        DataTable complete = Table(120, 1, 4, subject => subject / 4) with { Strata = ["site"] },
            incomplete = Table(120, 1, 4, subject => subject / 3) with { Strata = ["site"] };
        Options three = s_groups with { At = [new("group", ["0", "1", "2"])] };
        Assert.Contains(Words, Footer(incomplete, three));
        Assert.DoesNotContain(Words, Footer(incomplete, s_groups));
        Assert.DoesNotContain(Words, Footer(incomplete, s_groups with { At = [new("group", ["0", "1"])] }));
        Assert.DoesNotContain(Words, Footer(complete, three));
        Assert.DoesNotContain(Words, Analysis.Superiority(incomplete, three, Calls.Serial).Footer);
    }

    [Fact]
    public void EqualGroupsInFewIncompleteBlocksAreNotCalledUnequal()
    {
        string footer = Footer(Table(36, 1, 3, subject => subject / 2) with { Strata = ["site"] }, s_groups);
        Assert.Contains("only 6 subjects or blocks, so the tests are liberal if", footer);
        Assert.DoesNotContain("unequal", footer);
    }

    [Theory]
    [InlineData(20, "wild", true)]
    [InlineData(21, "wild", false)]
    [InlineData(20, "permutation", false)]
    public void FewPairsAreLeftToPermutation(int subjects, string method, bool says) =>
        Assert.Equal(
            says,
            Footer(Table(2 * subjects, 3, 2), s_visits with { Paired = true, Method = method })
                .Contains("With so few inside strata")
        );

    [Theory]
    [InlineData(16, 2, true)]
    [InlineData(16, 9, false)]
    [InlineData(80, 2, false)]
    public void ChangesOfTiedValuesAreDoubtedInSitesAndAtMargins(int subjects, int grades, bool says)
    {
        const string Words = "few subjects change";
        DataTable table = Table(subjects, 2, 2, subject => subject / 4, grades);
        Options margin = s_visits with { Margins = [0.45], Alternative = "greater" };
        Assert.Equal(says, Footer(table with { Strata = ["site"] }, s_visits).Contains(Words));
        Assert.Equal(says, Analysis.Superiority(table, margin, Calls.Serial).Footer.Contains(Words));
        Assert.DoesNotContain(Words, Footer(table, s_visits));
    }

    [Fact]
    public void ChangesThatEventsDriveAreDoubted()
    {
        const string Words = "the few events";
        DataTable table = Table(40, 3, 2),
            ranked = table with { Events = ["died"], Better = "higher" };
        Assert.Contains(Words, Footer(ranked, s_visits));
        Assert.DoesNotContain(Words, Footer(ranked, s_groups));
        Assert.DoesNotContain(Words, Footer(table, s_visits));
    }

    [Theory]
    [InlineData(-9, true)]
    [InlineData(0, false)]
    public void AnInteractionIsDoubtedWhereOneLargeGroupLiesAtAFloor(double shift, bool says)
    {
        Dataset data = new Recipe([3], [2], [12, 12, 24], 1) { Shifts = [0, 0, 0, 0, shift, shift] }
            .Draw()
            .Mapped(value => Math.Max(value, -4));
        Assert.Equal(
            says,
            data.Anova(new() { Method = "permutation", Resamples = 199 }).Footer.Contains("mostly tied")
        );
    }

    private static string Footer(DataTable table, Options options) =>
        Analysis.Compare(table, options, Calls.Serial).Footer;

    /// <summary>Subjects take the groups in turn, and every seventh dies after the first visit.</summary>
    private static DataTable Table(int subjects, int visits, int groups, Func<int, int>? site = null, int grades = 1000)
    {
        var random = new Random(1);
        Column Of(string name, Func<int, int, double> value) =>
            Column.OfNumbers(
                name,
                [.. Enumerable.Range(0, subjects * visits).Select(row => value(row / visits, row % visits))]
            );
        return new([
            Of("y", (_, _) => random.Next(grades)),
            Of("id", (subject, _) => subject),
            Of("group", (subject, _) => subject % groups),
            Of("visit", (_, visit) => visit),
            Of("site", (subject, _) => site?.Invoke(subject) ?? 0),
            Of("died", (subject, _) => subject % 7 == 0 ? 0.5 : double.NaN),
        ])
        {
            Response = ["y"],
            Subject = ["id"],
            Between = ["group"],
            Within = visits > 1 ? ["visit"] : [],
        };
    }
}
