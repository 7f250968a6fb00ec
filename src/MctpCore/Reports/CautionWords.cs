using MctpCore.Procedures.Cautions;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>Words the cautions. Each that has a cure names it.</summary>
internal static class CautionWords
{
    private const string ScreenReservation =
        "With data this few or sparse, the method is known not to hold its error rates.";

    private static string SafeMethod => $"method={Quote(Methods.ForSmallStudies.Name)}";

    public static IEnumerable<Remark> Of(IEnumerable<Caution> cautions, string response, Settings settings) =>
        cautions.Select(caution => Of(caution, response, settings));

    public static Remark Of(Caution caution, string response, Settings settings)
    {
        string Level(int index) => caution.Term!.Describe(caution.Levels[index]);
        Remark Says(string line, params string[] advice) =>
            new(caution.IsWarning ? Gravity.Warning : Gravity.Doubt, line) { Advice = advice };
        Remark Voids(string line, params string[] advice) =>
            new(caution.IsWarning ? Gravity.Void : Gravity.Doubt, line) { Advice = advice };

        string[] cure = Cure(caution.Obstacle);
        string method = Quote(settings.Method.Name),
            alpha = Number(settings.Alpha),
            tooNarrow =
                "Intervals can be too narrow"
                + (settings.Features.HasFlag(Feature.Margin) ? ", and tests against a margin liberal" : ""),
            smallest = $"With only {caution.Count} subjects in the smallest cell";

        // A global test keeps its approximate p_value beside the permuted one.
        (string doubted, string[] globalCure) =
            caution.Obstacle == Obstacle.InUse
                ? ("p_value", [$"Report p_{settings.Method.Name}."])
                : ("these p-values", cure);
        return caution.Kind switch
        {
            CautionKind.ConstantResponse => Voids(
                $"The response {Quote(response)} is constant, so all effects are 0.5 and nothing can differ."
            ),
            CautionKind.CannotReject => Voids(
                $"No adjusted p-value can be as small as {alpha}, so the intervals are the whole range: {caution.Reason}"
            ),
            CautionKind.SmallCells => Says(
                $"{smallest}, these comparisons can be liberal: false findings arose in "
                    + (caution.Count > SampleCautions.FewWithinSubjects ? "as many as 14%" : "as many as 37%")
                    + " of simulated studies, where 5% are allowed.",
                cure
            ),
            CautionKind.IncompleteBlocks => Voids(
                $"Subjects have only some levels of {caution.Term!.Name}, as in incomplete blocks, and a level has as few as {Count(caution.Count, "subject")}. "
                    + (
                        caution.IsWarning
                            ? "These tests are then liberal: where 5% are allowed, false findings arose in about 10% of simulated studies with few levels, "
                                + "and in over 90% with many levels and few subjects."
                            : "The tests can be liberal."
                    ),
                [$"Give {settings.Language.Flag("paired")} to compare inside each block.", .. cure]
            ) with
            {
                Sentence = caution.IsWarning
                    ? "With so few incomplete blocks, the method is known not to hold its error rate."
                    : null,
            },
            CautionKind.SmallCellsInGlobalTests => Says($"{smallest}, {doubted} can be far too small.", globalCure),
            CautionKind.BootstrapInSmallScreen => Voids(
                $"With only {caution.Count} subjects observed in the smallest cell, the method {method} gives too many very small p-values, "
                    + "so the adjustments over responses do not hold their error rates.",
                cure
            ) with
            {
                Sentence = ScreenReservation,
            },
            CautionKind.BootstrapInSparseScreen => Voids(
                $"Some responses have mostly one value. For those the method {method} gives too many very small p-values, "
                    + "so the adjustments over responses may not hold their error rates.",
                cure
            ) with
            {
                Sentence = ScreenReservation,
            },
            CautionKind.UnevenReplicates => Says(
                $"A few subjects have most of the replicates, so a cell's subjects count like only {caution.Count}, and the tests can be liberal.",
                [.. cure, "With replicates=\"subjects\", all subjects weigh alike."]
            ) with
            {
                Sentence = caution.IsWarning ? ScreenReservation : null,
            },
            CautionKind.TransformUnused => Says(
                $"transform is not used, because for these data the default is {SafeMethod}.",
                "Leave it out, or name another method."
            ),
            CautionKind.FewResamples => Says(
                $"With {Count(settings.Resamples, "resample")}, no p_fdr can reach {alpha} unless {Count(caution.Count)} responses or more have the smallest possible p-value.",
                $"Raise resamples to {Count(caution.Needed)}."
            ),
            CautionKind.FewArrangements => Says(
                $"With so few subjects, no p_fdr can reach {alpha} unless {Count(caution.Count)} responses or more have the smallest possible p-value. "
                    + "More resamples would not help."
            ),
            CautionKind.LiberalMethod => Says(
                $"The method {method} is liberal at these group sizes; {Quote(Methods.Default.Name)} is safer.",
                caution.Obstacle == Obstacle.None ? cure : []
            ),
            CautionKind.Untransformed => Says(
                "Without the Fisher transform, tests between such small groups are liberal.",
                cure
            ),
            CautionKind.SmallUnequalGroups => Says(
                "With groups this small and unequal, the tests are liberal if the smaller groups spread much more."
            ),
            CautionKind.FindingInSmallGroups => Says(
                "With groups this small, the tests are liberal if some groups spread about four times as much as others."
            ),
            CautionKind.TiedInteraction => Says(
                "With unequal groups and mostly tied values, permutation is liberal for interactions if the larger groups have more ties.",
                $"Confirm a finding by method={Quote(Methods.Default.Name)}, which is conservative there."
            ),
            CautionKind.ShuffledIntoOmittedCells => Says(
                "The groups lack different cells, and permuting subjects moves values into omitted cells. "
                    + "These tests are therefore approximate, and can be liberal in small groups.",
                "Keep only groups that have the same cells, with at."
            ),
            CautionKind.UnshuffledStrata => Says(
                "Some strata lack one of the compared groups and hold others. Where the groups differ, intervals can be too narrow.",
                "Use superiority, which sets the compared groups only against each other."
            ),
            CautionKind.FewInStrata => Says(
                $"A row rests on only {caution.Count} subjects or blocks. With so few inside strata, the method {method} can be liberal.",
                cure
            ),
            CautionKind.SpreadsInFewStrata => Says(
                $"A row rests on only {(caution.Count == 1 ? "one block" : $"{caution.Count} subjects or blocks")}, so the tests are liberal if some groups spread much more than others."
            ),
            CautionKind.ChangesOfTies => Says(
                $"{tooNarrow}: many values are tied, so few subjects change between the levels of {caution.Term!.Name}."
            ),
            CautionKind.ChangesOfEvents => Says(
                $"{tooNarrow}: a change between the levels of {caution.Term!.Name} may rest on the few events that fell between them."
            ),
            CautionKind.NearlyConstant => Voids(
                $"All or all but one of the values at {Level(0)} are the same. Their variance is probably underestimated, "
                    + "so these comparisons can be liberal, with p-values that are far too small.",
                cure
            ),
            CautionKind.NearlyConstantInGlobalTests => Voids(
                $"All or all but one of the values at {Level(0)} are the same, so {doubted} can be far too small.",
                globalCure
            ),
            CautionKind.ScarceOverlap => Says(
                $"Intervals can be too narrow: {Level(0)} and {Level(1)} barely overlap.",
                cure
            ),
            CautionKind.GrowthCurves => Says(
                $"Tests can be liberal: the levels compared with {Level(0)} barely overlap with the rest of the design, as in growth curves.",
                cure
            ),
            CautionKind.FarTail => Says(
                "The smallest p-values lie far below those of a permutation test, and can be much too small.",
                cure
            ),
            CautionKind.CoarseRule => Says(
                "A row with zero variance gets a conservative p-value, which can miss even a complete separation.",
                cure
            ),
            CautionKind.DoubtfulOrder => Voids(caution.Factor!.OrderCaution(settings.Language)),
            CautionKind.DoubtfulControl => Says(caution.Factor!.ControlCaution(settings.Language)),
            CautionKind.UnevenSpacing => Says(
                $"The trends take the levels of {caution.Factor!.Name} ({List(caution.Factor.Levels)}) as equal steps.",
                $"Give {settings.Language.Argument("spacing", "value")} to space them by their numbers."
            ),
            CautionKind.NoReplication => Voids(
                $"Some compared cells meet in only one block. The method {method} needs a variance, so it can find nothing there.",
                cure
            ),
            CautionKind.Imbalance => Voids(
                "The groups differ in the covariates by more than chance explains (p < 0.001). "
                    + "The adjusted estimates can be far off, since they hold only if every between factor was randomised.",
                "If a factor was not randomised, take it out of between: give a centre as strata, and a trait to be looked at level by level as subgroups."
            ) with
            {
                Sentence =
                    "The groups differed in the covariates by more than chance explains (p < 0.001), so the adjusted estimates may be biased.",
            },
            CautionKind.ManyScores => Says(
                $"The smallest group has {Count(caution.Count, "subject")}, but adjusting for these covariates needs {Count(caution.Needed)} in each group. "
                    + "The tests can be liberal.",
                "Adjust for fewer, or merge classes."
            ),
            CautionKind.MissingBaselines => Says(
                $"In {Count(caution.Count, "response")} some baselines are missing. They got the middle rank, and being missing was adjusted for too."
            ),
            CautionKind.ManyMissing or CautionKind.ManyMissingInScreen => Says(
                $"At {Level(0)}, {(caution.Kind == CautionKind.ManyMissing ? "" : "up to ")}{Percent(Math.Round(caution.Share, 2))} of the values are missing. "
                    + "The results hold only if values are missing completely at random."
            ),
        };
    }

    private static string[] Cure(Obstacle obstacle) =>
        obstacle switch
        {
            Obstacle.None => [$"Use {SafeMethod}."],
            Obstacle.Ratios => [$"Differences, unlike ratios, can be tested with {SafeMethod}."],
            Obstacle.Design or Obstacle.InUse => [],
        };
}
