using MctpCore.Contrasts;
using MctpCore.Effects;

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

    public override string Analysis => "compare";

    public override RowForm Form => RowForm.Difference;

    public override EstimandTraits Traits => new(RanksAllCells: true, HeedsWeights: true);

    public override Interval OpenEnds(Family family)
    {
        double bound = family.Rows.Select(row => row.Contrast.Upper).DefaultIfEmpty(1).Max();
        return new(-bound, bound);
    }

    public override FamilyResult Test(RowTester tester, Range rows, Settings settings, Work work) =>
        tester.Test(tester.Estimate(Rows(tester.Family, rows), work), settings, work);

    public override double[] Truths(Family family, ITrueValues population, Work work)
    {
        double[] effects = family.Basis.Means(population.Effects(work));
        return Array.ConvertAll(family.Rows, row =>
            ITrueValues.Cleaned(row.Contrast.ValueAt(effects), row.Contrast.Upper)
        );
    }

    public override Decisions Decide(RowTester tester, Range rows, double[] truths, Settings settings, Work work) =>
        FamilyTest.Decide(tester.EstimateOnce(rows, () => Rows(tester.Family, rows), work), truths, settings, work);

    private static EffectRows Rows(Family family, Range rows) => new(family, family.ContrastsOf(rows));
}
