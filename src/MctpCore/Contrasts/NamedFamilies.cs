namespace MctpCore.Contrasts;

/// <summary>The types of R's multcomp::contrMat, the paper's two unweighted ones, and polynomial trends.</summary>
internal static class NamedFamilies
{
    public static readonly NamedFamily Tukey = new("tukey", "all pairs (Tukey-type contrasts)", AllPairs)
    {
        Aliases = ["pairwise"],
        RowCount = PairCount,
        RowLength = _ => 2,
    };

    public static readonly NamedFamily Dunnett = new(
        "dunnett",
        "each level against a control (Dunnett-type contrasts)",
        AgainstControl
    )
    {
        Aliases = ["trt.vs.ctrl"],
        HasControl = true,
        RowLength = _ => 2,
    };

    private static readonly NamedFamily[] s_all =
    [
        Tukey,
        Dunnett,
        new("sequen", "each level against the one before (sequential contrasts)", AgainstPrevious)
        {
            Aliases = ["consec"],
            IsOrdered = true,
            RowLength = _ => 2,
        },
        new("ave", "each level against the size-weighted mean of the others", AgainstOthers)
        {
            IsWeighted = true,
            RowCount = levels => levels,
        },
        new("changepoint", "changepoint contrasts", Changepoints) { IsWeighted = true, IsOrdered = true },
        new("williams", "Williams-type contrasts", levels => Williams(levels, levels.All.Length - 1))
        {
            HasControl = true,
            IsWeighted = true,
            IsOrdered = true,
        },
        new("marcus", "Marcus-type contrasts", Marcus)
        {
            IsWeighted = true,
            IsOrdered = true,
            RowCount = PairCount,
        },
        new("mcdermott", "McDermott-type contrasts", AgainstEarlier) { IsWeighted = true, IsOrdered = true },
        new("umbrellawilliams", "umbrella-protected Williams-type contrasts", Umbrella)
        {
            HasControl = true,
            IsWeighted = true,
            IsOrdered = true,
            RowCount = PairCount,
        },
        new("grandmean", "each level against the size-weighted mean of all", AgainstAll)
        {
            PurposeOfSides = "each level against the size-weighted mean of the others",
            IsWeighted = true,
            RowCount = levels => levels,
        },
        new("average", "each level against the mean of the others", AgainstOthers) { RowCount = levels => levels },
        new("centring", "each level against the mean of all", AgainstAll)
        {
            PurposeOfSides = "each level against the mean of the others",
            Aliases = ["centering"],
            RowCount = levels => levels,
        },
        new("poly", "orthogonal polynomial trends", Trends.Rows)
        {
            IsSpaced = true,
            IsOrdered = true,
            NeedsOneFactor = true,
            RowCount = levels => Math.Min(levels - 1, Trends.HighestDegree),
        },
    ];

    public static NamedFamily Find(string name) =>
        Choices.Find("contrast", name, s_all, family => [family.Name, .. family.Aliases]);

    private static double PairCount(double levels) => levels * (levels - 1) / 2;

    private static IEnumerable<NamedRow> AllPairs(FamilyLevels levels) =>
        levels.All.SelectMany((first, i) => levels.All.Skip(i + 1).Select(second => levels.Row([second], [first])));

    private static IEnumerable<NamedRow> AgainstControl(FamilyLevels levels) =>
        levels.Except(levels.Control).Select(level => levels.Row([level], [levels.Control]));

    private static IEnumerable<NamedRow> AgainstPrevious(FamilyLevels levels) =>
        levels.Later.Select(i => levels.Row([levels.All[i]], [levels.All[i - 1]]));

    private static IEnumerable<NamedRow> AgainstEarlier(FamilyLevels levels) =>
        levels.Later.Select(i => levels.Row([levels.All[i]], levels.All[..i]));

    private static IEnumerable<NamedRow> AgainstOthers(FamilyLevels levels) =>
        levels.All.Select(level => levels.Row([level], levels.Except(level)));

    private static IEnumerable<NamedRow> AgainstAll(FamilyLevels levels) =>
        levels.All.Select(level => levels.Row([level], levels.All));

    private static IEnumerable<NamedRow> Changepoints(FamilyLevels levels) =>
        levels.Later.Select(i => levels.Row(levels.All[i..], levels.All[..i]));

    private static IEnumerable<NamedRow> Marcus(FamilyLevels levels) =>
        levels.Later.SelectMany(
            upper => Enumerable.Range(1, upper),
            (upper, lower) => levels.Row(levels.All[upper..], levels.All[..lower])
        );

    /// <param name="peak">The number of doses up to the one with the largest effect.</param>
    private static IEnumerable<NamedRow> Williams(FamilyLevels levels, int peak)
    {
        int[] doses = levels.Except(levels.Control);
        return Enumerable.Range(1, peak).Select(length => levels.Row(doses[(peak - length)..peak], [levels.Control]));
    }

    private static IEnumerable<NamedRow> Umbrella(FamilyLevels levels) =>
        levels.Later.Reverse().SelectMany(peak => Williams(levels, peak));
}
