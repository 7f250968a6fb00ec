using MctpCore.Design;
using MctpCore.Effects.Covariates;
using MctpCore.Procedures.ManyResponses;

namespace MctpCore.Procedures.Cautions;

/// <summary>Says where adjusting for covariates cannot be trusted. docs/evidence.md has the figures.</summary>
internal static class CovariateCautions
{
    private const int SubjectsPerScore = 3,
        GroupsPerFurtherSubject = 4;

    private const double LeastBalanceP = 0.001;

    /// <param name="among">How many rosters are judged. Of thousands, some are out of balance by chance.</param>
    public static IEnumerable<Caution> On(Roster roster, Work work, int among = 1)
    {
        if (roster.Covariates.Count == 0)
        {
            yield break;
        }

        var scores = new CovariateScores(roster, work, ManyClasses.Of(roster));
        if (scores.BalancePValue() < LeastBalanceP / among)
        {
            yield return new(CautionKind.Imbalance, IsWarning: true);
        }

        // Every further group adds its imbalances to each row's regression.
        int groups = roster.Layout.GroupCount,
            smallest = roster.GroupSizes.Min(),
            needed = (SubjectsPerScore + (groups / GroupsPerFurtherSubject)) * scores.Count;
        if (smallest < needed)
        {
            yield return new(CautionKind.ManyScores, IsWarning: true) { Count = smallest, Needed = needed };
        }
    }

    /// <summary>The gravest of each kind. Responses with a baseline each have covariates of their own.</summary>
    public static IEnumerable<Caution> On(Screen screen, Work work)
    {
        if (screen.Study.Baselines.Length == 0)
        {
            return On(screen.Complete.Roster, work);
        }

        (int count, Work nested) = (screen.Names.Count, work.Nested);
        var found = new Caution[count][];
        bool[] lacksBaselines = new bool[count];
        Caution[] OnResponse(int index, Roster roster)
        {
            lacksBaselines[index] = roster
                .Covariates.Take(screen.Study.Baselines.Length)
                .Any(baseline => baseline.Values.Contains(double.NaN));
            return [.. On(roster, nested, among: count)];
        }

        work.Stage(1, 1)
            .For(count, 200.0 * count * screen.Study.Rows.Length, i =>
                found[i] = EachResponse.Analyse(
                    screen.Read(i, nested),
                    read => OnResponse(i, read.Sample!.Roster),
                    _ => []
                )
            );
        int lacking = lacksBaselines.Count(lacks => lacks);
        return found
            .SelectMany(cautions => cautions)
            .OrderBy(caution => caution.Kind)
            .ThenByDescending(caution => caution.Needed - caution.Count)
            .DistinctBy(caution => caution.Kind)
            .Concat(lacking > 0 ? [new(CautionKind.MissingBaselines) { Count = lacking }] : []);
    }
}
