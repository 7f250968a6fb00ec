using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Pooling;

/// <summary>What fits and results say of their completed data sets.</summary>
internal static class ImputationRemarks
{
    // White, Royston and Wood (2011) ask for one set for each per cent of missing information.
    private const double SetsPerShare = 100;

    public static Remark? Of(Roster roster) =>
        roster.Imputations is not { } sets
            ? null
            : new(Gravity.Data, $"{Line(sets)} They are pooled by Rubin's rules.")
            {
                Sentence =
                    $"Each of {Count(sets.Samples.Length, "completed data set")} was analysed alone, and the estimates were pooled by Rubin's (1987) rules "
                    + "with the degrees of freedom of Barnard and Rubin (1999), which assumes that the imputation model holds.",
            };

    /// <summary>For what is not pooled.</summary>
    public static string? OfFirstSet(Roster roster) =>
        roster.Imputations is { } sets ? $"{Line(sets)} These figures are those of the first." : null;

    /// <param name="shares">Each row's missing information. Null without imputations.</param>
    public static IEnumerable<Remark> OnInformation(Roster roster, double[]? shares)
    {
        if (shares is null)
        {
            yield break;
        }

        yield return new(
            Gravity.Reading,
            "missing_information: the share of a row's variance that is due to the imputed values."
        );
        double most = shares.Where(double.IsFinite).DefaultIfEmpty(0).Max();
        int sets = roster.Imputations!.Samples.Length,
            needed = (int)Math.Round(SetsPerShare * most);
        if (sets < needed)
        {
            yield return new(
                Gravity.Warning,
                $"Up to {Percent(Math.Round(most, 2))} of the information is missing, so with {Count(sets, "completed data set")} "
                    + "another run of the imputation could give noticeably different results."
            )
            {
                Advice = [$"Impute at least {Count(needed)} times."],
            };
        }
    }

    /// <summary>The table's column, if there is one.</summary>
    public static Column[] Columns(double[]? shares) =>
        shares is null ? [] : [Figures.WithDecimals("missing_information", shares, 2)];

    private static string Line(CompletedSets sets) =>
        $"Imputations: {Count(sets.Samples.Length, "completed data set")}, numbered by {sets.Column}."
        + (sets.LeftOutOriginal ? " The set 0 has missing values, and is left out as the original data." : "");
}
