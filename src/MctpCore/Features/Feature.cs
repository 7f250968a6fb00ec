namespace MctpCore.Features;

/// <summary>What a call can ask for that does not go with everything else. <see cref="Compatibility"/> says what does.</summary>
[Flags]
internal enum Feature
{
    None = 0,
    Wild = 1 << 0,
    Permutation = 1 << 1,
    T = 1 << 2,
    Normal = 1 << 3,
    Transform = 1 << 4,
    Df = 1 << 5,
    Ratios = 1 << 6,
    Shifts = 1 << 7,
    Distributions = 1 << 8,
    Screens = 1 << 9,
    Simulation = 1 << 10,
    Covariates = 1 << 11,

    /// <summary>Also paired, which makes each subject a stratum.</summary>
    Strata = 1 << 12,
    AtRandom = 1 << 13,

    /// <summary>Also the missing values that are ranked worst.</summary>
    Events = 1 << 14,
    Imputation = 1 << 15,
    WinRatio = 1 << 16,
    Margin = 1 << 17,
    Subgroups = 1 << 18,
    GlobalTests = 1 << 19,

    /// <summary>The methods that read only estimates and influences.</summary>
    Studentized = Wild | T | Normal,
    AnyMethod = Studentized | Permutation,

    /// <summary>The options that only tune a method.</summary>
    Tuning = Transform | Df,
}
