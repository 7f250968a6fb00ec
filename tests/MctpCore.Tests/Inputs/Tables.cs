using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

/// <summary>Small tables, and short ways to read them.</summary>
internal static class Tables
{
    /// <summary>Text columns from lines of cells that "|" parts. The first line names them.</summary>
    public static DataTable Of(params string[] lines)
    {
        string[][] rows = [.. lines.Select(line => line.Split('|'))];
        return new([.. rows[0].Select((name, i) => Column.OfTexts(name, [.. rows.Skip(1).Select(row => row[i])]))]);
    }

    /// <summary>A between factor "level" with two subjects at each label.</summary>
    public static DataTable WithLevels(params string[] labels) =>
        new([
            Column.OfTexts("level", [.. labels, .. labels]),
            Column.OfNumbers("y", [.. Enumerable.Range(0, 2 * labels.Length).Select(i => (double)i)]),
        ])
        {
            Response = ["y"],
            Between = ["level"],
        };

    /// <summary>One group with this response.</summary>
    public static DataTable WithResponse(Column response) =>
        new([response, Column.OfIntegers("group", new int[response.Length])])
        {
            Response = [response.Name],
            Between = ["group"],
        };

    public static DataTable Case(string file) => new(Csv.Read(Path.Combine(ReferenceTheoryAttribute.Folder, file)));

    public static DataTable Adding(this DataTable table, params Column[] columns) =>
        table with
        {
            Columns = [.. table.Columns.Where(old => !columns.Any(column => column.Name == old.Name)), .. columns],
        };

    public static DataTable Rows(this DataTable table, int[] rows) =>
        table with
        {
            Columns =
            [
                .. table.Columns.Select(column =>
                    column.Kind == ColumnKind.Numbers
                        ? column with
                        {
                            Numbers = column.Numbers.ToArray().At(rows),
                        }
                        : column with
                        {
                            Integers = column.Integers.ToArray().At(rows),
                        }
                ),
            ],
        };

    public static DataTable Shuffled(this DataTable table, int seed)
    {
        int[] rows = [.. Enumerable.Range(0, table.Columns[0].Length)];
        new Random(seed).Shuffle(rows);
        return table.Rows(rows);
    }

    public static Fit Read(this DataTable table, Language language = Language.Python) =>
        Study.Read(table, language, Calls.Serial);

    public static Screen AsScreen(this DataTable table) => new(table, Language.Python, Calls.Serial);

    public static Report Printed(this DataTable table) =>
        Analysis.Fit(table, new() { Language = Language.Python }, Calls.Serial);

    public static Factor Factor(this DataTable table, int index = 0) => table.Read().Sample.Layout.Factors[index];

    public static IReadOnlyList<string> Warnings(this DataTable table) => table.Read().Study.Warnings;

    public static string Refusal(this DataTable table, Language language = Language.Python) =>
        Assert.ThrowsAny<InputException>(() => table.Read(language)).Message;

    /// <summary>All that an analysis sees of a sample, to the last bit.</summary>
    public static void AssertSame(Sample expected, Sample actual, bool labelsToo = true)
    {
        Assert.Equal(expected.Values, actual.Values);
        Assert.Equal(expected.Weights, actual.Weights);
        Assert.Equal(expected.Roster.Cell, actual.Roster.Cell);
        Assert.Equal(expected.Roster.SubjectStart, actual.Roster.SubjectStart);
        Assert.Equal(expected.Roster.GroupStart, actual.Roster.GroupStart);
        Assert.Equal(
            expected.Roster.Covariates.Select(covariate => (covariate.IsOrdered, string.Join(' ', covariate.Values))),
            actual.Roster.Covariates.Select(covariate => (covariate.IsOrdered, string.Join(' ', covariate.Values)))
        );
        if (labelsToo)
        {
            Assert.Equal(expected.Layout.Cells.Labels(), actual.Layout.Cells.Labels());
        }
    }
}
