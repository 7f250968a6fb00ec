using MctpCore.Attrition.Events;
using MctpCore.Attrition.Weighting;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Stratified;
using MctpCore.Pooling;

namespace MctpCore.Reports;

/// <summary>
/// What every analysis says of its data and design. A feature of the fit adds its remarks to this one list, and they
/// reach the footer, the warnings and the methods section of every result.
/// </summary>
internal static class StudyRemarks
{
    /// <param name="reduction">The share of the variance that covariates took away, or NaN.</param>
    /// <param name="family">Of a comparison.</param>
    public static IEnumerable<Remark?> Of(Fit fit, double reduction, Family? family = null) =>
        Of(fit.Study, fit.Sample, fit.Sample.MissingCount > 0 || fit.Study.DroppedSubjects > 0, reduction, family)
            .Append(fit.Leavers)
            .Concat(EventRemarks.Of(fit.Sample.Roster))
            .Concat(CensoringWords.Remarks(fit));

    /// <inheritdoc cref="Of(Fit, double, Family?)"/>
    public static IEnumerable<Remark?> Of(Screen screen, double reduction, Family? family = null) =>
        Of(screen.Study, screen.Complete, screen.Census.HasMissing, reduction, family)
            .Concat(EventRemarks.Of(screen.Complete.Roster, isScreen: true))
            .Append(CensoringWords.OfScreen(screen));

    private static IEnumerable<Remark?> Of(
        Study study,
        Sample sample,
        bool valuesAreMissing,
        double reduction,
        Family? family
    ) =>
        [
            // The fit has signalled these already, but a result is often read without it.
            .. Remark.Lines(Gravity.Doubt, study.Warnings),
            .. Remark.Lines(Gravity.Data, family is null ? null : DesignWords.KeptLine(family.Frame)),
            .. Remark.Lines(Gravity.Data, DesignWords.OmittedLines(sample.Layout, family)),
            .. StrataRemarks.Of(sample.Roster),
            ImputationRemarks.Of(sample.Roster),
            .. Remark.Lines(Gravity.Data, DesignWords.CovariateLines(sample.Roster, reduction)),
            Remark.ForMethods(DesignWords.Sentences(sample, valuesAreMissing && sample.Roster.AtRandom is null)),
            .. WeightRemarks.Of(sample),
        ];
}
