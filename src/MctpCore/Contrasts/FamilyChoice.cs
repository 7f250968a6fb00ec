using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Contrasts;

/// <summary>How a row sets its two sides against each other.</summary>
internal enum RowForm
{
    Difference,
    Ratio,
    Chance,

    /// <summary>The chance that the positive side has the lower value. The row's weights are turned round.</summary>
    LowerChance,

    /// <summary>Like a chance, it sets two means of levels against each other, whatever the scale of their weights.</summary>
    Shift,
}

internal enum Spacing
{
    Equal,
    Value,
}

/// <summary>The options that say what to compare, checked as far as they can be without the design.</summary>
/// <param name="Named">One for all factors, or with an interaction one for each. None beside a matrix.</param>
internal sealed record FamilyChoice(
    RowForm Form,
    IReadOnlyList<string> Term,
    IReadOnlyList<string> By,
    IReadOnlyList<FactorLevels> At,
    NamedFamily[] Named,
    IReadOnlyList<string> Control,
    bool Interaction,
    UserMatrix? Matrix,
    UserMatrix? Denominators
)
{
    public Spacing Spacing { get; private init; }

    public static FamilyChoice From(Options options, RowForm form)
    {
        (UserMatrix? matrix, UserMatrix? below) = (options.ContrastMatrix, options.DenominatorMatrix);
        if (matrix is not null && (options.Contrast.Count > 0 || options.Control.Count > 0 || options.Interaction))
        {
            throw new InputException(
                "A matrix of contrasts says all there is to compare. Give it without a named contrast, control or interaction."
            );
        }

        if (below is not null && DenominatorFault(matrix, below, form) is { } fault)
        {
            throw new InputException(fault);
        }

        NamedFamily[] named =
            matrix is not null ? []
            : options.Contrast.Count > 0 ? [.. options.Contrast.Select(NamedFamilies.Find)]
            : [form == RowForm.Ratio ? NamedFamilies.Dunnett : NamedFamilies.Tukey];
        if (options.Control.Count > 0 && !Array.Exists(named, family => family.HasControl))
        {
            throw new InputException(
                $"The contrast {Quote(named[0].Name)} has no control. Leave control out, or choose \"dunnett\", \"williams\" or \"umbrellawilliams\"."
            );
        }

        // C programs share one options struct among calls, so there the spacing may be meant for another.
        Spacing spacing = Choice("spacing", options.Spacing, Spacing.Equal);
        if (
            spacing == Spacing.Value
            && !Array.Exists(named, family => family.IsSpaced)
            && options.Language != Language.C
        )
        {
            throw new InputException("spacing applies only to the contrast \"poly\". Name that, or leave spacing out.");
        }

        return new(
            form,
            options.Term,
            options.By,
            options.At,
            named,
            options.Control,
            options.Interaction,
            matrix,
            below
        )
        {
            Spacing = spacing,
        };
    }

    private static string? DenominatorFault(UserMatrix? matrix, UserMatrix below, RowForm form) =>
        matrix is null ? "A denominator needs a numerator matrix beside it."
        : form != RowForm.Ratio ? "A denominator applies only to ratios."
        : below.RowCount != matrix.RowCount
            ? $"The numerator has {Count(matrix.RowCount, "row")} and the denominator {Count(below.RowCount)}. Give both one row for each ratio."
        : null;
}
