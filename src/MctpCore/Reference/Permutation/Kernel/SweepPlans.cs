using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Space that one ranking after another uses, and within it one column after another.</summary>
/// <param name="Pooled">G for each block of ties.</param>
/// <param name="Running">H below all values, and then within and above each block that the column weighs.</param>
/// <param name="Sums">For each bearer.</param>
/// <param name="Masked">The bearers' weights, where they can lie outside the ranking.</param>
/// <param name="Weighed">The bearers' weights times the column's.</param>
/// <param name="Unread">Takes what no value reads.</param>
internal readonly record struct SweepSpace(Spot Pooled, Spot Running, Spot Sums, Spot Masked, Spot Weighed, Spot Unread)
{
    public static SweepSpace Take(Seating seating, ArenaPlan plan)
    {
        (int blocks, int slots) = (seating.DistinctValues, seating.Slots.Length);
        int pairsOfCells = seating.Slots.Sum(slot => (slot.Cells.Length + 1) / 2);
        return new(
            plan.Take(blocks),
            plan.Take((2 * blocks) + 1),
            plan.Take(slots),
            plan.Take(slots),
            plan.Take(pairsOfCells),
            plan.Take()
        );
    }
}

/// <summary>Consecutive values of a subject that have one weight in every lane.</summary>
/// <param name="Values">How many.</param>
internal record struct Bearer(Spot Weight, int Subject, int Values);

/// <summary>One or two values of a slot's key, and the weights on the cells that they stand for.</summary>
internal readonly record struct Picks(uint First, float FirstWeight, uint Second = Picks.None, float SecondWeight = 0)
{
    public const uint None = uint.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Duo WeightAt(Duo key) => new Duo(FirstWeight).Where(key, First) | new Duo(SecondWeight).Where(key, Second);
}

/// <summary>A bearer's weight times that which its key picks.</summary>
internal readonly record struct Weighing(Spot Key, Picks Picks, Spot Weight);

/// <summary>A value of a ranking, in ascending order.</summary>
internal readonly record struct Step(Spot Weight, bool EndsBlock);

/// <summary>A value that a column can weigh, in ascending order. One with more than two picks has several entries.</summary>
/// <param name="Source">Its weighing; or its key, if the column has no weighings.</param>
/// <param name="Pick">The key that puts it into such a column.</param>
/// <param name="Weight">Its bearer's, like <paramref name="Sum"/>.</param>
internal record struct Entry(Spot Source, uint Pick, Spot Weight, Spot Pooled, Spot Sum)
{
    /// <summary>Where H in the middle of its block goes, if that ends here.</summary>
    public Spot Within { get; init; }

    /// <summary>Where H above its block goes.</summary>
    public Spot Above { get; init; }

    /// <summary>In a fixed ranking, G less the column's centre.</summary>
    public float FixedPooled { get; init; }

    public readonly bool EndsBlock => Within.Bytes != 0;
}

/// <summary>A bearer with so many values that look up H after the sweep.</summary>
internal readonly record struct Reader(Spot Weight, Spot Sum, uint Reads);

/// <summary>A bearer that lies in a cell in the lanes where its key is <paramref name="Pick"/>.</summary>
internal readonly record struct Tenant(Spot Key, uint Pick, Spot Weight, Spot Sum, uint Subject, float Values);

/// <param name="Weighings">Null where all weights are 1 and no value has two picks. Empty where the last column's serve.</param>
/// <param name="HasTies">Whether any entry shares its block with another, or with a value that is none.</param>
/// <param name="Reads">Where the readers' values find their H.</param>
/// <param name="Sums">The bearers'. Where those are the subjects, they are the influences themselves.</param>
internal sealed record ColumnPlan(
    LaneColumn Results,
    Weighing[]? Weighings,
    Entry[] Entries,
    bool HasTies,
    Reader[] Readers,
    Spot[] Reads,
    Spot Sums,
    float FixedCentre
);

/// <summary>
/// Where a sweep leaves one column's results. Its largest weight is scaled to 1, and it takes G times 2 K.
/// Sums of G are taken from a centre, so that they do not cancel, and equal values leave exactly 0.
/// </summary>
/// <param name="Influences">One for each subject, centred or not.</param>
/// <param name="Centre">G at the middle one of the values that the column can weigh. Three sums follow it.</param>
/// <param name="Scale">What the results must be multiplied by.</param>
/// <param name="Total">The sum of the scaled weights.</param>
/// <param name="Size">The sum of their sizes.</param>
internal readonly record struct LaneColumn(Spot Influences, Spot Centre, double Scale, float Total, float Size)
{
    public Spot Estimate => Centre + 1;

    /// <summary>The cells' means of G, weighted by the sizes of their weights.</summary>
    public Spot Mean => Centre + 2;

    public Spot MeanSquare => Centre + 3;
}
