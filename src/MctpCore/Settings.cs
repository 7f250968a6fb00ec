using MctpCore.Design;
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
    /// <summary>Rounded, because 1 - 0.9 falls just short of the p-value 0.1.</summary>
    public double Alpha => Math.Round(1 - Level, 15);

    public bool IsTwoSided => Alternative == Alternative.TwoSided;

    public static Settings From(Options options) => From(options, Methods.Find(options.Method));

    public static Settings From(Options options, IMethod method)
    {
        Transform transform = Choice("transform", options.Transform, Transform.Fisher);
        if (options.Transform is not null)
        {
            Require(method, Feature.Transform);
        }

        return new(
            method,
            method.Refusal(Feature.Transform) is null ? transform : Transform.None,
            Choice("alternative", options.Alternative, Alternative.TwoSided),
            Choice("family", options.Family, FamilyScope.All),
            Choice("hypothesis", options.Hypothesis, Hypothesis.Effects),
            options.Level is > 0 and < 1
                ? options.Level
                : throw new InputException(
                    $"level must lie between 0 and 1, such as 0.95, but it is {Number(options.Level)}."
                ),
            CheckedDf(options.Df, method),
            CheckedResamples(options.Resamples),
            options.Seed,
            options.StepDown,
            options.Language
        );
    }

    public static int CheckedResamples(long resamples) =>
        resamples >= 1
            ? Limits.Resamples.Require(resamples)
            : throw new InputException($"resamples must be at least 1, but it is {resamples}.");

    /// <summary>The one rule for what is called significant.</summary>
    public bool Rejects(double pValue) => pValue <= Alpha;

    /// <summary>Refuses a sample that the method cannot analyse.</summary>
    public void RequireMethodFor(Roster roster)
    {
        if (roster.Covariates.Count > 0)
        {
            Require(Method, Feature.Covariates);
        }
    }

    public static void Require(IMethod method, Feature feature)
    {
        if (method.Refusal(feature) is { } refusal)
        {
            throw new InputException(refusal);
        }
    }

    /// <summary>A statistic on the scale where larger speaks against the null hypothesis.</summary>
    public double Orient(double statistic) =>
        Alternative switch
        {
            Alternative.TwoSided => Math.Abs(statistic),
            Alternative.Greater => statistic,
            Alternative.Less => -statistic,
        };

    public Settings ForGlobalTests(Options options) =>
        Hypothesis == Hypothesis.Distributions && Method.RanksAfresh
            ? throw new InputException(
                $"The classical tests of the hypothesis \"distributions\" are not resampled, so the method {Quote(Method.Name)} does not apply. Leave one of them out."
            )
            : this with
            {
                Method = Methods.ForGlobalTests(options),
            };

    /// <summary>For analyses that exist for relative effects alone.</summary>
    public Settings RequireEffects() =>
        Hypothesis == Hypothesis.Effects
            ? this
            : throw new InputException(
                "The hypothesis \"distributions\" applies only to effects, their covariance and the global tests."
            );

    private static double? CheckedDf(double df, IMethod method) =>
        double.IsNaN(df) ? null
        : method.Refusal(Feature.Df) is { } refusal ? throw new InputException(refusal)
        : df >= 1 ? df
        : throw new InputException($"df must be at least 1, but it is {Number(df)}.");
}
