using MctpCore.Columns;
using MctpCore.Design;

namespace MctpCore.Attrition.Events;

/// <summary>
/// The numbers that stand in for events among one response's values. Each kind has a mark beyond the worst value,
/// and an earlier event lies a little further out.
/// </summary>
/// <param name="Names">Of the kinds, the worst first.</param>
/// <param name="Edge">The worst measured value.</param>
/// <param name="Step">From one mark to the next worse.</param>
internal sealed record EventScale(string[] Names, double Edge, double Step)
{
    /// <summary>The name of leaving for good.</summary>
    public const string Left = "left";

    /// <summary>Whether the last kind is <see cref="Left"/>.</summary>
    public bool LeavingCounts { get; init; }

    /// <summary>The name of the factor of the visits, if there is one.</summary>
    public string? Time { get; init; }

    /// <summary>For each kind, the subjects whom it stands for at some visit.</summary>
    public int[] Subjects { get; init; } = [];

    /// <summary>The measured values that an event took the place of.</summary>
    public int Replaced { get; init; }

    /// <summary>The subjects who missed the visit before their event.</summary>
    public int AfterAbsence { get; init; }

    public static EventScale For(string[] names, ReadOnlySpan<double> values, Better better)
    {
        ValueRange all = ValueRange.Of(values),
            finite = double.IsFinite(all.Width) ? all : ValueRange.Of(Array.FindAll(values.ToArray(), double.IsFinite));
        (int side, double edge) = better == Better.Lower ? (1, all.Most) : (-1, all.Least);

        // A tenth of the range shows well in a plot, and a thousandth of the edge leaves digits for the times.
        double step = Math.Max(finite.Width / 10, Math.Abs(edge) / 1000);
        var scale = new EventScale(names, edge, side * (step > 1e-290 ? step : 1));
        return double.IsFinite(scale.Mark(-1))
            ? scale
            : throw new InputException(
                $"The response has {Wording.Number(edge)}, and no event can rank beyond that. Give a smaller number in its place, or list it as an event."
            );
    }

    public double Mark(int kind) => Edge + (Step * (Names.Length - kind));

    /// <param name="earliness">From 0 for the latest event of its kind to below 1.</param>
    public double StandIn(int kind, double earliness) => Mark(kind) + (Step * earliness / 4);

    public bool IsEvent(double value) => Step > 0 ? value > Edge : value < Edge;

    public int KindOf(double standIn) => Names.Length - (int)Math.Round((standIn - Edge) / Step);
}
