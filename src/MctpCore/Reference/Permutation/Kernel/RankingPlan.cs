using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Lays out the sweeps of one ranking. Values stay with their subjects, so these are the same in every lane.</summary>
internal sealed class RankingPlan
{
    private readonly ShuffledSample _shuffled;
    private readonly LaneWeights _laneWeights;
    private readonly SweepSpace _space;
    private readonly int[] _runOfMeasurement;
    private readonly RankedValue[] _members;
    private readonly bool _runsAreSubjects;
    private readonly double[]? _fixedPooled;
    private Weighing[] _lastWeighings = [];

    public RankingPlan(ShuffledSample shuffled, LaneWeights laneWeights, int[] cells, SweepSpace space, ArenaPlan plan)
    {
        (_shuffled, _laneWeights, _space, Cells) = (shuffled, laneWeights, space, cells);
        _runOfMeasurement = Buffers.Filled(shuffled.Measurements.Length, -1);
        (Runs, Masks) = PlanRuns();
        _runsAreSubjects =
            laneWeights.IsBalanced
            && Runs.Length == shuffled.Roster.SubjectCount
            && Runs.Index().All(each => each.Item.Subject == each.Index);
        List<RankedValue> members = new(shuffled.Ascending.Length);
        int block = -1,
            last = -1;
        foreach (RankedValue value in shuffled.Ascending)
        {
            if (_runOfMeasurement[value.Measurement] >= 0)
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
                Runs[_runOfMeasurement[_members[i].Measurement]].Weight,
                i + 1 == Steps.Length || _members[i + 1].Block != _members[i].Block
            );
        }

        RunInCell InCell(Membership membership) =>
            new(membership.Key, membership.Pick, space.Sums + _runOfMeasurement[membership.Measurement]);
        Centrings = Array.ConvertAll(laneWeights.IsBalanced ? [] : cells, cell => new Centring(
            Array.ConvertAll(laneWeights.Memberships[cell], InCell),
            laneWeights.IsSettled(cell),
            laneWeights.UnitWeight(cell),
            laneWeights.Presences[cell]
        ));
        _fixedPooled = laneWeights.HasFixedWeights && Masks.Length == 0 ? FixedPooled(blocks: block + 1) : null;
        plan.Cycles += IsFixed ? 0 : 2.0 * (Masks.Length + Steps.Length);
    }

    public int[] Cells { get; }

    /// <summary>Whether every arrangement gives each value the same G, as when a balanced design's times are shuffled.</summary>
    public bool IsFixed => _fixedPooled is not null;

    public WeightRun[] Runs { get; }

    /// <summary>They leave a run its weight only in the lanes where it lies in the ranking.</summary>
    public Weighing[] Masks { get; }

    public Step[] Steps { get; }

    /// <summary>Of each cell, where influences must be centred by cell.</summary>
    public Centring[] Centrings { get; }

    public List<ColumnPlan> Columns { get; } = [];

    /// <summary>A ranking of some cells only is masked by two picks, which serves pairs of cells.</summary>
    public static bool Fits(Ranking ranking, ShuffledSample shuffled) =>
        ranking.Cells.Length <= 2 || ranking.Cells.Length == shuffled.Layout.CellCount;

    public LaneColumn Add(Contrast column, ArenaPlan plan)
    {
        double unit = column.Weights.Max(Math.Abs);
        var results = new LaneColumn(
            plan.Take(_shuffled.Roster.SubjectCount),
            plan.Take(4),
            Scale: unit / (2 * Cells.Length),
            Total: (column.Upper + column.Lower) / unit,
            Size: (column.Upper - column.Lower) / unit
        );
        Address sums = _runsAreSubjects ? results.Influences : _space.Sums;
        Picks[][] picks = [.. _shuffled.Tables.Select(cells => PicksOf(cells, column, unit))];
        bool picksOnes = Array.TrueForAll(picks, each =>
            each is [] or [{ FirstWeight.Precise: 1, Second: Picks.None }]
        );
        int[]? firstWeighing = picksOnes ? null : new int[_runOfMeasurement.Length];
        Weighing[]? weighings = firstWeighing is null ? null : PlanWeighings(picks, firstWeighing);
        (Entry[] entries, bool hasTies) = PlanEntries(picks, firstWeighing, sums);
        (Reader[] readers, Address[] reads) = PlanReads(entries, hasTies, sums);
        double centre = entries[entries.Length / 2].FixedPooled.Precise;
        foreach (ref Entry entry in entries.AsSpan())
        {
            entry = entry with { FixedPooled = entry.FixedPooled.Precise - centre };
        }

        Columns.Add(new(results, weighings, entries, hasTies, readers, reads, sums, centre));
        plan.Cycles +=
            (2.0 * (weighings?.Length ?? 0))
            + ((hasTies ? 6.0 : 4.0) * entries.Length)
            + reads.Length
            + ((_runsAreSubjects ? 2.0 : 4.0) * Runs.Length)
            + Centrings.Sum(cell => cell.Runs.Length + (1.5 * cell.Presences.Length));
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
                double weight = column.Weights[index] / unit;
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
    private double[] FixedPooled(int blocks)
    {
        double[] weights = new double[blocks];
        foreach (RankedValue member in _members)
        {
            weights[member.Block] += _laneWeights.FixedWeightOf(member.Measurement);
        }

        double below = -Cells.Length;
        return Array.ConvertAll(weights, weight => (below += 2 * weight) - weight);
    }

    private (WeightRun[] Runs, Weighing[] Masks) PlanRuns()
    {
        // For each table: null where all its cells are ranked, else the keys of those that are.
        uint[]?[] inside =
        [
            .. _shuffled.Tables.Select(cells =>
                Cells.Length == _shuffled.Layout.CellCount || Array.TrueForAll(cells, Cells.Contains)
                    ? null
                    : Cells
                        .Select(cell => Array.IndexOf(cells, cell))
                        .Where(key => key >= 0)
                        .Select(key => (uint)key)
                        .ToArray()
            ),
        ];
        List<WeightRun> runs = [];
        List<Weighing> masks = [];
        for (int index = 0; index < _runOfMeasurement.Length; index++)
        {
            (Measurement measurement, Address weight) = (_shuffled.Measurements[index], _laneWeights.WeightOf(index));
            if (inside[measurement.Table] is { } keys)
            {
                if (keys.Length == 0)
                {
                    continue;
                }

                var mask = new Weighing(_laneWeights.KeyOf(index), new(keys[0], 1.0, keys[^1], 1.0), weight);
                weight = _space.Masked + Append(masks, mask);
            }

            if (runs is [.., var last] && last.Subject == measurement.Subject && last.Weight == weight)
            {
                runs[^1] = last with { Values = last.Values + measurement.Values };
            }
            else
            {
                runs.Add(new(weight, measurement.Subject, measurement.Values));
            }

            _runOfMeasurement[index] = runs.Count - 1;
        }

        return ([.. runs], [.. masks]);
    }

    /// <param name="firstWeighing">Is given the first of each measurement's.</param>
    private Weighing[] PlanWeighings(Picks[][] picks, int[] firstWeighing)
    {
        List<Weighing> weighings = [];
        for (int measurement = 0; measurement < firstWeighing.Length; measurement++)
        {
            Picks[] own = picks[_shuffled.Measurements[measurement].Table];
            for (int i = 0; i < own.Length; i++)
            {
                firstWeighing[measurement] =
                    Append(
                        weighings,
                        new(_laneWeights.KeyOf(measurement), own[i], Runs[_runOfMeasurement[measurement]].Weight)
                    ) - i;
            }
        }

        // Groups that are compared at one time after another are weighed once.
        return weighings.SequenceEqual(_lastWeighings) ? [] : _lastWeighings = [.. weighings];
    }

    private (Entry[] Entries, bool HasTies) PlanEntries(Picks[][] picks, int[]? firstWeighing, Address sums)
    {
        List<Entry> entries = [];
        bool hasTies = false;
        for (int start = 0, end; start < _members.Length; start = end)
        {
            int before = entries.Count;
            for (end = start; end < _members.Length && _members[end].Block == _members[start].Block; end++)
            {
                int measurement = _members[end].Measurement,
                    run = _runOfMeasurement[measurement];
                Picks[] own = picks[_shuffled.Measurements[measurement].Table];
                for (int i = 0; i < own.Length; i++)
                {
                    Address source = firstWeighing is null
                        ? _laneWeights.KeyOf(measurement)
                        : _space.Weighed + (firstWeighing[measurement] + i);
                    entries.Add(
                        new(source, own[i].First, Runs[run].Weight, _space.Pooled + _members[end].Block, sums + run)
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
    private (Reader[] Readers, Address[] Reads) PlanReads(Entry[] entries, bool hasTies, Address sums)
    {
        int[] firstRead = Roster.Starts(Array.ConvertAll(Runs, run => run.Values)),
            counts = new int[Runs.Length];
        var reads = new Address[_members.Length];
        (int passed, int kept) = (-1, 0);
        foreach (RankedValue member in _members)
        {
            // On to the last entry that does not lie above this value.
            Address pooled = _space.Pooled + member.Block;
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
                Address address = _space.Running + ++kept;
                entries[passed] = isWithin
                    ? entries[passed] with
                    {
                        Within = address,
                    }
                    : entries[passed] with
                    {
                        Above = address,
                    };
            }

            int run = _runOfMeasurement[member.Measurement];
            reads[firstRead[run] + counts[run]++] = _space.Running + kept;
        }

        List<Reader> readers = [];
        int total = 0;
        for (int run = 0; run < Runs.Length; total += counts[run++])
        {
            if (counts[run] > 0)
            {
                Array.Copy(reads, firstRead[run], reads, total, counts[run]);
                readers.Add(new(Runs[run].Weight, sums + run, (uint)counts[run]));
            }
        }

        return ([.. readers], reads[..total]);
    }
}
