using MctpCore.Design;
using MctpCore.Procedures.Cautions;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.ManyResponses;

/// <summary>
/// Chooses the method for many responses. Their adjustments rest on the far tail of each, where the bootstrap
/// is wrong in small groups and for sparse responses. docs/evidence.md has the figures.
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
        int fewest = screen.Census.FewestSubjects.Min(),
            effective = Concentration.EffectiveSubjects(screen.Complete).Min();
        IResampler safe = Methods.ForSmallStudies;
        IMethod method = Methods.For(
            options.Method,
            roster.Features | (Settings.TuningOf(options) & Feature.Transform)
        );
        bool isSmall =
                method.Weaknesses.HasFlag(Weaknesses.FarTail)
                && (Math.Min(fewest, effective) < FewestForBootstrap || screen.AnyResponse(IsSparse, work)),
            isPossible = Compatibility.Allows(roster.Features | safe.Feature);

        // Adjusted screens were released with the bootstrap as their default, so they keep it and get the warning.
        if (options.Method is null && isSmall && isPossible && roster.Covariates.Count == 0)
        {
            // The caller did not choose the method, so an option that it lacks is no reason to refuse.
            bool unused = options.Transform is not null && !Compatibility.Allows(safe.Feature | Feature.Transform);
            Choice("transform", options.Transform, Transform.Fisher);
            return unused
                ? (safe, options with { Transform = null }, [new(CautionKind.TransformUnused, IsWarning: true)])
                : (safe, options, []);
        }

        (CautionKind kind, int count) =
            fewest < FewestForBootstrap ? (CautionKind.BootstrapInSmallScreen, fewest)
            : effective < FewestForBootstrap ? (CautionKind.UnevenReplicates, effective)
            : (CautionKind.BootstrapInSparseScreen, fewest);
        Caution liberal = new(kind, IsWarning: screen.Names.Count > 1)
        {
            Count = count,
            Obstacle = isPossible ? Obstacle.None : Obstacle.Design,
        };
        return (method, options, isSmall ? [liberal] : []);
    }

    private static bool IsSparse(Sample sample) => Concentration.BesideMajority(sample)?.Min() < FewestForBootstrap;
}
