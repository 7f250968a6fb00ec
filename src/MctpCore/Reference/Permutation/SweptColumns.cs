using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Reference.Permutation;

/// <summary>Cells that are ranked together, and the run of columns that weigh them.</summary>
internal sealed record Ranking(int[] Cells, int FirstColumn, int ColumnCount);

/// <summary>A part of a row, as weights on cells and as the same sum of columns. Its columns share no cell.</summary>
internal readonly record struct Part(int Ranking, Contrast Cells, Contrast Columns);

/// <summary>
/// Rows as short sums of columns, for which alone the sweep carries influences. A column is a part itself or, where
/// that is cheaper, a set of cells that all parts weigh alike: all pairs of 12 levels take 12 columns and not 66.
/// </summary>
internal sealed class SweptColumns
{
    private readonly int _cellCount;

    public SweptColumns(RankedRows ranked, int cellCount, Work work)
    {
        _cellCount = cellCount;
        Parts = Array.ConvertAll(ranked.Rows, row => new Part[row.Length]);
        List<(int Row, int Index)>[] users = Array.ConvertAll(ranked.Rankings, _ => new List<(int, int)>());
        for (int row = 0; row < Parts.Length; row++)
        {
            for (int index = 0; index < Parts[row].Length; index++)
            {
                users[ranked.Rows[row][index].Ranking].Add((row, index));
            }
        }

        List<Contrast> columns = [];
        List<Ranking> rankings = [];
        int[] setOfCell = new int[cellCount];
        foreach (
            (int[] cells, List<(int Row, int Index)> used) in ranked
                .Rankings.Zip(users)
                .Where(each => each.Second.Count > 0)
        )
        {
            work.Check();
            Contrast[] parts = [.. used.Select(user => ranked.Rows[user.Row][user.Index].Cells)];
            int first = columns.Count;
            Contrast[] sums = AddColumns(parts, Sets(cells, parts, setOfCell, work), setOfCell, columns, work);
            for (int i = 0; i < parts.Length; i++)
            {
                Parts[used[i].Row][used[i].Index] = new(rankings.Count, parts[i], sums[i]);
            }

            rankings.Add(new(cells, first, columns.Count - first));
        }

        (Rankings, Columns) = ([.. rankings], [.. columns]);
        Rows = Array.ConvertAll(Parts, parts =>
            parts.Skip(1).Aggregate(parts[0].Columns, (sum, part) => sum.Minus(part.Columns, -1))
        );
    }

    public Ranking[] Rankings { get; }

    /// <summary>Weights on cells, ranking by ranking.</summary>
    public Contrast[] Columns { get; }

    /// <summary>Of each row.</summary>
    public Part[][] Parts { get; }

    /// <summary>Each row's parts together, as a sum of columns.</summary>
    public Contrast[] Rows { get; }

    /// <summary>The sum of the sizes of a row's weights.</summary>
    public double Size(int row) => Parts[row].Sum(part => part.Cells.Upper - part.Cells.Lower);

    /// <summary>A row's weights on cells, part after part.</summary>
    public IEnumerable<(int Cell, double Weight)> WeightsOf(int row) =>
        Parts[row].SelectMany(part => part.Cells.Entries);

    public int[] CellsOf(int row) => [.. WeightsOf(row).Select(entry => entry.Cell).Distinct()];

    /// <summary>The columns that these rows need alone.</summary>
    public SweptColumns Of(int[] rows, Work work)
    {
        int[] used = [.. rows.SelectMany(row => Parts[row]).Select(part => part.Ranking).Distinct().Order()];
        RowPart[] Ranked(int row) =>
            Array.ConvertAll(Parts[row], part => new RowPart(Array.BinarySearch(used, part.Ranking), part.Cells));
        return new(
            new(Array.ConvertAll(used, ranking => Rankings[ranking].Cells), Array.ConvertAll(rows, Ranked)),
            _cellCount,
            work
        );
    }

    /// <returns>Each part as a sum of columns.</returns>
    private static Contrast[] AddColumns(
        Contrast[] parts,
        int[][] sets,
        int[] setOfCell,
        List<Contrast> columns,
        Work work
    )
    {
        int first = columns.Count;
        Contrast[] ofSets = Array.ConvertAll(parts, part =>
        {
            work.Check();
            return Contrast.Of(
                part.Entries.Where(entry => sets[setOfCell[entry.Level]][0] == entry.Level)
                    .Select(entry => (first + setOfCell[entry.Level], entry.Weight))
            );
        });

        // A column costs one pass for its influences, and one for every two sets that it weighs.
        double asParts = ofSets.Sum(part => 1.0 + ((part.Levels.Length + 1) / 2)),
            asSets = (2.0 * sets.Length) + ofSets.Sum(part => part.Levels.Length / 4.0);
        if (asParts <= asSets)
        {
            columns.AddRange(parts);
            return [.. Enumerable.Range(first, parts.Length).Select(Contrast.Unit)];
        }

        columns.AddRange(sets.Select(set => new Contrast(set, Buffers.Filled(set.Length, 1.0))));
        return ofSets;
    }

    /// <summary>The sets of cells that every part weighs alike, by their first cell, but for those that none weighs.</summary>
    private static int[][] Sets(int[] cells, Contrast[] parts, int[] setOfCell, Work work)
    {
        Array.ForEach(cells, cell => setOfCell[cell] = 0);
        Dictionary<(int Set, double Weight), int> split = [];
        int count = 0;
        foreach (Contrast part in parts)
        {
            work.Check();
            split.Clear();
            for (int i = 0; i < part.Levels.Length; i++)
            {
                ref int set = ref setOfCell[part.Levels[i]];
                set = split.TryGetValue((set, part.Weights[i]), out int known)
                    ? known
                    : split[(set, part.Weights[i])] = ++count;
            }
        }

        int[][] sets =
        [
            .. cells.Where(cell => setOfCell[cell] > 0).GroupBy(cell => setOfCell[cell]).Select(set => set.ToArray()),
        ];
        for (int set = 0; set < sets.Length; set++)
        {
            Array.ForEach(sets[set], cell => setOfCell[cell] = set);
        }

        return sets;
    }
}
