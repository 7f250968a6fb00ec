using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Contrasts;

/// <summary>Checks a user's matrix against a term. Its weights are used as given, never rescaled.</summary>
/// <param name="labels">Of the places in the term's grid.</param>
/// <param name="what">The matrix as messages call it.</param>
internal sealed class UserWeights(UserMatrix matrix, FamilyFrame frame, string[] labels, string what)
{
    private const double SumTolerance = 1e-8;

    // Beyond these the squares in a variance would overflow or vanish.
    private const double SmallestScale = 1e-100,
        LargestScale = 1e100;

    private readonly int[] _kept = frame.KeptPlaces(frame.Term);

    /// <returns>Weights on the places of the term's grid.</returns>
    public Contrast[] Read(bool mustSumToZero, Work work)
    {
        int[] placeOfColumn = PlaceColumns(),
            columns = [.. Buffers.Indices(placeOfColumn.Length).OrderBy(column => placeOfColumn[column])];
        Limits.RequireMemory(12.0 * matrix.Values.Length, $"The {what}");
        var rows = new Contrast[matrix.RowCount];
        for (int row = 0; row < rows.Length; row++)
        {
            work.Check();
            ReadOnlyMemory<double> weights = matrix.Values.Slice(row * columns.Length, columns.Length);
            rows[row] = Contrast.Of(columns.Select(column => (placeOfColumn[column], weights.Span[column])));
            if ((Fault(rows[row], mustSumToZero) ?? LeftOut(rows[row])) is { } fault)
            {
                throw new InputException(
                    $"Row {Count(row + 1)}{(matrix.RowLabels is { } names ? $" ({Quote(names[row])})" : "")} of the {what} {fault}."
                );
            }
        }

        return rows;
    }

    private static string? Fault(Contrast row, bool mustSumToZero)
    {
        double scale = row.Upper - row.Lower,
            sum = row.Upper + row.Lower;
        return !Array.TrueForAll(row.Weights, double.IsFinite) ? "has a missing or infinite weight"
            : scale == 0 ? "is all zero"
            : scale is < SmallestScale or > LargestScale
                ? "has weights too small or too large to compute with; keep them between 1e-100 and 1e100"
            : mustSumToZero && Math.Abs(sum) > SumTolerance * scale
                ? $"sums to {Number(Math.Round(sum, 12))}, but a contrast must sum to zero. Write fractions exactly, as 1/3 and not 0.333"
            : null;
    }

    private string? LeftOut(Contrast row) =>
        _kept.Length < labels.Length && row.Levels.Except(_kept).FirstOrDefault(-1) is >= 0 and var place
            ? $"weighs {Quote(labels[place])}, which at leaves out"
            : null;

    /// <summary>Unnamed columns stand for the levels in order: the kept ones, those of them that have cells, or all.</summary>
    private int[] PlaceColumns()
    {
        int[][] orders =
        [
            _kept,
            Array.FindAll(_kept, place => frame.Term.LevelAt(place) >= 0),
            Buffers.Indices(labels.Length),
        ];
        int[]? inOrder = Array.Find(orders, places => places.Length == matrix.ColumnCount);
        if (matrix.RowCount < 1 || matrix.ColumnCount < 1 || (inOrder is null && matrix.ColumnLabels is null))
        {
            throw new InputException(
                $"The {what} has {Count(matrix.RowCount, "row")} and {Count(matrix.ColumnCount, "column")}. It needs one row for each contrast, "
                    + $"and one column for each of the {Count(_kept.Length)} levels of {Quote(frame.Term.Name)}: {QuotedList(_kept.Select(place => labels[place]))}."
            );
        }

        if (
            matrix.ColumnLabels is null
            && matrix.ColumnCount <= _kept.Length
            && frame.Term.Factors.Intersect(frame.ListedOutOfOrder).FirstOrDefault() is { } factor
        )
        {
            throw new InputException(
                $"at lists the levels of {Quote(factor.Name)} in another order than the fit, so the columns of the {what} could mean either. "
                    + $"Name them, or list the levels as {QuotedList(frame.Kept(factor).Select(level => factor.Levels[level]))}."
            );
        }

        return matrix.ColumnLabels is { } names && inOrder?.Select(place => labels[place]).SequenceEqual(names) != true
            ? MatchNames(names)
            : inOrder!;
    }

    /// <summary>Levels that are not named get no weight.</summary>
    private int[] MatchNames(IReadOnlyList<string> names)
    {
        int[] places = new int[names.Count];
        bool[] taken = new bool[labels.Length];
        for (int column = 0; column < names.Count; column++)
        {
            int place = places[column] = LevelNames.Find(labels, names[column]);
            if (place < 0 || taken[place])
            {
                throw new InputException(
                    $"The {what} has {(place < 0 ? "a" : "a second")} column named {Quote(names[column])}. "
                        + $"Name its columns after the levels, each once, or leave them unnamed. The levels are {QuotedList(labels)}."
                );
            }

            taken[place] = true;
        }

        return places;
    }
}
