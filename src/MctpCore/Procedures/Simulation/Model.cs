using MctpCore.Design;

namespace MctpCore.Procedures.Simulation;

/// <summary>The paper's model, shift + scale V^(1/2) Z + subject_scale B, with other shapes and missing values added.</summary>
/// <param name="Scales">Each cell's factor on V^(1/2) Z.</param>
/// <param name="Missing">The chance that any one value is missing.</param>
internal sealed record Model(
    Layout Layout,
    TimeCourse Course,
    double[] Scales,
    double SubjectScale,
    CellDistribution[] Cells,
    double Missing
)
{
    public ModelStrata? Strata { get; init; }

    public Shape Shape => Cells[0].Shape;

    public int Categories => Cells[0].Cuts.Length + 1;

    /// <summary>The first group at the cell's time, or with one group the first time.</summary>
    public static int ControlOf(int cell, Layout layout) => layout.GroupCount > 1 ? layout.ConditionOfCell[cell] : 0;

    /// <summary>The chance that a value of this cell exceeds one of its control.</summary>
    public double Superiority(int cell) =>
        Cells[ControlOf(cell, Layout)] is var control && control == Cells[cell]
            ? 0.5
            : Cells[cell].ChanceToExceed(control);

    /// <summary>Between two cells of one group, on the normal scale.</summary>
    public double Correlation(int cell, int other) =>
        ((Scales[cell] * Scales[other] * Course.CovarianceAt(Math.Abs(cell - other))) + (SubjectScale * SubjectScale))
        / (Cells[cell].Scale * Cells[other].Scale);
}
