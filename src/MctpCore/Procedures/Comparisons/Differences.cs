using MctpCore.Contrasts;

namespace MctpCore.Procedures.Comparisons;

/// <summary>Contrasts of relative effects.</summary>
internal sealed class Differences : Estimand
{
    public override EstimandWords Words { get; } =
        new(
            "differences",
            "Differences of relative effects",
            "Differences of rank-based relative effects",
            "contrast",
            "Difference of relative effects"
        );

    public override RowForm Form => RowForm.Difference;

    public override Interval OpenEnds(Family family)
    {
        double bound = family.Rows.Select(row => row.Contrast.Upper).DefaultIfEmpty(1).Max();
        return new(-bound, bound);
    }

    public override FamilyResult Test(Comparison comparison, Range rows, Settings settings, Work work) =>
        comparison.Test(comparison.Estimate(rows, work), settings, work);

    public override Decisions Decide(
        Comparison comparison,
        Range rows,
        double[] truths,
        Settings settings,
        Work work
    ) => FamilyTest.Decide(comparison.EstimateOnce(rows, work), truths, settings, work);
}
