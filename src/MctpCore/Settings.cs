using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore;

internal enum Transform
{
    Fisher,
    None,
}

internal enum Alternative
{
    TwoSided,
    Greater,
    Less,
}

internal enum FamilyScope
{
    All,
    Each,
}

internal enum Hypothesis
{
    Effects,
    Distributions,
}

/// <summary>The options that do not depend on the design, checked and typed.</summary>
internal sealed record Settings(
    IMethod Method,
    Transform Transform,
    Alternative Alternative,
    FamilyScope Scope,
    Hypothesis Hypothesis,
    double Level,
    double? Df,
    int Resamples,
    ulong Seed,
    bool StepDown,
    Language Language
)
{
    // Equivalence is two one-sided tests, each of which gets settings of its own.
    private static readonly (string Name, Alternative Sides)[] s_alternatives =
    [
        .. Enum.GetValues<Alternative>().Select(each => (Name(each), each)),
        (MctpCore.Margins.Equivalent, Alternative.TwoSided),
    ];

    /// <summary>Rounded, because 1 - 0.9 falls just short of the p-value 0.1.</summary>
    public double Alpha => Math.Round(1 - Level, 15);

    public bool IsTwoSided => Alternative == Alternative.TwoSided;

    /// <summary>Null where rows are tested against no difference.</summary>
    public Margins? Margins { get; private init; }

    public bool IsEquivalence => Margins?.AreTwo == true;

    /// <summary>As the option names it.</summary>
    public string AlternativeName => IsEquivalence ? MctpCore.Margins.Equivalent : Name(Alternative);

    /// <summary>Under equivalence an interval has two one-sided limits, and each of them may miss.</summary>
    public double IntervalLevel => IsEquivalence ? Math.Round(1 - (2 * Alpha), 15) : Level;

    /// <summary>All that the call and its data ask for, but for the method and its tuning.</summary>
    public Feature Features { get; private init; }

    /// <param name="used">What the call and its data ask for, beside these options.</param>
    /// <param name="method">In place of the one that the options name.</param>
    public static Settings From(Options options, Feature used = Feature.None, IMethod? method = null)
    {
        Transform transform = Choice("transform", options.Transform, Transform.Fisher);
        Hypothesis hypothesis = Choice("hypothesis", options.Hypothesis, Hypothesis.Effects);
        used |= hypothesis == Hypothesis.Distributions ? Feature.Distributions : Feature.None;
        method ??= Methods.For(options.Method, used | (TuningOf(options) & Feature.Transform));
        Compatibility.Require(used | method.Feature | TuningOf(options));
        (string alternative, Alternative sides) = options.Alternative is null
            ? s_alternatives[0]
            : Choices.Find("alternative", options.Alternative, s_alternatives, each => [each.Name]);
        return new(
            method,
            Compatibility.Allows(method.Feature | Feature.Transform) ? transform : Transform.None,
            sides,
            Choice("family", options.Family, FamilyScope.All),
            hypothesis,
            options.Level is > 0 and < 1
                ? options.Level
                : throw new InputException(
                    $"level must lie between 0 and 1, such as 0.95, but it is {Number(options.Level)}."
                ),
            CheckedDf(options.Df),
            CheckedResamples(options.Resamples),
            options.Seed,
            options.StepDown,
            options.Language
        )
        {
            Features = used,
            Margins = MctpCore.Margins.From(options, alternative == MctpCore.Margins.Equivalent),
        };
    }

    /// <summary>For analyses that exist for relative effects alone.</summary>
    public static Options RequireEffects(Options options) =>
        Choice("hypothesis", options.Hypothesis, Hypothesis.Effects) == Hypothesis.Effects
            ? options
            : throw new InputException(
                "The hypothesis \"distributions\" applies only to effects, their covariance and the global tests."
            );

    public static Feature TuningOf(Options options) =>
        (options.Transform is null ? Feature.None : Feature.Transform)
        | (double.IsNaN(options.Df) ? Feature.None : Feature.Df);

    public static int CheckedResamples(long resamples) =>
        resamples >= 1
            ? Limits.Resamples.Require(resamples)
            : throw new InputException($"resamples must be at least 1, but it is {resamples}.");

    /// <summary>The one rule for what is called significant.</summary>
    public bool Rejects(double pValue) => pValue <= Alpha;

    /// <summary>Whether this call could use that feature too, by some method.</summary>
    public bool Allows(Feature feature) => Compatibility.Allows(Features | feature);

    /// <summary>Whether that method could serve this call in place of its own.</summary>
    public bool Allows(IMethod other) => Compatibility.Allows(Features | other.Feature);

    /// <summary>A statistic on the scale where larger speaks against the null hypothesis.</summary>
    public double Orient(double statistic) =>
        Alternative switch
        {
            Alternative.TwoSided => Math.Abs(statistic),
            Alternative.Greater => statistic,
            Alternative.Less => -statistic,
        };

    /// <summary>One of the two tests that show equivalence.</summary>
    public Settings OneSided(Alternative alternative, double margin) =>
        this with
        {
            Alternative = alternative,
            Margins = new(margin, margin),
        };

    public Settings ForGlobalTests() =>
        Hypothesis == Hypothesis.Distributions && Method.RanksAfresh
            ? throw new InputException(
                $"The classical tests of the hypothesis \"distributions\" are not resampled, so the method {Quote(Method.Name)} does not apply. Leave one of them out."
            )
            : this with
            {
                Method = Methods.ForGlobalTests(Method, Language),
            };

    private static double? CheckedDf(double df) =>
        double.IsNaN(df) ? null
        : df >= 1 ? df
        : throw new InputException($"df must be at least 1, but it is {Number(df)}.");
}
