using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <summary>The rows of a user's matrix, the same in every slice.</summary>
internal sealed class UserFamilyBuilder : FamilyBuilder
{
    private readonly DraftRow[] _rows;

    public UserFamilyBuilder(FamilyFrame frame, FamilyChoice choice, Work work)
        : base(frame, choice.Form)
    {
        (UserMatrix matrix, UserMatrix? below) = (choice.Matrix!, choice.Denominators);
        RequireSize(matrix.RowCount, 0);
        string what =
            Form != RowForm.Ratio ? "contrast matrix"
            : below is null ? "numerator, which has no denominator and so is read as a contrast,"
            : "numerator";
        Contrast[] rows = new UserWeights(matrix, frame, Labels, what).Read(mustSumToZero: below is null, work);
        if (below is null)
        {
            _rows = [.. rows.Select((row, i) => Draft(row, matrix.RowLabels?[i]))];
        }
        else
        {
            Contrast[] denominators = new UserWeights(below, frame, Labels, "denominator").Read(
                mustSumToZero: false,
                work
            );
            int[] partners = Partners(matrix, below);
            string Label(int i) =>
                matrix.RowLabels?[i] ?? below.RowLabels?[i] ?? RowLabels.Of(rows[i], denominators[i], Form, Labels);
            _rows = [.. rows.Select((row, i) => new DraftRow(Label(i), row, denominators[partners[i]]))];
        }

        RequireSize(rows.Length, rows.Average(row => row.Levels.Length));
    }

    public override Family Build(Roster roster, Work work) =>
        Assemble(_ => _rows, "custom", "user-defined contrasts", work);

    /// <summary>Each numerator's denominator: the one of its name where both have the same names, or else of its place.</summary>
    private static int[] Partners(UserMatrix numerators, UserMatrix denominators)
    {
        int[] inOrder = Buffers.Indices(numerators.RowCount);
        if (numerators.RowLabels is not { } above || denominators.RowLabels is not { } below)
        {
            return inOrder;
        }

        ILookup<string, int> places = inOrder.ToLookup(row => below[row]);
        return places.Count == inOrder.Length && above.ToHashSet().SetEquals(below)
            ? [.. above.Select(name => places[name].Single())]
            : inOrder;
    }
}
