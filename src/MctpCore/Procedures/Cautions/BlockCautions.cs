using MctpCore.Design;

namespace MctpCore.Procedures.Cautions;

/// <summary>
/// Where subjects each have only some levels of a within factor, a level's variance rests on its own few subjects,
/// and one sign flips several levels at once. docs/simulation.md has the evidence.
/// </summary>
internal static class BlockCautions
{
    private const double MostObserved = 0.6;

    // Simulated errors pass 0.075 until a cell's subjects outnumber the levels by about this many.
    private const int Surplus = 10;

    /// <param name="term">The factors whose levels are compared.</param>
    public static Caution? On(Sample sample, Term term, Func<int, bool> isCompared)
    {
        int[] cells = term.HasWithin ? Array.FindAll(Buffers.Indices(sample.Layout.CellCount), isCompared.Invoke) : [];
        if (cells.Length == 0)
        {
            return null;
        }

        double observed = cells.Sum(cell => (double)sample.CellSubjects[cell]),
            planned = cells.Sum(cell => (double)sample.Roster.GroupSize(sample.Layout.GroupOfCell[cell]));
        int fewest = cells.Min(cell => sample.CellSubjects[cell]),
            levels = cells.Select(cell => term.LevelOfCell[cell]).Distinct().Count();
        return observed <= MostObserved * planned && fewest <= levels + Surplus
            ? new(CautionKind.IncompleteBlocks, IsWarning: true) { Term = term, Count = fewest }
            : null;
    }
}
