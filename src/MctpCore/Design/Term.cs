namespace MctpCore.Design;

/// <summary>
/// Some of a layout's factors. Its grid is their combinations, the last factor varying fastest, and its levels
/// are those that have a cell. Each level stands for the plain mean of its cells.
/// </summary>
internal sealed class Term
{
    private readonly int[] _cellCounts;

    public Term(Layout layout, Factor[] factors)
    {
        Factors = factors;
        GridSize = factors.Aggregate(1, (product, factor) => product * factor.Levels.Length);
        CellsPerLevel = layout.GridSize / GridSize;
        int[] places = new int[layout.CellCount];
        foreach (Factor factor in factors)
        {
            (int stride, int levels) = (Stride(layout.Factors, factor), factor.Levels.Length);
            for (int cell = 0; cell < places.Length; cell++)
            {
                places[cell] = (places[cell] * levels) + (layout.GridCells[cell] / stride % levels);
            }
        }

        GridLevels = layout.IsComplete ? Buffers.Indices(GridSize) : [.. places.Distinct().Order()];
        LevelOfCell = layout.IsComplete ? places : Array.ConvertAll(places, LevelAt);
        _cellCounts = new int[LevelCount];
        foreach (int level in LevelOfCell)
        {
            _cellCounts[level]++;
        }
    }

    public Factor[] Factors { get; }

    public bool HasBetween => Array.Exists(Factors, factor => !factor.IsWithin);

    public bool HasWithin => Array.Exists(Factors, factor => factor.IsWithin);

    public int GridSize { get; }

    /// <summary>Each level's place in the term's grid.</summary>
    public int[] GridLevels { get; }

    public int LevelCount => GridLevels.Length;

    public int[] LevelOfCell { get; }

    /// <summary>The cells of a level that <see cref="IsWhole"/>.</summary>
    public int CellsPerLevel { get; }

    public string Name => string.Join(":", Factors.Select(factor => factor.Name));

    public bool HasFactorsOf(Term other) =>
        Factors.AsSpan().SequenceEqual(other.Factors, ReferenceEqualityComparer.Instance);

    /// <summary>Whether none of the level's cells is absent, so that its mean can be estimated.</summary>
    public bool IsWhole(int level) => _cellCounts[level] == CellsPerLevel;

    /// <returns>-1 if that place of the grid has no cell.</returns>
    public int LevelAt(int place) =>
        LevelCount == GridSize ? place : Math.Max(-1, Array.BinarySearch(GridLevels, place));

    /// <summary>How many places of this term's grid pass before the factor moves to its next level.</summary>
    public int Stride(Factor factor) => Stride(Factors, factor);

    /// <summary>The level of one factor within a level of the term.</summary>
    public int Code(int level, Factor factor) => CodeAt(GridLevels[level], factor);

    /// <summary>The level of one factor at a place of the grid.</summary>
    public int CodeAt(int place, Factor factor) => place / Stride(factor) % factor.Levels.Length;

    /// <summary>For each level, the smallest of its cells' counts.</summary>
    public int[] Least(int[] ofCells)
    {
        int[] least = Buffers.Filled(LevelCount, int.MaxValue);
        for (int cell = 0; cell < ofCells.Length; cell++)
        {
            least[LevelOfCell[cell]] = Math.Min(least[LevelOfCell[cell]], ofCells[cell]);
        }

        return least;
    }

    /// <summary>Each level's mean of a figure that is given for each cell.</summary>
    public double[] Means(double[] ofCells)
    {
        double[] means = new double[LevelCount];
        for (int cell = 0; cell < ofCells.Length; cell++)
        {
            means[LevelOfCell[cell]] += ofCells[cell] / CellsPerLevel;
        }

        return means;
    }

    /// <summary>The cells of each level, in ascending order.</summary>
    public int[][] CellsByLevel()
    {
        int[][] cells = Array.ConvertAll(_cellCounts, count => new int[count]);
        int[] filled = new int[LevelCount];
        for (int cell = 0; cell < LevelOfCell.Length; cell++)
        {
            cells[LevelOfCell[cell]][filled[LevelOfCell[cell]]++] = cell;
        }

        return cells;
    }

    public string Label(int level) => LabelAt(GridLevels[level]);

    public string LabelAt(int place) =>
        string.Join(":", Factors.Select(factor => factor.Levels[CodeAt(place, factor)]));

    public string[] Labels() => Array.ConvertAll(GridLevels, LabelAt);

    /// <summary>A level as messages name it: group = "A", time = "2".</summary>
    public string Describe(int level) => DescribeAt(GridLevels[level]);

    public string DescribeAt(int place) =>
        string.Join(
            ", ",
            Factors.Select(factor =>
                $"{Escapes.Visible(factor.Name)} = {Wording.Quote(factor.Levels[CodeAt(place, factor)])}"
            )
        );

    private static int Stride(Factor[] factors, Factor factor)
    {
        int stride = 1;
        for (int i = factors.Length - 1; !ReferenceEquals(factors[i], factor); i--)
        {
            stride *= factors[i].Levels.Length;
        }

        return stride;
    }
}
