using MctpCore.Columns;
using MctpCore.Plots;
using MctpCore.Reports;

namespace MctpCore.Tabulating;

/// <summary>The tables of several comparisons, one below the other.</summary>
/// <param name="parts">Each one's rows of its main table. The row -1 stays blank, and a part of those alone needs no tables.</param>
internal sealed class Joined((StoredTables? Tables, int[] Rows)[] parts)
{
    private const string Unpaired = "This table holds several analyses. Run one of them on its own for";

    /// <summary>Summary columns for all that describes a single analysis.</summary>
    public static IEnumerable<Column> WithoutOverallFigures =>
        [
            Column.OfNumbers("critical_value", double.NaN),
            Column.OfNumbers("p_global", double.NaN),
            Column.OfNumbers("df", double.NaN),
            Column.OfTexts("letters_refusal", $"{Unpaired} its letters."),
            Column.OfTexts("pairs_refusal", $"{Unpaired} its pairs."),
            Column.OfTexts("covariance_refusal", $"{Unpaired} its covariance."),
        ];

    /// <summary>The part of each row.</summary>
    public int[] PartOfRow { get; } = [.. parts.SelectMany((part, i) => Enumerable.Repeat(i, part.Rows.Length))];

    /// <summary>A summary with these columns set, and without the warning that a report writes anew.</summary>
    public static Table Summary(IEnumerable<Column> kept, IEnumerable<Column> set)
    {
        Dictionary<string, Column> pending = set.ToDictionary(column => column.Name);
        Column[] before =
        [
            .. kept.Where(column => column.Name != "warning")
                .Select(column => pending.Remove(column.Name, out Column? changed) ? changed : column),
        ];
        return new("summary", [.. before, .. pending.Values]);
    }

    /// <summary>A stored table's columns, checked and of the kinds that a result has.</summary>
    public static Column[] Checked(StoredTable table) =>
        new Joined([(new([new("table", table.Columns)]), Buffers.Indices(table.RowCount))]).Columns("table", _ => true);

    public static Column Factor(string name, IEnumerable<string> labels)
    {
        Dictionary<string, int> codeOf = [];
        int[] codes =
        [
            .. labels.Select(label => codeOf.TryAdd(label, codeOf.Count) ? codeOf.Count - 1 : codeOf[label]),
        ];
        return Column.OfFactor(name, codes, [.. codeOf.Keys]);
    }

    /// <summary>The leading columns keep their names, and the design's factors give way to them too.</summary>
    public static Table Table(string name, Column[] leading, IEnumerable<Column> factors, IEnumerable<Column> results)
    {
        IReadOnlyList<Column> named = new Table(name, factors, [.. results, .. leading]).Columns;
        return new(name, [.. leading, .. named.SkipLast(leading.Length)]);
    }

    /// <summary>The factors of a table that goes row for row with the main one. They are "" where a part lacks them.</summary>
    public Column[] Factors(string table) => Columns(table, column => column.Kind == ColumnKind.Factor);

    /// <summary>Its other columns, missing where a part lacks them.</summary>
    public Column[] Results(string table) => Columns(table, column => column.Kind != ColumnKind.Factor);

    /// <summary>Null if no part has it.</summary>
    public Table? Beside(string table) => Results(table) is [_, ..] columns ? new(table, columns) : null;

    /// <summary>A table with rows of its own, all of which are kept.</summary>
    public Table Families(Func<int[], Column[]> leading)
    {
        StoredTables? Alone(StoredTables? tables) =>
            tables?.Find("families") is { } found ? new([new("table", found.Columns)]) : null;
        var families = new Joined([
            .. parts
                .Select(part => Alone(part.Tables))
                .Select(each => (each, Buffers.Indices(each?.Main.RowCount ?? 0))),
        ]);
        return Table("families", leading(families.PartOfRow), families.Factors("table"), families.Results("table"));
    }

    /// <param name="leading">With the headings that they are to have.</param>
    /// <param name="heading">Of the estimates.</param>
    /// <param name="main">The joined main table, which starts with as many columns.</param>
    public Table Formatted(Column[] leading, string heading, Table main, Table decisions, Table families)
    {
        Column?[] estimates = Array.ConvertAll(parts, part =>
            part.Tables is null ? null : Estimates(part.Tables.Beside("formatted"))
        );
        string[] Texts((StoredTables? Tables, int[] Rows) part, Column? column) =>
            Chosen(column is null ? null : part.Tables!["formatted"].Texts(column.Name), part.Rows, "");
        Column[] factors = [.. main.Columns.Skip(leading.Length).TakeWhile(column => column.Kind == ColumnKind.Factor)];
        Column[] labels = [.. leading, .. factors];
        Table results = Manuscript.Table(
            [],
            [
                main["contrast"] with
                {
                    Name = "Contrast",
                },
                Column.OfTexts(heading, [.. parts.Zip(estimates, Texts).SelectMany(texts => texts)]),
                decisions["p_text"] with
                {
                    Name = families["contrasts"].Integers.Span.ContainsAnyExceptInRange(0, 1) ? "Adjusted p" : "p",
                },
                .. decisions
                    .Columns.Where(column => column.Name == "p_interaction_text")
                    .Select(column => OnFirstLevel(column, labels)),
                main["note"] with
                {
                    Name = "Note",
                },
            ]
        );
        static Column AsText(Column column) => column with { Kind = ColumnKind.Texts };
        return Table("formatted", Array.ConvertAll(leading, AsText), factors.Select(AsText), results.Columns);
    }

    /// <summary>The column that has the estimates, unless there are none.</summary>
    private static Column? Estimates(StoredTable formatted) =>
        formatted.Columns.LastOrDefault(column => column.Name.EndsWith("CI)", StringComparison.Ordinal));

    /// <summary>A test of interaction belongs to all of a column's levels, and a journal prints it once.</summary>
    private static Column OnFirstLevel(Column pTexts, Column[] labels)
    {
        int level = Array.FindIndex(labels, column => column.Name.Equals("level", StringComparison.OrdinalIgnoreCase));
        bool Continues(int row, int count) =>
            row > 0 && labels.Take(count).All(column => column.Text(row) == column.Text(row - 1));
        string[] texts = new string[pTexts.Length];
        bool isFirst = true;
        for (int row = 0; row < texts.Length; row++)
        {
            isFirst = !Continues(row, level) || (isFirst && Continues(row, level + 1));
            texts[row] = isFirst ? pTexts.Text(row) : "";
        }

        return Column.OfTexts("p for interaction", texts);
    }

    private static T[] Chosen<T>(T[]? values, int[] rows, T blank) =>
        Array.ConvertAll(rows, row => row < 0 || values is null ? blank : values[row]);

    private Column[] Columns(string table, Func<Column, bool> isWanted)
    {
        StoredTable?[] each = Array.ConvertAll(parts, part =>
            part.Tables?.Find(table) is null ? null : part.Tables.Beside(table)
        );
        Column Join(IGrouping<string, Column> alike)
        {
            (string name, Column first) = (alike.Key, alike.First());
            T[] All<T>(Func<StoredTable, T[]> read, T blank) =>
                [
                    .. each.Zip(parts, (stored, part) =>
                            Chosen(
                                stored?.Columns.Any(column => column.Name == name && isWanted(column)) == true
                                    ? read(stored)
                                    : null,
                                part.Rows,
                                blank
                            )
                        )
                        .SelectMany(values => values),
                ];
            if (first.HasLabels)
            {
                return Factor(name, All(stored => stored.Texts(name), "")) with
                {
                    Kind = first.Kind == ColumnKind.Factor ? ColumnKind.Factor : ColumnKind.Texts,
                };
            }

            double[] numbers = All(stored => stored.Numbers(name), first.Kind == ColumnKind.Flags ? 0 : double.NaN);
            return first.Kind == ColumnKind.Numbers
                ? first with
                {
                    Numbers = numbers,
                }
                : first with
                {
                    Integers = Array.ConvertAll(numbers, value =>
                        double.IsNaN(value) ? Column.MissingInteger : (int)value
                    ),
                };
        }

        return
        [
            .. each.SelectMany(stored => stored?.Columns ?? [])
                .Where(isWanted)
                .GroupBy(column => column.Name)
                .Select(Join),
        ];
    }
}
