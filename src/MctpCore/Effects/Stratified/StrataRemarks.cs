using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Effects.Stratified;

/// <summary>What fits and results say of their strata.</summary>
internal static class StrataRemarks
{
    public static IEnumerable<Remark> Of(Roster roster)
    {
        if (roster.Strata is not { } strata)
        {
            yield break;
        }

        string adjustment =
            roster.Covariates.Count == 0 ? ""
            : strata.ArePairs ? " Each is its own control, so the covariates change nothing."
            : " Covariates are ranked inside them too.";
        yield return strata.ArePairs
            ? new(Gravity.Data, $"Paired: each subject is compared only with itself.{adjustment}")
            {
                Sentence = "Values were compared only within each subject, as in the sign test and Friedman's test.",
            }
            : new(Gravity.Data, $"{Line(roster)} Values are compared only inside one.{adjustment}")
            {
                Sentence =
                    $"Values were compared only within the strata of {List(strata.Columns)}, which were combined with van Elteren's (1960) weights.",
            };
    }

    /// <returns>Null without strata.</returns>
    public static string? Line(Roster roster)
    {
        if (roster.Strata is not { ArePairs: false } strata)
        {
            return null;
        }

        (int[] sizes, int idle) = Census(roster);
        string least = sizes.Min() < sizes.Max() ? $"{Count(sizes.Min())} to " : "";
        string noun = roster.Cell.Length == roster.SubjectCount ? "value" : "subject";
        return $"Strata: {Count(sizes.Length, "level")} of {List(strata.Columns)}, with {least}{Count(sizes.Max(), noun)} each."
            + (
                idle == 0
                    ? ""
                    : $" {Count(idle)} of them {(idle == 1 ? "holds" : "hold")} only one group, and {(idle == 1 ? "adds" : "add")} nothing to a comparison of groups."
            );
    }

    /// <summary>The subjects in each stratum, and how many strata hold a single group where others hold several.</summary>
    public static (int[] Sizes, int Idle) Census(Roster roster)
    {
        if (roster.Strata is not { } strata)
        {
            return ([], 0);
        }

        int[] sizes = new int[strata.Count],
            groups = new int[strata.Count];
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            int last = -1;
            foreach (int stratum in strata.OfSubject.AsSpan(roster.SubjectsOf(group)))
            {
                sizes[stratum]++;
                (groups[stratum], last) = (groups[stratum] + (stratum == last ? 0 : 1), stratum);
            }
        }

        return (Array.FindAll(sizes, size => size > 0), groups.Max() > 1 ? groups.AsSpan().Count(1) : 0);
    }
}
