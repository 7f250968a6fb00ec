using MctpCore.Attrition.Events;
using MctpCore.Attrition.Weighting;
using MctpCore.Pooling;


namespace MctpCore.Design;

/// <summary>How several values of one subject in one cell are weighted.</summary>
internal enum Replicates
{
    Subjects,
    Observations,
}

/// <summary>
/// Who was measured in which cell, in the canonical order: by group, stratum, subject and condition.
/// All sums and signs follow this order, so the order of the user's rows changes no bit of a result.
/// </summary>
/// <param name="GroupStart">The first subject of each group, and the number of subjects at its end.</param>
/// <param name="SubjectStart">The first observation of each subject, and their number at its end.</param>
/// <param name="Cell">The cell of each observation.</param>
internal sealed record Roster(Layout Layout, int[] GroupStart, int[] SubjectStart, int[] Cell, Replicates? Replicates)
{
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    public Strata? Strata { get; init; }

    /// <summary>Null unless the user said so. The values keep their sign either way.</summary>
    public Better? Better { get; init; }

    /// <summary>Where this is the first of several completed data sets, all of them.</summary>
    public CompletedSets? Imputations { get; init; }

    public AtRandom? AtRandom { get; init; }

    /// <summary>Events that are yet to be ranked with a response's values.</summary>
    public EventTimes? Events { get; init; }

    /// <summary>Once they are, how to tell them from the values.</summary>
    public EventScale? EventScale { get; init; }

    public int SubjectCount => GroupStart[^1];

    public Feature Features =>
        (Covariates.Count > 0 ? Feature.Covariates : Feature.None)
        | (Strata is null ? Feature.None : Feature.Strata)
        | (Imputations is null ? Feature.None : Feature.Imputation)
        | (AtRandom is null ? Feature.None : Feature.AtRandom)
        | (
            Events is not null || EventScale is not null || AtRandom?.HasWorstShare == true
                ? Feature.Events
                : Feature.None
        );

    public Units Subjects => new(GroupStart);

    /// <summary>The observations there would be with every subject once in every cell of its group.</summary>
    public double PlannedCount =>
        Enumerable.Range(0, Layout.GroupCount).Sum(group => (double)GroupSize(group) * Layout.CellCountOf(group));

    public IEnumerable<int> GroupSizes => Enumerable.Range(0, Layout.GroupCount).Select(GroupSize);

    public int GroupSize(int group) => GroupStart[group + 1] - GroupStart[group];

    public bool CountsWithoutValues(int subject) => AtRandom is not null || Events?.Covers(subject) == true;

    public Range SubjectsOf(int group) => GroupStart[group]..GroupStart[group + 1];

    public int[] SubjectsIn(int[] groups) =>
        [.. groups.SelectMany(group => Enumerable.Range(GroupStart[group], GroupSize(group)))];

    /// <summary>Every subject once in every cell of its group.</summary>
    public static Roster Complete(Layout layout, int[] groupSizes)
    {
        int[] subjectStart = Starts([
            .. groupSizes.SelectMany((size, group) => Enumerable.Repeat(layout.CellCountOf(group), size)),
        ]);
        int[] cells = new int[subjectStart[^1]];
        for (int group = 0, next = 0; group < groupSizes.Length; group++)
        {
            (int first, int count) = layout.CellsOf(group).GetOffsetAndLength(layout.CellCount);
            for (int i = 0; i < groupSizes[group] * count; i++)
            {
                cells[next++] = first + (i % count);
            }
        }

        return new(layout, Starts(groupSizes), subjectStart, cells, null);
    }

    /// <summary>Where each of these consecutive runs starts, and where the last one ends.</summary>
    public static int[] Starts(ReadOnlySpan<int> lengths)
    {
        int[] starts = new int[lengths.Length + 1];
        for (int i = 0; i < lengths.Length; i++)
        {
            starts[i + 1] = starts[i] + lengths[i];
        }

        return starts;
    }

    /// <summary>The number of subjects observed at each level of a term.</summary>
    /// <param name="keeps">Which cells count, if not all.</param>
    public int[] SubjectsPerLevel(Term term, Predicate<int>? keeps = null)
    {
        if (keeps is null && Replicates is null && Cell.Length == PlannedCount)
        {
            return SubjectsPerLevelIfComplete(term);
        }

        int[] counts = new int[term.LevelCount],
            lastSubject = Buffers.Filled(term.LevelCount, -1);
        for (int subject = 0; subject < SubjectCount; subject++)
        {
            foreach (int cell in Cell.AsSpan(SubjectStart[subject]..SubjectStart[subject + 1]))
            {
                int level = term.LevelOfCell[cell];
                if (lastSubject[level] != subject && keeps?.Invoke(cell) != false)
                {
                    (counts[level], lastSubject[level]) = (counts[level] + 1, subject);
                }
            }
        }

        return counts;
    }

    /// <summary>The roster without the observations whose value is NaN, and without subjects that have no other, unless they hand on weight.</summary>
    /// <param name="values">Those that are kept move to its front.</param>
    /// <param name="stays">Another rule for which subjects without a value stay, by their group and position.</param>
    /// <returns>With the roster, the position that each of its subjects had in this one.</returns>
    public (Roster Roster, int[] Positions) WithoutMissing(
        double[] values,
        Work work,
        Func<int, int, bool>? stays = null
    )
    {
        int[] groupStart = new int[GroupStart.Length],
            cells = Buffers.Uninitialized<int>(values.Length);
        List<int> subjectStart = [0],
            positions = [];
        int kept = 0;
        for (int group = 0; group < Layout.GroupCount; group++)
        {
            for (int subject = GroupStart[group]; subject < GroupStart[group + 1]; subject++)
            {
                for (int i = SubjectStart[subject]; i < SubjectStart[subject + 1]; i++)
                {
                    work.CheckSometimes(i);
                    (values[kept], cells[kept]) = (values[i], Cell[i]);
                    kept += double.IsNaN(values[i]) ? 0 : 1;
                }

                if (kept > subjectStart[^1] || (stays?.Invoke(group, subject) ?? AtRandom is not null))
                {
                    subjectStart.Add(kept);
                    positions.Add(subject);
                }
            }

            groupStart[group + 1] = positions.Count;
        }

        Roster observed = this with
        {
            GroupStart = groupStart,
            SubjectStart = [.. subjectStart],
            Cell = cells[..kept],
            Strata = Strata?.OfSubjects(positions),
            Events = Events?.OfSubjects(positions),
            Covariates = [.. Covariates.Select(covariate => covariate.OfSubjects(positions))],
        };
        return (observed, [.. positions]);
    }

    private int[] SubjectsPerLevelIfComplete(Term term)
    {
        int[] counts = new int[term.LevelCount],
            lastGroup = Buffers.Filled(term.LevelCount, -1);
        for (int cell = 0; cell < Layout.CellCount; cell++)
        {
            (int level, int group) = (term.LevelOfCell[cell], Layout.GroupOfCell[cell]);
            counts[level] += lastGroup[level] == group ? 0 : GroupSize(group);
            lastGroup[level] = group;
        }

        return counts;
    }
}
