using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Reports;

/// <summary>The columns that every table of compared rows has.</summary>
internal static class RowColumns
{
    public const string ZeroVarianceNote = "zero variance",
        InestimableNote = "not estimable",
        NoStdErrorNote = "no standard error",
        NoStdErrorLine =
            "No standard error: the compared cells meet in only one block, which cannot show how much they vary.",
        ZeroVarianceLine =
            "Zero variance: the levels are constant or do not overlap, so a conservative rule based on the sign test gives the result.";

    private static readonly (RowNotes Flag, string Note, string Line)[] s_notes =
    [
        (RowNotes.ZeroVariance, ZeroVarianceNote, ZeroVarianceLine),
        (RowNotes.Unbounded, "unbounded", "Unbounded: the denominator may be zero, so no finite interval exists."),
        (
            RowNotes.Disagreement,
            "test and interval disagree",
            "Test and interval disagree: they have separate critical values, and the row lies between them. Decide by the p-value."
        ),
        (
            RowNotes.Inestimable,
            InestimableNote,
            "Not estimable: the row needs an omitted cell, or cells that no stratum holds together. It counts in no adjustment."
        ),
        (
            RowNotes.TiedAtNull,
            "ties hide the shift",
            "Ties hide the shift: the levels differ, but so many values are equal that the shift's interval reaches 0. "
                + "Use superiority, which shows the size of such a difference."
        ),
        (RowNotes.NoStdError, NoStdErrorNote, NoStdErrorLine),
    ];

    /// <summary>By the value of <see cref="RowNotes"/>.</summary>
    public static readonly string[] Notes =
    [
        .. Enumerable
            .Range(0, 1 << s_notes.Length)
            .Select(flags =>
                string.Join("; ", s_notes.Where(each => ((RowNotes)flags).HasFlag(each.Flag)).Select(each => each.Note))
            ),
    ];

    /// <summary>The by factors and the label of each of these rows.</summary>
    public static (IEnumerable<Column> Slices, Column Labels) Labels(Family family, FamilyRow[] rows, int[] indices) =>
        (
            Table.FactorColumns(family.By, Array.ConvertAll(indices, row => rows[row].Slice)),
            Column.OfTexts("contrast", indices, Array.ConvertAll(rows, row => row.Label))
        );

    /// <summary>The same for a table that repeats all the rows.</summary>
    public static (IEnumerable<Column> Slices, Column Labels) Labels(Family family, FamilyRow[] rows, int repeats) =>
        Labels(family, rows, Array.ConvertAll(Buffers.Indices(repeats * rows.Length), row => row % rows.Length));

    /// <summary>The columns from estimate to p_unadjusted.</summary>
    public static IEnumerable<Column> Results(
        RowResult[] rows,
        Resampling? resampling,
        int decimals = Figures.Decimals
    ) =>
        [
            Figures.WithDecimals("estimate", Array.ConvertAll(rows, row => row.Estimate), decimals),
            Figures.WithDecimals("std_error", Array.ConvertAll(rows, row => row.StdError), decimals),
            Figures.WithDecimals("statistic", Array.ConvertAll(rows, row => row.Statistic), 3),
            Figures.WithDecimals("conf_low", Array.ConvertAll(rows, row => row.Interval.Low), decimals),
            Figures.WithDecimals("conf_high", Array.ConvertAll(rows, row => row.Interval.High), decimals),
            Figures.PValues("p_adjusted", Array.ConvertAll(rows, row => row.PAdjusted), resampling),
            Figures.PValues("p_unadjusted", Array.ConvertAll(rows, row => row.PUnadjusted), resampling),
        ];

    /// <summary>Whether each row is significant, and its p-value as figures print it.</summary>
    public static Table Decisions(bool[] significant, double[] pValues, Column pTexts) =>
        new(
            "decisions",
            Figures.Flags("significant", significant),
            Manuscript.Stars("stars", pValues),
            pTexts with
            {
                Name = "p_text",
            }
        );

    /// <summary>A footer's explanation of each note that occurs.</summary>
    public static IEnumerable<string> NoteLines(RowResult[] rows)
    {
        RowNotes all = rows.Aggregate(RowNotes.None, (notes, row) => notes | row.Notes);
        return s_notes.Where(each => all.HasFlag(each.Flag)).Select(each => each.Line);
    }
}
