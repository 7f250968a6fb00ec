namespace MctpCore.Columns;

/// <summary>Some levels of a column, as the user named them.</summary>
public sealed record FactorLevels(string Name, IReadOnlyList<string> Levels);

/// <summary>The user's table and the role of its columns, as given.</summary>
public sealed record DataTable(IReadOnlyList<Column> Columns)
{
    public IReadOnlyList<string> Response { get; init; } = [];

    public IReadOnlyList<string> Subject { get; init; } = [];

    public IReadOnlyList<string> Between { get; init; } = [];

    public IReadOnlyList<string> Within { get; init; } = [];

    public string? Replicates { get; init; }

    public IReadOnlyList<string> Covariates { get; init; } = [];

    public string? Baseline { get; init; }

    public IReadOnlyList<FactorLevels> Levels { get; init; } = [];

    public string? EmptyCells { get; init; }

    public string? NamesFrom { get; init; }

    public string? ResponseName { get; init; }

    public string? BaselineFactor { get; init; }

    public IReadOnlyList<string> Strata { get; init; } = [];

    public string? Missing { get; init; }

    public string? Time { get; init; }

    public IReadOnlyList<double> WorstShare { get; init; } = [];

    public IReadOnlyList<string> WorstShareGroups { get; init; } = [];

    public IReadOnlyList<string> Events { get; init; } = [];

    public string? Better { get; init; }

    public string? Imputation { get; init; }

    public IReadOnlyList<string> Subgroups { get; init; } = [];

    /// <summary>The names of the columns whose values are read.</summary>
    public IEnumerable<string?> NamesWithRoles =>
        [
            .. Response,
            .. Subject,
            .. Between,
            .. Within,
            .. Covariates,
            .. Strata,
            .. Events,
            .. Subgroups,
            Baseline,
            NamesFrom,
            Imputation,
        ];

    /// <summary>Whether this call makes each subject a stratum.</summary>
    internal bool IsPaired { get; init; }
}
