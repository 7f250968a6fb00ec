using System.Globalization;
using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>States how an analysis was done, for a footer and in summary columns.</summary>
/// <param name="Resampling">If there was any.</param>
internal sealed record Prose(Settings Settings, Resampling? Resampling)
{
    public static string Version { get; } = typeof(Prose).Assembly.GetName().Version!.ToString(3);

    public string Resamples =>
        Resampling is null ? ""
        : Resampling.IsExact ? $"all {Count(Resampling.Count, Resampling.Noun)}"
        : $"{Count(Resampling.Count, Resampling.Noun)}, seed {Seed}";

    public string Sidedness =>
        Settings.IsEquivalence ? "two one-sided tests (equivalence)"
        : Settings.IsTwoSided ? "two-sided"
        : $"one-sided ({Name(Settings.Alternative)})";

    public IEnumerable<Column> MarginColumns => MarginWords.Columns(Settings);

    public IEnumerable<Column> ResampleColumns =>
        [
            Column.OfIntegers("resamples", Resampling?.Count ?? 0),
            Column.OfFlag("exact", Resampling?.IsExact ?? false),
            Column.OfTexts("seed", Seed),
        ];

    public string Seed => Settings.Seed.ToString(CultureInfo.InvariantCulture);

    public string? StepDownLine =>
        Settings.StepDown
            ? "Step-down p-values can be significant where the interval, which is single-step, still covers "
                + (Settings.Margins is null ? "no difference." : "the margin.")
            : null;

    public static string Subject(Family family) =>
        family.Term.Name
        + (family.By.Factors.Length > 0 ? $" by {family.By.Name}" : "")
        + (family.Listed.Length == 1 ? "" : $" ({family.Name})");

    /// <summary>"A", "A and B", or "A, B and C".</summary>
    public static string And(IReadOnlyList<string> items) =>
        items.Count is < 2 or > 30 ? List(items) : $"{List(items.SkipLast(1))} and {items[^1]}";

    public IEnumerable<Column> SettingColumns(Family family) =>
        [
            Column.OfTexts("term", family.Term.Name),
            Column.OfTexts("contrast", family.Name),
            Column.OfTexts("method", Settings.Method.Name),
            Column.OfTexts("transform", Name(Settings.Transform)),
            Column.OfTexts("alternative", Settings.AlternativeName),
            Column.OfNumbers("level", Settings.Level),
            Column.OfTexts("family", Name(Settings.Scope)),
            Column.OfFlag("stepdown", Settings.StepDown),
        ];

    /// <param name="df">NaN where there is no single figure.</param>
    public MethodWords Method(double df) =>
        Settings.Method.Words(Resamples, double.IsNaN(df) ? "" : $"{Figures.Fixed(df, 2)} df");

    /// <inheritdoc cref="Method"/>
    public string MethodLine(double df) =>
        $"Method: {Method(df).Distribution}; {(Settings.Transform == Transform.Fisher ? "Fisher transform; " : "")}{Sidedness}.";

    /// <summary>Whether any row has others to be adjusted for.</summary>
    public bool IsAdjusted(Family family) => Array.Exists(Sizes(family), size => size > 1);

    public string FamilyLine(Family family, string noun) =>
        IsAdjusted(family)
            ? $"{Percent(Settings.IntervalLevel)} simultaneous intervals and adjusted p-values for {FamilySize(family, noun)}."
        : family.Rows.Length == 1
            ? $"{Percent(Settings.IntervalLevel)} confidence interval. One {noun} needs no adjustment."
        : $"{Percent(Settings.IntervalLevel)} confidence intervals and p-values for {FamilySize(family, noun)}, without adjustment.";

    public string FamilySize(Family family, string noun)
    {
        int[] sizes = Sizes(family);
        return family.Rows.Length == 1 ? $"one {noun}"
            : sizes.Length < 2 ? $"a family of {Count(family.Rows.Length, noun)}"
            : sizes.Max() == 1 ? $"each of {Count(sizes.Length, noun)} alone"
            : $"each of {Count(sizes.Length)} separate families of {(sizes.Min() < sizes.Max() ? $"{Count(sizes.Min())} to " : "")}{Count(sizes.Max(), noun)}";
    }

    private int[] Sizes(Family family) =>
        Array.ConvertAll(family.AdjustedTogether(Settings.Scope), rows => rows.End.Value - rows.Start.Value);
}
