using System.Globalization;
using MctpCore.Columns;
using MctpCore.Design;

namespace MctpCore.Attrition.Events;

/// <summary>Puts the visits and the times of events on one scale: the levels' own numbers, or else their order.</summary>
internal sealed class VisitTimes
{
    private readonly string[] _numbered;
    private readonly double[] _times;

    /// <param name="baseline">Its level, or -1.</param>
    public VisitTimes(Factor factor, int baseline)
    {
        (Name, Levels) = (factor.Name, factor.Levels);

        // A first level such as "baseline" need not have a number for the others to count.
        int start = Math.Max(baseline, 0);
        string[] others = [.. Levels.Where((_, level) => level != start)];
        if (Ascending(Levels) is { } all)
        {
            (_numbered, _times) = (Levels, all);
        }
        else if (others.Length > (baseline < 0 ? 1 : 0) && Ascending(others) is [> 0, ..] later)
        {
            (_numbered, _times) = (others, [.. later[..start], 0, .. later[start..]]);
        }
        else
        {
            (_numbered, _times) = ([], [.. Levels.Select((_, level) => level == baseline ? 0.0 : level + 1)]);
        }
    }

    public string Name { get; }

    public string[] Levels { get; }

    public bool AreNumbers => _numbered.Length > 0;

    public double First => _times.Min();

    public double Last => _times.Max();

    public double Of(string level) => _times[Array.IndexOf(Levels, level)];

    /// <summary>The time of a level, a number, or a label such as "Week 3" among "Week 2" and "Week 4". NaN for any other text.</summary>
    public double Read(string text) =>
        LevelNames.Find(Levels, text) is >= 0 and var level ? _times[level]
        : !AreNumbers ? double.NaN
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : LevelOrder.Positions([.. _numbered, text])[^1];

    private static double[]? Ascending(string[] levels) =>
        LevelOrder.Positions(levels) is var times
        && !Spans.ContainsNaN(times)
        && times.Zip(times.Skip(1)).All(step => step.First < step.Second)
            ? times
            : null;
}
