using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Inference;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Tables;

/// <summary>One line of the table of global tests. It keeps no influences, as a design may have hundreds of terms.</summary>
internal sealed record AnovaRow(
    string Term,
    double Statistic,
    double Df,
    double PValue,
    double PWild,
    WaldTest Wald,
    double DenominatorDf,
    double PF,
    string Note
)
{
    public const string SingularNote = "singular covariance";

    /// <param name="denominatorDf">NaN where Box's F approximation does not apply.</param>
    public static AnovaRow Of(GlobalTest test, double pWild, double denominatorDf, Work work)
    {
        WaldTest wald = test.Wald(work);
        string note =
            !test.HasVariance ? ZeroVariance.Note
            : wald.Df < test.Dimension ? SingularNote
            : "";
        double pF = double.IsNaN(denominatorDf) ? double.NaN : test.PValueAt(denominatorDf);
        return new(test.Term.Name, test.Statistic, test.Df, test.PValue, pWild, wald, denominatorDf, pF, note);
    }
}

internal static class AnovaReport
{
    public static Report Of(Fit fit, AnovaRow[] rows, Settings settings)
    {
        bool classical = settings.Hypothesis == Hypothesis.Distributions;
        Prose prose = classical
            ? new(settings, null)
            : Prose.Of(settings with { Method = Method.Wild, Alternative = Alternative.TwoSided }, fit.Sample.Roster);
        Column Numbers(string name, Func<AnovaRow, double> value) => Column.OfNumbers(name, [.. rows.Select(value)]);
        Column[] box = classical
            ? [Numbers("df_denominator", row => row.DenominatorDf), Numbers("p_f", row => row.PF)]
            : [];
        Table table = new(
            "table",
            [
                Column.OfTexts("term", Array.ConvertAll(rows, row => row.Term)),
                Numbers("statistic", row => row.Statistic),
                Numbers("df", row => row.Df),
                Numbers("p_value", row => row.PValue),
                Numbers("p_wild", row => row.PWild),
                Numbers("wald_statistic", row => row.Wald.Statistic),
                Numbers("wald_df", row => row.Wald.Df),
                Numbers("wald_p_value", row => row.Wald.PValue),
                .. box,
                Column.OfTexts("note", Array.ConvertAll(rows, row => row.Note)),
            ]
        );
        Table summary = new(
            "summary",
            [
                Column.OfTexts("response", fit.Response),
                Column.OfTexts("hypothesis", Name(settings.Hypothesis)),
                .. prose.ResampleColumns,
            ]
        );
        string?[] footer =
        [
            "p_value: Box's chi-square approximation for the ANOVA-type statistic.",
            classical
                ? "p_f: its F approximation, with Box's denominator df."
                : $"p_wild: its wild bootstrap ({prose.Resamples}).",
            "The Wald-type test is liberal in small samples.",
            Array.Exists(rows, row => row.Note == AnovaRow.SingularNote)
                ? "Singular covariance: the Wald-type test covers only part of the term."
                : null,
            Array.Exists(rows, row => row.Note == ZeroVariance.Note) ? ZeroVariance.Explanation : null,
        ];
        string about = classical ? "distribution functions" : "relative effects";
        return Report.Of($"Global tests of {about} for {fit.Response}", [table, summary], footer, prose.SmallestP) with
        {
            Methods =
                $"Main effects and interactions on {fit.Response} were tested as hypotheses about {about} with the rank-based ANOVA-type statistic"
                + (classical ? " of Brunner, Domhof and Langer (2002)" : $" and a wild bootstrap ({prose.Resamples})")
                + $", as implemented in rankmctp {Prose.Version}.",
        };
    }
}
