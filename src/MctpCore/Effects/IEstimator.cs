using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>From a sample and rows to estimates, influence values and attainable ranges.</summary>
internal interface IEstimator
{
    /// <summary>The sample, with its values in order.</summary>
    RankSweep Ranks { get; }

    /// <summary>The relative effects of a term's levels.</summary>
    Influence Effects(Term term, Work work);

    /// <param name="contrasts">On the family's basis.</param>
    LinearRows Rows(Family family, Contrast[] contrasts, Work work);

    /// <summary>The same rows, for a method that ranks afresh.</summary>
    RankedRows Rankings(Family family, Contrast[] contrasts, Work work);
}

/// <summary>Each row as a combination of components, whose estimates and influences are known.</summary>
internal sealed record LinearRows(Influence Components, Contrast[] Rows, RowBounds[] Bounds);

/// <summary>What the design alone says of a row.</summary>
/// <param name="Range">What the Fisher transform stretches to the whole line, and where an open end lies.</param>
/// <param name="Attainable">The values that the row can take.</param>
/// <param name="FewestSubjects">In any cell that the row involves.</param>
/// <param name="Tolerance">The largest standard error that is taken as zero.</param>
internal readonly record struct RowBounds(Interval Range, Interval Attainable, int FewestSubjects, double Tolerance);

/// <summary>Each row as a sum of parts. Their estimates, influences and guards add.</summary>
/// <param name="Rankings">Sets of cells, each ascending and ranked as if the design had no others.</param>
internal sealed record RankedRows(int[][] Rankings, RowPart[][] Rows);

/// <param name="Cells">Weights on the relative effects of that ranking's cells, which keep the layout's numbers.</param>
internal readonly record struct RowPart(int Ranking, Contrast Cells);
