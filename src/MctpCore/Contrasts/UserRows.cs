using MctpCore.Design;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Contrasts;

/// <summary>Checks a user's matrix against a term. Its weights are used as given, never rescaled.</summary>
internal static class UserRows
{
    private const double SumTolerance = 1e-8;

    // Beyond these the squares in a variance would overflow or vanish.
    private const double SmallestScale = 1e-100,
        LargestScale = 1e100;

    /// <param name="what">The matrix as messages call it.</param>
    public static Contrast[] Read(UserMatrix matrix, Term term, string what, bool mustSumToZero, Work work)
    {
        string[] levels = term.Labels();
        if (matrix.ColumnCount != levels.Length || matrix.RowCount < 1)
        {
            throw new InputException(
                $"The {what} has {Count(matrix.RowCount, "row")} and {Count(matrix.ColumnCount, "column")}. It needs one row for each contrast, "
                    + $"and one column for each of the {Count(levels.Length)} levels of {Quote(term.Name)}: {QuotedList(levels)}."
            );
        }

        Limits.RequireMemory(12.0 * matrix.Values.Length, $"The {what}");
        int[] columnOfLevel = MatchColumns(matrix.ColumnLabels, levels, what);
        var rows = new Contrast[matrix.RowCount];
        for (int row = 0; row < rows.Length; row++)
        {
            work.Check();
            ReadOnlyMemory<double> weights = matrix.Values.Slice(row * levels.Length, levels.Length);
            rows[row] = Contrast.Of(columnOfLevel.Select((column, level) => (level, weights.Span[column])));
            if (Fault(rows[row], mustSumToZero) is { } fault)
            {
                throw new InputException(
                    $"Row {Count(row + 1)}{(matrix.RowLabels is { } labels ? $" ({Quote(labels[row])})" : "")} of the {what} {fault}."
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

    private static int[] MatchColumns(IReadOnlyList<string>? given, string[] levels, string what)
    {
        if (given is null || given.SequenceEqual(levels))
        {
            return Buffers.Indices(levels.Length);
        }

        int[] columnOfLevel = Buffers.Filled(levels.Length, -1);
        for (int column = 0; column < given.Count; column++)
        {
            int level = LevelLookup.Find(levels, given[column]);
            if (level < 0 || columnOfLevel[level] >= 0)
            {
                throw new InputException(
                    $"The {what} has {(level < 0 ? "a" : "a second")} column named {Quote(given[column])}. "
                        + $"Name its columns after the levels, each once, or leave them unnamed. The levels are {QuotedList(levels)}."
                );
            }

            columnOfLevel[level] = column;
        }

        return columnOfLevel;
    }
}
