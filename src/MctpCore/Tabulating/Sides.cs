using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Procedures.Describing;
using MctpCore.Reports;

namespace MctpCore.Tabulating;

/// <summary>The subjects and quartiles on the two sides of each row, which a result keeps because it holds no data.</summary>
internal static class Sides
{
    public static readonly (string Name, double Share)[] Quartiles =
    [
        ("median", 0.5),
        ("lower", 0.25),
        ("upper", 0.75),
    ];

    /// <summary>The table "sides". Side 1 is the reference, on the right of a row's label.</summary>
    public static Table Of(Fit fit, Family family, RankSweep ranks, Work work)
    {
        var term = new Term(fit.Sample.Layout, [.. family.By.Factors, .. family.Term.Factors]);
        int[] levelOfCell = [.. term.LevelOfCell.Select((level, cell) => family.Frame.KeepsCell(cell) ? level : -1)];
        (int[] subjects, int[] counts) = Count(fit.Sample.Roster, levelOfCell, term.LevelCount, work);
        LevelValues Weighted(int level) =>
            LevelValues.Of(
                fit,
                Array.FindAll(Buffers.Indices(levelOfCell.Length), cell => levelOfCell[cell] == level),
                work
            );

        // The quartiles of one completed data set would not describe a pooled estimate.
        Quantile[] Of(double[] sorted, int level) =>
            sorted.Length == 0 || fit.Sample.Roster.Imputations is not null
                ? Buffers.Filled(Quartiles.Length, new Quantile(double.NaN, ""))
                : Describe(
                    fit,
                    fit.Sample.Handed is null ? new(sorted, 0, fit.Categories is not null) : Weighted(level)
                );
        Quantile[][] quartiles = [.. Sorted(ranks, levelOfCell, counts, work).Select(Of)];
        string[] names = [.. Enumerable.Range(0, family.Term.GridSize).Select(family.Term.LabelAt), ""],
            texts = [.. quartiles.Select(each => Text(Array.ConvertAll(each, quartile => quartile.Text))), ""];

        IEnumerable<Column> Side(int side)
        {
            int[] places = Array.ConvertAll(family.Listed, row =>
                    row.Pair is not { } pair ? -1
                    : side == 1 ? pair.First
                    : pair.Second
                ),
                levels =
                [
                    .. places.Zip(family.Listed, (place, row) =>
                        place < 0 ? -1 : term.LevelAt((family.By.GridLevels[row.Slice] * family.Term.GridSize) + place)
                    ),
                ];
            Column Texts(string name, int[] codes, string[] all) =>
                Column.OfTexts($"{name}{side}", Array.ConvertAll(codes, code => code < 0 ? all.Length - 1 : code), all);
            return
            [
                Texts("group", places, names),
                Column.OfIntegers(
                    $"n{side}",
                    Array.ConvertAll(levels, level => level < 0 ? Column.MissingInteger : subjects[level])
                ),
                .. Quartiles.Select((each, i) =>
                    Column.OfNumbers(
                        $"{each.Name}{side}",
                        Array.ConvertAll(levels, level => level < 0 ? double.NaN : quartiles[level][i].Number)
                    )
                ),
                Texts("quartiles", levels, texts),
            ];
        }

        Column weighted = Column
            .OfFlag("weighted", fit.Sample.Handed is not null)
            .Excerpt(new int[family.Listed.Length]);
        return new("sides", [.. Side(1), .. Side(2), weighted]);
    }

    /// <param name="quartiles">In the order of <see cref="Quartiles"/>.</param>
    public static string Text(string[] quartiles) =>
        quartiles[0].Length == 0 ? "" : $"{quartiles[0]} ({quartiles[1]} to {quartiles[2]})";

    private static (int[] Subjects, int[] Values) Count(Roster roster, int[] levelOfCell, int levels, Work work)
    {
        (int[] subjects, int[] values, int[] latest) = (new int[levels], new int[levels], Buffers.Filled(levels, -1));
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
            {
                if (levelOfCell[roster.Cell[i]] is >= 0 and var level)
                {
                    values[level]++;
                    subjects[level] += latest[level] == subject ? 0 : 1;
                    latest[level] = subject;
                }
            }
        }

        return (subjects, values);
    }

    /// <summary>The ranking has sorted all values already, so one pass deals them out.</summary>
    private static double[][] Sorted(RankSweep ranks, int[] levelOfCell, int[] counts, Work work)
    {
        double[][] sorted = Array.ConvertAll(counts, count => new double[count]);
        int[] next = new int[counts.Length];
        ReadOnlySpan<Ranked> ascending = ranks.Ascending;
        for (int i = 0; i < ascending.Length; i++)
        {
            work.CheckSometimes(i);
            if (levelOfCell[ascending[i].Cell] is >= 0 and var level)
            {
                sorted[level][next[level]++] = ranks.Sample.Values[ranks.Order[i]];
            }
        }

        return sorted;
    }

    private static Quantile[] Describe(Fit fit, LevelValues values) =>
        Array.ConvertAll(Quartiles, each =>
        {
            (double number, string text) = (values.Quantile(each.Share), DescribeReport.Text(fit, values, each.Share));
            return new Quantile(fit.Categories is null && text == Wording.Rounded(number) ? number : double.NaN, text);
        });

    /// <param name="Number">NaN where the text is a category, a limit or an event.</param>
    private readonly record struct Quantile(double Number, string Text);
}
