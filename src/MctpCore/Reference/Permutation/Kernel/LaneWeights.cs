using System.Numerics;
using System.Runtime.CompilerServices;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>A measurement lies in a cell in the lanes where its key is <paramref name="Pick"/>.</summary>
internal readonly record struct Membership(Address Key, uint Pick, int Measurement, Scalar Units);

/// <summary>A subject that can lie in a cell, and how many of the cell's units of weight it has there.</summary>
/// <param name="End">Where its memberships end, among the cell's.</param>
internal readonly record struct Presence(int Subject, Address Units, int End);

/// <summary>The twin of <see cref="PlainWeights"/>: every measurement's weight, and the sizes of the cells and groups.</summary>
internal sealed class LaneWeights
{
    private readonly ShuffledSample _shuffled;
    private readonly LaneDraws _draws;
    private readonly LaneKeys _keys;
    private readonly Address[] _weights;

    // In a balanced design, the sets whose groups give their subjects different weights.
    private readonly List<(int[] Subjects, double[] OfGroups, Address Weights)> _unequal = [];

    // For each group 1 / n, n / (n - 1) and 1 / (n - 1); for each cell 1 / n^2, and in an unbalanced design its unit of weight.
    private readonly Address[] _groupFigures,
        _inverseSquares;

    // The measurements whose weights vary.
    private readonly int[] _moving = [];

    // Null where no subject can drop out of its group.
    private readonly Address? _presence;

    public LaneWeights(ShuffledSample shuffled, LaneDraws draws, ArenaPlan plan)
    {
        (_shuffled, _draws) = (shuffled, draws);
        (Measurement[] measurements, Roster roster, Layout layout) = (
            shuffled.Measurements,
            shuffled.Roster,
            shuffled.Layout
        );
        GroupSets = Array.ConvertAll(shuffled.Arrangements.Shuffle.GroupSets, groups => new GroupSet(
            groups,
            roster.SubjectsIn(groups)
        ));
        _keys = new(shuffled, draws, plan);
        _groupFigures = new Address[layout.GroupCount];
        if (IsBalanced)
        {
            (_weights, _inverseSquares) = PlanBalanced(plan);
            return;
        }

        Memberships = MembershipsByCell();
        Presences = new Presence[layout.CellCount][];
        (_weights, _inverseSquares) = (new Address[measurements.Length], new Address[layout.CellCount]);
        _moving = Array.FindAll(Buffers.Indices(measurements.Length), index => !IsSettled(measurements[index].OwnCell));
        Array.ForEach(_moving, index => _weights[index] = plan.Take());
        for (int cell = 0; cell < layout.CellCount; cell++)
        {
            _inverseSquares[cell] = IsSettled(cell) ? PlanSettled(cell, plan) : PlanMoving(cell, plan);
        }

        if (shuffled.LosesValues || shuffled.Positions.Length < roster.SubjectCount)
        {
            _groupFigures = Array.ConvertAll(_groupFigures, _ => plan.Take(3));
            _presence = plan.Take(roster.SubjectCount);
            plan.Cycles += 3.0 * measurements.Length;
        }
        else
        {
            PlanGroups(plan);
        }
    }

    /// <summary>Sizes are then fixed, a subject has one weight, and centring by group is centring by cell.</summary>
    public bool IsBalanced => _shuffled.IsBalanced;

    /// <summary>Whether a measurement has the same weight in every arrangement.</summary>
    public bool HasFixedWeights => IsBalanced && _unequal.Count == 0;

    public GroupSet[] GroupSets { get; }

    /// <summary>For each cell. Empty if <see cref="IsBalanced"/>.</summary>
    public Membership[][] Memberships { get; } = [];

    /// <inheritdoc cref="Memberships"/>
    public Presence[][] Presences { get; } = [];

    public Address UnitWeight(int cell) => _inverseSquares[cell] + 1;

    /// <summary>Whether a cell of an unbalanced design has the same values in every arrangement.</summary>
    public bool IsSettled(int cell) => _shuffled.Measurements[Memberships[cell][0].Measurement].Cells.Length == 1;

    /// <summary>Its lanes index the measurement's cells.</summary>
    public Address KeyOf(int measurement) => _keys[measurement];

    public Address WeightOf(int measurement) => _weights[measurement];

    public double FixedWeightOf(int measurement) =>
        BalancedWeight(_shuffled.Layout.GroupOfCell[_shuffled.Measurements[measurement].OwnCell]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Address InverseSize(int group) => _groupFigures[group];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Address Correction(int group) => _groupFigures[group] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Address InverseDf(int group) => _groupFigures[group] + 2;

    public Address InverseSquare(int cell) => _inverseSquares[cell];

    /// <returns>The lanes where every cell has two subjects.</returns>
    public ulong Run<T>(Arena<T> arena)
        where T : unmanaged
    {
        _keys.Run(arena);
        if (IsBalanced)
        {
            WeighSubjects(arena);
            return VectorPair<T>.AllLanes;
        }

        ulong usable = WeighMeasurements(arena);
        if (_presence is { } presence)
        {
            SizeGroups(arena, arena.Slice(presence, _shuffled.Roster.SubjectCount));
        }

        return usable;
    }

    private void PlanGroups(ArenaPlan plan)
    {
        for (int group = 0; group < _groupFigures.Length; group++)
        {
            double size = _shuffled.Roster.GroupSize(group);
            _groupFigures[group] = plan.Constant(1 / size);
            plan.Constant(size / (size - 1));
            plan.Constant(1 / (size - 1));
        }
    }

    /// <summary>A measurement counts as one unit of its cell's weight, or as one for each value if all are to count alike.</summary>
    private int UnitsOf(int measurement) =>
        _shuffled.Roster.Replicates == Replicates.Observations ? _shuffled.Measurements[measurement].Values : 1;

    /// <summary>Gives a settled cell's measurements the weights that they have in the sample.</summary>
    /// <returns>Where the cell's figures lie.</returns>
    private Address PlanSettled(int cell, ArenaPlan plan)
    {
        Membership[] memberships = Memberships[cell];
        double units = memberships.Sum(membership => UnitsOf(membership.Measurement));
        Dictionary<int, Address> constants = [];
        Presences[cell] = new Presence[memberships.Length];
        for (int i = 0; i < memberships.Length; i++)
        {
            (int index, Measurement measurement) = (
                memberships[i].Measurement,
                _shuffled.Measurements[memberships[i].Measurement]
            );
            if (!constants.TryGetValue(measurement.Values, out Address weight))
            {
                constants[measurement.Values] = weight = plan.Constant(UnitsOf(index) / units / measurement.Values);
                plan.Constant(UnitsOf(index));
            }

            (_weights[index], Presences[cell][i]) = (weight, new(measurement.Subject, weight + 1, i + 1));
        }

        Address figures = plan.Constant(Math.Pow(memberships.Length, -2));
        plan.Constant(1 / units);
        return figures;
    }

    /// <inheritdoc cref="PlanSettled" path="/returns"/>
    private Address PlanMoving(int cell, ArenaPlan plan)
    {
        int end = 0;
        Presences[cell] =
        [
            .. Memberships[cell]
                .CountBy(membership => _shuffled.Measurements[membership.Measurement].Subject)
                .Select(subject => new Presence(subject.Key, plan.Take(), end += subject.Value)),
        ];
        plan.Cycles += 3.0 * end;
        return plan.Take(2);
    }

    private (Address[] Weights, Address[] InverseSquares) PlanBalanced(ArenaPlan plan)
    {
        Roster roster = _shuffled.Roster;
        PlanGroups(plan);
        Address[] squares = [.. roster.GroupSizes.Select(size => plan.Constant(1.0 / size / size))],
            ofSubject = new Address[roster.SubjectCount];
        foreach (GroupSet set in GroupSets)
        {
            double[] weights = Array.ConvertAll(set.Groups, BalancedWeight);
            bool isEqual = !weights.AsSpan().ContainsAnyExcept(weights[0]);
            Address first = isEqual ? plan.Constant(weights[0]) : plan.Take(set.Subjects.Length);
            foreach ((int index, int subject) in set.Subjects.Index())
            {
                ofSubject[subject] = first + (isEqual ? 0 : index);
            }

            if (!isEqual)
            {
                _unequal.Add((set.Subjects, weights, first));
                plan.Cycles += set.Subjects.Length * weights.Length;
            }
        }

        return (
            Array.ConvertAll(_shuffled.Measurements, measurement => ofSubject[measurement.Subject]),
            Array.ConvertAll(_shuffled.Layout.GroupOfCell, group => squares[group])
        );
    }

    private double BalancedWeight(int group) =>
        1.0 / _shuffled.Roster.GroupSize(group) / _shuffled.Measurements[0].Values;

    private Membership[][] MembershipsByCell()
    {
        List<Membership>[] memberships = Array.ConvertAll(_shuffled.Layout.GridCells, _ => new List<Membership>());
        foreach ((int index, Measurement measurement) in _shuffled.Measurements.Index())
        {
            for (uint pick = 0; pick < measurement.Cells.Length; pick++)
            {
                if (measurement.Cells[pick] >= 0)
                {
                    memberships[measurement.Cells[pick]].Add(new(_keys[index], pick, index, (double)UnitsOf(index)));
                }
            }
        }

        return Array.ConvertAll(memberships, each => each.ToArray());
    }

    private void WeighSubjects<T>(Arena<T> arena)
        where T : unmanaged
    {
        Address choices = _draws.ChoiceOf(0);
        foreach ((int[] subjects, double[] ofGroups, Address first) in _unequal)
        {
            Span<VectorPair<T>> weights = arena.Slice(first, subjects.Length);
            for (int pick = 0; pick < ofGroups.Length; pick++)
            {
                VectorPair<T> weight = new(ofGroups[pick]);
                Vector<uint> key = VectorPair<T>.Key((uint)pick);
                for (int i = 0; i < subjects.Length; i++)
                {
                    VectorPair<T> chosen = weight.Where(arena[choices + subjects[i]], key);
                    weights[i] = pick == 0 ? chosen : weights[i] | chosen;
                }
            }
        }
    }

    private ulong WeighMeasurements<T>(Arena<T> arena)
        where T : unmanaged
    {
        Measurement[] measurements = _shuffled.Measurements;
        arena.Clear(_moving.Length > 0 ? _weights[_moving[0]] : default, _moving.Length);
        ulong usable = VectorPair<T>.AllLanes;
        for (int cell = 0; cell < Memberships.Length; cell++)
        {
            usable &= IsSettled(cell) ? usable : WeighCell(arena, cell);
        }

        foreach (int measurement in _shuffled.Roster.Replicates == Replicates.Subjects ? _moving : [])
        {
            arena[_weights[measurement]] /= new VectorPair<T>(measurements[measurement].Values);
        }

        return usable;
    }

    /// <returns>The lanes where it has two subjects.</returns>
    private ulong WeighCell<T>(Arena<T> arena, int cell)
        where T : unmanaged
    {
        ReadOnlySpan<Membership> memberships = Memberships[cell];
        VectorPair<T> one = new(1),
            subjects = default,
            units = default;
        int next = 0;
        foreach (ref readonly Presence presence in Presences[cell].AsSpan())
        {
            VectorPair<T> own = default;
            for (; next < presence.End; next++)
            {
                ref readonly Membership membership = ref memberships[next];
                own |= new VectorPair<T>(membership.Units).Where(arena[membership.Key], membership.Pick);
            }

            arena[presence.Units] = own;
            units += own;
            subjects += own.Min(one);
        }

        VectorPair<T> weight = one / units;
        arena[UnitWeight(cell)] = weight;
        arena[_inverseSquares[cell]] = one / (subjects * subjects);
        foreach (ref readonly Membership membership in memberships)
        {
            arena[_weights[membership.Measurement]] |= weight.Where(arena[membership.Key], membership.Pick);
        }

        return subjects.AtLeast(new(2));
    }

    /// <summary>A subject counts in its group if any of its values has a cell there.</summary>
    private void SizeGroups<T>(Arena<T> arena, Span<VectorPair<T>> presence)
        where T : unmanaged
    {
        presence.Clear();
        for (int measurement = 0; measurement < _weights.Length; measurement++)
        {
            presence[_shuffled.Measurements[measurement].Subject] |=
                arena[_weights[measurement]].WherePositive() & new VectorPair<T>(1);
        }

        foreach (GroupSet set in GroupSets)
        {
            for (uint pick = 0; pick < set.Groups.Length; pick++)
            {
                VectorPair<T> size = default;
                foreach (int subject in set.Subjects)
                {
                    size += presence[subject].Where(arena[_draws.ChoiceOf(subject)], pick);
                }

                int group = set.Groups[pick];
                arena[InverseSize(group)] = new VectorPair<T>(1) / size;
                arena[InverseDf(group)] = new VectorPair<T>(1) / (size - new VectorPair<T>(1));
                arena[Correction(group)] = size * arena[InverseDf(group)];
            }
        }
    }
}

/// <summary>Groups, and the subjects that trade places among them. A subject's choice indexes the groups.</summary>
internal sealed record GroupSet(int[] Groups, int[] Subjects);
