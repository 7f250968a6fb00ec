using MctpCore.Columns;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Subgroups;

/// <param name="Rows">The ascending rows of the user's table that belong to its subjects.</param>
internal sealed record Subgroup(string Column, string Level, int[] Rows, int Subjects)
{
    public string Name => $"{Column} = {Level}";

    /// <summary>The level as a study of its own, in which its column, being constant, has nothing to adjust for.</summary>
    public DataTable Of(DataTable table) =>
        table.Excerpt(Rows) with
        {
            Covariates = [.. table.Covariates.Where(name => name != Column)],
        };
}

/// <param name="Missing">The subjects that are in no level.</param>
internal sealed record SubgroupColumn(string Name, Subgroup[] Levels, int Missing)
{
    private const int MostNumbers = 12;

    public static SubgroupColumn[] Read(DataTable table, Language language, List<string> warnings, Work work)
    {
        if (table.Subgroups.Count == 0)
        {
            return [];
        }

        var roles = new RoleColumns(table, separateResponses: false, language, work);
        CodedColumn ids =
            roles.Subject.Length == 0
                ? new("", Buffers.Indices(roles.RowCount), roles.RowCount, id => Count(id + 1))
                : roles
                    .Subject.Select(column => CodedColumn.From(column, areIds: true, language, work))
                    .Aggregate((left, right) => left.CrossedWith(right, work));
        int[] counted = CountedIds(table, roles, ids, language, work);
        return Array.ConvertAll(roles.Subgroups, column =>
        {
            CodedColumn coded = CodedColumn.From(column, areIds: false, language, work).WithoutUnused(work);
            RequireFewNumbers(column, coded.Count, language);
            int[] levelOfId = LevelOfId(coded, ids, table, work),
                subjects = new int[coded.Count + 1];
            Array.ForEach(counted, id => subjects[levelOfId[id] + 1]++);
            int[] given = Array.FindAll(Buffers.Indices(roles.RowCount), row => coded.Codes[row] >= 0);
            string[] labels = FactorReader.Read(coded, isWithin: false, given, warnings).Factor.Levels;
            int[][] rows = (
                coded with
                {
                    Codes = Array.ConvertAll(ids.Codes, id => id < 0 ? -1 : levelOfId[id]),
                }
            ).RowsByCode(work);
            return new SubgroupColumn(
                column.Name,
                [
                    .. labels.Select(
                        (label, level) => new Subgroup(column.Name, label, rows[level], subjects[level + 1])
                    ),
                ],
                subjects[0]
            );
        });
    }

    private static void RequireFewNumbers(Column column, int levels, Language language)
    {
        if (levels == 0)
        {
            throw new InputException($"The subgroups {Quote(column.Name)} have no values: all are missing.");
        }

        if (levels > MostNumbers && !column.HasLabels)
        {
            throw new InputException(
                $"The subgroups {Quote(column.Name)} are {Count(levels)} different numbers, each of which would be a study of its own. "
                    + $"Cut a measurement into a few classes that were chosen in advance, or adjust for it with {language.Argument("covariates", column.Name)}. "
                    + "If the numbers are labels, as those of sites are, give them as text or as a factor."
            );
        }
    }

    /// <summary>The subjects that have a value or an event. Without ids, the rows of one completed data set stand for all.</summary>
    private static int[] CountedIds(DataTable table, RoleColumns roles, CodedColumn ids, Language language, Work work)
    {
        Column[] outcomes = [.. roles.Responses, .. table.Columns.Where(column => table.Events.Contains(column.Name))];
        int[] rows =
            roles is { Imputation: { } sets, Subject: [] }
                ? CodedColumn.From(sets, areIds: true, language, work).WithoutUnused(work).RowsByCode(work)[^1]
                : Buffers.Indices(roles.RowCount);
        bool[] counts = new bool[ids.Count];
        foreach (int row in rows)
        {
            work.CheckSometimes(row);
            if (ids.Codes[row] is >= 0 and var id && !counts[id])
            {
                counts[id] = Array.Exists(outcomes, column => column.HasValue(row));
            }
        }

        return Array.FindAll(Buffers.Indices(ids.Count), id => counts[id]);
    }

    /// <summary>-1 for none. A level may stand in just one of a subject's rows.</summary>
    private static int[] LevelOfId(CodedColumn column, CodedColumn ids, DataTable table, Work work)
    {
        int[] levelOfId = Buffers.Filled(ids.Count, -1);
        for (int row = 0; row < ids.Codes.Length; row++)
        {
            work.CheckSometimes(row);
            if ((ids.Codes[row], column.Codes[row]) is ( >= 0 and var id, >= 0 and var level))
            {
                levelOfId[id] =
                    levelOfId[id] < 0 || levelOfId[id] == level
                        ? level
                        : throw new InputException(
                            $"Subject {Quote(ids.Label(id))} lies in two subgroups of {Quote(column.Name)}: {Quote(column.Label(levelOfId[id]))}, "
                                + $"and {Quote(column.Label(level))} in {Row(row)}. A subgroup must not vary within a subject"
                                + $"{(table.Imputation is null ? "" : ", nor between completed data sets")}. Use its value before treatment."
                        );
            }
        }

        return levelOfId;
    }
}
