using MctpCore.Contrasts;
using MctpCore.Effects.Pairs;
using MctpCore.Effects.Stratified;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>The twin of <see cref="StratifiedRanks"/> and its guard. Every column is a weighted sum of pairwise chances.</summary>
internal sealed class StrataProgram : IPreciseProgram
{
    // Beyond so many planned reads of a value, the plain loop is no slower.
    private const double MostReads = 1e7;

    private readonly LaneKeys _keys;
    private readonly LaneStrata _strata;
    private readonly LaneChance[] _chances;
    private readonly LaneAdjustment? _adjustment;
    private readonly Figure[] _columns;
    private readonly (Address Rank, (Address Key, uint Pick, double Rank)[] Values)[] _singles;
    private readonly RowPlan[] _rows;
    private readonly Address _own,
        _combined;

    private StrataProgram(
        PermutedFamily family,
        Dictionary<(int, int), List<(int, double)>> pairs,
        Func<int, Contrast, CellPair[]> pairsOf,
        Work work
    )
    {
        (Family, Draws) = (family, new(family.Arrangements, isPrecise: true, Plan));
        _keys = new(family.Shuffled, Draws, Plan);
        _strata = new(family.Shuffled, Draws, _keys, Plan, work);
        (_own, _combined) = (Plan.Take(_strata.Strata.Length), Plan.Take(_strata.UnitCount));
        _columns = Array.ConvertAll(family.Columns.Columns, _ => new Figure(Plan.Take(_strata.UnitCount), Plan.Take()));
        Portion[] cells = [.. _strata.Strata.SelectMany(stratum => stratum.Cells)];
        _singles =
        [
            .. cells
                .Where(cell => cell.Stratum.HasSingles)
                .Select(cell =>
                    (
                        cell.Rank,
                        Array.ConvertAll(cell.Members, member =>
                            (member.Key, member.Pick, (double)family.Shuffled.Ascending[member.Index].Block)
                        )
                    )
                ),
        ];
        ILookup<int, Portion> ofCell = cells.ToLookup(cell => cell.Label);
        Dictionary<(int, int), LaneChance> chances = [];
        foreach (((int first, int second), List<(int Column, double Weight)> weights) in pairs)
        {
            work.Check();
            chances[(first, second)] = new(
                new(_strata, ofCell[first], ofCell[second], chances.Count, Plan),
                [.. weights.Select(each => new Target(_columns[each.Column], each.Weight))],
                family.Shuffled,
                _strata,
                Plan
            );
        }

        _chances = [.. chances.Values];
        _adjustment = LaneAdjustment.Of(
            family.Shuffled,
            _strata,
            firstPair: chances.Count,
            _columns.Length,
            Plan,
            work
        );
        _rows = Array.ConvertAll(family.RowOrder, row => new RowPlan(
            [.. family.Columns.Rows[row].Entries.Select(entry => new Target(_columns[entry.Level], entry.Weight))],
            [
                .. family
                    .Columns.Parts[row]
                    .SelectMany(part => pairsOf(part.Ranking, part.Cells))
                    .Select(pair => (chances[(pair.First, pair.Second)].Pair.Size, pair.Weight * pair.Weight / 12)),
            ],
            Plan.Take()
        ));
        Plan.Cycles +=
            _singles.Sum(cell => (double)cell.Values.Length)
            + _rows.Sum(row => 20 + ((1.0 + row.Terms.Length) * _strata.UnitCount));
    }

    public PermutedFamily Family { get; }

    public ArenaPlan Plan { get; } = new();

    public LaneDraws Draws { get; }

    /// <returns>Null where the plan would be too large.</returns>
    public static StrataProgram? Of(PermutedFamily family, Work work)
    {
        (ShuffledSample shuffled, SweptColumns columns) = (family.Shuffled, family.Columns);
        double reads = shuffled.Measurements.Sum(measurement => (double)measurement.Values * measurement.Cells.Length),
            readsOfCell = reads / shuffled.Layout.CellCount;
        StratifiedBounds? bounds = null;
        CellPair[] PairsOf(int ranking, Contrast weights) =>
            columns.Rankings[ranking].Cells is [int low, int high]
                ? [new(low, high, weights.Entries.Sum(entry => entry.Level == high ? entry.Weight : -entry.Weight) / 2)]
                : Array.ConvertAll((bounds ??= new(new(shuffled.Sample.Roster, work))).PairsOf(weights), pair =>
                    pair.First < pair.Second ? pair : new(pair.Second, pair.First, -pair.Weight)
                );

        Dictionary<(int, int), List<(int, double)>> pairs = [];
        foreach ((int index, Ranking ranking) in columns.Rankings.Index())
        {
            for (int column = ranking.FirstColumn; column < ranking.FirstColumn + ranking.ColumnCount; column++)
            {
                work.Check();
                foreach ((int first, int second, double weight) in PairsOf(index, columns.Columns[column]))
                {
                    pairs.TryAdd((first, second), []);
                    pairs[(first, second)].Add((column, weight));
                }

                if (reads + (pairs.Count * (10 + readsOfCell)) > MostReads)
                {
                    return null;
                }
            }
        }

        Limits.RequireMemory(
            (60 * reads) + (pairs.Count * 60 * readsOfCell) + (400.0 * shuffled.Measurements.Length),
            "The permutations of this many strata"
        );
        return new(family, pairs, PairsOf, work);
    }

    public LaneMasks Run(Arena<double> arena, int half, bool isFirst)
    {
        Draws.Widen(arena, half);
        _keys.Run(arena);
        bool weighs = isFirst || !_strata.IsFixed;
        ulong usable = weighs ? Weigh(arena) : Doubles.AllLanes;
        foreach (Figure column in _columns)
        {
            arena.Clear(column.Influences, _strata.UnitCount + 1);
        }

        RankSingles(arena);
        foreach (LaneChance chance in _chances)
        {
            chance.Run(arena, arena.Slice(_own, _strata.Strata.Length));
        }

        if (_adjustment is null)
        {
            return new(usable, 0);
        }

        ulong unsure = _adjustment.Prepare(arena, weighs);
        foreach (Figure column in _columns)
        {
            _adjustment.Adjust(arena, column);
            _strata.Centre(arena, column.Influences);
        }

        return new(usable, usable & unsure);
    }

    public void Row(Arena<double> arena, int index, out LaneRow<double> row)
    {
        RowPlan plan = _rows[index];
        row = default;
        foreach (ref readonly Target term in plan.Terms.AsSpan())
        {
            row.Estimate += arena[term.Figure.Estimate] * new Doubles(term.Weight);
        }

        Span<Doubles> combined = arena.Slice(_combined, _strata.UnitCount);
        if (plan.Terms is [var only])
        {
            combined = arena.Slice(only.Figure.Influences, combined.Length);
            row.Variance =
                arena[plan.Guard] + (DoubleSpans.Dot(combined, combined) * new Doubles(only.Weight * only.Weight));
            return;
        }

        arena.Clear(_combined, combined.Length);
        foreach (ref readonly Target term in plan.Terms.AsSpan())
        {
            DoubleSpans.AddScaled(combined, new(term.Weight), arena.Slice(term.Figure.Influences, combined.Length));
        }

        row.Variance = arena[plan.Guard] + DoubleSpans.Dot(combined, combined);
    }

    private void RankSingles(Arena<double> arena)
    {
        foreach ((Address target, (Address Key, uint Pick, double Rank)[] values) in _singles)
        {
            Doubles rank = default;
            foreach (ref readonly (Address Key, uint Pick, double Rank) value in values.AsSpan())
            {
                rank |= new Doubles(value.Rank).Where(arena[value.Key], value.Pick);
            }

            arena[target] = rank;
        }
    }

    /// <returns>The lanes where every cell has two subjects, and all pairs of the rows meet.</returns>
    private ulong Weigh(Arena<double> arena)
    {
        ulong usable = _strata.Count(arena);
        foreach (LaneChance chance in _chances)
        {
            chance.Pair.Weigh(arena);
        }

        foreach (RowPlan row in _rows)
        {
            Doubles variance = default;
            foreach ((Address size, double factor) in row.Pairs)
            {
                variance += new Doubles(factor) / arena[size];
            }

            usable &= new Doubles(double.MaxValue).AtLeast(variance);
            arena[row.Guard] = variance / arena[_strata.Units];
        }

        return usable;
    }

    /// <param name="Pairs">Each one's size, and its squared weight over 12.</param>
    private sealed record RowPlan(Target[] Terms, (Address Size, double Factor)[] Pairs, Address Guard);
}
