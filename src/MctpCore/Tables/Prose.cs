using System.Globalization;
using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Reference.Wild;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Tables;

/// <summary>States how an analysis was done: in a footer, in summary columns, and for a manuscript.</summary>
/// <param name="Patterns">The bootstrap's, if there was one.</param>
internal sealed record Prose(Settings Settings, SignPatterns? Patterns)
{
    public const string Authors = "Umlauft, Placzek, Konietschke and Pauly";

    public const string PaperTitle =
        "Wild Bootstrapping Rank-Based Procedures: Multiple Testing in Nonparametric Split-Plot Designs";

    public static string Version => typeof(Prose).Assembly.GetName().Version!.ToString(3);

    public double SmallestP => Patterns?.PValue(0) ?? 0;

    public string Resamples =>
        Patterns!.IsExact
            ? $"all {Count(Patterns.Count, "sign pattern")}"
            : $"{Count(Patterns.Count, "resample")}, seed {Seed}";

    public string Sidedness => Settings.IsTwoSided ? "two-sided" : $"one-sided ({Name(Settings.Alternative)})";

    public IEnumerable<Column> ResampleColumns =>
        [
            Column.OfIntegers("resamples", Patterns?.Count ?? 0),
            Column.OfFlag("exact", Patterns?.IsExact ?? false),
            Column.OfTexts("seed", Seed),
        ];

    public string Seed => Settings.Seed.ToString(CultureInfo.InvariantCulture);

    public static Prose Of(Settings settings, Roster roster) =>
        new(settings, settings.Method == Method.Wild ? SignPatterns.For(roster.SubjectCount, settings) : null);

    public static string Subject(Family family) =>
        family.Term.Name + (family.By.Factors.Length > 0 ? $" by {family.By.Name}" : "") + $" ({family.Name})";

    public IEnumerable<Column> SettingColumns(Family family) =>
        [
            Column.OfTexts("term", family.Term.Name),
            Column.OfTexts("contrast", family.Name),
            Column.OfTexts("method", Name(Settings.Method)),
            Column.OfTexts("transform", Name(Settings.Transform)),
            Column.OfTexts("alternative", Name(Settings.Alternative)),
            Column.OfNumbers("level", Settings.Level),
            Column.OfTexts("family", Name(Settings.Scope)),
            Column.OfFlag("stepdown", Settings.StepDown),
        ];

    /// <param name="df">NaN where there is no single figure.</param>
    public string MethodLine(double df) =>
        $"Method: {Distribution(df)}; {(Settings.Transform == Transform.Fisher ? "Fisher transform; " : "")}{Sidedness}.";

    public string FamilyLine(Family family, string noun) =>
        $"{Percent(Settings.Level)} simultaneous intervals and adjusted p-values for {FamilySize(family, noun)}.";

    public string? StepDownLine =>
        Settings.StepDown ? "Step-down p-values; the intervals are single-step and may cover rejected values." : null;

    /// <param name="margin">For ratios.</param>
    public string Methods(string response, Family family, double df, double? margin, bool valuesAreMissing)
    {
        string slices = family.By.Factors.Length > 0 ? $" within each level of {family.By.Name}" : "";
        string kind = margin is null ? "Differences" : "Ratios";
        string intervals =
            margin is not null ? "Fieller confidence intervals"
            : Settings.Transform == Transform.Fisher ? "confidence intervals (Fisher-transformed)"
            : "confidence intervals";
        return $"{kind} of rank-based relative effects on {response} between the levels of {family.Term.Name}{slices} were estimated for {family.Purpose}. "
            + $"Simultaneous {Percent(Settings.Level)} {intervals} and {Sidedness}{(Settings.StepDown ? " step-down" : "")} p-values"
            + (margin is { } value ? $" against a margin of {Number(value)}" : "")
            + $", adjusted for {FamilySize(family, margin is null ? "contrast" : "ratio")}, were obtained from "
            + $"{(Settings.Method == Method.Wild ? "a" : "the")} {Distribution(df)}, by "
            + (Settings.Method == Method.T ? "a small-sample variant of " : "")
            + $"the multiple contrast test procedure of {Authors} "
            + $"as implemented in rankmctp {Version}."
            + (
                valuesAreMissing
                    ? " All available values were used, assuming that values are missing completely at random."
                    : ""
            );
    }

    private string FamilySize(Family family, string noun) =>
        Settings.Scope == FamilyScope.Each && family.By.LevelCount > 1
            ? $"each of {Count(family.By.LevelCount)} separate families of {Count(family.RowsPerSlice, noun)}"
            : $"a family of {Count(family.Rows.Length, noun)}";

    private string Distribution(double df) =>
        Settings.Method switch
        {
            Method.Wild => $"wild bootstrap ({Resamples})",
            Method.T => "multivariate t distribution" + (double.IsNaN(df) ? "" : $" ({Display.Fixed(df, 2)} df)"),
            _ => "multivariate normal distribution",
        };
}
