namespace MctpCore.Tests.Support;

/// <param name="Subject">Unique over all groups, and ascending with the group.</param>
/// <param name="Value">NaN if missing.</param>
public readonly record struct Observation(int Group, int Subject, int Condition, double Value);

/// <summary>A study with numbered levels, which the oracles read directly and the engine as a table.</summary>
/// <param name="Between">The number of levels of "group" and "site", as far as they exist.</param>
/// <param name="Within">The same for "time" and "side".</param>
public sealed record Dataset(int[] Between, int[] Within, Observation[] Observations, string? Replicates = null)
{
    private static readonly string[] s_betweenNames = ["group", "site"],
        s_withinNames = ["time", "side"];

    public int[] LevelCounts => [.. Between, .. Within];

    public string[] Factors => FactorsOf(Between, Within);

    public int Groups => Product(Between);

    public int Conditions => Product(Within);

    public int Cells => Groups * Conditions;

    public static int Product(IEnumerable<int> counts) => counts.Aggregate(1, (product, count) => product * count);

    public static string[] FactorsOf(int[] between, int[] within) =>
        [.. s_betweenNames[..between.Length], .. s_withinNames[..within.Length]];

    public static Dataset OneWay(params double[][] groups) =>
        new(
            [groups.Length],
            [],
            [
                .. groups
                    .SelectMany((values, group) => values.Select(value => (group, value)))
                    .Select((each, subject) => new Observation(each.group, subject, 0, each.value)),
            ]
        );

    public int CellOf(Observation observation) => (observation.Group * Conditions) + observation.Condition;

    public int LevelOf(int cell, int factor) => cell / Product(LevelCounts[(factor + 1)..]) % LevelCounts[factor];

    public Dataset Mapped(Func<double, double> map) =>
        this with
        {
            Observations = [.. Observations.Select(each => each with { Value = map(each.Value) })],
        };

    public Column Response(string name) => Column.OfNumbers(name, [.. Observations.Select(each => each.Value)]);

    public DataTable Table(bool withIds = true)
    {
        IEnumerable<Column> factors = Factors.Select(
            (name, factor) =>
                Column.OfIntegers(name, [.. Observations.Select(each => LevelOf(CellOf(each), factor) + 1)])
        );
        return new([Response("y"), Column.OfIntegers("id", [.. Observations.Select(each => each.Subject)]), .. factors])
        {
            Response = ["y"],
            Subject = withIds ? ["id"] : [],
            Between = Factors[..Between.Length],
            Within = Factors[Between.Length..],
            Replicates = Replicates,
        };
    }

    /// <summary>Data sets with the same rows as the responses y0, y1, ... of one table.</summary>
    public static DataTable TableOfAll(Dataset[] responses, bool withIds = true)
    {
        DataTable first = responses[0].Table(withIds);
        Column[] columns = [.. responses.Select((response, i) => response.Response($"y{i}"))];
        return first with
        {
            Columns = [.. columns, .. first.Columns.Skip(1)],
            Response = [.. columns.Select(column => column.Name)],
        };
    }
}
