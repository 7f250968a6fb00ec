using static MctpCore.Runtime.Wording;

namespace MctpCore.Design;

/// <summary>The observed values of one response, with the weights that sum to 1 in each cell.</summary>
internal sealed class Sample
{
    private Sample(Roster roster, double[] values, int[]? places)
    {
        (Roster, Values, Places) = (roster, values, places);
        CellSubjects = roster.SubjectsPerLevel(roster.Layout.Cells);
        Weights = Buffers.Uninitialized<double>(values.Length);
    }

    public Roster Roster { get; }

    public Layout Layout => Roster.Layout;

    public double[] Values { get; }

    public double[] Weights { get; }

    public double LeastWeight { get; private set; }

    /// <summary>No weight is larger.</summary>
    public double MostWeight { get; private set; }

    /// <summary>The number of subjects observed in each cell.</summary>
    public int[] CellSubjects { get; }

    /// <summary>Each subject's place in the roster that was given, or null if none has moved.</summary>
    public int[]? Places { get; }

    /// <summary>The conditions that subjects have no value for.</summary>
    public double MissingCount => ((double)Roster.SubjectCount * Layout.ConditionCount) - CellSubjects.Sum();

    public bool IsConstant => Array.TrueForAll(Values, value => value == Values[0]);

    /// <summary>Whether every cell has the two subjects that a variance needs.</summary>
    public bool IsAnalysable => Array.TrueForAll(CellSubjects, count => count >= 2);

    /// <summary>Takes over <paramref name="values"/>, which follow the roster and are NaN where missing.</summary>
    public static Sample Of(Roster roster, double[] values, Work work)
    {
        Sample sample = Spans.ContainsNaN(values) ? WithoutMissing(roster, values, work) : new(roster, values, null);
        sample.Weigh(work);
        return sample;
    }

    /// <summary>For each level of a term, the subjects in its smallest cell.</summary>
    public int[] FewestSubjects(Term term)
    {
        int[] fewest = Buffers.Filled(term.LevelCount, int.MaxValue);
        for (int cell = 0; cell < CellSubjects.Length; cell++)
        {
            fewest[term.LevelOfCell[cell]] = Math.Min(fewest[term.LevelOfCell[cell]], CellSubjects[cell]);
        }

        return fewest;
    }

    /// <summary>Why the sample is not <see cref="IsAnalysable"/>.</summary>
    public string Fault()
    {
        int cell = Array.FindIndex(CellSubjects, count => count < 2),
            group = cell / Layout.ConditionCount;
        Factor? finest = Layout
            .Factors.Where(factor => factor.Levels.Length > Math.Max(5, Roster.SubjectCount / 3))
            .MaxBy(factor => factor.Levels.Length);
        string advice = finest is null
            ? "Leave out or merge one of its levels."
            : Layout.ContinuousAdvice(finest.Name, finest.Levels.Length);
        return Roster.GroupSize(group) == 1 && Layout.Groups.Factors.Length > 0
            ? $"The group {Layout.Groups.Describe(group)} has only one subject, and every cell needs at least two. {advice}"
            : $"The cell {Layout.Cells.Describe(cell)} {(CellSubjects[cell] == 0 ? "is empty" : "has only one observed subject")}, "
                + $"and every cell needs at least two subjects. {advice}";
    }

    public Sample Require() => IsAnalysable ? this : throw new InputException(Fault());

    /// <summary>The warning that a constant response earns.</summary>
    public IEnumerable<string> Warnings(string response) =>
        IsConstant
            ? [$"The response {Quote(response)} is constant, so all effects are 0.5 and nothing can differ."]
            : [];

    private static Sample WithoutMissing(Roster roster, double[] values, Work work)
    {
        int[] groupStart = new int[roster.GroupStart.Length],
            cells = Buffers.Uninitialized<int>(values.Length);
        List<int> subjectStart = [0],
            places = [];
        int kept = 0;
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
                {
                    work.CheckSometimes(i);
                    (values[kept], cells[kept]) = (values[i], roster.Cell[i]);
                    kept += double.IsNaN(values[i]) ? 0 : 1;
                }

                if (kept > subjectStart[^1])
                {
                    subjectStart.Add(kept);
                    places.Add(subject);
                }
            }

            groupStart[group + 1] = places.Count;
        }

        Roster observed = roster with
        {
            GroupStart = groupStart,
            SubjectStart = [.. subjectStart],
            Cell = cells[..kept],
        };
        return new(observed, values[..kept], places.Count == roster.SubjectCount ? null : [.. places]);
    }

    private void Weigh(Work work)
    {
        int[] cells = Roster.Cell,
            units = CellSubjects;
        if (Roster.Replicates == Replicates.Observations)
        {
            units = new int[units.Length];
            Array.ForEach(cells, cell => units[cell]++);
        }

        double[] cellWeights = Array.ConvertAll(units, count => 1.0 / count),
            weights = Weights;
        (LeastWeight, MostWeight) = (cellWeights.Min(), cellWeights.Max());
        for (int i = 0; i < cells.Length; i++)
        {
            work.CheckSometimes(i);
            weights[i] = cellWeights[cells[i]];
        }

        for (int subject = 0; Roster.Replicates is not null && subject < Roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            for (
                int start = Roster.SubjectStart[subject], last = Roster.SubjectStart[subject + 1], count;
                start < last;
                start += count
            )
            {
                count = cells.AsSpan(start..last).IndexOfAnyExcept(cells[start]) is >= 0 and var run
                    ? run
                    : last - start;

                // Replicates have no order of their own, so their values give the canonical one.
                Values.AsSpan(start, count).Sort();
                Weights
                    .AsSpan(start, count)
                    .Fill(Weights[start] / (Roster.Replicates == Replicates.Subjects ? count : 1));
                LeastWeight = Math.Min(LeastWeight, Weights[start]);
            }
        }
    }
}
