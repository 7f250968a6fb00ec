using MctpCore.Attrition.Events;
using MctpCore.Columns;
using MctpCore.Pooling;

namespace MctpCore.Design;

/// <summary>A table as understood: its design, and where each observation stands in the input.</summary>
/// <param name="Rows">The input row of each observation; a wide table's columns count as stacked.</param>
/// <param name="HasSubjectIds">Without ids, subjects are ordered by their values and then their covariates.</param>
internal sealed record Study(
    Roster Roster,
    int[] Rows,
    bool HasSubjectIds,
    int DroppedRows,
    int DroppedSubjects,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The roster's first covariates stand for these, and hold zeros until <see cref="RosterFor"/> reads them.</summary>
    public Baseline[] Baselines { get; private init; } = [];

    /// <summary>For each group, the subjects of the table that the roster lacks, having no value in its cells.</summary>
    public int[] UnobservedSubjects { get; init; } = new int[Roster.Layout.GroupCount];

    public IReadOnlyList<string> SubjectColumns { get; init; } = [];

    /// <summary>The labels of the cells that were left out for having fewer than two subjects.</summary>
    public string[] OmittedCells { get; init; } = [];

    /// <summary>Reads a table with one response, long or wide.</summary>
    public static Fit Read(DataTable table, Language language, Work work) =>
        table.Imputation is null
            ? FitReader.Read(table, language, work)
            : new ImputationReader(table, language, work).Read();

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

    /// <summary>The roster with the baselines that this column holds.</summary>
    public Roster RosterFor(ReadOnlySpan<double> column)
    {
        if (Baselines.Length == 0)
        {
            return Roster;
        }

        Covariate[] covariates = [.. Roster.Covariates];
        for (int i = 0; i < Baselines.Length; i++)
        {
            covariates[i] = Baselines[i].Read(column, Roster.SubjectCount);
        }

        return Roster with
        {
            Covariates = covariates,
        };
    }

    public Study With(Baseline[] baselines) =>
        this with
        {
            Baselines = baselines,
            Roster = Roster with
            {
                Covariates =
                [
                    .. baselines.Select(baseline => new Covariate(
                        baseline.Name,
                        true,
                        new double[Roster.SubjectCount]
                    )
                    {
                        BaselineOf = baseline.Under,
                        Title = baseline.Title,
                    }),
                    .. Roster.Covariates,
                ],
            },
        };

    /// <summary>The study of these ascending cells alone.</summary>
    public Study Keeping(int[] cells, Work work)
    {
        Layout layout = Roster.Layout;
        int[] newCell = Buffers.Filled(layout.CellCount, -1);
        for (int i = 0; i < cells.Length; i++)
        {
            newCell[cells[i]] = i;
        }

        int[] groups = [.. cells.Select(cell => layout.GroupOfCell[cell]).Distinct()];
        (Roster kept, int[] positions) = Roster.WithoutMissing(
            Array.ConvertAll(Roster.Cell, cell => newCell[cell] < 0 ? double.NaN : 0),
            work,
            (group, subject) => Roster.CountsWithoutValues(subject) && Array.BinarySearch(groups, group) >= 0
        );
        return this with
        {
            Roster = kept with
            {
                Layout = layout.Keeping(cells),
                GroupStart = [.. groups.Select(group => kept.GroupStart[group]), kept.SubjectCount],
                Cell = Buffers.Recoded(kept.Cell, newCell, work),
            },
            Rows = [.. Rows.Where((_, i) => newCell[Roster.Cell[i]] >= 0)],
            UnobservedSubjects = Array.ConvertAll(groups, group =>
                UnobservedSubjects[group] + Roster.GroupSize(group) - kept.GroupSize(group)
            ),
            Baselines = Array.ConvertAll(Baselines, baseline => baseline.OfSubjects(positions)),
        };
    }

    /// <summary><see cref="Keeping"/>, with the subjects that it loses counted as dropped.</summary>
    public Study KeepingSubjects(int[] cells, Work work)
    {
        Study rest = Keeping(cells, work);
        return rest with { DroppedSubjects = DroppedSubjects + Roster.SubjectCount - rest.Roster.SubjectCount };
    }

    /// <summary>The roster of a response that has a value in every row, with its events. The values are zeros or stand-ins.</summary>
    public (Roster Roster, double[] Values) Design(Work work) =>
        EventRanker.Apply(Roster, new double[Rows.Length], work);

    /// <summary>The study for columns whose rows are numbered otherwise.</summary>
    public Study Renumbered(int[] newRow, Work work) =>
        this with
        {
            Rows = Buffers.Recoded(Rows, newRow, work),
            Baselines = Array.ConvertAll(Baselines, baseline =>
                baseline with
                {
                    Rows = Buffers.Recoded(baseline.Rows, newRow, work),
                }
            ),
        };
}
