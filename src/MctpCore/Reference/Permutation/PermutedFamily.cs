using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Features;

namespace MctpCore.Reference.Permutation;

/// <summary>All that the plain loop and the kernel need to compute a family's statistics under any arrangement.</summary>
/// <param name="Columns">The same rows, as sums of columns.</param>
/// <param name="IsPooled">Whether the rows form one statistic, the root of the sum of g z^2 over that of g.</param>
internal sealed record PermutedFamily(
    ShuffledSample Shuffled,
    RowSet Rows,
    SweptColumns Columns,
    Alternative Alternative,
    bool IsPooled
)
{
    /// <summary>The row behind each statistic.</summary>
    public int[] RowOrder { get; init; } = Buffers.Indices(Columns.Rows.Length);

    public int StatisticCount => IsPooled ? 1 : RowOrder.Length;

    public Arrangements Arrangements => Shuffled.Arrangements;

    public bool IsTwoSided => Alternative == Alternative.TwoSided;

    /// <summary>What sets the sample's estimator apart from plain ranks. Events only stand in for values.</summary>
    public Feature Features => Shuffled.Sample.Roster.Features & ~Feature.Events;

    public bool HasStrata => Features.HasFlag(Feature.Strata);

    public static PermutedFamily Of(
        Sample sample,
        RowSet rows,
        Arrangements arrangements,
        Alternative alternative,
        Work work
    ) =>
        new(
            new(sample, arrangements, work),
            rows,
            new(rows.Rankings(work), sample.Layout.CellCount, work),
            alternative,
            IsPooled: false
        );

    public PlainArrangement NewPlain(Work work) =>
        Features == Feature.None ? new RankedArrangement(this, work) : new EstimatedArrangement(this, work);

    /// <summary>Some of the rows, under arrangements of their own.</summary>
    public PermutedFamily Alone(int[] rows, Shuffle shuffle, Settings settings, Work work) =>
        new(
            Shuffled.Under(new(Shuffled.Roster, shuffle, settings, work), work),
            Rows.With(Array.ConvertAll(rows, row => Rows.Contrasts[row]), work),
            Columns.Of(rows, work),
            Alternative,
            IsPooled: false
        );
}
