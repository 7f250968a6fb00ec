using static MctpCore.Runtime.Wording;

namespace MctpCore.Columns;

/// <summary>The columns behind each role, checked for existence, length and double use.</summary>
internal sealed class RoleColumns
{
    private readonly DataTable _table;
    private readonly Dictionary<string, Column?> _byName = [];
    private readonly Dictionary<string, string> _roleOf = [];

    /// <param name="separateResponses">Whether several responses are outcomes, not the visits of a wide table.</param>
    public RoleColumns(DataTable table, bool separateResponses)
    {
        _table = table;
        foreach (Column column in table.Columns)
        {
            _byName[column.Name] = _byName.ContainsKey(column.Name) ? null : column;
        }

        if (table.Response.Count == 0)
        {
            throw new InputException("No response is named. Give the column to analyse as response.");
        }

        if (table.Between.Count + table.Within.Count == 0)
        {
            throw new InputException("No factor is named. Give at least one between or within factor.");
        }

        Limits.Factors.Require(table.Between.Count + table.Within.Count);
        WideFactor = table.Response.Count > 1 && !separateResponses ? FindWideFactor() : null;
        Responses = Find(table.Response, "response");
        Subject = Find(table.Subject, "subject");
        Between = Find(table.Between, "between");
        Within = Find(table.Within.Where(name => name != WideFactor), "within");
        RequireUsableWideFactor();
        RequireEqualLengths();
        if (Subject.Length == 0 && Within.Length > 0)
        {
            throw new InputException(
                $"The within factor {Quote(Within[0].Name)} needs a subject column that says which rows belong together. Name it as subject."
            );
        }
    }

    public Column[] Responses { get; }

    public Column[] Subject { get; }

    public Column[] Between { get; }

    /// <summary>Without <see cref="WideFactor"/>.</summary>
    public Column[] Within { get; }

    /// <summary>The name of the factor whose levels are a wide table's response columns.</summary>
    public string? WideFactor { get; }

    public int RowCount => Responses[0].Length;

    private string FindWideFactor()
    {
        string[] candidates =
            _table.Within.Count == 1
                ? [_table.Within[0]]
                : [.. _table.Within.Where(name => !_byName.ContainsKey(name))];
        return candidates.Length == 1
            ? candidates[0]
            : throw new InputException(
                $"The response lists {_table.Response.Count} columns, so the table is read as one column per visit. "
                    + "Give within exactly one new name for the factor that these columns stand for. "
                    + "To analyse them as separate outcomes, use compare_many."
            );
    }

    private void RequireUsableWideFactor()
    {
        if (WideFactor is not null && _table.Between.Contains(WideFactor))
        {
            throw new InputException(
                $"{Quote(WideFactor)} is given as both between and within. Give the factor of the response columns a new name."
            );
        }
    }

    private Column[] Find(IEnumerable<string> names, string role) => [.. names.Select(name => Find(name, role))];

    private Column Find(string name, string role)
    {
        if (!_byName.TryGetValue(name, out Column? column))
        {
            string hint = _byName.Keys.FirstOrDefault(other => LookAlikes.Match(name, other)) is { } alike
                ? $", but there is {Quote(alike)}"
                : "";
            throw new InputException(
                $"There is no column {Quote(name)} to use as {role}{hint}. The columns are {QuotedList(_byName.Keys)}."
            );
        }

        if (column is null)
        {
            throw new InputException($"Several columns are named {Quote(name)}. Rename all but one.");
        }

        // A group may be part of a subject's identity, for ids that restart in each group.
        if (_roleOf.TryGetValue(name, out string? earlier) && (earlier, role) != ("subject", "between"))
        {
            throw new InputException(
                earlier == role
                    ? $"Column {Quote(name)} is listed twice as {role}."
                    : $"Column {Quote(name)} is given as both {earlier} and {role}. Give it one role."
            );
        }

        if (column.Kind == ColumnKind.Unread)
        {
            throw new InputException($"Column {Quote(name)} is given as {role}, but holds no values that can be read.");
        }

        _roleOf[name] = role;
        column.RequireCodesInRange();
        return column;
    }

    private void RequireEqualLengths()
    {
        Column? odd = Responses
            .Concat(Subject)
            .Concat(Between)
            .Concat(Within)
            .FirstOrDefault(column => column.Length != RowCount);
        if (odd is not null)
        {
            throw new InputException(
                $"Column {Quote(odd.Name)} has {Count(odd.Length, "row")}, but {Quote(Responses[0].Name)} has {Count(RowCount)}. All columns must be equally long."
            );
        }
    }
}
