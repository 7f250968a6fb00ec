using MctpCore.Design;

namespace MctpCore.Attrition.Events;

/// <summary>When the subjects of a roster had each kind of event. <see cref="EventRanker"/> puts them among a response's values.</summary>
/// <param name="Names">The worst kind first.</param>
/// <param name="Times">For each kind and subject. NaN where it did not happen by the last visit.</param>
/// <param name="LeavingCounts">Whether leaving for good is one more kind, the mildest.</param>
/// <param name="Visits">Null without a within factor.</param>
internal sealed record EventTimes(IReadOnlyList<string> Names, double[][] Times, bool LeavingCounts, VisitTimes? Visits)
{
    public bool Covers(int subject) => LeavingCounts || Array.Exists(Times, times => !double.IsNaN(times[subject]));

    public EventTimes OfSubjects(IEnumerable<int> subjects) =>
        this with
        {
            Times = Array.ConvertAll(Times, times => subjects.Select(subject => times[subject]).ToArray()),
        };

    /// <summary>Without visits, the one value comes after every event.</summary>
    public double[] TimeOfEachCell(Layout layout)
    {
        Factor? factor = Array.Find(layout.Factors, each => each.Name == Visits?.Name);
        double[] ofLevel = factor is null ? [double.PositiveInfinity] : Array.ConvertAll(factor.Levels, Visits!.Of);
        return Array.ConvertAll(Buffers.Indices(layout.CellCount), cell =>
            ofLevel[factor is null ? 0 : layout.Cells.Code(cell, factor)]
        );
    }

    public ulong Checksum(ulong seed) =>
        Times.Aggregate(Split.Checksum(seed + (LeavingCounts ? 1u : 0u), (Visits?.Name ?? "").AsSpan()), (sum, times) =>
            Split.Checksum(sum, times)
        );
}
