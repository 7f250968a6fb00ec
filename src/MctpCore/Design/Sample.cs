using MctpCore.Pooling;

using MctpCore.Attrition.Weighting;

namespace MctpCore.Design;

/// <summary>The observed values of one response, with the weights that sum to 1 in each cell.</summary>
internal sealed class Sample
{
    private SortedOrder? _sorted;

    private Sample(Roster roster, double[] values, int[]? positions)
    {
        (Roster, Values, Positions) = (roster, values, positions);
        CellSubjects = roster.SubjectsPerLevel(roster.Layout.Cells);
        Weights = Buffers.Uninitialized<double>(values.Length);
    }

    public Roster Roster { get; private set; }

    public Layout Layout => Roster.Layout;

    public double[] Values { get; }

    /// <summary>The values that do not stand in for events.</summary>
    public double[] Measured =>
        Roster.EventScale is { } events ? Array.FindAll(Values, value => !events.IsEvent(value)) : Values;

    public double[] Weights { get; }

    public double LeastWeight { get; private set; }

    /// <summary>No weight is larger.</summary>
    public double MostWeight { get; private set; }

    /// <summary>The number of subjects observed in each cell.</summary>
    public int[] CellSubjects { get; }

    /// <summary>Each subject's position in the roster that was given, or null if none has moved.</summary>
    public int[]? Positions { get; }

    /// <summary>Where the roster asks for them and values are missing, the weights that estimates use in place of <see cref="Weights"/>.</summary>
    public HandedWeights? Handed { get; private set; }

    /// <summary>The conditions that subjects have no value for.</summary>
    public double MissingCount => Roster.PlannedCount - CellSubjects.Sum();

    public bool IsConstant => Array.TrueForAll(Values, value => value == Values[0]);

    /// <summary>Whether every cell has the two subjects that a variance needs.</summary>
    public bool IsAnalysable => Array.TrueForAll(CellSubjects, count => count >= 2);

    /// <summary>Takes over <paramref name="values"/>, which follow the roster and are NaN where missing.</summary>
    public static Sample Of(Roster roster, double[] values, Work work)
    {
        Sample sample = Spans.ContainsNaN(values) ? WithoutMissing(roster, values, work) : new(roster, values, null);
        sample.WeighCells(work);
        if (roster.Replicates is not null)
        {
            sample.SettleReplicates(work);
        }

        if (roster.AtRandom is { } rule && sample.MissingCount > 0 && sample.IsAnalysable)
        {
            sample.Handed = new(sample, rule, work);
        }

        return sample;
    }

    /// <summary>The same values, as the first of these completed data sets.</summary>
    public Sample Among(CompletedSets sets)
    {
        var first = (Sample)MemberwiseClone();
        first.Roster = Roster with { Imputations = sets };
        return first;
    }

    public SortedOrder Sorted(Work work) => _sorted ??= ValueSort.Sort(Values, work);

    /// <summary>For each level of a term, the subjects in its smallest cell.</summary>
    public int[] FewestSubjects(Term term) => term.Least(CellSubjects);

    /// <summary>Why the sample is not <see cref="IsAnalysable"/>.</summary>
    public string Fault() => SparseCells.Fault(this, null);

    /// <param name="language">For advice on the options of a fit, if the sample is a user's.</param>
    public Sample Require(Language? language = null) =>
        IsAnalysable ? this : throw new InputException(SparseCells.Fault(this, language));

    private static Sample WithoutMissing(Roster roster, double[] values, Work work)
    {
        (Roster observed, int[] positions) = roster.WithoutMissing(values, work);
        return new(
            observed,
            values[..observed.Cell.Length],
            positions.Length == roster.SubjectCount ? null : positions
        );
    }

    /// <summary>Shares each cell's weight among its subjects, or among its values if those are to count alike.</summary>
    private void WeighCells(Work work)
    {
        int[] cells = Roster.Cell,
            sharers = CellSubjects;
        if (Roster.Replicates == Replicates.Observations)
        {
            sharers = new int[sharers.Length];
            Array.ForEach(cells, cell => sharers[cell]++);
        }

        double[] cellWeights = Array.ConvertAll(sharers, count => 1.0 / count),
            weights = Weights;
        (LeastWeight, MostWeight) = (cellWeights.Min(), cellWeights.Max());
        for (int i = 0; i < cells.Length; i++)
        {
            work.CheckSometimes(i);
            weights[i] = cellWeights[cells[i]];
        }
    }

    private void SettleReplicates(Work work)
    {
        for (int subject = 0; subject < Roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            int start = Roster.SubjectStart[subject],
                end = Roster.SubjectStart[subject + 1];
            while (start < end)
            {
                int inCell = Roster.Cell.AsSpan(start..end).IndexOfAnyExcept(Roster.Cell[start]),
                    count = inCell < 0 ? end - start : inCell;
                SettleReplicates(start, count);
                start += count;
            }
        }
    }

    /// <summary>The values of one subject in one cell.</summary>
    private void SettleReplicates(int start, int count)
    {
        // Replicates have no order of their own, so their values give the canonical one.
        Values.AsSpan(start, count).Sort();
        if (Roster.Replicates == Replicates.Subjects)
        {
            Weights.AsSpan(start, count).Fill(Weights[start] / count);
            LeastWeight = Math.Min(LeastWeight, Weights[start]);
        }
    }
}
