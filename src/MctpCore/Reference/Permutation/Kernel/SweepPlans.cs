using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Space that one ranking after another uses, and within it one column after another.</summary>
/// <param name="Pooled">G for each block of ties.</param>
/// <param name="Running">H below all values, and then within and above each block that the column weighs.</param>
/// <param name="Sums">For each run.</param>
/// <param name="Masked">The runs' weights, where they can lie outside the ranking.</param>
/// <param name="Weighed">The runs' weights times the column's.</param>
/// <param name="Unread">Takes what no value reads.</param>
internal readonly record struct SweepSpace(
    Address Pooled,
    Address Running,
    Address Sums,
    Address Masked,
    Address Weighed,
    Address Unread
)
{
    public static SweepSpace Take(ShuffledSample shuffled, ArenaPlan plan)
    {
        (int blocks, int measurements) = (shuffled.DistinctValues, shuffled.Measurements.Length);
        int pairsOfCells = shuffled.Measurements.Sum(measurement => (measurement.Cells.Length + 1) / 2);
        return new(
            plan.Take(blocks),
            plan.Take((2 * blocks) + 1),
            plan.Take(measurements),
            plan.Take(measurements),
            plan.Take(pairsOfCells),
            plan.Take()
        );
    }
}

/// <summary>Consecutive values of a subject that have one weight in every lane.</summary>
/// <param name="Values">How many.</param>
internal record struct WeightRun(Address Weight, int Subject, int Values);

/// <summary>One or two values of a measurement's key, and the weights on the cells that they stand for.</summary>
internal readonly record struct Picks(
    uint First,
    Scalar FirstWeight,
    uint Second = Picks.None,
    Scalar SecondWeight = default
)
{
    public const uint None = uint.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorPair<T> WeightAt<T>(VectorPair<T> key)
        where T : unmanaged =>
        new VectorPair<T>(FirstWeight).Where(key, First) | new VectorPair<T>(SecondWeight).Where(key, Second);
}

/// <summary>A run's weight times that which its key picks.</summary>
internal readonly record struct Weighing(Address Key, Picks Picks, Address Weight);

/// <summary>A value of a ranking, in ascending order.</summary>
internal readonly record struct Step(Address Weight, bool EndsBlock);

/// <summary>A value that a column can weigh, in ascending order. One with more than two picks has several entries.</summary>
/// <param name="Source">Its weighing; or its key, if the column has no weighings.</param>
/// <param name="Pick">The key that puts it into such a column.</param>
/// <param name="Weight">Its run's, like <paramref name="Sum"/>.</param>
internal record struct Entry(Address Source, uint Pick, Address Weight, Address Pooled, Address Sum)
{
    /// <summary>Where H in the middle of its block goes, if that ends here.</summary>
    public Address Within { get; init; }

    /// <summary>Where H above its block goes.</summary>
    public Address Above { get; init; }

    /// <summary>In a fixed ranking, G less the column's centre.</summary>
    public Scalar FixedPooled { get; init; }

    public readonly bool EndsBlock => Within.Bytes != 0;
}

/// <summary>A run with so many values that look up H after the sweep.</summary>
internal readonly record struct Reader(Address Weight, Address Sum, uint Reads);

/// <summary>A run that lies in a cell in the lanes where its key is <paramref name="Pick"/>.</summary>
internal readonly record struct RunInCell(Address Key, uint Pick, Address Sum);

/// <summary>What it takes to centre one cell's influences.</summary>
/// <param name="IsSettled">Whether its runs lie in it in every lane.</param>
internal sealed record Centring(RunInCell[] Runs, bool IsSettled, Address UnitWeight, Presence[] Presences);

/// <param name="Weighings">Null where all weights are 1 and no value has two picks. Empty where the last column's serve.</param>
/// <param name="HasTies">Whether any entry shares its block with another, or with a value that is none.</param>
/// <param name="Reads">Where the readers' values find their H.</param>
/// <param name="Sums">The runs'. Where those are the subjects, they are the influences themselves.</param>
internal sealed record ColumnPlan(
    LaneColumn Results,
    Weighing[]? Weighings,
    Entry[] Entries,
    bool HasTies,
    Reader[] Readers,
    Address[] Reads,
    Address Sums,
    Scalar FixedCentre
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
internal readonly record struct LaneColumn(Address Influences, Address Centre, double Scale, Scalar Total, Scalar Size)
{
    public Address Estimate => Centre + 1;

    /// <summary>The cells' means of G, weighted by the sizes of their weights.</summary>
    public Address Mean => Centre + 2;

    public Address MeanSquare => Centre + 3;
}
