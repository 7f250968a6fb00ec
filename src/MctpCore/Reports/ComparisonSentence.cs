using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>A comparison, worded for a manuscript's methods section.</summary>
internal sealed class ComparisonSentence(Prose prose, EstimandWords words, Family family)
{
    private const string Rule = "a conservative rule based on the sign test";

    private static string Implementation => $"as implemented in rankmctp {Prose.Version}";

    /// <param name="rows">All that were estimated.</param>
    /// <param name="df">NaN where there is no single figure.</param>
    /// <param name="limitsByMethod">Whether the method gave the intervals even of rows without variance.</param>
    public string Of(string response, RowResult[] rows, double df, bool limitsByMethod = false)
    {
        int byRule = rows.Count(row => row.Has(RowNotes.ZeroVariance)),
            left = family.Listed.Length - family.Rows.Length;
        bool onlyByRule = byRule == rows.Length && !limitsByMethod;
        return Estimation(response)
            + (words.Rule is null ? "" : $" {words.Rule}")
            + (rows.Length == 0 ? "" : Inference(df, onlyByRule))
            + (
                byRule > 0 && !onlyByRule
                    ? $" {Count(byRule, words.Row)} without variance got {(limitsByMethod ? "p-values by " : "")}{Rule} instead."
                    : ""
            )
            + (left > 0 ? $" {Count(left, words.Row)} could not be estimated for lack of a cell." : "");
    }

    private string Estimation(string response)
    {
        Factor[] averaged = Array.FindAll(family.Frame.Averaged, factor => family.Frame.Kept(factor).Length > 1);
        return $"{words.Subject} on {response} between the levels of {family.Term.Name}"
            + (family.By.Factors.Length > 0 ? $" within each level of {family.By.Name}" : "")
            + (
                averaged.Length > 0
                    ? $", averaged with equal weights over {Prose.And(Array.ConvertAll(averaged, factor => factor.Name))},"
                    : ""
            )
            + $" were estimated for {(family.Listed is [var only] ? $"one {words.Row} ({only.Label})" : family.Purpose)}"
            + (
                family.Controls.Length > 0
                    ? $", with {Prose.And(family.Controls)} as the control{(family.Controls.Length > 1 ? "s" : "")}"
                    : ""
            )
            + "."
            + (DesignWords.Kept(family.Frame) is { } kept ? $" The comparisons were limited to {kept}." : "");
    }

    private string Inference(double df, bool onlyByRule)
    {
        Settings settings = prose.Settings;
        MethodWords method = prose.Method(df);
        bool isAdjusted = prose.IsAdjusted(family);
        string procedure =
            isAdjusted ? $"by {method.Procedure}"
            : settings.Method.RanksAfresh ? "with a studentized statistic,"
            : $"following {Paper.Authors} (2019),";
        return $" {(isAdjusted ? "Simultaneous" : "The")} {Percent(settings.IntervalLevel)} {(onlyByRule ? "confidence intervals" : words.Intervals)}"
            + (
                onlyByRule ? ""
                : words.HasLogLimits ? " (on the log scale)"
                : settings.Transform == Transform.Fisher ? " (Fisher-transformed)"
                : ""
            )
            + $" and {(settings.IsEquivalence ? "equivalence" : prose.Sidedness)}{(settings.StepDown && isAdjusted && !onlyByRule ? " step-down" : "")} p-values"
            + (settings.Margins is { } margins ? $" against {margins.Words}" : words.Tests)
            + (
                isAdjusted ? $", adjusted for {prose.FamilySize(family, words.Row)},"
                : family.Rows.Length > 1 ? ", not adjusted for multiplicity,"
                : ""
            )
            + " were obtained "
            + (
                onlyByRule
                    ? $"by {Rule}{(isAdjusted ? " with Bonferroni's adjustment" : "")}, because no estimate had any variance, {Implementation}."
                    : $"from {method.Article} {method.Distribution}, {procedure} {Implementation}."
            );
    }
}
