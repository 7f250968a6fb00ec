using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <summary>Makes a family's rows. A subclass writes them on the term's places, and this puts them into each slice.</summary>
internal abstract class FamilyBuilder(FamilyFrame frame, RowForm form)
{
    private static readonly Contrast s_inestimable = new([], []);

    protected FamilyFrame Frame => frame;

    protected RowForm Form => form;

    /// <summary>The label of each place in the term's grid.</summary>
    protected string[] Labels { get; } = [.. Enumerable.Range(0, frame.Term.GridSize).Select(frame.Term.LabelAt)];

    public static FamilyBuilder For(Layout layout, FamilyChoice choice, Work work)
    {
        FamilyFrame frame = FamilyFrame.Of(layout, choice);
        return choice.Matrix is null
            ? new NamedFamilyBuilder(frame, choice)
            : new UserFamilyBuilder(frame, choice, work);
    }

    /// <param name="roster">Its numbers of subjects weigh the named families.</param>
    public abstract Family Build(Roster roster, Work work);

    protected void RequireSize(double rowsPerSlice, double levelsPerRow)
    {
        int rows = Limits.Contrasts.Require(
            rowsPerSlice * frame.Slices.Length,
            "Compare with a control, or fewer levels at a time."
        );
        Limits.RequireMemory(
            rows * levelsPerRow * (24 + (32.0 * frame.Layout.GridSize / frame.By.GridSize / frame.Term.GridSize)),
            $"The matrix of {Wording.Count(rows, "contrast")}"
        );
    }

    /// <summary>A row from a contrast. A ratio is that of its positive to its negative part.</summary>
    /// <param name="label">Null has it written from the weights.</param>
    protected DraftRow Draft(Contrast contrast, string? label) =>
        form == RowForm.Ratio
            ? new(label ?? RowLabels.Of(contrast, form, Labels), contrast.PositivePart, contrast.NegativePart)
            : new(label ?? RowLabels.Of(contrast, form, Labels), contrast, null);

    protected Family Assemble(Func<int, IEnumerable<DraftRow>> draftsOfSlice, string name, string purpose, Work work)
    {
        FamilyRow Place(int slice, DraftRow draft)
        {
            work.Check();
            Contrast? above = frame.OnBasis(slice, draft.Contrast),
                below = draft.Denominator is null ? null : frame.OnBasis(slice, draft.Denominator);
            return above is null || (below is null && draft.Denominator is not null)
                ? new(draft.Label, slice, s_inestimable) { Pair = draft.Pair }
                : new(draft.Label, slice, form == RowForm.LowerChance ? above.Times(-1) : above, below)
                {
                    Pair = draft.Pair,
                };
        }

        var family = new Family(frame, [.. frame.Slices.SelectMany(draftsOfSlice, Place)], name, purpose)
        {
            HasRatios = form == RowForm.Ratio,
        };
        return family.Listed.Length > 0
            ? family
            : throw new InputException(
                $"There is nothing to compare: no two levels of {Wording.Quote(frame.Term.Name)} have cells in the same part of the design."
            );
    }

    /// <summary>A row whose weights are still on the places of the term's grid.</summary>
    protected sealed record DraftRow(string Label, Contrast Contrast, Contrast? Denominator)
    {
        public LevelPair? Pair =>
            (Contrast.Weights, Denominator?.Weights) switch
            {
                ([< 0, > 0], null) => new(Contrast.Levels[0], Contrast.Levels[1]),
                ([> 0, < 0], null) => new(Contrast.Levels[1], Contrast.Levels[0]),
                ([> 0], [> 0]) => new(Denominator!.Levels[0], Contrast.Levels[0]),
                _ => null,
            };
    }
}
