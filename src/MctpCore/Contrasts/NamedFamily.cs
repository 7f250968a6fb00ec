namespace MctpCore.Contrasts;

/// <summary>The mean of some levels minus the mean of some others.</summary>
internal readonly record struct Difference(int[] Plus, int[] Minus);

/// <summary>A row of a named family. It is a difference of means, or else has a name.</summary>
internal readonly record struct NamedRow(Contrast Contrast, Difference? Difference, string? Name);

/// <summary>The levels that a named family is built on.</summary>
/// <param name="All">In ascending order.</param>
/// <param name="Size">A level's number of subjects, if means are to be weighted by it.</param>
internal sealed record FamilyLevels(int[] All, int Control, Func<int, int>? Size)
{
    /// <summary>Where each of the factor's levels lies on its axis, if not at its own index.</summary>
    public double[]? Positions { get; init; }

    /// <summary>The indices into <see cref="All"/> of every level but the first.</summary>
    public IEnumerable<int> Later => Enumerable.Range(1, All.Length - 1);

    public int[] Except(int level) => Array.FindAll(All, other => other != level);

    public NamedRow Row(int[] plus, int[] minus) => new(Mean(plus).Minus(Mean(minus)), new(plus, minus), null);

    private Contrast Mean(int[] levels)
    {
        double total = Size is null ? levels.Length : levels.Sum(level => (double)Size(level));
        return new(levels, Array.ConvertAll(levels, level => (Size?.Invoke(level) ?? 1) / total));
    }
}

/// <param name="Purpose">What the family compares, for a methods section.</param>
internal sealed record NamedFamily(string Name, string Purpose, Func<FamilyLevels, IEnumerable<NamedRow>> Rows)
{
    public string[] Aliases { get; init; } = [];

    /// <summary>For rows that set two sides against each other, where a level cannot stand on both.</summary>
    public string? PurposeOfSides { get; init; }

    public bool HasControl { get; init; }

    /// <summary>Whether means are weighted by the levels' numbers of subjects.</summary>
    public bool IsWeighted { get; init; }

    /// <summary>Whether another order of the levels would give other comparisons.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>Whether it needs levels that lie along one axis, which the cells of several factors do not.</summary>
    public bool NeedsOneFactor { get; init; }

    /// <summary>Whether the distances between the levels matter.</summary>
    public bool IsSpaced { get; init; }

    /// <summary>From the number of levels, like <see cref="RowLength"/>. Both size a request before it is built.</summary>
    public Func<double, double> RowCount { get; init; } = levels => levels - 1;

    /// <summary>A bound on the mean number of levels in a row.</summary>
    public Func<double, double> RowLength { get; init; } = levels => levels;
}
