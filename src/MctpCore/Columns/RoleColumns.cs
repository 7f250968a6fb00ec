using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>The columns behind each role, checked for existence, length and double use.</summary>
internal sealed class RoleColumns
{
    private readonly DataTable _table;
    private readonly Dictionary<string, Column?> _byName = [];
    private readonly Dictionary<string, string> _roleOf = [];
    private Column? _first;

    /// <param name="separateResponses">Whether several responses are outcomes, not the visits of a wide table.</param>
    public RoleColumns(DataTable table, bool separateResponses, Language language, Work work)
    {
        _table = table;
        foreach (Column column in table.Columns)
        {
            _byName[column.Name] = _byName.ContainsKey(column.Name) ? null : column;
        }

        RequireRoles(separateResponses, language);
        WideFactor = table.Response.Count > 1 && !separateResponses ? FindWideFactor() : null;
        RequireUsableWideFactor();
        Levels = new(table.Levels, NamesWithLevels(), language, work);
        Responses = WideFactor is null
            ? Array.ConvertAll(Find(table.Response, "response"), Levels.Scale)
            : Levels.SharedScale(Find(Levels.Visits(WideFactor, VisitColumns(), BaselineVisit), "response"));
        Subject = Find(table.Subject, "subject");
        Between = Array.ConvertAll(Find(table.Between, "between"), Levels.Factor);
        Within = Array.ConvertAll(Find(table.Within.Where(name => name != WideFactor), "within"), Levels.Factor);
        Covariates = Array.ConvertAll(Find(table.Covariates, "covariates"), Levels.Scale);
        Strata = Find(table.Strata, "strata");
        Imputation = table.Imputation is { } sets ? Find(sets, "imputation") : null;
        Events = Find(table.Events, "events");
        ResponseNames = table.NamesFrom is { } names ? Levels.Factor(Find(names, "names_from")) : null;
        Subgroups = Array.ConvertAll(Find(table.Subgroups, "subgroups"), Levels.Factor);
        if (Subject.Length == 0 && Within.Length > 0)
        {
            throw new InputException(
                $"The within factor {Quote(Within[0].Name)} needs a subject column that says which rows belong together. Name it as subject."
            );
        }
    }

    public DeclaredLevels Levels { get; }

    /// <summary>For a wide table in the order of its visits, with the baseline's column.</summary>
    public Column[] Responses { get; }

    public Column[] Subject { get; }

    public Column[] Between { get; }

    /// <summary>Without <see cref="WideFactor"/>.</summary>
    public Column[] Within { get; }

    public Column[] Covariates { get; }

    public Column[] Strata { get; }

    public Column[] Events { get; }

    public Column[] Subgroups { get; }

    public Column? Imputation { get; }

    /// <summary>The column of a long screen that says which response a row holds.</summary>
    public Column? ResponseNames { get; }

    /// <summary>The name of the factor whose levels are a wide table's response columns.</summary>
    public string? WideFactor { get; }

    /// <summary>The baseline, if it can be one of a wide table's response columns.</summary>
    public string? BaselineVisit =>
        WideFactor is not null && (_table.BaselineFactor ?? WideFactor) == WideFactor ? _table.Baseline : null;

    public int RowCount => Responses[0].Length;

    /// <summary>The column that the baseline names, on the response's scale, or null if there is none.</summary>
    public Column? BaselineColumn() =>
        _table is { Baseline: { } name, BaselineFactor: null } && _byName.ContainsKey(name)
            ? Levels.SharedScale([Find(name, "baseline"), .. Responses.Length == 1 ? Responses : []])[0]
            : null;

    private void RequireRoles(bool separateResponses, Language language)
    {
        string? fault = _table switch
        {
            { Response.Count: 0 } => "No response is named. Give the column to analyse as response.",
            { Between.Count: 0, Within.Count: 0 } =>
                "No factor is named. Give at least one between or within factor. A test of one sample is not covered as such: "
                    + "to compare it with a fixed value, add a column that holds that value, list both columns as the response "
                    + $"with {language.Argument("within", "column")}, and use superiority or shifts.",
            { IsPaired: true, Within.Count: 0 } =>
                "paired compares each subject with itself, but there is no within factor. For matched pairs or blocks of different subjects, "
                    + $"name the column that matches them: {language.Argument("strata", "pair")}.",
            { ResponseName: not null } when separateResponses =>
                "response_name is for a fit of one response. Many responses keep the names of their columns.",
            { ResponseName: { } name } when string.IsNullOrWhiteSpace(name) =>
                "response_name is blank. Give the response a name, or leave it out.",
            { BaselineFactor: not null, Baseline: null } => "baseline_factor needs baseline, the level of that factor.",
            { BaselineFactor: { } name } when !_table.Within.Contains(name) =>
                $"baseline names the factor {Quote(name)}, but "
                    + (
                        _table.Within.Count == 0
                            ? "there is no within factor."
                            : $"the within factors are {QuotedList(_table.Within)}."
                    ),
            { NamesFrom: not null } when !separateResponses =>
                "names_from is for many responses. Use compare_many or anova_many, or keep the rows of one response.",
            { NamesFrom: not null, Response.Count: > 1 } =>
                $"With names_from, one column holds the values of all responses, but the response lists {Count(_table.Response.Count)}.",
            { NamesFrom: not null, Subject.Count: 0 } =>
                "With names_from, a subject column must say which rows belong together. Name it as subject.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        Limits.Factors.Require(_table.Between.Count + _table.Within.Count);
    }

    /// <summary>With the responses that a long screen's column names.</summary>
    private IEnumerable<string> NamesWithLevels() =>
        _table
            .Response.Concat(_table.Between)
            .Concat(_table.Within)
            .Concat(_table.Covariates)
            .Concat(_table.Subgroups)
            .Concat(new[] { _table.NamesFrom, _table.Baseline }.OfType<string>().Where(_byName.ContainsKey))
            .Concat((_table.NamesFrom is { } names ? _byName.GetValueOrDefault(names)?.Labels : null) ?? []);

    /// <summary>A wide table's baseline need not be listed among the responses.</summary>
    private string[] VisitColumns() =>
        BaselineVisit is { } baseline && _byName.ContainsKey(baseline) && !_table.Response.Contains(baseline)
            ? [baseline, .. _table.Response]
            : [.. _table.Response];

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

    /// <summary>A header that was not split keeps its separators, or in R has points in their place.</summary>
    private bool IsPartOfTheOnlyName(string name) =>
        _byName.Count == 1 && Parted(_byName.Keys.Single()).Contains(Parted(name), StringComparison.Ordinal);

    private static string Parted(string name) => $".{string.Join('.', name.Split(';', ',', '|', '\t', '"', ' '))}.";

    private Column Find(string name, string role)
    {
        if (!_byName.TryGetValue(name, out Column? column))
        {
            string hint = _byName.Keys.FirstOrDefault(other => LookAlikes.Match(name, other)) is { } alike
                ? $", but there is {Quote(alike)}"
                : "";
            throw new InputException(
                $"There is no column {Quote(name)} to use as {role}{hint}. The columns are {QuotedList(_byName.Keys)}."
                    + (IsPartOfTheOnlyName(name) ? " The file may have been read with the wrong separator." : "")
            );
        }

        if (column is null)
        {
            throw new InputException($"Several columns are named {Quote(name)}. Rename all but one.");
        }

        // A group or a centre may be part of a subject's identity, for ids that restart in each.
        if (
            _roleOf.TryGetValue(name, out string? earlier)
            && (earlier, role) is not (("subject", "between" or "covariates" or "strata") or ("between", "strata") or ("subject" or "covariates" or "strata", "subgroups"))
        )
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

        _first ??= column;
        if (column.Length != _first.Length)
        {
            throw new InputException(
                $"Column {Quote(name)} has {Count(column.Length, "row")}, but {Quote(_first.Name)} has {Count(_first.Length)}. All columns must be equally long."
            );
        }

        _roleOf[name] = role;
        column.RequireCodesInRange();
        return column;
    }
}
