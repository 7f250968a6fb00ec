using MctpCore.Design;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>A subject or a value, which lies in a group or a cell in the lanes where its key is <paramref name="Pick"/>.</summary>
/// <param name="Index">The subject's position, or the value's among all in ascending order.</param>
/// <param name="Unit">The subject's, if its stratum can be split.</param>
internal readonly record struct Member(Address Key, uint Pick, int Index, int Unit);

/// <summary>What a stratum has of one group or cell.</summary>
/// <param name="Label">That group or cell.</param>
/// <param name="Members">All that can lie in it, ascending.</param>
/// <param name="Subjects">How many it has. The sum of its values' weights follows.</param>
/// <param name="Root">That of n / (n - 1) for its group's n subjects, and 0 where the stratum is whole.</param>
/// <param name="Size">Its group's subjects in the design.</param>
internal sealed record Portion(
    LaneStratum Stratum,
    int Label,
    Member[] Members,
    Address Subjects,
    Address Root,
    int Size
)
{
    public Address Weight => Subjects + 1;

    /// <summary>The rank of its one value, where no cell of the stratum can have more.</summary>
    public Address Rank { get; init; }
}

/// <summary>A stratum is one unit as a whole, or is split into its subjects. With gaps, the arrangement decides which.</summary>
/// <param name="WholeUnit">-1 if it is always split.</param>
/// <param name="HasSingles">Whether no cell can have two values.</param>
internal sealed record LaneStratum(
    int Index,
    int Subjects,
    Address IsWhole,
    int WholeUnit,
    bool CanSplit,
    bool HasSingles
)
{
    public Portion[] Groups { get; set; } = [];

    public Portion[] Cells { get; set; } = [];
}

/// <summary>
/// The twin of the strata's sizes and units. Lanes differ in their units, so there is room for all that any can have, and
/// the others have no influence. A sample without strata is one stratum, whose units are the subjects at their positions.
/// </summary>
internal sealed class LaneStrata
{
    private readonly ShuffledSample _shuffled;
    private readonly ArenaPlan _plan;
    private readonly Address _cellSubjects;
    private readonly Dictionary<(int, int, int, int), Address> _alike = [];

    /// <param name="keys">Null without strata, where the cells do not matter.</param>
    public LaneStrata(ShuffledSample shuffled, LaneDraws draws, LaneKeys? keys, ArenaPlan plan, Work work)
    {
        (_shuffled, _plan, Units) = (shuffled, plan, plan.Take());
        (Roster design, Arrangements arrangements) = (shuffled.Roster, shuffled.Arrangements);
        _cellSubjects = plan.Take(design.Layout.CellCount);
        IsFixed = design.Strata is null ? shuffled.Positions.Length == design.SubjectCount : shuffled.HasFixedSizes;
        int[] strata = design.Strata?.OfSubject ?? new int[design.SubjectCount],
            groups = [.. design.GroupSizes.SelectMany((size, group) => Enumerable.Repeat(group, size))],
            unitOf = Buffers.Indices(design.SubjectCount);
        ILookup<int, int> values = Enumerable
            .Range(0, keys is null ? 0 : shuffled.Ascending.Length)
            .ToLookup(value => strata[MeasurementOf(value).Subject]);
        UnitCount = keys is null ? design.SubjectCount : 0;
        LaneStratum Plan(IGrouping<int, int> subjects)
        {
            work.Check();
            Dictionary<int, int> sizes = subjects.CountBy(subject => groups[subject]).ToDictionary();
            int[] present =
            [
                .. subjects.Where(subject => design.SubjectStart[subject + 1] > design.SubjectStart[subject]),
            ];
            bool isLone = sizes.Values.All(size => size == 1),
                isWhole = IsFixed ? sizes.ContainsValue(1) : isLone;
            for (int i = 0; keys is not null && !isWhole && i < present.Length; i++)
            {
                unitOf[present[i]] = UnitCount++;
            }

            var stratum = new LaneStratum(
                subjects.Key,
                present.Length,
                Take(1, (-1, 0, 0, isWhole ? 1 : 0)),
                WholeUnit: keys is null || (IsFixed && !isWhole) ? -1 : UnitCount++,
                CanSplit: !isWhole,
                HasSingles: isLone && values[subjects.Key].All(value => MeasurementOf(value).Values == 1)
            );
            Portion PortionOf(IGrouping<int, Member> members, int group, int kind)
            {
                int size = sizes.GetValueOrDefault(group);
                Address figures = Take(3, (kind, size, 0, isWhole ? 1 : 0));
                return new(stratum, members.Key, [.. members], figures, figures + 2, size);
            }

            stratum.Groups = ByLabel(
                present,
                subject => (arrangements.GroupsOf(subject), new(draws.ChoiceOf(subject), 0, subject, unitOf[subject])),
                members => PortionOf(members, members.Key, kind: -2)
            );
            stratum.Cells = ByLabel(
                values[subjects.Key],
                value =>
                    (
                        MeasurementOf(value).Cells,
                        new(
                            keys![shuffled.Ascending[value].Measurement],
                            0,
                            value,
                            unitOf[MeasurementOf(value).Subject]
                        )
                    ),
                members =>
                {
                    int group = design.Layout.GroupOfCell[members.Key];
                    return PortionOf(members, group, kind: -3) with
                    {
                        Root = Array.Find(stratum.Groups, each => each.Label == group)!.Root,
                        Rank = stratum.HasSingles ? plan.Take() : default,
                    };
                }
            );
            return stratum;
        }

        Strata = [.. Enumerable.Range(0, design.SubjectCount).GroupBy(subject => strata[subject]).Select(Plan)];
        plan.Cycles += IsFixed ? 0 : Strata.Sum(stratum => stratum.Cells.Sum(cell => 10 + (2.0 * cell.Members.Length)));
    }

    public LaneStratum[] Strata { get; }

    /// <summary>Whether all sizes are the same in every arrangement, so that they are counted only once.</summary>
    public bool IsFixed { get; }

    /// <summary>The room for units.</summary>
    public int UnitCount { get; private set; }

    /// <summary>How many each lane has.</summary>
    public Address Units { get; }

    public Measurement MeasurementOf(int value) => _shuffled.Measurements[_shuffled.Ascending[value].Measurement];

    /// <summary>A value's weight, against the others of its cell.</summary>
    public double WeightOf(int value) =>
        _shuffled.Roster.Replicates == Replicates.Subjects ? 1.0 / MeasurementOf(value).Values : 1;

    /// <summary>Room for figures. If the sizes are fixed, those that follow from the same ones share it.</summary>
    public Address Take(int count, (int, int, int, int) sizes) =>
        !IsFixed ? _plan.Take(count)
        : _alike.TryGetValue(sizes, out Address known) ? known
        : _alike[sizes] = _plan.Take(count);

    /// <returns>The lanes where every cell has two subjects.</returns>
    public ulong Count(Arena<double> arena)
    {
        Span<Doubles> cellSubjects = arena.Slice(_cellSubjects, _shuffled.Layout.CellCount);
        arena.Clear(_cellSubjects, cellSubjects.Length);
        Doubles one = new(1),
            units = default;
        foreach (LaneStratum stratum in Strata)
        {
            Doubles isWhole = default;
            foreach (Portion cell in stratum.Cells)
            {
                Doubles subjects = CountCell(arena, cell);
                cellSubjects[cell.Label] += subjects;
                isWhole |= subjects.WherePositive().Unless((subjects - one).WherePositive());
            }

            arena[stratum.IsWhole] = isWhole;
            units += (one & isWhole) | new Doubles(stratum.Subjects).Unless(isWhole);
            foreach (Portion group in stratum.Groups)
            {
                Doubles subjects = arena[group.Subjects] = arena[group.Weight] = Count(arena, group.Members);
                arena[group.Root] = stratum.CanSplit ? (subjects / (subjects - one)).Sqrt().Unless(isWhole) : default;
            }
        }

        arena[Units] = units.Max(new(2));
        ulong usable = Doubles.AllLanes;
        foreach (ref Doubles subjects in cellSubjects)
        {
            usable &= subjects.AtLeast(new(2));
        }

        return usable;
    }

    /// <summary>Makes the influences of each group's subjects in a stratum sum to 0.</summary>
    public void Centre(Arena<double> arena, Address influences)
    {
        foreach (LaneStratum stratum in Strata)
        {
            foreach (Portion group in stratum.CanSplit ? stratum.Groups : [])
            {
                Doubles sum = default;
                foreach (ref readonly Member member in group.Members.AsSpan())
                {
                    sum += arena[influences + member.Unit].Where(arena[member.Key], member.Pick);
                }

                Doubles mean = sum / arena[group.Subjects];
                foreach (ref readonly Member member in group.Members.AsSpan())
                {
                    arena[influences + member.Unit] -= mean.Where(arena[member.Key], member.Pick);
                }
            }
        }
    }

    private static Doubles Count(Arena<double> arena, Member[] members)
    {
        Doubles count = default;
        foreach (ref readonly Member member in members.AsSpan())
        {
            count += new Doubles(1).Where(arena[member.Key], member.Pick);
        }

        return count;
    }

    private static Portion[] ByLabel(
        IEnumerable<int> items,
        Func<int, (int[] Labels, Member Member)> describe,
        Func<IGrouping<int, Member>, Portion> make
    ) =>
        [
            .. items
                .Select(describe)
                .SelectMany(item =>
                    item.Labels.Select((label, pick) => (label, item.Member with { Pick = (uint)pick }))
                )
                .Where(each => each.label >= 0)
                .GroupBy(each => each.label, each => each.Item2)
                .Select(make),
        ];

    private Doubles CountCell(Arena<double> arena, Portion cell)
    {
        if (_shuffled.Roster.Replicates is null)
        {
            return arena[cell.Subjects] = arena[cell.Weight] = Count(arena, cell.Members);
        }

        Doubles subjects = default,
            whole = new(1L << 52);
        foreach (ref readonly Member member in cell.Members.AsSpan())
        {
            subjects += new Doubles(1.0 / MeasurementOf(member.Index).Values).Where(arena[member.Key], member.Pick);
        }

        // Adding 2^52 rounds the replicates' shares to whole subjects.
        arena[cell.Subjects] = subjects = subjects + whole - whole;
        arena[cell.Weight] = _shuffled.Roster.Replicates == Replicates.Subjects ? subjects : Count(arena, cell.Members);
        return subjects;
    }
}
