using MctpCore.Design;
using MctpCore.Procedures.Cautions;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.ManyResponses;

/// <summary>
/// Chooses the method for many responses. Their adjustments rest on the far tail of each, where the bootstrap
/// is wrong in small groups and for sparse responses. docs/simulation.md has the evidence.
/// </summary>
internal static class ScreenMethod
{
    private const int FewestForBootstrap = 50;

    /// <returns>With the method, the options as it can take them, and the cautions that the choice earns.</returns>
    public static (IMethod Method, Options Options, Caution[] Cautions) Choose(
        Screen screen,
        Options options,
        Work work
    )
    {
        Roster roster = screen.Complete.Roster;
        int fewest = screen.Census.FewestSubjects.Min();
        IResampler safe = Methods.ForSmallStudies;
        IMethod method = Methods.Find(options.Method);
        bool isSmall =
                method.Weaknesses.HasFlag(Weaknesses.FarTail)
                && (fewest < FewestForBootstrap || HasSparseResponse(screen, work)),
            isPossible = roster.Covariates.Count == 0 || safe.Refusal(Feature.Covariates) is null;
        if (options.Method is null && isSmall && isPossible)
        {
            // The caller did not choose the method, so an option that it lacks is no reason to refuse.
            bool unused = options.Transform is not null && safe.Refusal(Feature.Transform) is not null;
            Choice("transform", options.Transform, Transform.Fisher);
            return unused
                ? (safe, options with { Transform = null }, [new(CautionKind.TransformUnused, IsWarning: true)])
                : (safe, options, []);
        }

        Caution liberal = new(
            fewest < FewestForBootstrap ? CautionKind.BootstrapInSmallScreen : CautionKind.BootstrapInSparseScreen,
            IsWarning: screen.Names.Count > 1
        )
        {
            Count = fewest,
            Obstacle = isPossible ? Obstacle.None : Obstacle.Covariates,
        };
        return (method, options, isSmall ? [liberal] : []);
    }

    private static bool HasSparseResponse(Screen screen, Work work) =>
        Enumerable
            .Range(0, screen.Names.Count)
            .Any(response =>
            {
                work.Check();
                return screen.Read(response, work).Sample is { } sample && IsSparse(sample);
            });

    /// <summary>Where most values are the same, only the others tell of the variance, and so they are the sample size.</summary>
    private static bool IsSparse(Sample sample)
    {
        // Boyer and Moore's vote finds the value that has a majority, if any has.
        (double commonest, int lead) = (0, 0);
        foreach (double value in sample.Values)
        {
            (commonest, lead) = lead == 0 ? (value, 1) : (commonest, lead + (value == commonest ? 1 : -1));
        }

        int[] others = new int[sample.Layout.CellCount];
        for (int i = 0; i < sample.Values.Length; i++)
        {
            others[sample.Roster.Cell[i]] += sample.Values[i] == commonest ? 0 : 1;
        }

        return others.Sum() is > 0 and var all && 2 * all < sample.Values.Length && others.Min() < FewestForBootstrap;
    }
}
