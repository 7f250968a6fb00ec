using MctpCore.Attrition.Events;
using MctpCore.Design;

namespace MctpCore.Procedures.Describing;

/// <summary>Where a plot of the data puts each value. All events of a kind stand at one mark, which for categories is one more category.</summary>
internal sealed class ValueAxis(Fit fit)
{
    private readonly EventScale? _events = fit.Sample.Roster.EventScale;

    /// <summary>The kinds of event with their places, in ascending order.</summary>
    public (string Name, double Place)[] Marks =>
        _events is null
            ? []
            : [.. _events.Names.Select((name, kind) => (name, Mark(kind))).OrderBy(mark => mark.Item2)];

    /// <summary>The labels that the places count from 0. Null for measurements.</summary>
    public string[]? Categories =>
        fit.Categories is not { } labels ? null
        : EventsAreLow ? [.. Marks.Select(mark => mark.Name), .. labels]
        : [.. labels, .. Marks.Select(mark => mark.Name)];

    private bool EventsAreLow => _events?.Step < 0;

    public double Place(double value) =>
        _events?.IsEvent(value) == true ? Mark(_events.KindOf(value))
        : fit.Categories is not null && EventsAreLow ? value + _events!.Names.Length
        : value;

    /// <summary>The level as it is plotted.</summary>
    public LevelValues Placed(LevelValues level) =>
        _events is null ? level : level with { Sorted = Array.ConvertAll(level.Sorted.ToArray(), Place) };

    private double Mark(int kind) =>
        fit.Categories is not { } labels ? _events!.Mark(kind)
        : EventsAreLow ? kind
        : labels.Length + _events!.Names.Length - 1 - kind;
}
