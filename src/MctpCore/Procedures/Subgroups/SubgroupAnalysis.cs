using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;
using MctpCore.Reports;
using MctpCore.Tabulating;

namespace MctpCore.Procedures.Subgroups;

/// <summary>What is kept of one study's comparison, so that its data can go before the next is read.</summary>
/// <param name="Rows">Its own row for each row of the overall comparison, or -1.</param>
internal sealed record Analysed(Report Report, Remark[] Remarks, RowResult[] Results, int[] Rows)
{
    public RowResult At(int row) => Rows[row] < 0 ? RowResult.Inestimable : Results[Rows[row]];
}

/// <param name="Analysed">Null if it was too small, for the reason in <paramref name="Refusal"/>.</param>
internal sealed record LevelOutcome(Subgroup Subgroup, Analysed? Analysed, string Refusal = "");

/// <param name="Interactions">One for each row of the overall comparison.</param>
internal sealed record ColumnOutcome(SubgroupColumn Column, LevelOutcome[] Levels, Heterogeneity[] Interactions);

/// <summary>Superiority among all subjects, and then in each subgroup as a study of its own.</summary>
internal sealed record SubgroupAnalysis(
    Analysed Overall,
    ColumnOutcome[] Columns,
    Settings Settings,
    SuperiorityScale Scale,
    bool IsAdjusted
)
{
    public static Report Run(DataTable table, Options options, Work work)
    {
        if (table.Subgroups.Count == 0)
        {
            throw new InputException(
                $"The fit names no subgroups. Give it the columns whose levels are to be analysed, as in {options.Language.Argument("subgroups", "sex", "severity")}."
            );
        }

        List<string> warnings = [];
        SubgroupColumn[] columns = SubgroupColumn.Read(table, options.Language, warnings, work);
        int steps = 1 + columns.Sum(column => column.Levels.Length),
            step = 0;
        var estimand = new Superiority(options.Scale);
        SuperiorityScale scale = Wording.Choice("scale", options.Scale, SuperiorityScale.Probability);
        FinishedComparison Compare(DataTable rows, IMethod? method, Work stage)
        {
            Fit fit = Study.Read(rows with { IsPaired = options.Paired }, options.Language, stage);
            return FinishedComparison.Run(
                fit,
                ComparisonRequest.From(estimand, options, fit.Sample.Roster.Features | Feature.Subgroups, method),
                stage
            );
        }

        FinishedComparison all = Compare(table, null, work.Step(step++, steps));
        Settings settings = all.Result.Settings;
        string[] keys = Keys(all.Result.Family);
        Limits.Contrasts.Require((double)steps * keys.Length, "Compare fewer rows or fewer subgroups at a time.");
        Analysed Keep(FinishedComparison compared, int[] rows) =>
            new(
                compared.Report(work),
                [.. new ComparisonReport(compared.Fit, compared.Result).Remarks(work).OfType<Remark>()],
                compared.Result.Listed,
                rows
            );

        LevelOutcome Level(Subgroup subgroup)
        {
            try
            {
                FinishedComparison own = Compare(subgroup.Of(table), settings.Method, work.Step(step++, steps));
                ILookup<string, int> rowsOf = Keys(own.Result.Family)
                    .Index()
                    .ToLookup(each => each.Item, each => each.Index);
                int[] rows = Array.ConvertAll(keys, key => rowsOf[key].FirstOrDefault(-1));
                return rows.Max() >= 0
                    ? new(subgroup, Keep(own, rows))
                    : new(subgroup, null, "It lacks a level that the comparisons need.");
            }
            catch (InputException refusal) when (refusal is not LimitException)
            {
                return new(subgroup, null, refusal.Message);
            }
        }

        ColumnOutcome Column(SubgroupColumn column)
        {
            LevelOutcome[] levels = Array.ConvertAll(column.Levels, Level);
            Heterogeneity Row(int row) =>
                Heterogeneity.Of(levels.Select(level => level.Analysed?.At(row) ?? RowResult.Missing), scale, settings);
            return new(column, levels, Array.ConvertAll(Buffers.Indices(keys.Length), Row));
        }

        var analysis = new SubgroupAnalysis(
            Keep(all, Buffers.Indices(keys.Length)),
            Array.ConvertAll(columns, Column),
            settings,
            scale,
            table.Covariates.Count > 0 || table.Baseline is not null
        );
        return new SubgroupReport(analysis, warnings).Build() with
        {
            DataWarnings = [.. all.Fit.Study.Warnings, .. warnings],
        };
    }

    /// <summary>
    /// A subgroup that lacks a level would take another control, or average over other visits. So its row stands for an
    /// overall one only if it has the same label and the same cells on each side.
    /// </summary>
    private static string[] Keys(Family family)
    {
        (int[][] cellsOf, string[] cells) = (family.Basis.CellsByLevel(), family.Frame.Layout.Cells.Labels());
        return Array.ConvertAll(family.Listed, row =>
            string.Join(
                '\0',
                [
                    family.By.Label(row.Slice),
                    row.Label,
                    .. row
                        .Contrast.CellEntries(cellsOf)
                        .Select(entry => (entry.Weight > 0 ? "+" : "-") + cells[entry.Cell])
                        .Order(StringComparer.Ordinal),
                ]
            )
        );
    }
}
