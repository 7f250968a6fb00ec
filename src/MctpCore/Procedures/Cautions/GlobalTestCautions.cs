using MctpCore.Design;
using MctpCore.Procedures.GlobalTests;

namespace MctpCore.Procedures.Cautions;

/// <summary>Says where the global tests are known to be liberal. docs/evidence.md has the figures.</summary>
internal static class GlobalTestCautions
{
    // Up to the first two numbers of subjects in a cell, simulated errors pass 0.10, and up to the third 0.068.
    private const int VeryFewInGroups = 6,
        VeryFewInOneGroup = 4,
        Few = 10;

    /// <summary>Where permutation is in use, p_value still has these faults, and a line in the footer points past it.</summary>
    public static Caution[] Find(Fit fit, Term[] terms, Settings settings, Work work)
    {
        Sample sample = fit.Sample;
        Obstacle obstacle = SampleCautions.ObstacleFor(settings);
        int fewest = sample.CellSubjects.Min();
        bool canWarn = obstacle != Obstacle.InUse && settings.Hypothesis == Hypothesis.Effects,
            isLiberal = canWarn && fewest <= (sample.Layout.GroupCount > 1 ? VeryFewInGroups : VeryFewInOneGroup);
        Caution?[] found =
        [
            SampleCautions.ConstantResponse(sample),
            .. CovariateCautions.On(sample.Roster, work),
            sample.IsConstant ? null
            : canWarn && IncompleteBlocks(sample, terms) is { } blocks ? blocks
            : fewest <= Few ? new(CautionKind.SmallCellsInGlobalTests, isLiberal) { Count = fewest }
            : null,
            NearlyConstant(sample, terms) is { } constant
                ? constant with
                {
                    Kind = CautionKind.NearlyConstantInGlobalTests,
                    IsWarning = canWarn,
                }
                : null,
            SampleCautions.UnevenReplicates(sample, settings, _ => true),
            UnequalGroupCautions.On(sample, Anova.Interactions(terms), settings),
            SampleCautions.ManyMissing(sample, fit.Study, _ => true),
        ];
        return [.. found.OfType<Caution>().Select(caution => caution with { Obstacle = obstacle })];
    }

    private static Caution? IncompleteBlocks(Sample sample, Term[] terms) =>
        terms.Select(term => BlockCautions.On(sample, term, _ => true)).FirstOrDefault(caution => caution is not null);

    private static Caution? NearlyConstant(Sample sample, Term[] terms) =>
        sample.IsConstant
            ? null
            : terms
                .Except(Anova.Interactions(terms))
                .Select(term => SampleCautions.NearlyConstant(sample, term, Buffers.Indices(term.LevelCount)))
                .FirstOrDefault(caution => caution is not null);
}
