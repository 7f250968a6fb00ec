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
        new(Covariates, "covariates or a baseline", Studentized | Tuning | Ratios | Shifts | Screens | Simulation),
        new(Strata, "strata or paired", Studentized | Tuning | Ratios | Shifts | Screens | Simulation | Covariates),
    ];

    // Why a feature does not go with some others, which * stands for, and the nearest thing that does.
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
            Permutation,
            "The method \"permutation\" cannot adjust for covariates or a baseline. Use the method \"wild\" or \"t\", or fit without them."
        ),
        (Strata, Permutation, "The method \"permutation\" cannot serve strata. Use the method \"wild\" or \"t\"."),
        (
            Covariates,
            Distributions,
            "The hypothesis \"distributions\" cannot adjust for covariates. Use the hypothesis \"effects\", or fit without them."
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
            .FirstOrDefault(each => each.One == one.Feature && each.Others.HasFlag(other.Feature))
            .Words?.Replace("*", other.Name, StringComparison.Ordinal);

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
