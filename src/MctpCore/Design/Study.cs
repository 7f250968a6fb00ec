using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>A table as understood: its design, and where each observation stands in the input.</summary>
/// <param name="Rows">The input row of each observation; a wide table's columns count as stacked.</param>
/// <param name="HasSubjectIds">Without ids, subjects are ordered by their values.</param>
internal sealed record Study(
    Roster Roster,
    int[] Rows,
    bool HasSubjectIds,
    int DroppedRows,
    int DroppedSubjects,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Reads a table with one response, long or wide.</summary>
    public static Fit Read(DataTable table, Language language, Work work)
    {
        var roles = new RoleColumns(table, separateResponses: false);
        int count = Limits.Observations.Require((double)roles.RowCount * roles.Responses.Length);
        Limits.RequireMemory(
            StudyReader.BytesPerObservation * (double)count,
            $"Reading {Wording.Count(count, "observation")}"
        );
        ReadOnlyMemory<double>[] columns = ResponseValues.ReadTogether(roles.Responses, language, work);
        ReadOnlyMemory<double> stacked = columns.Length == 1 ? columns[0] : Stack(columns, count);
        Study study = new StudyReader(table, roles, columns, language, work).Read();
        Sample sample = Sample.Of(study.Roster, study.Gather(stacked.Span, work), work).Require();
        return new(Wording.List(table.Response), study, sample);
    }

    public double[] Gather(ReadOnlySpan<double> column, Work work)
    {
        double[] values = Buffers.Uninitialized<double>(Rows.Length);
        for (int i = 0; i < values.Length; i++)
        {
            work.CheckSometimes(i);
            values[i] = column[Rows[i]];
        }

        return values;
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

/// <summary>One response of a study, ready to analyse.</summary>
internal sealed record Fit(string Response, Study Study, Sample Sample);
