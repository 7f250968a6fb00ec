using MctpCore.Design;

namespace MctpCore.Attrition;

/// <summary>The visits that one group's subjects can leave along, under one combination of the other within factors.</summary>
/// <param name="Label">Of that combination.</param>
/// <param name="Cells">In the order of time.</param>
internal sealed record Series(int Group, string Label, int[] Cells)
{
    /// <param name="time">The name of a within factor, or null if there is none.</param>
    public static Series[] Of(Layout layout, string? time)
    {
        var others = new Term(layout, Array.FindAll(layout.Factors, factor => factor.IsWithin && factor.Name != time));
        return
        [
            .. Enumerable
                .Range(0, layout.CellCount)
                .GroupBy(cell => (layout.GroupOfCell[cell] * others.LevelCount) + others.LevelOfCell[cell])
                .Select(cells => cells.ToArray())
                .Select(cells => new Series(
                    layout.GroupOfCell[cells[0]],
                    others.Label(others.LevelOfCell[cells[0]]),
                    cells
                )),
        ];
    }
}
