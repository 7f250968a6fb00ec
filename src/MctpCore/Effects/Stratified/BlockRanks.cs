using MctpCore.Design;

namespace MctpCore.Effects.Stratified;

/// <summary>Relative effects as the mean ranks inside a block that Friedman's test prints.</summary>
internal static class BlockRanks
{
    /// <returns>Null unless there are strata, and none has two subjects in one cell.</returns>
    public static double[]? Of(Roster roster, Term term, double[] effects, Work work)
    {
        Meetings? meetings = roster.Strata is null ? null : new(roster, work);
        return meetings is not null && Array.TrueForAll(meetings.Parts, part => part.Subjects == 1)
            ? [.. term.CellsByLevel().Zip(effects, (cells, effect) => (meetings.Peers(cells[0]).Length * effect) + 0.5)]
            : null;
    }
}
