using CsCheck;
using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class SparseCellTests
{
    private static readonly DataTable s_nested = Tables.Of(
        "arm|cage|y",
        "a|1|1",
        "a|1|2",
        "a|2|3",
        "a|2|4",
        "b|3|5",
        "b|3|6",
        "b|4|7"
    ) with
    {
        Response = ["y"],
        Between = ["arm", "cage"],
    };

    [Fact]
    public void NestedFactorsKeepTheirCellsAndALoneSubjectIsNamed()
    {
        DataTable table = s_nested with { EmptyCells = "omit" };
        Assert.Equal(["a:1", "a:2", "b:3"], table.Read().Sample.Layout.Cells.Labels());
        Assert.Equal([1, 2, 3, 4, 5, 6], table.Read().Sample.Values);
        Assert.Contains("leaves out 1 value, at (arm = \"b\", cage = \"4\")", Assert.Single(table.Warnings()));
        Assert.Contains("Omitted cells, with fewer than two subjects: a:3, a:4, b:1, b:2, b:4", table.Printed().Text);
        Assert.Empty(table.Rows([0, 1, 2, 3, 4, 5]).Warnings());
    }

    [Fact]
    public void OmittingCellsEqualsRemovingTheirRows() =>
        Gen.Select(Generators.Recipes(24), Gen.Int)
            .ForAll(200, each =>
            {
                Dataset data = each.Item1.Draw();
                var random = new Random(each.Item2);
                int[] kept = [.. Enumerable.Range(0, data.Cells).Select(cell => cell == 0 ? 2 : random.Next(4))];
                Observation[] observed = Array.FindAll(data.Observations, row => !double.IsNaN(row.Value));
                DataTable With(Func<Observation, bool> keep) =>
                    (data with { Observations = [.. observed.Where(keep)] }).Table() with
                    {
                        EmptyCells = "omit",
                    };
                int FirstSubject(int cell) => observed.First(row => data.CellOf(row) == cell).Subject;
                DataTable sparse = With(row =>
                    kept[data.CellOf(row)] is var count
                    && (count > 1 || (count == 1 && row.Subject == FirstSubject(data.CellOf(row))))
                );
                if (Record.Exception(() => sparse.Read()) is { } refusal)
                {
                    Assert.Contains("never varies within a subject", refusal.Message);
                    return;
                }

                Observation[] expected =
                [
                    .. observed
                        .Where(row => kept[data.CellOf(row)] > 1)
                        .OrderBy(row => (row.Subject, row.Condition, row.Value)),
                ];
                Sample sample = sparse.Shuffled(1).Read().Sample;
                string Label(Observation row) =>
                    string.Join(':', data.Factors.Select((_, factor) => data.LevelOf(data.CellOf(row), factor) + 1));
                Assert.Equal(expected.Select(row => row.Value), sample.Values);
                Assert.Equal(expected.Select(Label), sample.Roster.Cell.Select(sample.Layout.Cells.Label));
                Assert.Equal(
                    expected.GroupBy(row => row.Group).Select(group => group.DistinctBy(row => row.Subject).Count()),
                    Enumerable.Range(0, sample.Layout.GroupCount).Select(sample.Roster.GroupSize)
                );
            });

    [Theory]
    [InlineData(Language.Python, "empty_cells=\"omit\"")]
    [InlineData(Language.R, "empty_cells = \"omit\"")]
    [InlineData(Language.C, "empty_cells = \"omit\"")]
    public void TheRefusalNamesTheOption(Language language, string cure) =>
        Assert.Contains(cure, s_nested.Refusal(language));

    [ReferenceTheory]
    [InlineData("empty_cell", "rating", "", "cue strength", "empty_cells=\"omit\"")]
    [InlineData("small_site", "score", "arm site", "", "strata")]
    [InlineData("baseline", "score", "arm baseline", "", "covariates")]
    public void RefusalsPointToTheCure(string name, string response, string between, string within, string cure)
    {
        DataTable table = Tables.Case($"cases/{name}.csv") with
        {
            Response = [response],
            Subject = within.Length > 0 ? ["id"] : [],
            Between = between.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            Within = within.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        };
        Assert.Contains(cure, table.Refusal());
    }

    [Fact]
    public void ElevenFactorsMeetTheLimitOnCells()
    {
        string[] names = [.. "abcdefghijk".Select(letter => $"{letter}")];
        DataTable table = Tables
            .WithLevels("p", "q")
            .Adding([.. names.Select(name => Column.OfIntegers(name, 0, 1, 0, 1))]);
        string refusal = (table with { Between = names }).Refusal();
        Assert.Contains("2,048 cells are past the limit of 2,000", refusal);
        Assert.DoesNotContain("measurement", refusal);
        Assert.DoesNotContain("continuous", refusal);
    }

    [Fact]
    public void ATableWithoutAnyFullCellIsStillRefused() =>
        Assert.Contains(
            "every cell needs at least two",
            (s_nested.Rows([0, 2, 4]) with { EmptyCells = "omit" }).Refusal()
        );
}
