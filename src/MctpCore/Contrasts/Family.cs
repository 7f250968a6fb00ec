using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <summary>The two levels that a row compares, as places in the term's grid: the second against the first.</summary>
internal readonly record struct LevelPair(int First, int Second);

/// <param name="IsWhole">Whether the whole order matters, or only which level is first and so the control.</param>
/// <param name="NamedControl">A level that stands outside the order, or -1.</param>
internal readonly record struct OrderUse(Factor Factor, bool IsWhole, int NamedControl);

/// <param name="Slice">A level of the family's by factors.</param>
/// <param name="Contrast">On the family's basis; for a ratio, its numerator. Empty if the row cannot be estimated.</param>
internal sealed record FamilyRow(string Label, int Slice, Contrast Contrast, Contrast? Denominator = null)
{
    public LevelPair? Pair { get; init; }

    public bool IsEstimable => Contrast.Levels.Length > 0;

    public FamilyRow AsInestimable() => this with { Contrast = new([], []), Denominator = null };

    public int[] Levels => Denominator is null ? Contrast.Levels : [.. Contrast.Levels, .. Denominator.Levels];
}

/// <summary>The rows to be tested, slice after slice.</summary>
/// <param name="Listed">All rows that were asked for, also those that weigh an absent cell.</param>
/// <param name="Name">The family as an option names it.</param>
/// <param name="Purpose">The family in words.</param>
internal sealed record Family(FamilyFrame Frame, FamilyRow[] Listed, string Name, string Purpose)
{
    /// <summary>The rows that can be estimated. They alone count in an adjustment.</summary>
    public FamilyRow[] Rows { get; private init; } = Array.FindAll(Listed, row => row.IsEstimable);

    public Term Term => Frame.Term;

    /// <inheritdoc cref="FamilyFrame.By"/>
    public Term By => Frame.By;

    /// <inheritdoc cref="FamilyFrame.Basis"/>
    public Term Basis => Frame.Basis;

    /// <summary>Whether other numbers of subjects would give other rows.</summary>
    public bool DependsOnSizes { get; init; }

    public bool IsInteraction { get; init; }

    /// <summary>The labels of the levels that serve as a control.</summary>
    public string[] Controls { get; init; } = [];

    /// <summary>Where the order of the levels decides what is compared.</summary>
    public OrderUse[] OrderUses { get; init; } = [];

    /// <summary>The factors that a trend takes as equally spaced, though their numbers are not.</summary>
    public Factor[] UnevenlySpaced { get; init; } = [];

    /// <summary>Whether rows set different subjects against each other, and not changes within them.</summary>
    public bool ComparesGroups => IsInteraction ? !Term.HasWithin : Term.HasBetween;

    /// <summary>Whether each row has a denominator.</summary>
    public bool HasRatios { get; init; }

    /// <summary>The contrasts of some of <see cref="Rows"/>.</summary>
    public Contrast[] ContrastsOf(Range rows) => Array.ConvertAll(Rows[rows], row => row.Contrast);

    /// <summary>The family in which only these of <see cref="Rows"/> can be estimated.</summary>
    public Family Keeping(bool[] kept)
    {
        FamilyRow[] listed =
        [
            .. Listed.Zip(ForListed(kept, false), (row, isKept) => isKept ? row : row.AsInestimable()),
        ];
        return this with { Listed = listed, Rows = Array.FindAll(listed, row => row.IsEstimable) };
    }

    /// <summary>With just the rows that can be estimated in another family of the same listed rows.</summary>
    public Family Like(Family other) =>
        Keeping([
            .. Listed.Zip(other.Listed).Where(each => each.First.IsEstimable).Select(each => each.Second.IsEstimable),
        ]);

    /// <summary>The runs of <see cref="Rows"/> that are adjusted together.</summary>
    public Range[] AdjustedTogether(FamilyScope scope)
    {
        if (scope == FamilyScope.All)
        {
            return [0..Rows.Length];
        }

        List<Range> slices = [];
        for (int start = 0, row = 1; row <= Rows.Length; row++)
        {
            if (row == Rows.Length || Rows[row].Slice != Rows[start].Slice)
            {
                slices.Add(start..row);
                start = row;
            }
        }

        return [.. slices];
    }

    /// <summary>Differs between families of other rows, so that their parts cannot be merged.</summary>
    public ulong Checksum()
    {
        static ulong Add(ulong sum, Contrast? side) =>
            side is null ? sum : Split.Checksum(Split.Checksum(sum, side.Levels), side.Weights);
        return Listed.Aggregate(Split.Checksum(0, $"{Basis.Name} {Name}".AsSpan()), (sum, row) =>
            Add(Add(Split.Checksum(sum, row.Label.AsSpan()), row.Contrast), row.Denominator)
        );
    }

    /// <summary>One value for each listed row, from one for each of <see cref="Rows"/>.</summary>
    public T[] ForListed<T>(T[] values, T inestimable)
    {
        int next = 0;
        return Rows.Length == Listed.Length
            ? values
            : Array.ConvertAll(Listed, row => row.IsEstimable ? values[next++] : inestimable);
    }
}
