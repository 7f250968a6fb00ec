using System.Runtime.CompilerServices;
using MctpCore.Design;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;
using Floats = MctpCore.Reference.Permutation.Kernel.VectorPair<float>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>
/// The twin of rows that each compare two groups under one condition, in strata without gaps whose subjects are the units.
/// The sums and squares of the placements tell all about such a row. Doubled, they are whole numbers that single precision
/// holds exactly, so one pass over each stratum finds them.
/// </summary>
internal sealed class SiteProgram : IPreciseProgram
{
    private readonly (Site[] Sites, double Factor, double Guard)[] _rows;
    private readonly Address _results;

    private SiteProgram(PermutedFamily family, Dictionary<(int Stratum, int Group), int> sizes, Work work)
    {
        (Family, Draws) = (family, new(family.Arrangements, isPrecise: false, Plan));
        (ShuffledSample shuffled, int[] groupOf) = (family.Shuffled, family.Shuffled.Layout.GroupOfCell);
        ILookup<int, RankedValue> strata = shuffled.Ascending.ToLookup(value =>
            shuffled.Roster.Strata!.OfSubject[shuffled.Measurements[value.Measurement].Subject]
        );
        _results = Plan.Take(2 * family.RowOrder.Length);
        _rows = Array.ConvertAll(family.RowOrder, row =>
        {
            work.Check();
            (int[] cells, double[] weights) = family.Columns.Parts[row][0].Cells;
            Site[] sites =
            [
                .. from stratum in strata
                let first = sizes.GetValueOrDefault((stratum.Key, groupOf[cells[0]]))
                let second = sizes.GetValueOrDefault((stratum.Key, groupOf[cells[1]]))
                where first > 0 && second > 0
                select new Site(ValuesOf(stratum, cells), first, second, Plan.Take(3)),
            ];
            double size = sites.Sum(site => site.First * site.Second * site.PerComparison * 2);
            Plan.Cycles += sites.Sum(site => 10 + (2.0 * site.Values.Length));
            return (sites, weights[1] / size, weights[1] * weights[1] / (12 * size) / shuffled.Roster.SubjectCount);
        });
    }

    public PermutedFamily Family { get; }

    public ArenaPlan Plan { get; } = new();

    public LaneDraws Draws { get; }

    /// <returns>Null unless the rows and the strata are of that kind.</returns>
    public static SiteProgram? Of(PermutedFamily family, Work work)
    {
        const int LargestExact = 160;
        (ShuffledSample shuffled, Roster roster) = (family.Shuffled, family.Shuffled.Roster);
        bool IsPair(Part[] row) =>
            row is [{ Cells.Levels: [int first, int second] } part]
            && family.Columns.Rankings[part.Ranking].Cells.Length == 2
            && roster.Layout.ConditionOfCell[first] == roster.Layout.ConditionOfCell[second];
        if (
            !shuffled.HasFixedSizes
            || shuffled.Measurements[0].Values > 1
            || family.Arrangements.Shuffle.LevelCount > 1
            || !Array.TrueForAll(family.Columns.Parts, IsPair)
        )
        {
            return null;
        }

        Limits.RequireMemory(
            32.0 * family.RowOrder.Length * roster.SubjectCount,
            "The permutations of this many strata"
        );
        var sizes = roster
            .GroupSizes.SelectMany((size, group) => Enumerable.Repeat(group, size))
            .Select((group, subject) => (roster.Strata!.OfSubject[subject], group))
            .CountBy(each => each)
            .ToDictionary();
        return sizes.Values.All(size => size is > 1 and <= LargestExact) ? new(family, sizes, work) : null;
    }

    public LaneMasks Run(Arena<double> arena, int half, bool isFirst)
    {
        for (int row = 0; row < _rows.Length; row++)
        {
            Doubles excess = default,
                variance = default;
            foreach (Site site in _rows[row].Sites)
            {
                if (half == 0)
                {
                    Place(arena.As<float>(), site.Values, site.Sums);
                }

                Doubles comparisons = new(site.First * site.Second),
                    wins = arena.Widened(site.Sums, half),
                    losses = comparisons + comparisons - wins;
                excess += (wins - comparisons) * new Doubles(site.PerComparison);
                variance +=
                    (
                        ((arena.Widened(site.Sums + 1, half) * new Doubles(site.First)) - (losses * losses))
                        * new Doubles(site.OfFirst)
                    )
                    + (
                        ((arena.Widened(site.Sums + 2, half) * new Doubles(site.Second)) - (wins * wins))
                        * new Doubles(site.OfSecond)
                    );
            }

            (arena[_results + (2 * row)], arena[_results + ((2 * row) + 1)]) = (excess, variance);
        }

        return new(Doubles.AllLanes, 0);
    }

    public void Row(Arena<double> arena, int index, out LaneRow<double> row)
    {
        Doubles factor = new(_rows[index].Factor);
        row = new()
        {
            Estimate = arena[_results + (2 * index)] * factor,
            Variance = (arena[_results + ((2 * index) + 1)] * factor * factor) + new Doubles(_rows[index].Guard),
        };
    }

    /// <summary>Stores the sum of the second cell's doubled placements, and the sums of the squares of each cell's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Place(Arena<float> arena, ReadOnlySpan<Value> values, Address sums)
    {
        Floats one = new(1),
            first = default,
            second = default,
            firstBelow = default,
            secondBelow = default,
            wins = default,
            firstSquares = default,
            secondSquares = default;
        foreach (ref readonly Value value in values)
        {
            Floats key = arena[value.Key];
            first += one.Where(key, value.First);
            second += one.Where(key, value.Second);
            if (!value.TiesWithNext)
            {
                Floats ofSecond = firstBelow + first,
                    ofFirst = secondBelow + second,
                    won = (second - secondBelow) * ofSecond;
                wins += won;
                secondSquares = Floats.MultiplyAdd(won, ofSecond, secondSquares);
                firstSquares = Floats.MultiplyAdd((first - firstBelow) * ofFirst, ofFirst, firstSquares);
                (firstBelow, secondBelow) = (first, second);
            }
        }

        (arena[sums], arena[sums + 1], arena[sums + 2]) = (wins, firstSquares, secondSquares);
    }

    private Value[] ValuesOf(IEnumerable<RankedValue> stratum, int[] cells)
    {
        Measurement[] measurements = Family.Shuffled.Measurements;
        RankedValue[] values =
        [
            .. stratum.Where(value => measurements[value.Measurement].Cells.AsSpan().ContainsAny(cells[0], cells[1])),
        ];
        return
        [
            .. values.Select(
                (value, i) =>
                    new Value(
                        Draws.ChoiceOf(measurements[value.Measurement].Subject),
                        (uint)Array.IndexOf(measurements[value.Measurement].Cells, cells[0]),
                        (uint)Array.IndexOf(measurements[value.Measurement].Cells, cells[1]),
                        TiesWithNext: i + 1 < values.Length && values[i + 1].Block == value.Block
                    )
            ),
        ];
    }

    /// <param name="First">The key that puts it into the first cell, like <paramref name="Second"/>.</param>
    private readonly record struct Value(Address Key, uint First, uint Second, bool TiesWithNext);

    /// <param name="First">The subjects in the first cell, like <paramref name="Second"/>.</param>
    private sealed record Site(Value[] Values, double First, double Second, Address Sums)
    {
        /// <summary>Van Elteren's weight, over twice the number of comparisons.</summary>
        public double PerComparison { get; } = 0.5 / (First + Second + 1);

        public double OfFirst { get; } = Math.Pow(0.5 / (First + Second + 1), 2) / (First - 1);

        public double OfSecond { get; } = Math.Pow(0.5 / (First + Second + 1), 2) / (Second - 1);
    }
}
