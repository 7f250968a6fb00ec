using MctpCore.Attrition;
using MctpCore.Attrition.Events;
using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>Reads a table with one response, long or wide.</summary>
internal static class FitReader
{
    public static Fit Read(DataTable table, Language language, Work work)
    {
        var roles = new RoleColumns(table, separateResponses: false, language, work);
        int count = Limits.Observations.Require((double)roles.RowCount * roles.Responses.Length);
        Limits.RequireMemory(StudyReader.BytesFor(roles, count), $"Reading {Wording.Count(count, "observation")}");
        (ReadOnlyMemory<double>[] columns, string[]? categories, Censoring censoring) = ResponseValues.ReadTogether(
            roles.Responses,
            language,
            work
        );
        ReadOnlySpan<double> stacked = columns.Length == 1 ? columns[0].Span : Stack(columns, count);
        Study study = new StudyReader(table, roles, columns, language, work).Read();
        Compatibility.Require(study.Roster.Features);
        Sample sample = SampleOf(study, stacked, work).Require(language);
        Remark? leavers = null;
        if (LeaverCheck.Applies(sample, study))
        {
            Study? all = LeaverCheck.NeedsAllEnrolled(study) ? WithAllEnrolled(table, columns, language, work) : null;
            (Roster roster, double[] values) = all is null
                ? (sample.Roster, sample.Values)
                : EventRanker.Apply(all.RosterFor(stacked), all.Gather(stacked, work), work);
            leavers = LeaverCheck.Of(
                roster,
                values,
                all is null ? sample.Sorted(work) : ValueSort.Sort(values, work),
                language,
                work
            );
        }

        string name =
            table.ResponseName ?? Wording.List(table.Response.Where(column => column != roles.BaselineVisit));
        MissingCode? code = categories is null ? MissingCodes.Find(stacked) : null;
        string?[] warnings =
        [
            code?.Warning("response", roles.Responses[code.Index / roles.RowCount].Name, code.Index % roles.RowCount)
                ?? censoring.CodeWarning,
            RoundingError.Find(sample.Measured, work)?.Warning(name, language),
        ];
        return new(name, study with { Warnings = [.. study.Warnings, .. warnings.OfType<string>()] }, sample)
        {
            Categories = categories,
            Censoring = censoring,
            Leavers = leavers,
            UnnamedColumns = table.ResponseName is null
                ? Array.Find(sample.Layout.Factors, factor => factor.FirstRows is null)
                : null,
        };
    }

    private static Sample SampleOf(Study study, ReadOnlySpan<double> stacked, Work work)
    {
        (Roster roster, double[] values) = EventRanker.Apply(
            study.RosterFor(stacked),
            study.Gather(stacked, work),
            work
        );
        (roster, values) =
            roster.EventScale is null || study.HasSubjectIds
                ? (roster, values)
                : ValueOrder.OfSubjects(roster, values, work);
        return Sample.Of(roster, values, work);
    }

    /// <summary>Null if the rows without a value cannot be read, which is no fault of an analysis that passes over them.</summary>
    private static Study? WithAllEnrolled(
        DataTable table,
        ReadOnlyMemory<double>[] columns,
        Language language,
        Work work
    )
    {
        try
        {
            DataTable weighted = table with
            {
                Missing = AttritionOptions.Weighted,
                Time = table.Time ?? (table.Within.Count > 0 ? table.Within[^1] : null),
            };
            var roles = new RoleColumns(weighted, separateResponses: false, language, work);
            return new StudyReader(weighted, roles, columns, language, work).Read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static double[] Stack(ReadOnlyMemory<double>[] columns, int count)
    {
        double[] stacked = Buffers.Uninitialized<double>(count);
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i].CopyTo(stacked.AsMemory(i * columns[i].Length));
        }

        return stacked;
    }
}
