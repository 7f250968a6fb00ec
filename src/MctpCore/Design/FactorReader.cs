using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>Finds the levels of a factor that have observations, and warns of those that look mistaken.</summary>
internal static class FactorReader
{
    /// <param name="observedRows">The rows that have a value.</param>
    /// <returns>The factor, and the level of each code of the column, or -1.</returns>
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
        var factor = new Factor(
            column.Name,
            isWithin,
            Array.ConvertAll(codes, code => column.Label(code)),
            Array.ConvertAll(codes, code => firstRow[code])
        )
        {
            IsSortedText = column.IsSortedText,
        };
        if (observedRows.Length < column.Codes.Length && levelCount < column.Count)
        {
            WarnOfUnobserved(
                column.Name,
                column.Codes.Where(code => code >= 0 && firstRow[code] < 0).Distinct().Order().Select(column.Label),
                warnings
            );
        }

        WarnOfOddLabels(factor, warnings);
        return (factor, LevelOfCode(column, factor.FirstRows!));
    }

    /// <param name="firstRows">A row of each level.</param>
    /// <returns>-1 for a code that is no level.</returns>
    public static int[] LevelOfCode(CodedColumn column, int[] firstRows)
    {
        int[] levelOfCode = Buffers.Filled(column.Count, -1);
        for (int level = 0; level < firstRows.Length; level++)
        {
            levelOfCode[column.Codes[firstRows[level]]] = level;
        }

        return levelOfCode;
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

    private static void WarnOfOddLabels(Factor factor, List<string> warnings)
    {
        if (
            !LookAlikes.Warn(factor.Name, factor.Levels, "levels", warnings)
            && Array.Find(factor.Levels, level => level.Any(Escapes.IsStray)) is { } stray
        )
        {
            warnings.Add(
                $"The level {Quote(stray)} of {Quote(factor.Name)} has an invisible character, so its name as typed will not find it. Remove the character."
            );
        }

        if (factor.IsSortedText && Array.Find(factor.Levels, Words.MeansMissing) is { } missing)
        {
            warnings.Add(
                $"The factor {Quote(factor.Name)} has a level {Quote(missing)}, which is analysed like any other. "
                    + "If it stands for missing, remove its rows. If not, list it in levels."
            );
        }
    }
}
