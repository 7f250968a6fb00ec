using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>Where a figure's estimate and its influences on the units lie.</summary>
internal readonly record struct Figure(Address Influences, Address Estimate);

/// <summary>A figure that gains a pair's, times a weight.</summary>
internal readonly record struct Target(Figure Figure, double Weight);

/// <summary>Two cells or two groups in one stratum.</summary>
/// <param name="Share">Van Elteren's. The two figures below follow it.</param>
internal readonly record struct LaneMeeting(Address Share, int WholeUnit, Portion First, Portion Second)
{
    /// <summary>Turns a whole stratum's deviation into its influence, and is 0 where the stratum is split.</summary>
    public Address WholeFactor => Share + 1;

    /// <summary>1 over the product of both sides' weights, or 0.</summary>
    public Address PerComparison => Share + 2;
}

/// <summary>Two cells or two groups, whose figure is a weighted mean over the strata that hold both.</summary>
internal sealed class LanePair
{
    /// <param name="first">The portions of one side, in the order of the strata, like <paramref name="second"/>.</param>
    /// <param name="number">Another for each pair, from 0 up.</param>
    public LanePair(
        LaneStrata strata,
        IEnumerable<Portion> first,
        IEnumerable<Portion> second,
        int number,
        ArenaPlan plan
    )
    {
        Size = plan.Take();
        Meetings =
        [
            .. first.Join(
                second,
                each => each.Stratum.Index,
                each => each.Stratum.Index,
                (one, other) =>
                    new LaneMeeting(
                        strata.Take(3, (number, one.Size, other.Size, one.Stratum.CanSplit ? 0 : 1)),
                        one.Stratum.WholeUnit,
                        one,
                        other
                    )
            ),
        ];
        plan.Cycles += (strata.IsFixed ? 4.0 : 40.0) * Meetings.Length;
    }

    public LaneMeeting[] Meetings { get; }

    /// <summary>The sum of the strata's weights.</summary>
    public Address Size { get; }

    public void Weigh(Arena<double> arena)
    {
        Doubles one = new(1),
            total = default;
        foreach (ref readonly LaneMeeting meeting in Meetings.AsSpan())
        {
            total += SizeOf(arena, meeting);
        }

        arena[Size] = total;
        foreach (ref readonly LaneMeeting meeting in Meetings.AsSpan())
        {
            Doubles size = SizeOf(arena, meeting),
                share = (size / total) & size.WherePositive();
            arena[meeting.Share] = share;
            arena[meeting.WholeFactor] =
                (share / (one - share).Sqrt()) & (one - share).WherePositive() & arena[meeting.First.Stratum.IsWhole];
            arena[meeting.PerComparison] =
                (one / (arena[meeting.First.Weight] * arena[meeting.Second.Weight])) & size.WherePositive();
        }
    }

    /// <summary>Adds the mean of the strata's figures to some estimates, and the whole strata's influences on it to theirs.</summary>
    /// <param name="own">For each meeting.</param>
    public void Pool(Arena<double> arena, ReadOnlySpan<Doubles> own, ReadOnlySpan<Target> targets)
    {
        ReadOnlySpan<LaneMeeting> meetings = Meetings;
        Doubles mean = default;
        for (int i = 0; i < meetings.Length; i++)
        {
            mean += arena[meetings[i].Share] * own[i];
        }

        foreach (ref readonly Target target in targets)
        {
            Doubles weight = new(target.Weight);
            arena[target.Figure.Estimate] += weight * mean;
            for (int i = 0; i < meetings.Length; i++)
            {
                if (meetings[i].WholeUnit >= 0)
                {
                    arena[target.Figure.Influences + meetings[i].WholeUnit] +=
                        weight * arena[meetings[i].WholeFactor] * (own[i] - mean);
                }
            }
        }
    }

    private static Doubles SizeOf(Arena<double> arena, in LaneMeeting meeting)
    {
        (Doubles first, Doubles second) = (arena[meeting.First.Subjects], arena[meeting.Second.Subjects]);
        return first * second / (first + second + new Doubles(1));
    }
}
