namespace MctpCore.Columns;

/// <summary>The user's table and the role of its columns, as given.</summary>
public sealed record DataTable(IReadOnlyList<Column> Columns)
{
    public IReadOnlyList<string> Response { get; init; } = [];

    public IReadOnlyList<string> Subject { get; init; } = [];

    public IReadOnlyList<string> Between { get; init; } = [];

    public IReadOnlyList<string> Within { get; init; } = [];

    public string? Replicates { get; init; }
}
