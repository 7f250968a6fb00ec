using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>The subjects that stand in the table but have no value.</summary>
/// <param name="InGroups">Those of each group. Others have no group, or one without any value.</param>
internal sealed record UnobservedSubjects(int Count, int[] InGroups)
{
    /// <param name="groupOfId">-1 for an id without a value. Null where rows are the subjects, and such rows have no id.</param>
    public static UnobservedSubjects Find(
        Layout layout,
        CodedColumn[] between,
        CodedColumn ids,
        int[]? groupOfId,
        Work work
    )
    {
        int[][] levelOfCode =
        [
            .. between.Select((column, i) => FactorReader.LevelOfCode(column, layout.Factors[i].FirstRows!)),
        ];
        int GroupOf(int row)
        {
            int group = 0;
            for (int i = 0; i < between.Length && group >= 0; i++)
            {
                int level = between[i].Codes[row] < 0 ? -1 : levelOfCode[i][between[i].Codes[row]];
                group = level < 0 ? -1 : (group * layout.Factors[i].Levels.Length) + level;
            }

            return group;
        }

        bool HasALevel(int row) => Array.Exists(between, column => column.Codes[row] >= 0);

        var groupOfSubject = new Dictionary<int, int>();
        for (int row = 0; row < ids.Codes.Length; row++)
        {
            work.CheckSometimes(row);
            int id = ids.Codes[row];
            if (groupOfId is null ? id < 0 && HasALevel(row) : id >= 0 && groupOfId[id] < 0)
            {
                int subject = groupOfId is null ? row : id;
                groupOfSubject[subject] = Math.Max(groupOfSubject.GetValueOrDefault(subject, -1), GroupOf(row));
            }
        }

        int[] inGroups = new int[layout.GroupCount];
        foreach (int group in groupOfSubject.Values.Where(group => group >= 0))
        {
            inGroups[group]++;
        }

        return new(groupOfSubject.Count, inGroups);
    }
}
