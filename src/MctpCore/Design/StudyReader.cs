using MctpCore.Attrition;
using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>Finds a table's factors and subjects, and puts its observations in the canonical order.</summary>
/// <param name="responses">A row counts as observed if any of these has a value in it.</param>
internal sealed class StudyReader(
    DataTable table,
    RoleColumns roles,
    ReadOnlyMemory<double>[] responses,
    Language language,
    Work work
)
{
    /// <summary>A generous figure for all that reading and ranking hold at once.</summary>
    public const int BytesPerObservation = 96;

    private const int BytesPerCovariateValue = 32;

    private readonly List<string> _warnings = [];
    private readonly AttritionOptions _attrition = new(table, language);

    /// <summary>Set by <see cref="Read"/> if the baseline names a column and not a level.</summary>
    public Column? BaselineColumn { get; private set; }

    public static double BytesFor(RoleColumns roles, int observations) =>
        (BytesPerObservation * (double)observations)
        + (BytesPerCovariateValue * (double)roles.RowCount * roles.Covariates.Length);

    public Study Read()
    {
        EmptyCells emptyCells = Choice("empty_cells", table.EmptyCells, EmptyCells.Refuse);
        (Study study, Func<int[]> firstRows) = ReadAllCells();
        if (Baseline.FindLevel(study.Roster.Layout, table, language) is ({ } factor, int level))
        {
            study = Baseline.SetAside(study, factor, level, work);
        }
        else if (BaselineColumn is not null && roles.ResponseNames is not null)
        {
            // Each response has its own values in that column, and any row of a subject finds them.
            study = study.With([new(BaselineColumn.Name, Buffers.Indices(study.Roster.SubjectCount), firstRows())]);
        }

        study = study.Roster.Events is null
            ? study
            : study.KeepingSubjects(Buffers.Indices(study.Roster.Layout.CellCount), work);
        study = emptyCells == EmptyCells.Omit ? SparseCells.Omit(study, work) : study;
        CovariateReader.RequireGroups(table, study.Roster.Layout, language);
        return study with { Roster = _attrition.Settled(study.Roster) };
    }

    /// <returns>With the study, a way to a row of each subject: that of its first observation, if it has any.</returns>
    private (Study Study, Func<int[]> FirstRows) ReadAllCells()
    {
        Replicates? replicates = table.Replicates is null
            ? null
            : Choice("replicates", table.Replicates, Replicates.Subjects);
        int[] rows = ObservedRows();
        CodedColumn[] between = Code(roles.Between, rows),
            within = Code(roles.Within, rows),
            idParts = Code(roles.Subject, rows, areIds: true);
        int[] enrolled = _attrition.EnrolsAll ? RowsWith([.. between, .. idParts]) : rows;
        var cells = new CellReader(table, roles, responses, work);
        (Layout layout, int[] cellOfRow, int[] visits) = cells.ReadFactors(
            [.. between, .. within],
            rows,
            enrolled,
            _warnings
        );
        int[] groupOfRow = Buffers.Recoded(cellOfRow, layout.Groups.LevelOfCell, work);
        CovariateReader.RequireGroups(table, layout, language);
        CovariateValues[] covariates = ReadCovariates(layout);
        work.Check();

        CodedColumn ids =
            idParts.Length > 0
                ? idParts.Aggregate((left, right) => left.CrossedWith(right, work))
                : IdsByValues(enrolled, covariates);
        var checks = new StructureChecks(table, layout, ids, language, work);
        int[] groupOfId = checks.RequireOneGroupEach(enrolled, groupOfRow);

        (int[] observations, int[] cellOf, int[] idOf) = roles.WideFactor is null
            ? (rows, cellOfRow, ids.Codes)
            : cells.Unstack(layout, rows, cellOfRow, ids.Codes, visits);
        work.Check();
        StrataReader? strata = roles.Strata.Length > 0 ? new(table, roles.Strata, language, _warnings, work) : null;
        int[]? stratumOfId = strata?.OfIds(ids, enrolled, checks.Subject);
        (observations, int[] positionOfId, int[] groupStart, int[] subjectStart) = CanonicalOrder.Of(
            layout,
            observations,
            cellOf,
            idOf,
            groupOfId,
            strata?.InOrder(stratumOfId!),
            work
        );
        var roster = new Roster(
            layout,
            groupStart,
            subjectStart,
            Buffers.Recoded(observations, cellOf, work),
            replicates
        )
        {
            Better = _attrition.Better,
            AtRandom = _attrition.AtRandom,
            Events = _attrition.Events(
                roles.Events,
                layout,
                column =>
                    column.Read(
                        Buffers.Recoded(ids.Codes, positionOfId, work),
                        groupStart[^1],
                        checks.Subject,
                        _warnings
                    ),
                work
            ),
            Strata = table.IsPaired
                ? Strata.OnePerSubject(groupStart[^1])
                : strata?.Of(stratumOfId!, positionOfId, groupStart[^1]),
            Covariates = Array.ConvertAll(covariates, column =>
                CovariateReader.Read(
                    column,
                    Buffers.Recoded(ids.Codes, positionOfId, work),
                    groupStart[^1],
                    checks.Subject,
                    work
                ) with
                {
                    BaselineOf = column.Name == BaselineColumn?.Name ? "" : null,
                }
            ),
        };
        checks.RequireUsableVisits(roster, observation => observations[observation] % roles.RowCount);
        WarnOfLookAlikeIds(idParts);
        UnobservedSubjects unobserved =
            enrolled.Length == roles.RowCount
                ? new(0, new int[layout.GroupCount])
                : UnobservedSubjects.Find(layout, between, ids, idParts.Length > 0 ? groupOfId : null, work);
        int[] FirstRows()
        {
            int[] first = new int[roster.SubjectCount];
            Array.ForEach(enrolled, row => first[positionOfId[ids.Codes[row]]] = row);
            return
            [
                .. first.Select(
                    (row, subject) =>
                        subjectStart[subject] < subjectStart[subject + 1] ? observations[subjectStart[subject]] : row
                ),
            ];
        }

        Study study = new(
            roster,
            observations,
            idParts.Length > 0,
            roles.RowCount - enrolled.Length,
            unobserved.Count,
            _warnings
        )
        {
            UnobservedSubjects = unobserved.InGroups,
            SubjectColumns = table.Subject,
        };
        return (study, FirstRows);
    }

    private int[] ObservedRows()
    {
        if (roles.RowCount > 0 && !Spans.ContainsNaN(responses[0].Span))
        {
            return Buffers.Indices(roles.RowCount);
        }

        bool[] observed = new bool[roles.RowCount];
        int count = 0;
        for (int column = 0; column < responses.Length && count < observed.Length; column++)
        {
            work.Check();
            ReadOnlySpan<double> values = responses[column].Span;
            for (int row = 0; row < values.Length; row++)
            {
                count += observed[row] || double.IsNaN(values[row]) ? 0 : 1;
                observed[row] |= !double.IsNaN(values[row]);
            }
        }

        return count == 0
            ? throw new InputException(
                $"The response {QuotedList(table.Response)} has no values: {(observed.Length == 0 ? "the table has no rows" : "all are missing")}."
            )
            : Array.FindAll(Buffers.Indices(observed.Length), row => observed[row]);
    }

    private int[] RowsWith(CodedColumn[] columns)
    {
        int[] rows = Buffers.Indices(roles.RowCount);
        foreach (CodedColumn column in columns.Where(column => column.Codes.AsSpan().Contains(-1)))
        {
            rows = Array.FindAll(rows, row => column.Codes[row] >= 0);
        }

        return rows;
    }

    private CodedColumn[] Code(Column[] columns, int[] rows, bool areIds = false) => Array.ConvertAll(columns, column =>
        {
            work.Check();
            CodedColumn coded = CodedColumn.From(column, areIds, language, work);
            int gap = coded.Codes.AsSpan().Contains(-1) ? Array.FindIndex(rows, row => coded.Codes[row] < 0) : -1;
            return gap < 0
                ? coded
                : throw new InputException(
                    $"Column {Quote(column.Name)} is missing in {Row(rows[gap])}, which has a value of the response. "
                        + $"Fill in the {(areIds ? "subject" : "level")}, or remove the row."
                );
        });

    /// <summary>With a baseline that is a column of its own, which comes first.</summary>
    private CovariateValues[] ReadCovariates(Layout layout)
    {
        if (table.Baseline is { } name && Baseline.FindLevel(layout, table, language) is null)
        {
            BaselineColumn =
                Array.Exists(roles.Responses, column => column.Name == roles.BaselineVisit)
                    ? throw new InputException($"The baseline {Quote(name)} has no values: all are missing.")
                    : roles.BaselineColumn() ?? throw Baseline.NotFound(layout, table);
        }

        IEnumerable<CovariateValues> others = roles.Covariates.Select(column =>
            CovariateValues.From(column, language, _warnings, work)
        );
        return BaselineColumn is null || roles.ResponseNames is not null
            ? [.. others]
            : [CovariateValues.OfBaseline(BaselineColumn, language, _warnings, work), .. others];
    }

    /// <summary>Makes each row a subject. A wide table's baseline counts as the covariate that it becomes.</summary>
    private CodedColumn IdsByValues(int[] rows, CovariateValues[] covariates)
    {
        IEnumerable<ReadOnlyMemory<double>> values = Buffers
            .Indices(responses.Length)
            .OrderBy(column => roles.Responses[column].Name == roles.BaselineVisit)
            .Select(column => responses[column]);
        IEnumerable<double[]> events = roles.Events.Select(column =>
            Array.ConvertAll(CodedColumn.From(column, areIds: true, language, work).Codes, code => (double)code)
        );
        int[] order = ValueOrder.By(rows, [.. values, .. covariates.Select(column => column.Values), .. events], work);
        int[] codes = Buffers.Filled(roles.RowCount, -1);
        for (int id = 0; id < order.Length; id++)
        {
            work.CheckSometimes(id);
            codes[order[id]] = id;
        }

        return new("", codes, order.Length, id => Count(order[id] + 1));
    }

    /// <summary>A stray space would split one subject in two, and pass for missed visits.</summary>
    private void WarnOfLookAlikeIds(CodedColumn[] idParts)
    {
        for (int i = 0; i < idParts.Length; i++)
        {
            if (roles.Subject[i].HasLabels && !table.Between.Contains(idParts[i].Name))
            {
                LookAlikes.Warn(idParts[i].Name, idParts[i].Labels(work), "subjects", _warnings);
            }
        }
    }
}
