using MctpCore.Procedures.Cautions;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>Words the cautions. Each that has a cure names it.</summary>
internal static class CautionWords
{
    private static string SafeMethod => $"method={Quote(Methods.ForSmallStudies.Name)}";

    public static string[] Warnings(IEnumerable<Caution> cautions, string response, Settings settings) =>
        [.. cautions.Where(caution => caution.IsWarning).Select(caution => Of(caution, response, settings))];

    public static IEnumerable<string> FooterLines(IEnumerable<Caution> cautions, string response, Settings settings) =>
        cautions.Where(caution => !caution.IsWarning).Select(caution => Of(caution, response, settings));

    public static string Of(Caution caution, string response, Settings settings)
    {
        string Level(int index) => caution.Term!.Describe(caution.Levels[index]);
        string cure = Cure(caution.Obstacle);
        return caution.Kind switch
        {
            CautionKind.ConstantResponse =>
                $"The response {Quote(response)} is constant, so all effects are 0.5 and nothing can differ.",
            CautionKind.CannotReject =>
                $"No adjusted p-value can be as small as {Number(settings.Alpha)}, so the intervals are the whole range: {caution.Reason}",
            CautionKind.SmallCells =>
                $"With only {caution.Count} subjects in the smallest cell, these comparisons can be liberal: at a nominal 0.05, simulated familywise errors reach "
                    + $"{(caution.Count > SampleCautions.FewWithinSubjects ? "0.09, and more for binary data" : "0.1 and more")}.{cure}",
            CautionKind.SmallCellsInGlobalTests => caution.Obstacle == Obstacle.InUse
                ? $"With only {caution.Count} subjects in the smallest cell, p_value can be far too small. Report p_{settings.Method.Name}."
                : $"With only {caution.Count} subjects in the smallest cell, these tests can be liberal, and small p-values far too small.{cure}",
            CautionKind.BootstrapInSmallScreen =>
                $"With only {caution.Count} subjects observed in the smallest cell, the method {Quote(settings.Method.Name)} gives too many very small p-values, "
                    + $"so the adjustments over responses do not hold their error rates.{cure}",
            CautionKind.BootstrapInSparseScreen =>
                $"Some responses have mostly one value. For those the method {Quote(settings.Method.Name)} gives too many very small p-values, "
                    + $"so the adjustments over responses may not hold their error rates.{cure}",
            CautionKind.UnevenReplicates =>
                $"A few subjects have most of the replicates, so a cell's subjects count like only {caution.Count}, and the tests can be liberal.{cure} "
                    + "With replicates=\"subjects\", all weigh alike.",
            CautionKind.TransformUnused =>
                $"transform is not used, because for these data the default is {SafeMethod}. Leave it out, or name another method.",
            CautionKind.FewResamples =>
                $"With {Count(settings.Resamples, "resample")}, no p_fdr can reach {Number(settings.Alpha)} unless {Count(caution.Count)} responses or more have the smallest possible p-value. "
                    + $"Raise resamples to {Count(caution.Needed)}.",
            CautionKind.FewArrangements =>
                $"With so few subjects, no p_fdr can reach {Number(settings.Alpha)} unless {Count(caution.Count)} responses or more have the smallest possible p-value. "
                    + "More resamples would not help.",
            CautionKind.LiberalMethod =>
                $"The method {Quote(settings.Method.Name)} is liberal at these group sizes; {Quote(Methods.Default.Name)} is safer{(caution.Obstacle == Obstacle.None ? $", and so is {SafeMethod}" : "")}.",
            CautionKind.Untransformed =>
                $"Without the Fisher transform, tests between such small groups are liberal.{cure}",
            CautionKind.SmallUnequalGroups =>
                "With groups this small and unequal, the tests are liberal if the smaller groups spread much more.",
            CautionKind.FindingInSmallGroups =>
                "With groups this small, the tests are liberal if some groups spread about four times as much as others.",
            CautionKind.TiedInteraction =>
                "With unequal groups and mostly tied values, permutation is liberal for interactions if the larger groups are the more tied. "
                    + $"Confirm a finding by method={Quote(Methods.Default.Name)}, which is conservative there.",
            CautionKind.ShuffledIntoOmittedCells =>
                "Shuffling moves values into omitted cells, so these tests are approximate, and can be liberal in small groups. "
                    + "Keep groups that have the same cells, with at.",
            CautionKind.NearlyConstant =>
                $"All or all but one of the values at {Level(0)} are the same. Their variance is probably underestimated, "
                    + $"so these comparisons can be liberal, with p-values that are far too small.{cure}",
            CautionKind.NearlyConstantInGlobalTests =>
                $"All or all but one of the values at {Level(0)} are the same, so "
                    + (
                        caution.Obstacle == Obstacle.InUse
                            ? $"p_value can be far too small. Report p_{settings.Method.Name}."
                            : $"these p-values can be far too small.{cure}"
                    ),
            CautionKind.ScarceOverlap =>
                $"Intervals can be too narrow: {Level(0)} and {Level(1)} barely overlap.{cure}",
            CautionKind.GrowthCurves =>
                $"Tests can be liberal: the levels compared with {Level(0)} barely overlap with the rest of the design, as in growth curves.{cure}",
            CautionKind.FarTail =>
                $"The smallest p-values lie far below those of a permutation test, and can be much too small.{cure}",
            CautionKind.CoarseRule => $"That rule can miss a complete separation.{cure}",
            CautionKind.DoubtfulOrder => caution.Factor!.OrderCaution(settings.Language),
            CautionKind.DoubtfulControl => caution.Factor!.ControlCaution(settings.Language),
            CautionKind.Imbalance =>
                "The groups differ in the covariates by more than chance explains (p < 0.001). The adjustment holds only if every between factor was randomised. "
                    + "Make one that was not, such as a centre, a covariate, or fit without covariates.",
            CautionKind.ManyScores =>
                $"The smallest group has {Count(caution.Count, "subject")}, and these covariates need {Count(caution.Needed)} for their scores and classes. "
                    + "The tests can be liberal. Adjust for fewer, or merge classes.",
            CautionKind.MissingBaselines =>
                $"Missing baselines of {Count(caution.Count, "response")} got the middle score and an indicator.",
            CautionKind.ManyMissing or CautionKind.ManyMissingInScreen =>
                $"At {Level(0)}, {(caution.Kind == CautionKind.ManyMissing ? "" : "up to ")}{Percent(Math.Round(caution.Share, 2))} of the values are missing. "
                    + "The results hold only if values are missing completely at random.",
        };
    }

    private static string Cure(Obstacle obstacle) =>
        obstacle switch
        {
            Obstacle.None => $" Use {SafeMethod}.",
            Obstacle.Ratios => $" For differences, use {SafeMethod}.",
            Obstacle.Covariates => $" Without covariates, use {SafeMethod}.",
            Obstacle.InUse => "",
        };
}
