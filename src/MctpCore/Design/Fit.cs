using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>One response of a study, ready to analyse.</summary>
internal sealed record Fit(string Response, Study Study, Sample Sample)
{
    /// <summary>The labels that the values count from 0, for an ordered or flag response. Null for measurements.</summary>
    public string[]? Categories { get; init; }

    public Censoring Censoring { get; init; } = Censoring.None;

    /// <summary>The factor of a wide table whose response was given no name, so that <see cref="Response"/> lists its columns.</summary>
    public Factor? UnnamedColumns { get; init; }
}
