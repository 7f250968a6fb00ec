namespace MctpCore.Reference.Permutation;

/// <summary>All that the plain loop and the kernel need to compute a family's statistics under any arrangement.</summary>
/// <param name="IsPooled">Whether the rows form one statistic, the root of the sum of g z^2 over that of g.</param>
internal sealed record PermutedFamily(
    ShuffledSample Shuffled,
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
}
