using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>One response of a study, ready to analyse.</summary>
internal sealed record Fit(string Response, Study Study, Sample Sample)
{
    /// <summary>The labels that the values count from 0, for an ordered or flag response. Null for measurements.</summary>
    public string[]? Categories { get; init; }

    /// <summary>Stands in for the value worse than all others, which worst_share gives weight to.</summary>
    public double Worst => Sample.Roster.Better == Better.Higher ? double.NegativeInfinity : double.PositiveInfinity;

    public Censoring Censoring { get; init; } = Censoring.None;

    /// <summary>Says that those who left differed from those who stayed, if they did and the options pass over it.</summary>
    public Remark? Leavers { get; init; }

    /// <summary>The factor of a wide table whose response was given no name, so that <see cref="Response"/> lists its columns.</summary>
    public Factor? UnnamedColumns { get; init; }

    /// <summary>The subjects of a cell's group who have no value there, those without any value included.</summary>
    public double MissingAt(int cell)
    {
        int group = Sample.Layout.GroupOfCell[cell];
        return Study.Roster.GroupSize(group) + Study.UnobservedSubjects[group] - Sample.CellSubjects[cell];
    }

    /// <summary>The name of the event that a value stands in for, or null if it was measured.</summary>
    public string? EventAt(double value) =>
        value == Worst && Sample.Roster.AtRandom?.HasWorstShare == true ? "worst"
        : Sample.Roster.EventScale is { } events && events.IsEvent(value) ? events.Names[events.KindOf(value)]
        : null;
}
