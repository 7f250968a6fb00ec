using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects.Pairs;

/// <summary>Two cells that are ranked apart from all others. The effect is the chance that the second exceeds the first.</summary>
internal readonly record struct CellPair(int First, int Second, double Weight);

/// <summary>
/// Turns rows into weighted means of pairs of cells. Each level of a row's negative side meets each of its
/// positive side, with all factors outside the term held equal.
/// </summary>
internal sealed class CellPairing(Family family)
{
    private readonly int[][] _cellsByLevel = family.Basis.CellsByLevel();
    private readonly Term _held = new(
        family.Frame.Layout,
        [.. family.Frame.Layout.Factors.Except(family.Term.Factors)]
    );

    /// <param name="contrast">On the family's basis. Each of its sides is scaled to sum to 1, and so are the pairs.</param>
    public CellPair[] Of(Contrast contrast)
    {
        IGrouping<int, (int Cell, double Weight)>[] held =
        [
            .. contrast.CellEntries(_cellsByLevel).GroupBy(entry => _held.LevelOfCell[entry.Cell]),
        ];
        (double upper, double lower) = (contrast.Upper, contrast.Lower);
        return
        [
            .. from cells in held
            from first in cells
            where first.Weight < 0
            from second in cells
            where second.Weight > 0
            select new CellPair(
                first.Cell,
                second.Cell,
                first.Weight / lower * (second.Weight / upper) * held.Length
            ),
        ];
    }
}

/// <summary>A row of superiority: a weighted mean over pairs of cells.</summary>
/// <param name="Offset">What comes off the values of each pair's second cell.</param>
internal sealed record PairedRow(CellPair[] Pairs, Offset Offset = default)
{
    /// <summary>Estimates each row on its own.</summary>
    /// <param name="estimate">Gives a row's estimate, and adds its influences to the zeros that it is handed.</param>
    public static Influence Each(PairedRow[] rows, Units units, Func<PairedRow, double[], double> estimate)
    {
        Limits.RequireMemory(8.0 * units.Count * rows.Length, "The influences of this many subjects and comparisons");
        double[][] influences = Array.ConvertAll(rows, _ => new double[units.Count]);
        return new(units, [.. rows.Zip(influences, estimate)], influences);
    }
}
