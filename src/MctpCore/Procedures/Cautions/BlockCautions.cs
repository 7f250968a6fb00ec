using MctpCore.Design;

namespace MctpCore.Procedures.Cautions;

/// <summary>
/// Where subjects each have only some levels of a within factor, a level's variance rests on its own few subjects,
/// and one sign flips several levels at once. docs/evidence.md has the figures.
/// </summary>
internal static class BlockCautions
{
    private const double MostObserved = 0.6;

    // Simulated errors pass 0.1 until a cell has about as many subjects as there are levels,
    // and 0.07 until it has twice as many, or this many more.
    private const int Surplus = 20;

    /// <param name="term">The factors whose levels are compared.</param>
    public static Caution? On(Sample sample, Term term, Func<int, bool> isCompared)
    {
        int[] cells =
            term.HasWithin && sample.Roster.Strata is not { ArePairs: true }
                ? Array.FindAll(Buffers.Indices(sample.Layout.CellCount), isCompared.Invoke)
                : [];
        if (cells.Length == 0)
        {
            return null;
        }

        double observed = cells.Sum(cell => (double)sample.CellSubjects[cell]),
            planned = cells.Sum(cell => (double)sample.Roster.GroupSize(sample.Layout.GroupOfCell[cell]));
        int fewest = cells.Min(cell => sample.CellSubjects[cell]),
            levels = cells.Select(cell => term.LevelOfCell[cell]).Distinct().Count();
        return observed <= MostObserved * planned && fewest <= levels + Math.Min(levels + 2, Surplus)
            ? new(CautionKind.IncompleteBlocks, fewest <= Math.Max(levels + 2, SampleCautions.FewBetweenGroups))
            {
                Term = term,
                Count = fewest,
            }
            : null;
    }
}
