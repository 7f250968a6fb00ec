using MctpCore.Design;
using MctpCore.Reference;

namespace MctpCore.Procedures.Cautions;

/// <summary>Where shuffling subjects between groups of unlike size is liberal beyond the smallest studies.</summary>
internal static class UnequalGroupCautions
{
    // Below the first number of subjects a single interaction's error passes 0.10. From the second on nothing is said.
    private const int VeryFew = 20,
        Enough = 50;

    // A cell lies at a floor or ceiling if this share of its values are the same.
    private const double AtFloor = 0.8;

    /// <summary>An interaction's groups may differ throughout, and one that lies at a floor then hardly spreads.</summary>
    /// <param name="interactions">The terms that are tested as such.</param>
    public static Caution? On(Sample sample, IEnumerable<Term> interactions, Settings settings) =>
        AreUnequal(sample.Roster, settings) && interactions.Any(term => term.HasBetween) && IsMostlyTied(sample)
            ? new(CautionKind.TiedInteraction, IsWarning: sample.Roster.GroupSizes.Min() < VeryFew)
            : null;

    /// <summary>A screen rests on the far tail, which errs in larger groups than a single test does.</summary>
    /// <param name="terms">All that are tested.</param>
    public static Caution? On(
        Screen screen,
        Term[] terms,
        IEnumerable<Term> interactions,
        Settings settings,
        Work work
    ) =>
        !AreUnequal(screen.Complete.Roster, settings) || !terms.Any(term => term.HasBetween) ? null
        : interactions.Any(term => term.HasBetween) && screen.AnyResponse(HasMajority, work)
            ? new(CautionKind.TiedInteraction, IsWarning: true)
        : new(CautionKind.SmallUnequalGroups);

    private static bool IsMostlyTied(Sample sample) =>
        HasMajority(sample)
        || sample
            .Roster.Cell.Zip(sample.Values)
            .GroupBy(each => each.First, each => each.Second)
            .Any(cell => cell.CountBy(value => value).Max(same => same.Value) >= AtFloor * cell.Count());

    private static bool HasMajority(Sample sample) => Concentration.BesideMajority(sample) is not null;

    private static bool AreUnequal(Roster roster, Settings settings) =>
        settings.Method.Weaknesses.HasFlag(Weaknesses.UnequalSpreads)
        && roster.GroupSizes.Min() < Enough
        && roster.GroupSizes.Max() >= 2 * roster.GroupSizes.Min();
}
