using System.Runtime.CompilerServices;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>The values of one subject under one condition. They move together.</summary>
/// <param name="LevelItem">Whose choice gives its level. -1 if it keeps its own.</param>
/// <param name="OwnCell">Where the data have it.</param>
/// <param name="Values">More than one where there are replicates.</param>
/// <param name="Cells">Where it lands, by the subject's choice and then the level's; -1 where the design lacks the cell.</param>
/// <param name="Table">The number that all measurements with these very <paramref name="Cells"/> have.</param>
/// <param name="LevelChoices">How many choices the level has.</param>
internal readonly record struct Measurement(
    int Subject,
    int LevelItem,
    int OwnCell,
    int Values,
    int[] Cells,
    int Table,
    int LevelChoices
)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(ReadOnlySpan<int> choices) =>
        Cells[LevelItem < 0 ? choices[Subject] : (choices[Subject] * LevelChoices) + choices[LevelItem]];
}

/// <summary>A value in ascending order. Equal values have the same <paramref name="Block"/>.</summary>
internal readonly record struct RankedValue(int Measurement, int Block);

/// <summary>A response's values, and the cells that arrangements can move them to.</summary>
internal sealed class ShuffledSample
{
    private const double BytesPerValue = 150;

    public ShuffledSample(Sample sample, Arrangements arrangements, Work work)
        : this(
            sample,
            sample.Roster,
            Buffers.Indices(sample.Roster.SubjectCount),
            arrangements,
            sorted: null,
            sample.Values,
            work
        )
    { }

    private ShuffledSample(
        Sample sample,
        Roster roster,
        int[] positions,
        Arrangements arrangements,
        RankedValue[]? sorted,
        double[] values,
        Work work
    )
    {
        Limits.RequireMemory(BytesPerValue * roster.Cell.Length, "The permutations of this many observations");
        (Sample, Roster, Positions, Arrangements) = (sample, roster, positions, arrangements);
        Shuffle shuffle = arrangements.Shuffle;
        List<Measurement> measurements = new(roster.Cell.Length);
        MeasurementOfValue = new int[roster.Cell.Length];
        Dictionary<(int[], (int, int, int)), int> tableOfRoute = [];
        var lastOfCell = new (int[] Groups, int Table)[Layout.CellCount];
        int TableOf(int cell, int[] groups)
        {
            if (lastOfCell[cell].Groups != groups)
            {
                if (tableOfRoute.TryAdd((groups, shuffle.RouteOf(cell)), Tables.Count))
                {
                    Tables.Add(shuffle.Destinations(cell, groups));
                }

                lastOfCell[cell] = (groups, tableOfRoute[(groups, shuffle.RouteOf(cell))]);
            }

            return lastOfCell[cell].Table;
        }

        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            for (int first = roster.SubjectStart[subject], i = first; i < roster.SubjectStart[subject + 1]; i++)
            {
                int cell = roster.Cell[i];
                if (i > first && cell == roster.Cell[i - 1])
                {
                    measurements[^1] = measurements[^1] with { Values = measurements[^1].Values + 1 };
                }
                else
                {
                    int table = TableOf(cell, arrangements.GroupsOf(subject)),
                        levels = Tables[table].Length / arrangements.GroupsOf(subject).Length;
                    int item =
                        levels == 1
                            ? -1
                            : ExchangeableSets.ItemOfLevel(roster, shuffle, subject, shuffle.LevelOfCell[cell]);
                    measurements.Add(new(subject, item, cell, 1, Tables[table], table, levels));
                }

                MeasurementOfValue[i] = measurements.Count - 1;
            }
        }

        Measurements = [.. measurements];
        LosesValues = Tables.Exists(cells => cells.Contains(-1));
        IsBalanced =
            !LosesValues
            && Measurements.Length == roster.PlannedCount
            && Array.TrueForAll(Measurements, measurement => measurement.Values == Measurements[0].Values);
        Ascending = sorted ?? Sorted(values, MeasurementOfValue, work);
    }

    public Sample Sample { get; }

    /// <summary>That of the arrangements, but for missing values. A subject may have none left.</summary>
    public Roster Roster { get; }

    /// <summary>Where each of the sample's subjects stands in that roster.</summary>
    public int[] Positions { get; }

    public int[] MeasurementOfValue { get; }

    public Layout Layout => Roster.Layout;

    public Arrangements Arrangements { get; }

    /// <summary>Subject by subject.</summary>
    public Measurement[] Measurements { get; }

    /// <summary>The measurements' tables of cells.</summary>
    public List<int[]> Tables { get; } = [];

    public RankedValue[] Ascending { get; }

    public int DistinctValues => Ascending[^1].Block;

    /// <summary>Whether a measurement can land where the design has no cell.</summary>
    public bool LosesValues { get; }

    /// <summary>Whether all of a subject's measurements can.</summary>
    public bool LosesSubjects =>
        LosesValues && Measurements.GroupBy(each => each.Subject).Any(own => own.All(each => each.Cells.Contains(-1)));

    /// <summary>Whether every subject has as many values in every cell of its group, whichever that is.</summary>
    public bool IsBalanced { get; }

    /// <summary>Whether every arrangement leaves each stratum as many subjects in each cell.</summary>
    public bool HasFixedSizes =>
        IsBalanced
        && !(Roster.Strata is { ArePairs: true } && Arrangements.Shuffle.GroupSets.Length < Layout.GroupCount);

    /// <summary>A response at its subjects' positions in a design that it shares with others, under that design's arrangements.</summary>
    /// <param name="positions">Each subject's position in the design, or null if none has moved.</param>
    public static ShuffledSample Within(
        Roster design,
        Arrangements arrangements,
        Sample sample,
        int[]? positions,
        Work work
    )
    {
        Roster own = sample.Roster;
        positions ??= Buffers.Indices(own.SubjectCount);
        int[] lengths = new int[design.SubjectCount],
            cells = new int[own.Cell.Length];
        for (int subject = 0; subject < positions.Length; subject++)
        {
            lengths[positions[subject]] = own.SubjectStart[subject + 1] - own.SubjectStart[subject];
        }

        Roster placed = design with { SubjectStart = Roster.Starts(lengths), Cell = cells };
        double[] values = new double[cells.Length];
        for (int subject = 0; subject < positions.Length; subject++)
        {
            (int from, int to, int length) = (
                own.SubjectStart[subject],
                placed.SubjectStart[positions[subject]],
                lengths[positions[subject]]
            );
            Array.Copy(own.Cell, from, cells, to, length);
            Array.Copy(sample.Values, from, values, to, length);
        }

        return new(sample, placed, positions, arrangements, sorted: null, values, work);
    }

    /// <summary>The same values under other arrangements.</summary>
    public ShuffledSample Under(Arrangements arrangements, Work work) =>
        new(Sample, Roster, Positions, arrangements, Ascending, [], work);

    private static RankedValue[] Sorted(double[] values, int[] measurementOfValue, Work work)
    {
        (int[] order, bool[] ties) = ValueSort.Sort(values, work);
        var ascending = new RankedValue[order.Length];
        for (int i = 0, block = 0; i < order.Length; i++)
        {
            block += ties[i] ? 0 : 1;
            ascending[i] = new(measurementOfValue[order[i]], block);
        }

        return ascending;
    }
}
