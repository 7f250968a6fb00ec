using System.Runtime.CompilerServices;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>The twin of a stratified chance: that a value of the second cell exceeds one of the first, less 1/2.</summary>
internal sealed class LaneChance
{
    private readonly Target[] _targets;

    // For each meeting, the values that can lie in either cell. Null where the cells' ranks tell the chance.
    private readonly Value[]?[] _values;
    private readonly (Address First, Address Second)[] _ranks;

    public LaneChance(LanePair pair, Target[] targets, ShuffledSample shuffled, LaneStrata strata, ArenaPlan plan)
    {
        (Pair, _targets) = (pair, targets);
        _ranks = Array.ConvertAll(pair.Meetings, meeting => (meeting.First.Rank, meeting.Second.Rank));
        _values = Array.ConvertAll(pair.Meetings, meeting =>
            meeting.First.Stratum.HasSingles
                ? null
                : Merged(meeting.First.Members, meeting.Second.Members, shuffled, strata)
        );
        plan.Cycles += _values.Sum(values => (values?.Length ?? 0) * (6.0 + targets.Length) + (2 * targets.Length));
    }

    public LanePair Pair { get; }

    /// <param name="own">Scratch space, for each meeting.</param>
    public void Run(Arena<double> arena, Span<Doubles> own)
    {
        Doubles half = new(0.5),
            minusHalf = new(-0.5);
        for (int i = 0; i < _values.Length; i++)
        {
            own[i] = _values[i] is { } values
                ? Sweep(arena, Pair.Meetings[i], values) - half
                : (arena[_ranks[i].Second] - arena[_ranks[i].First]).Min(half).Max(minusHalf);
        }

        Pair.Pool(arena, own, _targets);
    }

    private static Value[] Merged(Member[] first, Member[] second, ShuffledSample shuffled, LaneStrata strata)
    {
        List<Value> values = new(Math.Max(first.Length, second.Length));
        for (int i = 0, j = 0, block = -1; i < first.Length || j < second.Length;)
        {
            int ofFirst = i < first.Length ? first[i].Index : int.MaxValue,
                ofSecond = j < second.Length ? second[j].Index : int.MaxValue;
            Member member = ofFirst <= ofSecond ? first[i] : second[j];
            if (shuffled.Ascending[member.Index].Block == block)
            {
                values[^1] = values[^1] with { TiesWithNext = true };
            }

            block = shuffled.Ascending[member.Index].Block;
            values.Add(
                new(
                    member.Key,
                    ofFirst <= ofSecond ? first[i++].Pick : Picks.None,
                    ofSecond <= ofFirst ? second[j++].Pick : Picks.None,
                    member.Unit,
                    strata.WeightOf(member.Index)
                )
            );
        }

        return [.. values];
    }

    /// <summary>The weight of the comparisons that the second cell wins, with ties counting half.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Doubles Wins(Arena<double> arena, ReadOnlySpan<Value> values)
    {
        Doubles wins = default,
            below = default,
            first = default,
            second = default;
        foreach (ref readonly Value value in values)
        {
            Doubles key = arena[value.Key],
                weight = new(value.Weight);
            first += weight.Where(key, value.First);
            second += weight.Where(key, value.Second);
            if (!value.TiesWithNext)
            {
                wins += second * (below + first);
                (below, second) = (first, default);
            }
        }

        return wins * new Doubles(0.5);
    }

    /// <summary>Adds the subjects' influences to the targets.</summary>
    /// <returns>The chance in this stratum.</returns>
    private Doubles Sweep(Arena<double> arena, in LaneMeeting meeting, ReadOnlySpan<Value> values)
    {
        Doubles chance = Wins(arena, values) * arena[meeting.PerComparison];
        if (!meeting.First.Stratum.CanSplit)
        {
            return chance;
        }

        // Twice a value's placement among the other cell's is the weight below its ties plus that up to their end.
        Doubles two = new(2),
            scale = arena[meeting.Share] * arena[meeting.PerComparison] / two,
            ofFirst = default(Doubles) - (scale * arena[meeting.First.Root]),
            ofSecond = scale * arena[meeting.Second.Root],
            firstBelow = default(Doubles) - (chance * arena[meeting.First.Weight]),
            secondBelow = (chance - new Doubles(1)) * arena[meeting.Second.Weight];
        for (int start = 0, end = 0; start < values.Length; start = end)
        {
            (Doubles first, Doubles second) = (firstBelow, secondBelow);
            do
            {
                Doubles key = arena[values[end].Key],
                    weight = new(values[end].Weight);
                first += weight.Where(key, values[end].First);
                second += weight.Where(key, values[end].Second);
            } while (values[end++].TiesWithNext);

            Doubles inFirst = (secondBelow + second) * ofFirst,
                inSecond = (firstBelow + first) * ofSecond;
            (firstBelow, secondBelow) = (first, second);
            foreach (ref readonly Value value in values[start..end])
            {
                Doubles key = arena[value.Key],
                    influence = inFirst.Where(key, value.First) | inSecond.Where(key, value.Second);
                foreach (ref readonly Target target in _targets.AsSpan())
                {
                    arena[target.Figure.Influences + value.Unit] +=
                        influence * new Doubles(value.Weight * target.Weight);
                }
            }
        }

        return chance;
    }

    /// <param name="First">The key that puts it into the first cell, like <paramref name="Second"/>.</param>
    private readonly record struct Value(Address Key, uint First, uint Second, int Unit, double Weight)
    {
        public bool TiesWithNext { get; init; }
    }
}
