using MctpCore.Attrition.Weighting;
using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>What becomes of a cell with fewer than the two subjects that a variance needs.</summary>
internal enum EmptyCells
{
    Refuse,
    Omit,
}

internal static class SparseCells
{
    /// <summary>The study without its sparse cells. If all are sparse it stays whole, and is refused later.</summary>
    public static Study Omit(Study study, Work work)
    {
        Term all = study.Roster.Layout.Cells;
        (Roster design, double[] marks) = study.Design(work);
        int[] subjects = design.WithoutMissing(marks, work).Roster.SubjectsPerLevel(all);
        int[] Cells(Predicate<int> hasCount) =>
            Array.FindAll(Buffers.Indices(subjects.Length), cell => hasCount(subjects[cell]));
        int[] kept = Cells(count => count >= 2),
            lone = Cells(count => count == 1);
        if (kept.Length == 0 || kept.Length == subjects.Length)
        {
            return study;
        }

        Study rest = study.Keeping(kept, work);
        int lost = study.Rows.Length - rest.Rows.Length;
        string warning =
            $"Only one subject was observed in {Count(lone.Length, "cell")}, and a variance needs two. "
            + $"So the analysis leaves out {Count(lost, "value")}, at {List(lone.Select(cell => $"({all.Describe(cell)})"))}.";
        return rest with
        {
            OmittedCells = Array.ConvertAll(Cells(count => count < 2), all.Label),
            Warnings = lone.Length == 0 ? study.Warnings : [.. study.Warnings, warning],
        };
    }

    /// <summary>Why a sample with a sparse cell cannot be analysed.</summary>
    /// <param name="language">Null where no option would help.</param>
    public static string Fault(Sample sample, Language? language)
    {
        (Layout layout, Roster roster) = (sample.Layout, sample.Roster);
        int cell = Array.FindIndex(sample.CellSubjects, count => count < 2),
            group = layout.GroupOfCell[cell];
        if (roster.AtRandom is not null && roster.GroupSize(group) > 1 && Slip(layout, cell) is null)
        {
            return HandedWeights
                .NobodyLeft(layout, cell, sample.CellSubjects[cell] == 0 ? "nobody" : "only one subject")
                .Message;
        }

        string finding =
            roster.GroupSize(group) == 1 && layout.Groups.Factors.Length > 0
                ? $"The group {layout.Groups.Describe(group)} has only one subject, and every cell needs at least two."
                : $"The cell {layout.Cells.Describe(cell)} {(sample.CellSubjects[cell] == 0 ? "is empty" : "has only one observed subject")}, "
                    + "and every cell needs at least two subjects.";
        return $"{finding} {Slip(layout, cell) ?? Blocks(sample, language) ?? Advice(sample, roster.GroupSize(group) < 2, language)}";
    }

    /// <summary>A mistyped label makes a level of its own, and takes its values from the right one.</summary>
    private static string? Slip(Layout layout, int cell) =>
        (
            from factor in layout.Factors
            let level = factor.Levels[layout.Cells.Code(cell, factor)]
            from other in factor.Levels
            where factor.FirstRows is not null && other != level && LookAlikes.Match(level, other)
            select $"{LookAlikes.Finding(factor.Name, other, level)} Write them alike."
        ).FirstOrDefault();

    /// <summary>One subject for each treatment and block leaves every cell sparse, if the blocks are given as a factor.</summary>
    private static string? Blocks(Sample sample, Language? language)
    {
        Factor[] between = sample.Layout.Groups.Factors;
        Factor? block = Array.Find(between, factor => BlockNames.Fits(factor.Name))
            ?? (sample.Roster.GroupSizes.All(size => size == 1) ? between.LastOrDefault() : null);
        return language is { } syntax && block is not null && between.Length > 1 && sample.Roster.Strata is null
            ? $"If the levels of {Quote(block.Name)} are blocks or sites, compare inside them: give {syntax.Argument("strata", block.Name)}, "
                + $"and keep only {QuotedList(between.Except([block]).Select(factor => factor.Name))} between subjects."
            : null;
    }

    private static string Advice(Sample sample, bool groupIsSparse, Language? language)
    {
        Factor? finest = sample
            .Layout.Factors.Where(factor => factor.Levels.Length > Math.Max(5, sample.Roster.SubjectCount / 3))
            .MaxBy(factor => factor.Levels.Length);
        if (finest is not null)
        {
            return Layout.ContinuousAdvice(finest.Name, finest.Levels.Length);
        }

        return language is not { } syntax || !Array.Exists(sample.CellSubjects, count => count >= 2)
            ? "Leave out or merge one of its levels."
            : $"Give {syntax.Argument("empty_cells", "omit")} to analyse the other cells, or merge levels."
                + (
                    groupIsSparse && sample.Layout.Groups.Factors.Length > 1
                        ? " A centre belongs under strata, and a factor that only adjusts under covariates."
                        : ""
                );
    }
}
