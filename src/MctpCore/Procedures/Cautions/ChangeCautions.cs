using MctpCore.Design;

namespace MctpCore.Procedures.Cautions;

/// <summary>
/// Where few subjects change between levels, a sample with fewer still has too small a variance, and its interval
/// falls short of a true change. Tests of no change are not harmed. docs/evidence.md has the figures.
/// </summary>
internal static class ChangeCautions
{
    // Up to these numbers of subjects in a cell, simulated coverage can fall below 0.90.
    private const int FewForEvents = 100,
        FewForTies = 20;

    // The chance that two values of a stratum are the same. Five even grades stay below it.
    private const double MostTies = 0.3;

    /// <param name="term">The factors whose levels are compared.</param>
    public static Caution? On(Sample sample, Term term, int fewest, Settings settings, Work work) =>
        term.HasBetween ? null
        : sample.Roster.EventScale is not null && fewest <= FewForEvents
            ? new(CautionKind.ChangesOfEvents) { Term = term }
        : (sample.Roster.Strata is { ArePairs: false } || settings.Features.HasFlag(Feature.Margin))
        && fewest <= FewForTies
        && ChanceOfTie(sample, work) > MostTies
            ? new(CautionKind.ChangesOfTies) { Term = term }
        : null;

    private static double ChanceOfTie(Sample sample, Work work)
    {
        int[] start = sample.Roster.SubjectStart;
        IEnumerable<double[]> strata = sample.Roster.Strata is { ArePairs: false } sites
            ? sites
                .Members(work)
                .Select(members => members.SelectMany(each => sample.Values[start[each]..start[each + 1]]).ToArray())
            : [sample.Values];
        (double ties, double pairs) = (0, 0);
        foreach (double[] values in strata)
        {
            ties += values.CountBy(value => value).Sum(same => same.Value * (same.Value - 1.0));
            pairs += values.Length * (values.Length - 1.0);
        }

        return ties / pairs;
    }
}
