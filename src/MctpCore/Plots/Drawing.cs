using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>What to plot, as the user gave it. rankmctp.h describes each field; null means the default.</summary>
public sealed record Drawing
{
    public DataTable? Data { get; init; }

    public IReadOnlyList<Table> Tables { get; init; } = [];

    public string? Kind { get; init; }

    public IReadOnlyList<string> XAxis { get; init; } = [];

    public IReadOnlyList<string> Colour { get; init; } = [];

    public IReadOnlyList<string> Panels { get; init; } = [];

    public string? Spacing { get; init; }

    public string? Labels { get; init; }

    public string? Marks { get; init; }

    public string? P { get; init; }

    public long Top { get; init; } = 10;

    public bool Subjects { get; init; }

    public bool HideNs { get; init; }

    public bool Log { get; init; }

    public bool Table { get; init; }
}
