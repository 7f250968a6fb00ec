using MctpCore.Columns;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Design;

/// <summary>Finds the levels of a factor that have observations, and warns of those that look mistaken.</summary>
internal static class FactorReader
{
    /// <param name="observedRows">The rows that have a value.</param>
    /// <returns>The factor, and the level of each code of the column.</returns>
    public static (Factor Factor, int[] LevelOfCode) Read(
        CodedColumn column,
        bool isWithin,
        int[] observedRows,
        List<string> warnings
    )
    {
        int[] firstRow = Buffers.Filled(column.Count, -1);
        for (int i = observedRows.Length - 1; i >= 0; i--)
        {
            firstRow[column.Codes[observedRows[i]]] = observedRows[i];
        }

        int levelCount = column.Count - firstRow.AsSpan().Count(-1);
        Limits.Cells.Require(levelCount, Layout.ContinuousAdvice(column.Name, levelCount));
        int[] codes = [.. Enumerable.Range(0, column.Count).Where(code => firstRow[code] >= 0)];
        int[] levelOfCode = new int[column.Count];
        for (int level = 0; level < codes.Length; level++)
        {
            levelOfCode[codes[level]] = level;
        }

        var factor = new Factor(
            column.Name,
            isWithin,
            Array.ConvertAll(codes, code => column.Label(code)),
            Array.ConvertAll(codes, code => firstRow[code])
        );
        if (observedRows.Length < column.Codes.Length)
        {
            WarnOfUnobserved(
                column.Name,
                column.Codes.Where(code => code >= 0 && firstRow[code] < 0).Distinct().Order().Select(column.Label),
                warnings
            );
        }

        LookAlikes.Warn(column.Name, factor.Levels, "levels", warnings);
        return (factor, levelOfCode);
    }

    public static void WarnOfUnobserved(string factor, IEnumerable<string> levels, List<string> warnings)
    {
        if (QuotedList(levels) is { Length: > 0 } list)
        {
            warnings.Add(
                $"The factor {Quote(factor)} has no observed value at {list}, which the analysis therefore leaves out."
            );
        }
    }
}
