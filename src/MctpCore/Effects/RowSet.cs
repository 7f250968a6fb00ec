using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>Some rows of a family, and what they weigh. It holds no data, so any estimator can serve it.</summary>
/// <param name="contrasts">On the family's basis.</param>
internal abstract class RowSet(Family family, Contrast[] contrasts)
{
    public Family Family => family;

    public Contrast[] Contrasts => contrasts;

    /// <summary>Other rows of the same kind.</summary>
    public abstract RowSet With(Contrast[] others, Work work);

    public abstract RowBounds[] Bounds(IBounds bounds, Work work);

    public abstract LinearRows Estimate(IEstimator estimator, Work work);

    /// <summary>The rows for a kernel that ranks afresh. They stand for <see cref="PlainRanks"/> and no other estimator.</summary>
    public abstract RankedRows Rankings(Work work);
}

/// <summary>Each row as a combination of components, whose estimates and influences are known.</summary>
internal sealed record LinearRows(Influence Components, Contrast[] Rows);

/// <summary>Each row as a sum of parts. Their estimates, influences and guards add.</summary>
/// <param name="Rankings">Sets of cells, each ascending and ranked as if the design had no others.</param>
internal sealed record RankedRows(int[][] Rankings, RowPart[][] Rows);

/// <param name="Cells">Weights on the relative effects of that ranking's cells, which keep the layout's numbers.</param>
internal readonly record struct RowPart(int Ranking, Contrast Cells);

/// <summary>Rows that weigh relative effects, for which all cells are ranked together.</summary>
internal sealed class EffectRows(Family family, Contrast[] contrasts) : RowSet(family, contrasts)
{
    public override RowSet With(Contrast[] others, Work work) => new EffectRows(Family, others);

    public override RowBounds[] Bounds(IBounds bounds, Work work) => bounds.Of(Family.Basis, Contrasts, work);

    public override LinearRows Estimate(IEstimator estimator, Work work) =>
        new(estimator.Effects(Family.Basis, work), Contrasts);

    public override RankedRows Rankings(Work work)
    {
        Term basis = Family.Basis;
        int[][] cellsByLevel = basis.CellsByLevel();
        return new([Buffers.Indices(basis.LevelOfCell.Length)], Array.ConvertAll(Contrasts, RowPart[] (contrast) =>
            {
                work.Check();
                return [new(0, contrast.OnCells(cellsByLevel))];
            }));
    }
}
