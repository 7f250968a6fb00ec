using MctpCore.Columns;

namespace MctpCore.Plots;

/// <summary>A design's factors, from the table "levels". Results of the first release have none.</summary>
internal sealed class Factors
{
    /// <summary>What a table appends to a factor that is named like another of its columns.</summary>
    public const string Suffix = "_factor";

    private readonly ILookup<string, Level> _levels;

    public Factors(StoredTables tables)
    {
        Level[] levels = [];
        if (tables.Find("levels") is { } table)
        {
            (string[] factors, string[] roles) = (table.Texts("factor"), table.Texts("role"));
            double[]? numbers = table.Has("position") ? table.Numbers("position") : null;
            levels =
            [
                .. table
                    .Texts("level")
                    .Select(
                        (label, row) =>
                            new Level(factors[row], roles[row] == "within", label, numbers?[row] ?? double.NaN)
                    ),
            ];
            HasNumbers = numbers is not null;
            IsWide = table.Has("row") && Array.Exists(table.Numbers("row"), double.IsNaN);
        }

        _levels = levels.ToLookup(level => level.Factor);
        Names = [.. _levels.Select(factor => factor.Key)];
    }

    public string[] Names { get; }

    public bool HasNumbers { get; }

    /// <summary>A wide table's response has only the names of its columns, which are levels.</summary>
    public bool IsWide { get; }

    public string[] Levels(string factor) => [.. _levels[factor].Select(level => level.Label)];

    public bool IsWithin(string? factor) => factor is not null && Of(factor).Any(level => level.IsWithin);

    /// <summary>The 2 of "Week 2", or NaN.</summary>
    public double NumberOf(string factor, string label) =>
        Of(factor).FirstOrDefault(level => level.Label == label)?.Number ?? double.NaN;

    /// <summary>A table's factors under their own names. They stand first, after <paramref name="skipped"/> other columns.</summary>
    public Variables In(StoredTable table, int skipped = 0, int most = int.MaxValue)
    {
        Column[] columns =
        [
            .. table.Columns.Skip(skipped).TakeWhile(column => column.Kind == ColumnKind.Factor).Take(most),
        ];
        string[] names = Array.ConvertAll(columns, OwnName);
        return new(
            table.RowCount,
            [
                .. columns.Select(
                    (column, i) =>
                        table.Variable(column.Name) with
                        {
                            Name = names.Count(name => name == names[i]) > 1 ? column.Name : names[i],
                        }
                ),
            ]
        );
    }

    /// <summary>Every combination of these factors' levels, the last varying fastest.</summary>
    public Variables Grid(IReadOnlyList<string> names)
    {
        string[][] levels = [.. names.Select(Levels)];
        double size = levels.Aggregate(1.0, (product, labels) => product * labels.Length);
        Limits.RequireMemory(64 * size * names.Count, "The combinations of the plot's factors");
        int count = Limits.Observations.Require(size),
            run = count;
        var all = new Variable[names.Count];
        for (int i = 0; i < all.Length; i++)
        {
            run /= Math.Max(1, levels[i].Length);
            all[i] = new(
                names[i],
                levels[i],
                Array.ConvertAll(Buffers.Indices(count), row => row / run % levels[i].Length)
            );
        }

        return new(count, all);
    }

    /// <summary>The factors whose names, joined by ":", are a term's. A name may hold a colon itself.</summary>
    public string[] OfTerm(string term) => Split(term, Names);

    private static string[] Split(string term, string[] names) =>
        names.Contains(term)
            ? [term]
            : names
                .Where(first => term.StartsWith(first + ":", StringComparison.Ordinal))
                .Select(first => Split(term[(first.Length + 1)..], [.. names.Except([first])]).Prepend(first).ToArray())
                .FirstOrDefault(split => split.Length > 1)
                ?? [];

    /// <summary>A factor keeps its suffix in a plot that has another variable of its name.</summary>
    private IEnumerable<Level> Of(string factor) =>
        _levels[
            _levels.Contains(factor) || !factor.EndsWith(Suffix, StringComparison.Ordinal)
                ? factor
                : factor[..^Suffix.Length]
        ];

    /// <summary>One factor may be named like another with its suffix, so the levels must match too.</summary>
    private string OwnName(Column column)
    {
        for (string name = column.Name; ; name = name[..^Suffix.Length])
        {
            if (Names.Contains(name) && !column.Labels.Except(Levels(name)).Any())
            {
                return name;
            }

            if (!name.EndsWith(Suffix, StringComparison.Ordinal))
            {
                return column.Name;
            }
        }
    }

    private sealed record Level(string Factor, bool IsWithin, string Label, double Number);
}
