using MctpCore.Design;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Attrition.Weighting;

/// <summary>What results say of the weights, and where they cannot be trusted. docs/dropout.md has the evidence.</summary>
internal static class WeightRemarks
{
    // A cell is too thin if it counts as fewer subjects than this, and as less than this share of its group.
    private const double FewEffective = 20,
        ThinShare = 0.8;

    // At any size, the weights reach too far if a cell counts as less than this share, or this much weight is negative.
    private const double LeastShare = 0.1,
        MostNegative = 0.25;

    private const string SecondOpinion = "Check the result with missing \"worst\", or with imputation.";

    public static IEnumerable<Remark> Of(Sample sample)
    {
        if (sample.Handed is not { } weights)
        {
            yield break;
        }

        (Roster roster, Term cells) = (sample.Roster, sample.Layout.Cells);
        int[] all = Buffers.Indices(weights.Cells.Length);
        double Effective(int cell) => weights.Cells[cell].EffectiveSubjects;
        int Enrolled(int cell) => roster.GroupSize(sample.Layout.GroupOfCell[cell]);
        double Share(int cell) => Effective(cell) / Enrolled(cell) / (1 - weights.Cells[cell].WorstWeight);
        string Worth(int cell) =>
            $"at {cells.Describe(cell)}, the {Count(sample.CellSubjects[cell])} of {Count(Enrolled(cell), "subject")} "
            + $"who are observed count as {Number(Math.Round(Effective(cell), 1))}";

        int thinnest = all.Where(cell => sample.CellSubjects[cell] < Enrolled(cell)).MinBy(Effective);
        yield return new(
            Gravity.Data,
            $"Assuming missing at random, subjects without a value handed their weight to similar ones in their group. In the worst cell, {Worth(thinnest)}."
        )
        {
            Sentence = Sentence(roster),
        };
        if (WorstShares(roster) is { } shares)
        {
            yield return new(
                Gravity.Data,
                $"Of those who left for good, these shares count as worse than all others: {shares}."
            )
            {
                Sentence =
                    "As a sensitivity analysis, a share of the weight of the subjects who left for good was given to an outcome "
                    + $"worse than all others, with {Name(roster.Better!.Value)} values being better: {shares}.",
            };
        }

        bool IsThin(int cell) => Effective(cell) < FewEffective && Share(cell) < ThinShare;
        bool ReachesFar(int cell) => Share(cell) < LeastShare || weights.Cells[cell].NegativeWeight > MostNegative;
        if (Array.FindAll(all, cell => IsThin(cell) || ReachesFar(cell)) is [_, ..] doubtful)
        {
            int cell = doubtful.MinBy(Effective);
            string cause = IsThin(cell)
                ? "rest on too few subjects"
                : "reach far, as few who stayed resemble those who left";
            yield return new(
                Gravity.Warning,
                $"The weights {cause}: {Worth(cell)}. Intervals can be too narrow, and p-values too small."
            )
            {
                Advice = [SecondOpinion],
            };
        }

        if (Array.FindAll(all, cell => weights.Dropped(cell).Any()) is [var first, ..] sparse)
        {
            yield return new(
                Gravity.Warning,
                $"Too few subjects are left at {cells.Describe(first)}{(sparse.Length > 1 ? $" and in {Count(sparse.Length - 1, "more cell")}" : "")} "
                    + $"for the weights to use these: {List(sparse.SelectMany(weights.Dropped).Distinct())}. Leaving that depends on them still biases the result."
            )
            {
                Advice = [SecondOpinion],
            };
        }
    }

    private static string Sentence(Roster roster)
    {
        bool hasVisits = roster.AtRandom!.Time is not null;
        string[] given =
        [
            .. roster.Layout.GroupCount > 1 ? ["group"] : Array.Empty<string>(),
            .. hasVisits ? ["the earlier values"] : Array.Empty<string>(),
            .. roster.Covariates.Select(covariate => covariate.Title ?? covariate.Name),
        ];
        return $"Values were assumed to be missing at random given {Prose.And(given)}. All {Count(roster.SubjectCount, "enrolled subject")} "
            + "were analysed by augmented inverse-probability weighting (Robins, Rotnitzky and Zhao 1995), "
            + $"fitted on normal scores of the ranks within each group{(hasVisits ? " and visit" : "")}; the standard errors allow for the fitting.";
    }

    private static string? WorstShares(Roster roster) =>
        roster.AtRandom is not { HasWorstShare: true } rule ? null
        : roster.Layout.GroupCount == 1 ? Percent(rule.WorstShare(0))
        : List(roster.Layout.Groups.Labels().Select((label, group) => $"{Percent(rule.WorstShare(group))} in {label}"));
}
