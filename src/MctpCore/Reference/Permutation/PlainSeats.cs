using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>Where one arrangement puts every subject and slot, and the sizes and weights that follow.</summary>
internal sealed class PlainSeats(Seating seating)
{
    private readonly int[] _choices = new int[seating.Arrangements.HolderCount];
    private readonly int[] _groupOfSubject = new int[seating.Roster.SubjectCount];
    private readonly int[] _seatOfSubject = new int[seating.Roster.SubjectCount];

    // Shifted by one, so that a slot without a cell gets no weight.
    private readonly double[] _unitWeights = new double[seating.Layout.CellCount + 1];

    /// <summary>For each slot.</summary>
    public Seat[] Seats { get; } = new Seat[seating.Slots.Length];

    public int[] CellSubjects { get; } = new int[seating.Layout.CellCount];

    /// <summary>Where each group's subjects start, and where the last one's end. Those without a value have no place.</summary>
    public int[] GroupStart { get; } = new int[seating.Layout.GroupCount + 1];

    public int GroupSize(int group) => GroupStart[group + 1] - GroupStart[group];

    /// <param name="arrangements">Null for the data as they are.</param>
    /// <returns>Whether every cell has the two subjects that a variance needs.</returns>
    public bool Load(Arrangements? arrangements, int replicate)
    {
        arrangements?.Draw(replicate, _choices);
        (Slot[] slots, Seat[] seats, int[] choices) = (seating.Slots, Seats, _choices);
        (int[] groupOfCell, int[] groups, int[] subjects) = (seating.Layout.GroupOfCell, _groupOfSubject, CellSubjects);
        Array.Clear(subjects);
        Array.Fill(groups, -1);
        for (int i = 0; i < slots.Length; i++)
        {
            ref readonly Slot slot = ref slots[i];
            int cell = seats[i].Cell = arrangements is null ? slot.OwnCell : slot.CellOf(choices);
            if (cell >= 0)
            {
                subjects[cell]++;
                groups[slot.Subject] = groupOfCell[cell];
            }
        }

        SortByGroup();
        Weigh();
        return !CellSubjects.AsSpan().ContainsAny(0, 1);
    }

    private void Weigh()
    {
        (Slot[] slots, Seat[] seats, double[] weights, int[] places) = (
            seating.Slots,
            Seats,
            _unitWeights,
            _seatOfSubject
        );
        int[] units = CellSubjects;
        if (seating.Roster.Replicates == Replicates.Observations)
        {
            units = new int[units.Length];
            for (int i = 0; i < slots.Length; i++)
            {
                units[Math.Max(seats[i].Cell, 0)] += seats[i].Cell < 0 ? 0 : slots[i].Values;
            }
        }

        for (int cell = 0; cell < units.Length; cell++)
        {
            weights[cell + 1] = 1.0 / units[cell];
        }

        bool sharesWeight = seating.Roster.Replicates == Replicates.Subjects;
        for (int i = 0; i < slots.Length; i++)
        {
            ref Seat seat = ref seats[i];
            seat.Place = places[slots[i].Subject];
            seat.Weight = sharesWeight ? weights[seat.Cell + 1] / slots[i].Values : weights[seat.Cell + 1];
        }
    }

    private void SortByGroup()
    {
        Array.Clear(GroupStart);
        foreach (int group in _groupOfSubject)
        {
            GroupStart[group + 1] += group < 0 ? 0 : 1;
        }

        // Each group's end begins at its start, and moves on as its subjects take their places.
        for (int group = 1, start = 0; group < GroupStart.Length; group++)
        {
            (GroupStart[group], start) = (start, start + GroupStart[group]);
        }

        for (int subject = 0; subject < _groupOfSubject.Length; subject++)
        {
            _seatOfSubject[subject] = _groupOfSubject[subject] < 0 ? -1 : GroupStart[_groupOfSubject[subject] + 1]++;
        }
    }
}

/// <param name="Cell">-1 if the design lacks it. The values are then left out.</param>
/// <param name="Place">The subject's, when all are ordered by group.</param>
/// <param name="Weight">Of each value.</param>
internal record struct Seat(int Cell, int Place, double Weight);
