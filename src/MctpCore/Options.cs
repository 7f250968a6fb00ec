using MctpCore.Columns;

namespace MctpCore;

/// <summary>A user's matrix: one row per contrast, one column per level, row by row.</summary>
public sealed record UserMatrix(ReadOnlyMemory<double> Values, int RowCount, int ColumnCount)
{
    public IReadOnlyList<string>? RowLabels { get; init; }

    public IReadOnlyList<string>? ColumnLabels { get; init; }
}

/// <summary>Options as the user gave them. rankmctp.h describes each; null means the default.</summary>
public sealed record Options
{
    public IReadOnlyList<string> Term { get; init; } = [];

    public IReadOnlyList<string> By { get; init; } = [];

    public IReadOnlyList<string> Contrast { get; init; } = [];

    public IReadOnlyList<string> Control { get; init; } = [];

    public UserMatrix? ContrastMatrix { get; init; }

    public UserMatrix? DenominatorMatrix { get; init; }

    public string? Family { get; init; }

    public string? Method { get; init; }

    public string? Transform { get; init; }

    public string? Alternative { get; init; }

    public string? Hypothesis { get; init; }

    public Language Language { get; init; }

    public double Level { get; init; } = 0.95;

    public double Df { get; init; } = double.NaN;

    public double Margin { get; init; } = 1;

    public long Resamples { get; init; } = 100_000;

    public ulong Seed { get; init; } = 1;

    public bool Interaction { get; init; }

    public bool StepDown { get; init; }

    public IReadOnlyList<FactorLevels> At { get; init; } = [];

    public string? Scale { get; init; }

    public string? Analysis { get; init; }

    public bool Paired { get; init; }

    public string? Spacing { get; init; }

    public IReadOnlyList<double> Margins { get; init; } = [];
}
