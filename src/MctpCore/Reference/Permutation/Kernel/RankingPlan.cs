using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Lays out the sweeps of one ranking. Values stay with their subjects, so these are the same in every lane.</summary>
internal sealed class RankingPlan
{
    private readonly Seating _seating;
    private readonly LaneSeats _seats;
    private readonly SweepSpace _space;
    private readonly int[] _bearerOfSlot;
    private readonly RankedValue[] _members;
    private readonly bool _bearsSubjects;
    private readonly float[]? _fixedPooled;
    private Weighing[] _lastWeighings = [];

    public RankingPlan(Seating seating, LaneSeats seats, int[] cells, SweepSpace space, ArenaPlan plan)
    {
        (_seating, _seats, _space, Cells) = (seating, seats, space, cells);
        _bearerOfSlot = Buffers.Filled(seating.Slots.Length, -1);
        (Bearers, Masks) = PlanBearers();
        _bearsSubjects =
            seats.IsBalanced
            && Bearers.Length == seating.Roster.SubjectCount
            && Bearers.Index().All(each => each.Item.Subject == each.Index);
        List<RankedValue> members = new(seating.Ascending.Length);
        int block = -1,
            last = -1;
        foreach (RankedValue value in seating.Ascending)
        {
            if (_bearerOfSlot[value.Slot] >= 0)
            {
                (block, last) = (value.Block == last ? block : block + 1, value.Block);
                members.Add(value with { Block = block });
            }
        }

        _members = [.. members];
        Steps = new Step[_members.Length];
        for (int i = 0; i < Steps.Length; i++)
        {
            Steps[i] = new(
                Bearers[_bearerOfSlot[_members[i].Slot]].Weight,
                i + 1 == Steps.Length || _members[i + 1].Block != _members[i].Block
            );
        }

        Tenant TenantOf(Claim claim)
        {
            int index = _bearerOfSlot[claim.Slot];
            Bearer bearer = Bearers[index];
            return new(claim.Key, claim.Pick, bearer.Weight, space.Sums + index, (uint)bearer.Subject, bearer.Values);
        }

        Tenants = seats.IsBalanced
            ? []
            : Array.ConvertAll(cells, cell => Array.ConvertAll(seats.Claims[cell], TenantOf));
        _fixedPooled = seats.HasFixedWeights && Masks.Length == 0 ? FixedPooled(blocks: block + 1) : null;
        plan.Cycles += IsFixed ? 0 : 2.0 * (Masks.Length + Steps.Length);
    }

    public int[] Cells { get; }

    /// <summary>Whether every arrangement gives each value the same G, as when a balanced design's times are shuffled.</summary>
    public bool IsFixed => _fixedPooled is not null;

    public Bearer[] Bearers { get; }

    /// <summary>They leave a bearer its weight only in the lanes where it lies in the ranking.</summary>
    public Weighing[] Masks { get; }

    public Step[] Steps { get; }

    /// <summary>Of each cell, where influences must be centred by cell.</summary>
    public Tenant[][] Tenants { get; }

    public List<ColumnPlan> Columns { get; } = [];

    /// <summary>A ranking of some cells only is masked by two picks, which serves pairs of cells.</summary>
    public static bool Fits(Ranking ranking, Seating seating) =>
        ranking.Cells.Length <= 2 || ranking.Cells.Length == seating.Layout.CellCount;

    public LaneColumn Add(Contrast column, ArenaPlan plan)
    {
        double unit = column.Weights.Max(Math.Abs);
        var results = new LaneColumn(
            plan.Take(_seating.Roster.SubjectCount),
            plan.Take(4),
            Scale: unit / (2 * Cells.Length),
            Total: (float)((column.Upper + column.Lower) / unit),
            Size: (float)((column.Upper - column.Lower) / unit)
        );
        Spot sums = _bearsSubjects ? results.Influences : _space.Sums;
        Picks[][] picks = [.. _seating.Tables.Select(cells => PicksOf(cells, column, unit))];
        bool picksOnes = Array.TrueForAll(picks, each => each is [] or [{ FirstWeight: 1, Second: Picks.None }]);
        int[]? weighingOfSlot = picksOnes ? null : new int[_bearerOfSlot.Length];
        Weighing[]? weighings = weighingOfSlot is null ? null : PlanWeighings(picks, weighingOfSlot);
        (Entry[] entries, bool hasTies) = PlanEntries(picks, weighingOfSlot, sums);
        (Reader[] readers, Spot[] reads) = PlanReads(entries, hasTies, sums);
        float centre = entries[entries.Length / 2].FixedPooled;
        foreach (ref Entry entry in entries.AsSpan())
        {
            entry = entry with { FixedPooled = entry.FixedPooled - centre };
        }

        Columns.Add(new(results, weighings, entries, hasTies, readers, reads, sums, centre));
        plan.Cycles +=
            (2.0 * (weighings?.Length ?? 0))
            + ((hasTies ? 6.0 : 4.0) * entries.Length)
            + reads.Length
            + ((_bearsSubjects ? 2.0 : 4.0) * Bearers.Length)
            + (3.0 * Tenants.Sum(tenants => tenants.Length));
        return results;
    }

    /// <returns>Where it stands. It is not repeated if it was the last.</returns>
    private static int Append(List<Weighing> weighings, Weighing weighing)
    {
        if (weighings.Count == 0 || weighings[^1] != weighing)
        {
            weighings.Add(weighing);
        }

        return weighings.Count - 1;
    }

    private static Picks[] PicksOf(int[] cells, Contrast column, double unit)
    {
        List<Picks> picks = [];
        for (uint key = 0; key < cells.Length; key++)
        {
            if (Array.BinarySearch(column.Levels, cells[key]) is >= 0 and var index)
            {
                float weight = (float)(column.Weights[index] / unit);
                if (picks is [.., { Second: Picks.None } open])
                {
                    picks[^1] = open with { Second = key, SecondWeight = weight };
                }
                else
                {
                    picks.Add(new(key, weight));
                }
            }
        }

        return [.. picks];
    }

    /// <summary>G of each block, on the sweep's scale from -K up to K.</summary>
    private float[] FixedPooled(int blocks)
    {
        double[] weights = new double[blocks];
        foreach (RankedValue member in _members)
        {
            weights[member.Block] += _seats.FixedWeightOf(member.Slot);
        }

        double below = -Cells.Length;
        return Array.ConvertAll(weights, weight => (float)((below += 2 * weight) - weight));
    }

    private (Bearer[] Bearers, Weighing[] Masks) PlanBearers()
    {
        // For each table: null where all its cells are ranked, else the keys of those that are.
        uint[]?[] inside =
        [
            .. _seating.Tables.Select(cells =>
                Cells.Length == _seating.Layout.CellCount || Array.TrueForAll(cells, Cells.Contains)
                    ? null
                    : Cells
                        .Select(cell => Array.IndexOf(cells, cell))
                        .Where(key => key >= 0)
                        .Select(key => (uint)key)
                        .ToArray()
            ),
        ];
        List<Bearer> bearers = [];
        List<Weighing> masks = [];
        for (int index = 0; index < _bearerOfSlot.Length; index++)
        {
            (Slot slot, Spot weight) = (_seating.Slots[index], _seats.WeightOf(index));
            if (inside[slot.Table] is { } keys)
            {
                if (keys.Length == 0)
                {
                    continue;
                }

                var mask = new Weighing(_seats.KeyOf(index), new(keys[0], 1, keys[^1], 1), weight);
                weight = _space.Masked + Append(masks, mask);
            }

            if (bearers is [.., var last] && last.Subject == slot.Subject && last.Weight == weight)
            {
                bearers[^1] = last with { Values = last.Values + slot.Values };
            }
            else
            {
                bearers.Add(new(weight, slot.Subject, slot.Values));
            }

            _bearerOfSlot[index] = bearers.Count - 1;
        }

        return ([.. bearers], [.. masks]);
    }

    /// <param name="weighingOfSlot">Is given the first of each slot's.</param>
    private Weighing[] PlanWeighings(Picks[][] picks, int[] weighingOfSlot)
    {
        List<Weighing> weighings = [];
        for (int slot = 0; slot < weighingOfSlot.Length; slot++)
        {
            Picks[] own = picks[_seating.Slots[slot].Table];
            for (int i = 0; i < own.Length; i++)
            {
                weighingOfSlot[slot] =
                    Append(weighings, new(_seats.KeyOf(slot), own[i], Bearers[_bearerOfSlot[slot]].Weight)) - i;
            }
        }

        // Groups that are compared at one time after another are weighed once.
        return weighings.SequenceEqual(_lastWeighings) ? [] : _lastWeighings = [.. weighings];
    }

    private (Entry[] Entries, bool HasTies) PlanEntries(Picks[][] picks, int[]? weighingOfSlot, Spot sums)
    {
        List<Entry> entries = [];
        bool hasTies = false;
        for (int start = 0, end; start < _members.Length; start = end)
        {
            int before = entries.Count;
            for (end = start; end < _members.Length && _members[end].Block == _members[start].Block; end++)
            {
                int slot = _members[end].Slot,
                    bearer = _bearerOfSlot[slot];
                Picks[] own = picks[_seating.Slots[slot].Table];
                for (int i = 0; i < own.Length; i++)
                {
                    Spot source = weighingOfSlot is null
                        ? _seats.KeyOf(slot)
                        : _space.Weighed + (weighingOfSlot[slot] + i);
                    entries.Add(
                        new(
                            source,
                            own[i].First,
                            Bearers[bearer].Weight,
                            _space.Pooled + _members[end].Block,
                            sums + bearer
                        )
                        {
                            FixedPooled = _fixedPooled?[_members[end].Block] ?? 0,
                        }
                    );
                }
            }

            if (entries.Count > before)
            {
                entries[^1] = entries[^1] with { Within = _space.Unread, Above = _space.Unread };
                hasTies |= end - start > 1 || entries.Count - before > 1;
            }
        }

        return ([.. entries], hasTies);
    }

    /// <summary>Has the entries keep H only where a value reads it, so that it takes little of the cache.</summary>
    private (Reader[] Readers, Spot[] Reads) PlanReads(Entry[] entries, bool hasTies, Spot sums)
    {
        int[] firstRead = Roster.Starts(Array.ConvertAll(Bearers, bearer => bearer.Values)),
            counts = new int[Bearers.Length];
        var reads = new Spot[_members.Length];
        (int passed, int kept) = (-1, 0);
        foreach (RankedValue member in _members)
        {
            // On to the last entry that does not lie above this value.
            Spot pooled = _space.Pooled + member.Block;
            while (passed + 1 < entries.Length && entries[passed + 1].Pooled.Bytes <= pooled.Bytes)
            {
                passed++;
            }

            bool isWithin = passed >= 0 && entries[passed].Pooled == pooled;
            if (isWithin && !hasTies)
            {
                continue;
            }

            if (passed >= 0 && (isWithin ? entries[passed].Within : entries[passed].Above) == _space.Unread)
            {
                Spot spot = _space.Running + ++kept;
                entries[passed] = isWithin
                    ? entries[passed] with
                    {
                        Within = spot,
                    }
                    : entries[passed] with
                    {
                        Above = spot,
                    };
            }

            int bearer = _bearerOfSlot[member.Slot];
            reads[firstRead[bearer] + counts[bearer]++] = _space.Running + kept;
        }

        List<Reader> readers = [];
        int total = 0;
        for (int bearer = 0; bearer < Bearers.Length; total += counts[bearer++])
        {
            if (counts[bearer] > 0)
            {
                Array.Copy(reads, firstRead[bearer], reads, total, counts[bearer]);
                readers.Add(new(Bearers[bearer].Weight, sums + bearer, (uint)counts[bearer]));
            }
        }

        return ([.. readers], reads[..total]);
    }
}
