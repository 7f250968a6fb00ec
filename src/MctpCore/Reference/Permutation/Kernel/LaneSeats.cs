using System.Numerics;
using System.Runtime.CompilerServices;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>A slot lies in a cell in the lanes where its key is <paramref name="Pick"/>.</summary>
internal readonly record struct Claim(Spot Key, uint Pick, int Slot);

/// <summary>The twin of <see cref="PlainSeats"/>: every slot's weight, and the sizes of the cells and groups.</summary>
internal sealed class LaneSeats
{
    private readonly Seating _seating;
    private readonly LaneDraws _draws;
    private readonly Spot[] _keys,
        _weights;

    // Where both sides are shuffled, the keys that join two choices.
    private readonly List<(Spot Key, Slot Slot)> _joined = [];

    // In a balanced design, the strata whose groups give their subjects different weights.
    private readonly List<(int[] Subjects, float[] OfGroups, Spot Weights)> _unequal = [];

    // For each group 1 / n, n / (n - 1) and 1 / (n - 1); for each cell 1 / n^2.
    private readonly Spot[] _groupFigures,
        _inverseSquares;
    private readonly Spot _presence;

    public LaneSeats(Seating seating, LaneDraws draws, ArenaPlan plan)
    {
        (_seating, _draws) = (seating, draws);
        (Slot[] slots, Roster roster, Layout layout) = (seating.Slots, seating.Roster, seating.Layout);
        Strata = Array.ConvertAll(seating.Arrangements.Shuffle.GroupSets, groups => new Stratum(
            groups,
            roster.SubjectsIn(groups)
        ));
        Dictionary<int, Spot> joined = [];
        _keys = Array.ConvertAll(slots, slot =>
        {
            if (slot.LevelChoices == 1 || slot.LevelChoices == slot.Cells.Length)
            {
                return draws.ChoiceOf(slot.LevelChoices == 1 ? slot.Subject : slot.LevelHolder);
            }

            if (joined.TryAdd(slot.LevelHolder, default))
            {
                _joined.Add((joined[slot.LevelHolder] = plan.Take(), slot));
            }

            return joined[slot.LevelHolder];
        });
        _groupFigures = new Spot[layout.GroupCount];
        if (IsBalanced)
        {
            (_weights, _inverseSquares) = PlanBalanced(plan);
            return;
        }

        _weights = Array.ConvertAll(slots, _ => plan.Take());
        _groupFigures = Array.ConvertAll(_groupFigures, _ => plan.Take(3));
        _inverseSquares = Array.ConvertAll(layout.GridCells, _ => plan.Take());
        _presence = plan.Take(roster.SubjectCount);
        Claims = ClaimsByCell();
        plan.Cycles += (3.0 * Claims.Sum(claims => claims.Length)) + (3.0 * slots.Length);
    }

    /// <summary>Sizes are then fixed, a subject has one weight, and centring by group is centring by cell.</summary>
    public bool IsBalanced => _seating.IsBalanced;

    /// <summary>Whether a slot has the same weight in every arrangement.</summary>
    public bool HasFixedWeights => IsBalanced && _unequal.Count == 0;

    public Stratum[] Strata { get; }

    /// <summary>For each cell. Empty if <see cref="IsBalanced"/>.</summary>
    public Claim[][] Claims { get; } = [];

    /// <summary>Its lanes index the slot's cells.</summary>
    public Spot KeyOf(int slot) => _keys[slot];

    public Spot WeightOf(int slot) => _weights[slot];

    public float FixedWeightOf(int slot) => BalancedWeight(_seating.Layout.GroupOfCell[_seating.Slots[slot].OwnCell]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spot InverseSize(int group) => _groupFigures[group];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spot Correction(int group) => _groupFigures[group] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spot InverseDf(int group) => _groupFigures[group] + 2;

    public Spot InverseSquare(int cell) => _inverseSquares[cell];

    /// <returns>The lanes where every cell has two subjects.</returns>
    public ulong Run(Arena arena)
    {
        foreach ((Spot key, Slot slot) in _joined)
        {
            Span<Vector<int>> keys = arena.Integers(key),
                groups = arena.Integers(_draws.ChoiceOf(slot.Subject)),
                levels = arena.Integers(_draws.ChoiceOf(slot.LevelHolder));
            for (int vector = 0; vector < keys.Length; vector++)
            {
                keys[vector] = (groups[vector] * slot.LevelChoices) + levels[vector];
            }
        }

        if (IsBalanced)
        {
            WeighSubjects(arena);
            return Duo.AllLanes;
        }

        ulong usable = WeighSlots(arena);
        SizeGroups(arena);
        return usable;
    }

    private (Spot[] Weights, Spot[] InverseSquares) PlanBalanced(ArenaPlan plan)
    {
        Roster roster = _seating.Roster;
        Spot[] squares = new Spot[_groupFigures.Length],
            ofSubject = new Spot[roster.SubjectCount];
        for (int group = 0; group < squares.Length; group++)
        {
            double size = roster.GroupSize(group);
            _groupFigures[group] = plan.Constant(1 / size);
            plan.Constant(size / (size - 1));
            plan.Constant(1 / (size - 1));
            squares[group] = plan.Constant(1 / (size * size));
        }

        foreach (Stratum stratum in Strata)
        {
            float[] weights = Array.ConvertAll(stratum.Groups, BalancedWeight);
            bool isEqual = !weights.AsSpan().ContainsAnyExcept(weights[0]);
            Spot first = isEqual ? plan.Constant(weights[0]) : plan.Take(stratum.Subjects.Length);
            foreach ((int index, int subject) in stratum.Subjects.Index())
            {
                ofSubject[subject] = first + (isEqual ? 0 : index);
            }

            if (!isEqual)
            {
                _unequal.Add((stratum.Subjects, weights, first));
                plan.Cycles += stratum.Subjects.Length * weights.Length;
            }
        }

        return (
            Array.ConvertAll(_seating.Slots, slot => ofSubject[slot.Subject]),
            Array.ConvertAll(_seating.Layout.GroupOfCell, group => squares[group])
        );
    }

    private float BalancedWeight(int group) => 1f / _seating.Roster.GroupSize(group) / _seating.Slots[0].Values;

    private Claim[][] ClaimsByCell()
    {
        List<Claim>[] claims = Array.ConvertAll(_seating.Layout.GridCells, _ => new List<Claim>());
        foreach ((int index, Slot slot) in _seating.Slots.Index())
        {
            for (uint pick = 0; pick < slot.Cells.Length; pick++)
            {
                if (slot.Cells[pick] >= 0)
                {
                    claims[slot.Cells[pick]].Add(new(_keys[index], pick, index));
                }
            }
        }

        return Array.ConvertAll(claims, each => each.ToArray());
    }

    private void WeighSubjects(Arena arena)
    {
        Spot choices = _draws.ChoiceOf(0);
        foreach ((int[] subjects, float[] ofGroups, Spot first) in _unequal)
        {
            Span<Duo> weights = arena.Duos(first, subjects.Length);
            for (int pick = 0; pick < ofGroups.Length; pick++)
            {
                Duo weight = new(ofGroups[pick]);
                var key = new Vector<uint>((uint)pick);
                for (int i = 0; i < subjects.Length; i++)
                {
                    Duo chosen = weight.Where(arena[choices + subjects[i]], key);
                    weights[i] = pick == 0 ? chosen : weights[i] | chosen;
                }
            }
        }
    }

    private ulong WeighSlots(Arena arena)
    {
        Slot[] slots = _seating.Slots;
        arena.Clear(_weights[0], _weights.Length);
        bool weighsValues = _seating.Roster.Replicates == Replicates.Observations;
        ulong usable = Duo.AllLanes;
        for (int cell = 0; cell < Claims.Length; cell++)
        {
            Duo subjects = default,
                units = default;
            foreach (Claim claim in Claims[cell])
            {
                Duo here = new Duo(1).Where(arena[claim.Key], claim.Pick);
                subjects += here;
                units = Duo.MultiplyAdd(here, new(weighsValues ? slots[claim.Slot].Values : 1), units);
            }

            usable &= subjects.AtLeast(new(2));
            arena[_inverseSquares[cell]] = new Duo(1) / (subjects * subjects);
            Duo weight = new Duo(1) / units;
            foreach (Claim claim in Claims[cell])
            {
                arena[_weights[claim.Slot]] |= weight.Where(arena[claim.Key], claim.Pick);
            }
        }

        for (int slot = 0; _seating.Roster.Replicates == Replicates.Subjects && slot < slots.Length; slot++)
        {
            arena[_weights[slot]] /= new Duo(slots[slot].Values);
        }

        return usable;
    }

    /// <summary>A subject counts in its group if any of its values has a cell there.</summary>
    private void SizeGroups(Arena arena)
    {
        Span<Duo> presence = arena.Duos(_presence, _seating.Roster.SubjectCount);
        arena.Clear(_presence, presence.Length);
        for (int slot = 0; slot < _weights.Length; slot++)
        {
            presence[_seating.Slots[slot].Subject] |= arena[_weights[slot]].WherePositive() & new Duo(1);
        }

        foreach (Stratum stratum in Strata)
        {
            for (uint pick = 0; pick < stratum.Groups.Length; pick++)
            {
                Duo size = default;
                foreach (int subject in stratum.Subjects)
                {
                    size += presence[subject].Where(arena[_draws.ChoiceOf(subject)], pick);
                }

                int group = stratum.Groups[pick];
                arena[InverseSize(group)] = new Duo(1) / size;
                arena[InverseDf(group)] = new Duo(1) / (size - new Duo(1));
                arena[Correction(group)] = size * arena[InverseDf(group)];
            }
        }
    }
}

/// <summary>Groups, and the subjects that trade places among them. A subject's choice indexes the groups.</summary>
internal sealed record Stratum(int[] Groups, int[] Subjects);
