using MctpCore.Design;
using MctpCore.Effects.Covariates;
using MctpCore.Effects.Stratified;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>
/// The twin of <see cref="CovariateAdjustment"/>, on influences whose plain sum of squares is their variance. Only the span
/// of the imbalances matters, so it takes each group's mean score against those of all groups that it can meet.
/// </summary>
internal sealed class LaneAdjustment
{
    // Of an imbalance's usual variance. Between these it is neither clearly new nor clearly spanned by the earlier ones.
    private const double LeastNew = 1e-6,
        MostSpanned = 1e-22;

    private readonly LaneStrata _strata;
    private readonly Figure[] _imbalances;
    private readonly (LanePair Pair, Target[][] OfScores)[] _pairs;
    private readonly double[][] _scores;
    private readonly double _usualVariance;
    private readonly Address _own,
        _inflation;

    private LaneAdjustment(
        ShuffledSample shuffled,
        LaneStrata strata,
        double[][] scores,
        int firstPair,
        ArenaPlan plan,
        Work work
    )
    {
        (Roster roster, int units) = (shuffled.Sample.Roster, strata.UnitCount);
        (_strata, _scores, _usualVariance) = (strata, scores, Math.Pow(roster.SubjectCount, -2));
        (_own, _inflation) = (plan.Take(strata.Strata.Length), plan.Take(units));
        Meetings? meetings = roster.Strata is null ? null : new(roster, work);
        ILookup<int, Portion> ofGroup = strata
            .Strata.SelectMany(stratum => stratum.Groups)
            .ToLookup(group => group.Label);
        List<Figure> imbalances = [];
        List<(LanePair, Target[][])> pairs = [];
        foreach (
            int[] peers in Enumerable
                .Range(0, roster.Layout.GroupCount)
                .GroupBy(group => meetings?.DomainOf(roster.Layout.CellsOf(group).Start.Value))
                .Select(domain => domain.ToArray())
        )
        {
            // The first group's imbalances follow from the others'.
            Figure[][] figures =
            [
                .. peers.Select(
                    (_, i) => i == 0 ? [] : Array.ConvertAll(scores, _ => new Figure(plan.Take(units), plan.Take()))
                ),
            ];
            imbalances.AddRange(figures.SelectMany(each => each));
            for (int second = 1; second < peers.Length; second++)
            {
                for (int first = 0; first < second; first++)
                {
                    work.Check();
                    Target[] Targets(int score) =>
                        first == 0
                            ? [new(figures[second][score], 1)]
                            : [new(figures[second][score], 1), new(figures[first][score], -1)];
                    var pair = new LanePair(
                        strata,
                        ofGroup[peers[first]],
                        ofGroup[peers[second]],
                        firstPair + pairs.Count,
                        plan
                    );
                    pairs.Add((pair, Array.ConvertAll(Buffers.Indices(scores.Length), Targets)));
                    plan.Cycles += 8.0 * scores.Length * pair.Meetings.Sum(meeting => meeting.First.Members.Length);
                }
            }
        }

        (_imbalances, _pairs) = ([.. imbalances], [.. pairs]);
    }

    /// <param name="firstPair">The first number that no <see cref="LanePair"/> has.</param>
    /// <param name="columns">How many it will adjust.</param>
    /// <returns>Null if there is nothing to adjust for.</returns>
    public static LaneAdjustment? Of(
        ShuffledSample shuffled,
        LaneStrata strata,
        int firstPair,
        int columns,
        ArenaPlan plan,
        Work work
    )
    {
        Roster roster = shuffled.Sample.Roster;
        double[][] scores = Array.ConvertAll(
            roster.Covariates.Count == 0 ? [] : new CovariateScores(roster, work).Columns,
            own =>
            {
                double[] byPosition = new double[shuffled.Roster.SubjectCount];
                for (int subject = 0; subject < own.Length; subject++)
                {
                    byPosition[shuffled.Positions[subject]] = own[subject];
                }

                return byPosition;
            }
        );
        LaneAdjustment? adjustment = scores.Length == 0 ? null : new(shuffled, strata, scores, firstPair, plan, work);
        double count = adjustment?._imbalances.Length ?? 0;
        plan.Cycles += strata.UnitCount * count * (count + (4.0 * columns));
        return count == 0 ? null : adjustment;
    }

    /// <summary>Finds the imbalances of the arrangements that were drawn, and makes their influences orthonormal.</summary>
    /// <param name="weighs">Whether the sizes have been counted anew.</param>
    /// <returns>The lanes where some imbalance nearly follows from the others, or too few units are left.</returns>
    public ulong Prepare(Arena<double> arena, bool weighs)
    {
        FindImbalances(arena, weighs);
        Span<Doubles> inflation = arena.Slice(_inflation, _strata.UnitCount);
        arena.Clear(_inflation, inflation.Length);
        Doubles one = new(1),
            spanned = new(MostSpanned * _usualVariance),
            kept = default;
        ulong sure = Doubles.AllLanes;
        for (int i = 0; i < _imbalances.Length; i++)
        {
            Figure imbalance = _imbalances[i];
            Regress(arena, imbalance, _imbalances.AsSpan(0, i));
            Span<Doubles> influences = arena.Slice(imbalance.Influences, inflation.Length);
            ref Doubles value = ref arena[imbalance.Estimate];
            Doubles left = DoubleSpans.Dot(influences, influences),
                least = new(LeastNew * _usualVariance),
                isNew = (left - least).WherePositive(),
                factor = (one / left.Sqrt()) & isNew;
            sure &= (one & isNew).AtLeast(one) | spanned.AtLeast(left + (value * value));
            (kept, value) = (kept + (one & isNew), value * factor);
            for (int unit = 0; unit < influences.Length; unit++)
            {
                Doubles influence = influences[unit] *= factor;
                inflation[unit] += influence * influence;
            }
        }

        Doubles units = arena[_strata.Units],
            mostLeverage = one - (one / units);
        foreach (ref Doubles leverage in inflation)
        {
            leverage = one / (one - leverage.Min(mostLeverage));
        }

        return Doubles.AllLanes & ~(sure & units.AtLeast(kept + new Doubles(2)));
    }

    /// <summary>Leaves the influences to be centred.</summary>
    public void Adjust(Arena<double> arena, Figure figure)
    {
        Regress(arena, figure, _imbalances);
        DoubleSpans.Multiply(
            arena.Slice(figure.Influences, _strata.UnitCount),
            arena.Slice(_inflation, _strata.UnitCount)
        );
    }

    private void Regress(Arena<double> arena, Figure figure, ReadOnlySpan<Figure> imbalances)
    {
        Span<Doubles> influences = arena.Slice(figure.Influences, _strata.UnitCount);
        foreach (Figure imbalance in imbalances)
        {
            Span<Doubles> along = arena.Slice(imbalance.Influences, influences.Length);
            Doubles minusSlope = default(Doubles) - DoubleSpans.Dot(influences, along);
            DoubleSpans.AddScaled(influences, minusSlope, along);
            arena[figure.Estimate] += minusSlope * arena[imbalance.Estimate];
        }
    }

    private void FindImbalances(Arena<double> arena, bool weighs)
    {
        foreach (Figure imbalance in _imbalances)
        {
            arena.Clear(imbalance.Influences, _strata.UnitCount + 1);
        }

        Span<Doubles> own = arena.Slice(_own, _strata.Strata.Length);
        foreach ((LanePair pair, Target[][] ofScores) in _pairs)
        {
            if (weighs)
            {
                pair.Weigh(arena);
            }

            for (int score = 0; score < _scores.Length; score++)
            {
                for (int i = 0; i < pair.Meetings.Length; i++)
                {
                    LaneMeeting meeting = pair.Meetings[i];
                    Doubles share = arena[meeting.Share];
                    own[i] =
                        Mean(arena, meeting.Second, _scores[score], share, ofScores[score])
                        - Mean(arena, meeting.First, _scores[score], default(Doubles) - share, ofScores[score]);
                }

                pair.Pool(arena, own, ofScores[score]);
            }
        }
    }

    /// <summary>A group's mean score in a stratum. Its subjects' influences on that, times the weight, go to the targets.</summary>
    private static Doubles Mean(Arena<double> arena, Portion group, double[] score, Doubles weight, Target[] targets)
    {
        Doubles sum = default,
            perSubject = (new Doubles(1) / arena[group.Subjects]) & arena[group.Subjects].WherePositive();
        foreach (ref readonly Member member in group.Members.AsSpan())
        {
            sum += new Doubles(score[member.Index]).Where(arena[member.Key], member.Pick);
        }

        Doubles mean = sum * perSubject;
        foreach (Target target in group.Stratum.CanSplit ? targets : [])
        {
            Doubles factor = weight * perSubject * arena[group.Root] * new Doubles(target.Weight);
            foreach (ref readonly Member member in group.Members.AsSpan())
            {
                Doubles influence = (new Doubles(score[member.Index]) - mean) * factor;
                arena[target.Figure.Influences + member.Unit] += influence.Where(arena[member.Key], member.Pick);
            }
        }

        return mean;
    }
}
