using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>Where one arrangement puts every subject and measurement, and the sizes and weights that follow.</summary>
internal sealed class PlainWeights(ShuffledSample shuffled)
{
    private readonly int[] _choices = new int[shuffled.Arrangements.ItemCount];
    private readonly int[] _groupOfSubject = new int[shuffled.Roster.SubjectCount];
    private readonly int[] _positionOfSubject = new int[shuffled.Roster.SubjectCount];

    // Shifted by one, so that a measurement without a cell gets no weight.
    private readonly double[] _unitWeights = new double[shuffled.Layout.CellCount + 1];

    /// <summary>For each measurement.</summary>
    public Assignment[] Assignments { get; } = new Assignment[shuffled.Measurements.Length];

    public int[] CellSubjects { get; } = new int[shuffled.Layout.CellCount];

    /// <summary>Where each group's subjects start, and where the last one's end. Those without a value have no position.</summary>
    public int[] GroupStart { get; } = new int[shuffled.Layout.GroupCount + 1];

    public int GroupSize(int group) => GroupStart[group + 1] - GroupStart[group];

    /// <param name="arrangements">Null for the data as they are.</param>
    /// <returns>Whether every cell has the two subjects that a variance needs.</returns>
    public bool Load(Arrangements? arrangements, int replicate)
    {
        arrangements?.Draw(replicate, _choices);
        (Measurement[] measurements, Assignment[] assignments, int[] choices) = (
            shuffled.Measurements,
            Assignments,
            _choices
        );
        (int[] groupOfCell, int[] groups, int[] subjects) = (
            shuffled.Layout.GroupOfCell,
            _groupOfSubject,
            CellSubjects
        );
        Array.Clear(subjects);
        Array.Fill(groups, -1);
        for (int i = 0; i < measurements.Length; i++)
        {
            ref readonly Measurement measurement = ref measurements[i];
            int cell = assignments[i].Cell = arrangements is null ? measurement.OwnCell : measurement.CellOf(choices);
            if (cell >= 0)
            {
                subjects[cell]++;
                groups[measurement.Subject] = groupOfCell[cell];
            }
        }

        SortByGroup();
        Weigh();
        return !CellSubjects.AsSpan().ContainsAny(0, 1);
    }

    private void Weigh()
    {
        (Measurement[] measurements, Assignment[] assignments, double[] weights, int[] positions) = (
            shuffled.Measurements,
            Assignments,
            _unitWeights,
            _positionOfSubject
        );
        int[] units = CellSubjects;
        if (shuffled.Roster.Replicates == Replicates.Observations)
        {
            units = new int[units.Length];
            for (int i = 0; i < measurements.Length; i++)
            {
                units[Math.Max(assignments[i].Cell, 0)] += assignments[i].Cell < 0 ? 0 : measurements[i].Values;
            }
        }

        for (int cell = 0; cell < units.Length; cell++)
        {
            weights[cell + 1] = 1.0 / units[cell];
        }

        bool sharesWeight = shuffled.Roster.Replicates == Replicates.Subjects;
        for (int i = 0; i < measurements.Length; i++)
        {
            ref Assignment assignment = ref assignments[i];
            assignment.Position = positions[measurements[i].Subject];
            assignment.Weight = sharesWeight
                ? weights[assignment.Cell + 1] / measurements[i].Values
                : weights[assignment.Cell + 1];
        }
    }

    private void SortByGroup()
    {
        Array.Clear(GroupStart);
        foreach (int group in _groupOfSubject)
        {
            GroupStart[group + 1] += group < 0 ? 0 : 1;
        }

        // Each group's end begins at its start, and moves on as its subjects take their positions.
        for (int group = 1, start = 0; group < GroupStart.Length; group++)
        {
            (GroupStart[group], start) = (start, start + GroupStart[group]);
        }

        for (int subject = 0; subject < _groupOfSubject.Length; subject++)
        {
            _positionOfSubject[subject] =
                _groupOfSubject[subject] < 0 ? -1 : GroupStart[_groupOfSubject[subject] + 1]++;
        }
    }
}

/// <param name="Cell">-1 if the design lacks it. The values are then left out.</param>
/// <param name="Position">The subject's, when all are ordered by group.</param>
/// <param name="Weight">Of each value.</param>
internal record struct Assignment(int Cell, int Position, double Weight);
