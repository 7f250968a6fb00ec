using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Procedures.GlobalTests;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>The columns and words that every table of global tests has.</summary>
/// <param name="resamplings">Each term's, or null where it had none.</param>
internal sealed class TermColumns(Settings settings, Term[] terms, Resampling?[] resamplings)
{
    public const string ChiSquareLine = "p_value: Box's chi-square approximation for the ANOVA-type statistic.";

    /// <summary>Of the term with the most resamples.</summary>
    public Prose Prose { get; } = new(settings, resamplings.MaxBy(resampling => resampling?.Count));

    public string PName => "p_" + settings.Method.Name;

    public string ResamplingLine => $"{PName}: the same statistic by {Method.Article} {Method.Distribution}.";

    public string References =>
        $"by Box's chi-square approximation (p_value) and by {Method.Article} {Method.Distribution} ({PName})";

    /// <summary>Terms that shuffle different labels have different numbers of arrangements.</summary>
    private MethodWords Method
    {
        get
        {
            IGrouping<string, string>[] alike =
            [
                .. terms
                    .Zip(resamplings)
                    .Where(each => each.Second is not null)
                    .GroupBy(each => new Prose(settings, each.Second).Resamples, each => each.First.Name),
            ];
            return settings.Method.Words(
                alike.Length switch
                {
                    0 => "not run",
                    1 => alike[0].Key,
                    _ => string.Join("; ", alike.Select(group => $"{group.Key} for {List(group)}")),
                },
                ""
            );
        }
    }

    public static string Note(TermResult row)
    {
        string?[] notes =
        [
            row.Notes.HasFlag(TermNotes.ZeroVariance) ? RowColumns.ZeroVarianceNote : null,
            row.Notes.HasFlag(TermNotes.Singular) ? "singular covariance" : null,
            row.Notes.HasFlag(TermNotes.NoStdError) ? RowColumns.NoStdErrorNote : null,
            (row.Notes & (TermNotes.Inestimable | TermNotes.NeverMeets)) != 0 ? RowColumns.InestimableNote
            : row.LostDf > 0 ? $"{Count(row.LostDf)} df lost"
            : null,
        ];
        return row is { Notes: TermNotes.None, LostDf: 0 } ? "" : string.Join("; ", notes.OfType<string>());
    }

    /// <summary>An explanation of each note that occurs.</summary>
    public static IEnumerable<Remark?> Remarks(TermResult[] rows) =>
        [
            Any(rows, TermNotes.Singular)
                ? new(Gravity.Reading, "Singular covariance: the Wald-type test covers only part of the term.")
                : null,
            Any(rows, TermNotes.ZeroVariance)
                ? new(Gravity.Reading, RowColumns.ZeroVarianceLine)
                {
                    Sentence =
                        "Where a term had no variance, a conservative bound based on the sign test took the place of any p-value that needs one.",
                }
                : null,
            Any(rows, TermNotes.NoStdError)
                ? new(Gravity.Reading, RowColumns.NoStdErrorLine + " Only permutation can test such a term.")
                : null,
            Any(rows, TermNotes.NeverMeets)
                ? new(
                    Gravity.Reading,
                    "Not estimable: some of the term's cells never meet in a stratum. Under paired, that holds for any term between subjects."
                )
                : null,
            new(Gravity.Reading, "eta_squared: the share of the ranks' variance that the term accounts for."),
            Array.Exists(rows, row => row.LostDf > 0)
                ? new(Gravity.Reading, "Only the part of a term that needs no omitted cell is tested.")
                {
                    Sentence = "Each test covered the part of its hypothesis that gives no weight to an omitted cell.",
                }
                : null,
        ];

    /// <summary>The columns from statistic to the resampled p-value.</summary>
    public IEnumerable<Column> Results(TermResult[] rows) =>
        [
            Figures.WithDecimals("statistic", Array.ConvertAll(rows, row => row.Statistic), 3),
            Figures.WithDecimals("df", Array.ConvertAll(rows, row => row.Df), 2),
            Figures.PValues("p_value", Array.ConvertAll(rows, row => row.PValue)),
            Figures.PValues(PName, Array.ConvertAll(rows, row => row.PResampled), Prose.Resampling),
        ];

    public static Column EtaSquared(TermResult[] rows) =>
        Figures.WithDecimals("eta_squared", Array.ConvertAll(rows, row => row.EtaSquared), 3);

    public IEnumerable<Column> Formatted(TermResult[] rows) =>
        [
            Manuscript.Numbers("Statistic", rows.Select(row => row.Statistic), 2),
            Manuscript.Numbers("df", rows.Select(row => row.Df), 2),
            Manuscript.PValues("p value", Array.ConvertAll(rows, row => row.PValue), settings.Alpha),
            Manuscript.PValues(
                $"p {settings.Method.Name}",
                Array.ConvertAll(rows, row => row.PResampled),
                settings.Alpha,
                Prose.Resampling
            ),
        ];

    private static bool Any(TermResult[] rows, TermNotes note) => Array.Exists(rows, row => row.Notes.HasFlag(note));
}
