using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>Refuses tables whose subjects do not fit the declared roles, and names the likely cure.</summary>
internal sealed class StructureChecks(DataTable table, Layout layout, CodedColumn ids, Language language, Work work)
{
    /// <returns>The group of each id, or -1 for an id without observations.</returns>
    public int[] RequireOneGroupEach(int[] rows, int[] groupOfRow)
    {
        int[] groupOfId = Buffers.Filled(ids.Count, -1);
        foreach (int row in rows)
        {
            work.CheckSometimes(row);
            ref int group = ref groupOfId[ids.Codes[row]];
            group =
                group < 0 || group == groupOfRow[row]
                    ? groupOfRow[row]
                    : throw InTwoGroups(row, group, groupOfRow[row]);
        }

        return groupOfId;
    }

    /// <param name="rowOf">The input row of each of the roster's observations.</param>
    public void RequireUsableVisits(Roster roster, Func<int, int> rowOf)
    {
        // This comes first, as a factor in the wrong role can also make values look repeated.
        foreach (Factor factor in layout.Factors.Where(factor => factor.IsWithin))
        {
            int[] levelOfCell = new Term(layout, [factor]).LevelOfCell;
            if (FindNeighbours(roster, (left, right) => levelOfCell[left] != levelOfCell[right]) < 0)
            {
                throw new InputException(
                    $"The within factor {Quote(factor.Name)} never varies within a subject. If each subject has one level of it, list it under between "
                        + $"({language.Argument("between", [.. table.Between, factor.Name])}). Otherwise check that the subject column repeats a subject's id on each visit."
                );
            }
        }

        int second = roster.Replicates is null ? FindNeighbours(roster, (left, right) => left == right) : -1;
        if (second >= 0)
        {
            throw new InputException(
                $"{Subject(rowOf(second))} has two values in the cell {layout.Cells.Describe(roster.Cell[second])}: "
                    + RepeatAdvice(rowOf(second - 1), rowOf(second), language)
            );
        }
    }

    public static string RepeatAdvice(int firstRow, int secondRow, Language language) =>
        $"in row {Count(firstRow + 1)} and {Row(secondRow)}. If a factor is forgotten, add it to within. If they are repeated "
        + $"readings, give {language.Argument("replicates", "subjects")} or {language.Argument("replicates", "observations")}.";

    public string Subject(int row) =>
        $"Subject {Quote(ids.Label(ids.Codes[row]))} of column {QuotedList(table.Subject)}";

    /// <summary>The first observation whose cell is so related to that of the same subject's previous one, or -1.</summary>
    private int FindNeighbours(Roster roster, Func<int, int, bool> related)
    {
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            for (int i = roster.SubjectStart[subject] + 1; i < roster.SubjectStart[subject + 1]; i++)
            {
                if (related(roster.Cell[i - 1], roster.Cell[i]))
                {
                    return i;
                }
            }
        }

        return -1;
    }

    private InputException InTwoGroups(int row, int earlier, int later)
    {
        Term groups = layout.Groups;
        Factor factor = Array.Find(groups.Factors, each => groups.Code(earlier, each) != groups.Code(later, each))!;
        string[] levels = [factor.Levels[groups.Code(earlier, factor)], factor.Levels[groups.Code(later, factor)]];
        string cure = LookAlikes.Match(levels[0], levels[1])
            ? $"They differ only {LookAlikes.Difference(levels[0], levels[1])}: write them alike."
            : $"If the same subjects are measured at each level, list {Quote(factor.Name)} under within. If they are different subjects "
                + $"whose ids restart in each group, give {language.Argument("subject", [factor.Name, .. table.Subject])}.";
        return new InputException(
            $"{Subject(row)} has two levels of the between factor {Quote(factor.Name)}: {Quote(levels[0])}, and {Quote(levels[1])} in {Row(row)}. {cure}"
        );
    }
}
