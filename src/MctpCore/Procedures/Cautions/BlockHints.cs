using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Procedures.Cautions;

/// <summary>Points to strata and paired where a design is plainly blocked, and says what an unpaired row is not.</summary>
internal static class BlockHints
{
    private const int FewestLevelsOfSites = 5;

    // Of the variance of the ranks around their cells' means.
    private const double MostBetweenSubjects = 0.8;

    /// <param name="tested">The factors whose levels are compared or sliced by.</param>
    public static Remark? OnSites(Roster roster, IEnumerable<Factor> tested, Language language)
    {
        Factor[] averaged = [.. roster.Layout.Groups.Factors.Except(tested)];
        string? name = Array
            .Find(averaged, factor => BlockNames.Fits(factor.Name) || factor.Levels.Length >= FewestLevelsOfSites)
            ?.Name;
        string? covariate = roster.Covariates.Select(each => each.Name).FirstOrDefault(BlockNames.Fits);
        return roster.Strata is not null || (name ?? covariate) is not { } sites
            ? null
            : new(
                Gravity.Doubt,
                name is null
                    ? $"Values are ranked across the levels of {sites}, which only adjusts as a covariate."
                    : $"Each level of {sites} counts alike, however few subjects it has."
            )
            {
                Advice =
                [
                    $"If they are sites or blocks, give {language.Argument("strata", sites)} in the fit instead.",
                ],
            };
    }

    /// <param name="term">The factors whose levels are compared.</param>
    /// <param name="isPairwise">Whether rows are chances or shifts, which a reader could take for changes within subjects.</param>
    public static Remark? OnPairs(Study study, RankSweep ranks, Term term, bool isPairwise, Language language)
    {
        if (term.HasBetween || ranks.Sample.Roster.Strata is { ArePairs: true })
        {
            return null;
        }

        string[] advice = [$"To compare each subject only with itself, give {language.Flag("paired")}."];
        return isPairwise
                ? new(
                    Gravity.Reading,
                    $"Each value is set against those of all subjects at the other level of {term.Name}. "
                        + "So this is not the share of subjects who rise, nor their typical change."
                )
                {
                    Advice = advice,
                }
            : ranks.Sample.Roster.Strata is null
            && (study.SubjectColumns.Any(BlockNames.Fits) || ShareBetweenSubjects(ranks) > MostBetweenSubjects)
                ? new(
                    Gravity.Doubt,
                    "Values are ranked across all subjects, whose own differences can hide those sought."
                )
                {
                    Advice = advice,
                }
            : null;
    }

    /// <summary>The correlation of two values of one subject, in ranks.</summary>
    private static double ShareBetweenSubjects(RankSweep ranks)
    {
        ReadOnlySpan<Ranked> ascending = ranks.Ascending;
        Roster roster = ranks.Sample.Roster;
        double[] means = new double[roster.Layout.CellCount],
            sums = new double[roster.SubjectCount];
        double[] scores = Buffers.Uninitialized<double>(ascending.Length);
        for (int i = 0, lowest = 0; i < ascending.Length; i++)
        {
            lowest = ascending[i].TiesPrevious ? lowest : i;
            means[ascending[i].Cell] += ascending[i].Weight * (scores[i] = lowest);
        }

        double squares = 0,
            pairs = 0;
        for (int i = 0; i < ascending.Length; i++)
        {
            double residual = scores[i] - means[ascending[i].Cell];
            sums[ascending[i].Subject] += residual;
            squares += residual * residual;
        }

        for (int subject = 0; subject < sums.Length; subject++)
        {
            double count = roster.SubjectStart[subject + 1] - roster.SubjectStart[subject];
            pairs += count * (count - 1);
        }

        return (Spans.Dot(sums, sums) - squares) / pairs / (squares / ascending.Length);
    }
}
