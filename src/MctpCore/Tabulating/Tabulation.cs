using MctpCore.Reports;

namespace MctpCore.Tabulating;

/// <summary>Results that the caller kept, and what to make of them. rankmctp.h describes each field.</summary>
public sealed record Tabulation
{
    public const long UsualDigits = -1;

    public IReadOnlyList<Report> Results { get; init; } = [];

    public IReadOnlyList<string> Names { get; init; } = [];

    public IReadOnlyList<string> Shown { get; init; } = [];

    public long Digits { get; init; } = UsualDigits;
}
