namespace MctpCore.Contrasts;

/// <summary>The types of R's multcomp::contrMat, and the paper's two unweighted ones.</summary>
internal enum FamilyName
{
    Tukey,
    Dunnett,
    Sequen,
    Ave,
    Changepoint,
    Williams,
    Marcus,
    McDermott,
    UmbrellaWilliams,
    GrandMean,
    Average,
    Centring,
}

/// <summary>Every named contrast is the mean of some levels minus the mean of some others.</summary>
internal readonly record struct Difference(int[] Plus, int[] Minus);

internal static class NamedFamilies
{
    public static bool HasControl(this FamilyName name) =>
        name is FamilyName.Dunnett or FamilyName.Williams or FamilyName.UmbrellaWilliams;

    /// <summary>Whether means are weighted by the levels' numbers of subjects.</summary>
    public static bool IsWeighted(this FamilyName name) =>
        !name.IsPairwise() && name is not (FamilyName.Average or FamilyName.Centring);

    public static double RowCount(this FamilyName name, double levels) =>
        name switch
        {
            FamilyName.Tukey or FamilyName.Marcus or FamilyName.UmbrellaWilliams => levels * (levels - 1) / 2,
            FamilyName.Ave or FamilyName.GrandMean or FamilyName.Average or FamilyName.Centring => levels,
            _ => levels - 1,
        };

    /// <summary>A bound on the mean number of levels in a row.</summary>
    public static double RowLength(this FamilyName name, double levels) => name.IsPairwise() ? 2 : levels;

    public static IEnumerable<Difference> Rows(this FamilyName name, int count, int control)
    {
        int[] all = Buffers.Indices(count);
        int[] Others(int level) => [.. all[..level], .. all[(level + 1)..]];
        int[] later = all[1..],
            doses = Others(control);
        IEnumerable<Difference> Williams(int peak) =>
            Enumerable.Range(1, peak).Select(length => new Difference(doses[(peak - length)..peak], [control]));
        return name switch
        {
            FamilyName.Tukey => all.SelectMany(
                first => all[(first + 1)..],
                (first, second) => new Difference([second], [first])
            ),
            FamilyName.Dunnett => doses.Select(level => new Difference([level], [control])),
            FamilyName.Sequen => later.Select(level => new Difference([level], [level - 1])),
            FamilyName.Ave or FamilyName.Average => all.Select(level => new Difference([level], Others(level))),
            FamilyName.GrandMean or FamilyName.Centring => all.Select(level => new Difference([level], all)),
            FamilyName.Changepoint => later.Select(change => new Difference(all[change..], all[..change])),
            FamilyName.McDermott => later.Select(level => new Difference([level], all[..level])),
            FamilyName.Marcus => later.SelectMany(
                upper => later[..upper],
                (upper, lower) => new Difference(all[upper..], all[..lower])
            ),
            FamilyName.Williams => Williams(doses.Length),
            _ => Enumerable.Reverse(later).SelectMany(Williams),
        };
    }

    public static Contrast ToContrast(this Difference difference, int[]? sizes) =>
        Mean(difference.Plus, sizes).Minus(Mean(difference.Minus, sizes));

    /// <summary>What the family compares, for a methods section.</summary>
    public static string Purpose(this FamilyName name) =>
        name switch
        {
            FamilyName.Tukey => "all pairs (Tukey-type contrasts)",
            FamilyName.Dunnett => "each level against a control (Dunnett-type contrasts)",
            FamilyName.Sequen => "each level against the one before (sequential contrasts)",
            FamilyName.Ave => "each level against the size-weighted mean of the others",
            FamilyName.Average => "each level against the mean of the others",
            FamilyName.GrandMean => "each level against the size-weighted mean of all",
            FamilyName.Centring => "each level against the mean of all",
            FamilyName.Changepoint => "changepoint contrasts",
            FamilyName.UmbrellaWilliams => "umbrella-protected Williams-type contrasts",
            _ => $"{name}-type contrasts",
        };

    private static bool IsPairwise(this FamilyName name) =>
        name is FamilyName.Tukey or FamilyName.Dunnett or FamilyName.Sequen;

    private static Contrast Mean(int[] levels, int[]? sizes)
    {
        double total = sizes is null ? levels.Length : levels.Sum(level => (double)sizes[level]);
        return new(levels, Array.ConvertAll(levels, level => (sizes?[level] ?? 1) / total));
    }
}
