using MctpCore.Columns;
using MctpCore.Plots;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reports;
using MctpCore.Tabulating;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Subgroups;

/// <summary>The overall rows, and the same rows for each level.</summary>
/// <param name="warnings">About the subgroups' columns.</param>
internal sealed class SubgroupReport(SubgroupAnalysis analysis, IEnumerable<string> warnings)
{
    private const string TooSmall = "too small";

    private readonly Report _overall = analysis.Overall.Report;
    private readonly int _rowCount = analysis.Overall.Rows.Length;
    private readonly LevelOutcome[] _levels = [.. analysis.Columns.SelectMany(column => column.Levels)];

    public Report Build()
    {
        Analysed?[] parts = [analysis.Overall, .. _levels.Select(level => level.Analysed)];
        var joined = new Joined(
            Array.ConvertAll(parts, part =>
                part is null
                    ? (null, Buffers.Filled(_rowCount, -1))
                    : ((StoredTables?)new(part.Report.Tables), part.Rows)
            )
        );
        int[] repeated = Array.ConvertAll(Buffers.Indices(joined.PartOfRow.Length), row => row % _rowCount);
        double[] interactions =
        [
            .. Buffers.Filled(_rowCount, double.NaN),
            .. analysis.Columns.SelectMany(column =>
                column.Levels.SelectMany(_ => column.Interactions.Select(each => each.PValue))
            ),
        ];

        // A row that a level lacks still has its labels.
        Column Labelled(string table, Column column) =>
            column.Name is "contrast" or "group1" or "group2" ? _overall[table][column.Name].Excerpt(repeated)
            : column.Name == "note" ? Column.OfTexts("note", [.. parts.SelectMany(Notes)])
            : column;
        Column[] names = Names(joined.PartOfRow);
        Table main = Joined.Table(
                "table",
                names,
                _overall["table"]
                    .Columns.Where(column => column.Kind == ColumnKind.Factor)
                    .Select(column => column.Excerpt(repeated)),
                [
                    .. joined.Results("table").Select(column => Labelled("table", column)),
                    Figures.PValues("p_interaction", interactions),
                ]
            ),
            decisions =
                new(
                    "decisions",
                    [
                        .. joined.Results("decisions"),
                        Manuscript.PValues("p_interaction_text", interactions, analysis.Settings.Alpha),
                    ]
                ),
            families = joined.Families(Names);
        Table?[] tables =
        [
            main,
            families,
            Joined.Summary(
                _overall["summary"].Columns,
                [.. Joined.WithoutOverallFigures, Column.OfFlag("subgroups", true)]
            ),
            decisions,
            joined.Formatted(
                [names[0] with { Name = "Subgroup" }, names[1] with { Name = "Level" }],
                Manuscript.Heading(_overall["summary"]["axis"].Text(0), analysis.Settings.IntervalLevel),
                main,
                decisions,
                families
            ),
            new("sides", joined.Results("sides").Select(column => Labelled("sides", column))),
            joined.Beside("wins"),
            _overall["levels"],
        ];
        return Report.Of($"{_overall.Title}, in subgroups", [.. tables.OfType<Table>()], Remarks(), _overall.Methods);
    }

    private IEnumerable<string> Notes(Analysed? part) =>
        Buffers.Indices(_rowCount).Select(row => part is null ? TooSmall : RowColumns.Notes[(int)part.At(row).Notes]);

    private Column[] Names(int[] parts) =>
        [
            Joined.Factor("subgroup", parts.Select(part => part == 0 ? "overall" : _levels[part - 1].Subgroup.Column)),
            Joined.Factor("level", parts.Select(part => part == 0 ? "all" : _levels[part - 1].Subgroup.Level)),
        ];

    private IEnumerable<Remark?> Remarks()
    {
        LevelOutcome[] analysed = Array.FindAll(_levels, level => level.Analysed is not null);
        IEnumerable<RowResult> RowsOf(LevelOutcome level) => Buffers.Indices(_rowCount).Select(level.Analysed!.At);
        string own = analysis.IsAdjusted ? "ranks and adjustment" : "ranks";
        bool HoldsForAll(Remark remark) =>
            remark is not { Gravity: Gravity.Data, Line: { } line }
            || Array.TrueForAll(analysed, level => Array.Exists(level.Analysed!.Remarks, each => each.Line == line));
        return
        [
            .. analysis.Overall.Remarks.Select(remark =>
                Attributed.AmongOthers(
                    remark with
                    {
                        Line = HoldsForAll(remark) ? remark.Line : $"Overall: {remark.Line}",
                        Sentence = null,
                    }
                )
            ),
            .. Remark.Lines(Gravity.Doubt, warnings),
            .. Attributed.Remarks(
                from level in analysed
                from remark in level.Analysed!.Remarks
                where remark is { Gravity: <= Gravity.Doubt, Line: not null }
                where !_overall.Footer.Contains(remark.Line!, StringComparison.Ordinal)
                select (level.Subgroup.Name, remark)
            ),
            .. Remark.Lines(Gravity.Reading, RowColumns.NoteLines([.. analysed.SelectMany(RowsOf)])),
            new(
                Gravity.Reading,
                $"Each level is a study of its own, with its own {own}. Intervals and p-values are pointwise across subgroups: none is adjusted for the others."
            )
            {
                Sentence =
                    $"The analysis was repeated in each level of {Prose.And(Array.ConvertAll(analysis.Columns, each => each.Column.Name))}, "
                    + $"with that level's own {own}, and without adjustment for the number of subgroups.",
            },
            new(
                Gravity.Reading,
                "p_interaction tests whether a row differs between a column's levels (Cochran's Q, unadjusted). "
                    + "Judge a subgroup by it, and not by the subgroup's own p-value."
            )
            {
                Sentence = $"Differences between the levels were tested by Cochran's Q on {ScaleOfQ()}.",
            },
            LeftOutOfQ(),
            FewForQ(analysed),
            .. Attributed.Remarks(
                from level in _levels
                where level.Analysed is null
                select (
                    $"{level.Subgroup.Name} ({Count(level.Subgroup.Subjects, "subject")})",
                    new Remark(Gravity.Data, $"too small to analyse. {level.Refusal}")
                )
            ),
            .. Remark.Lines(
                Gravity.Data,
                from each in analysis.Columns
                where each.Column.Missing > 0
                select $"{each.Column.Name} is missing for {Count(each.Column.Missing, "subject")}, whom its levels leave out."
            ),
        ];
    }

    private string ScaleOfQ() =>
        analysis.Scale == SuperiorityScale.Ratio ? "the logarithms of the win ratios"
        : Heterogeneity.IsOnChances(analysis.Scale, analysis.Settings) ? "the probabilities of superiority"
        : "the logarithms of the win odds";

    /// <summary>A level without overlap is the most extreme of all, so leaving it out can hide an interaction.</summary>
    private Remark? LeftOutOfQ()
    {
        bool IsLeftOut(LevelOutcome level) =>
            Buffers.Indices(_rowCount).Any(row =>
                analysis.Overall.At(row) is { Notes: not RowNotes.Inestimable }
                && !Heterogeneity.CanWeigh(level.Analysed?.At(row) ?? RowResult.Missing)
            );
        return Array.FindAll(_levels, IsLeftOut) is [_, ..] levels
            ? new(
                Gravity.Doubt,
                $"p_interaction leaves out rows without a standard error, at {List(levels.Select(level => level.Subgroup.Name))}, and says nothing of those."
            )
            {
                Sentence = "Levels without a standard error were left out of that test.",
            }
            : null;
    }

    /// <summary>In simulations, Q was timid below 10 subjects on a side, and on plain chances liberal until about 100.</summary>
    private Remark? FewForQ(LevelOutcome[] analysed)
    {
        bool isLiberal = Heterogeneity.IsOnChances(analysis.Scale, analysis.Settings);
        int enough = isLiberal ? 100 : 10;
        bool HasFew(LevelOutcome level) =>
            level.Subgroup.Subjects < enough
            || level.Analysed!.Report["sides"].Columns.Any(column =>
                column.Name is "n1" or "n2" && column.Integers.Span.ContainsAnyInRange(1, enough - 1)
            );
        return Array.FindAll(analysed, HasFew) is [_, ..] levels
            ? new(
                Gravity.Doubt,
                $"p_interaction is a large-sample test, and {(isLiberal ? "without the transform can be too small" : "only a rough guide")} "
                    + $"with fewer than {enough} subjects on a side, as at {List(levels.Select(level => level.Subgroup.Name))}."
            )
            {
                Advice = isLiberal ? ["Leave transform out."] : [],
            }
            : null;
    }
}
