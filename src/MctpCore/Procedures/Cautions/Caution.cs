using MctpCore.Design;

namespace MctpCore.Procedures.Cautions;

/// <summary>Each says which of a <see cref="Caution"/>'s facts it carries.</summary>
internal enum CautionKind
{
    ConstantResponse,

    /// <summary>No p-value can reach the level. The reason is the method's.</summary>
    CannotReject,

    /// <summary>The count is the subjects of the smallest cell, as in the next two.</summary>
    SmallCells,
    SmallCellsInGlobalTests,
    BootstrapInSmallScreen,
    BootstrapInSparseScreen,

    /// <summary>The compared term, and the subjects of the smallest cell.</summary>
    IncompleteBlocks,

    /// <summary>The count is the effective number of subjects.</summary>
    UnevenReplicates,
    TransformUnused,

    /// <summary>The count is the responses that must all have the smallest p-value; needed, the resamples for one.</summary>
    FewResamples,
    FewArrangements,
    LiberalMethod,
    Untransformed,
    SmallUnequalGroups,
    FindingInSmallGroups,
    TiedInteraction,

    /// <summary>Shuffling can move values to cells that the design lacks.</summary>
    ShuffledIntoOmittedCells,

    /// <summary>Strata that lack a compared group hold one that is not compared.</summary>
    UnshuffledStrata,

    /// <summary>The count is the subjects or strata that a row rests on, as in the next.</summary>
    FewInStrata,
    SpreadsInFewStrata,

    /// <summary>The compared term, as in the next.</summary>
    ChangesOfTies,
    ChangesOfEvents,

    /// <summary>The level whose values are nearly all the same, as in the next.</summary>
    NearlyConstant,
    NearlyConstantInGlobalTests,

    /// <summary>The two levels.</summary>
    ScarceOverlap,

    /// <summary>One of the compared levels.</summary>
    GrowthCurves,
    FarTail,

    /// <summary>Rows without variance got a rule that another method does without.</summary>
    CoarseRule,

    /// <summary>The factor whose levels were merely sorted as text, as in the next.</summary>
    DoubtfulOrder,
    DoubtfulControl,

    /// <summary>The factor whose numbers are not equally spaced, though its trend takes them so.</summary>
    UnevenSpacing,

    /// <summary>Compared cells meet in a single stratum, and the method needs a variance.</summary>
    NoReplication,

    /// <summary>The groups differ in the covariates by more than chance.</summary>
    Imbalance,

    /// <summary>The count is the smallest group's subjects; needed, those that the scores ask for.</summary>
    ManyScores,

    /// <summary>The count is the responses that lack some of theirs.</summary>
    MissingBaselines,

    /// <summary>The cell, and the share of its values that is missing. In a screen, of the response that lacks the most.</summary>
    ManyMissing,
    ManyMissingInScreen,
}

/// <summary>What stands between the caller and the method for small studies.</summary>
internal enum Obstacle
{
    None,
    Ratios,

    /// <summary>The data ask for something that it cannot serve.</summary>
    Design,

    /// <summary>It is the method already.</summary>
    InUse,
}

/// <summary>A reason to doubt a result. Warnings are for a real risk of false findings. All stand in the footer.</summary>
internal sealed record Caution(CautionKind Kind, bool IsWarning = false)
{
    public Obstacle Obstacle { get; init; }

    /// <summary>What <see cref="Levels"/> are levels of.</summary>
    public Term? Term { get; init; }

    public int[] Levels { get; init; } = [];

    public Factor? Factor { get; init; }

    public int Count { get; init; }

    public double Needed { get; init; }

    public double Share { get; init; }

    public string Reason { get; init; } = "";
}
