using static MctpCore.Features.Feature;

namespace MctpCore.Features;

/// <summary>
/// The one table of which features go together. Each row lists the earlier rows that it is known to work with, so a
/// combination that nobody has vouched for is refused. docs/options.md shows it to users.
/// </summary>
internal static class Compatibility
{
    private static readonly Row[] s_rows =
    [
        new(Wild, "the method \"wild\"", None),
        new(Permutation, "the method \"permutation\"", None),
        new(T, "the method \"t\"", None),
        new(Normal, "the method \"normal\"", None),
        new(Feature.Transform, "transform", Studentized),
        new(Df, "df", T | Feature.Transform),
        new(Ratios, "ratios", Studentized | Tuning),
        new(Shifts, "shifts", AnyMethod | Tuning),
        new(Distributions, "the hypothesis \"distributions\"", AnyMethod | Tuning),
        new(Screens, "a screen of many responses", AnyMethod | Tuning),
        new(Simulation, "simulation", AnyMethod | Tuning | Ratios),
        new(Covariates, "covariates or a baseline", AnyMethod | Tuning | Ratios | Shifts | Screens | Simulation),
        new(Strata, "strata or paired", AnyMethod | Tuning | Ratios | Shifts | Screens | Simulation | Covariates),
        new(AtRandom, "missing \"at_random\"", Studentized | Tuning | Ratios | Shifts | Simulation | Covariates),
        new(
            Events,
            "events or missing \"worst\"",
            AnyMethod | Tuning | Ratios | Distributions | Screens | Covariates | Strata | AtRandom
        ),
        new(Imputation, "imputation", T | Normal | Tuning | Ratios | Covariates | Strata | Events),
        new(WinRatio, "the win ratio", AnyMethod | Tuning | Covariates | Strata | AtRandom | Events | Imputation),
        new(
            Margin,
            "a margin",
            AnyMethod | Tuning | Shifts | Simulation | Covariates | Strata | AtRandom | Events | Imputation
        ),
        new(
            Subgroups,
            "subgroups",
            AnyMethod | Tuning | Covariates | Strata | AtRandom | Events | Imputation | WinRatio | Margin
        ),
        new(
            GlobalTests,
            "a global test",
            AnyMethod | Tuning | Distributions | Screens | Simulation | Covariates | Strata | AtRandom | Events
        ),
    ];

    // Why a feature does not go with some others, and the nearest thing that does. # stands for the feature, and * for the other.
    private static readonly (Feature One, Feature Others, string Words)[] s_refusals =
    [
        (
            Feature.Transform,
            Permutation,
            "transform does not apply to *, whose statistic has a scale of its own. Leave it out."
        ),
        (Df, AnyMethod, "df applies only to the method \"t\", not to *."),
        (
            Ratios,
            Permutation,
            "The method \"permutation\" cannot test ratios, because shuffling makes every ratio 1. "
                + "Use the method \"wild\" or \"t\", or compare differences."
        ),
        (Screens, Ratios | Shifts, "A screen cannot give *. Screen by superiority, and fit each finding on its own."),
        (Simulation, Shifts, "Shifts have the tests of superiority, so simulate the analysis \"superiority\"."),
        (
            Covariates,
            Distributions,
            "The hypothesis \"distributions\" cannot adjust for covariates. Use the hypothesis \"effects\", or fit without them."
        ),
        (
            AtRandom,
            Permutation,
            "The method \"permutation\" cannot serve missing \"at_random\", as the weights belong to the groups as they were. "
                + "Use the method \"wild\" or \"t\"."
        ),
        (
            AtRandom,
            Strata,
            "missing \"at_random\" cannot compare inside strata. Give the sites as covariates, or use imputation."
        ),
        (
            AtRandom | Imputation | WinRatio | Margin | Subgroups,
            Screens,
            "A screen cannot use #. Fit each response on its own."
        ),
        (
            Events,
            Shifts,
            "Shifts need a value in the response's units for every subject, which an event or a worst_share is not. Use superiority."
        ),
        (
            Events | Imputation | WinRatio | Subgroups,
            Simulation,
            "A simulation cannot use #. Plan with superiority, and with dropout for the subjects that you expect to lose."
        ),
        (
            Imputation,
            Wild | Permutation,
            "Rubin's rules pool estimates and variances, so * does not apply. Use the method \"t\"."
        ),
        (Imputation, Shifts, "Shifts have no standard error, so Rubin's rules cannot pool them. Use superiority."),
        (
            Imputation,
            AtRandom,
            "imputation and missing \"at_random\" are two cures for the same gaps. Use one of them."
        ),
        (WinRatio, Ratios | Shifts, "The win ratio is a scale of superiority, not of *."),
        (
            Margin,
            WinRatio,
            "The win ratio has the tests of superiority, which has no margin for it. Use the scale \"odds\"."
        ),
        (Margin, Ratios, "Ratios take their one margin as margin, with the alternative \"greater\" or \"less\"."),
        (
            Subgroups,
            Ratios | Shifts,
            "Subgroups are compared by superiority, not by *. Fit one subgroup's rows for those."
        ),
        (
            GlobalTests,
            Imputation,
            "The global tests cannot be pooled over imputations. Use compare, whose p_global tests all of its rows at once."
        ),
        (
            GlobalTests,
            Ratios | Shifts | WinRatio | Margin | Subgroups,
            "A global test is of relative effects alone, and does not go with *. Use a comparison."
        ),
        (Distributions, ~None, "The hypothesis \"distributions\" does not go with *. Use the hypothesis \"effects\"."),
    ];

    public static bool Allows(Feature used) => Clash(used) is null;

    public static void Require(Feature used)
    {
        if (Clash(used) is var (later, earlier))
        {
            throw new InputException(
                Refusal(later, earlier)
                    ?? Refusal(earlier, later)
                    ?? $"You cannot use {later.Name} with {earlier.Name}. Leave one of them out."
            );
        }
    }

    private static string? Refusal(Row one, Row other) =>
        s_refusals
            .FirstOrDefault(each => each.One.HasFlag(one.Feature) && each.Others.HasFlag(other.Feature))
            .Words?.Replace("*", other.Name, StringComparison.Ordinal)
            .Replace("#", one.Name, StringComparison.Ordinal);

    private static (Row Later, Row Earlier)? Clash(Feature used)
    {
        Feature earlier = None;
        foreach (Row row in s_rows)
        {
            if (!used.HasFlag(row.Feature))
            {
                continue;
            }

            if ((earlier & ~row.GoesWith) is not None and var unvouched)
            {
                return (row, s_rows.First(other => unvouched.HasFlag(other.Feature)));
            }

            earlier |= row.Feature;
        }

        return earlier == used ? null : throw new InvalidOperationException($"{used & ~earlier} has no row.");
    }

    private sealed record Row(Feature Feature, string Name, Feature GoesWith);
}
