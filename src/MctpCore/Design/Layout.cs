namespace MctpCore.Design;

/// <summary>
/// The factors, between before within, and the cells that exist. A cell is a group under one condition.
/// The grid is the full crossing of the factors, the last varying fastest; cells follow its order.
/// </summary>
internal sealed class Layout
{
    private const int MostLevelsOfAPlannedFactor = 30;

    private readonly int[] _firstCell;

    /// <param name="gridCells">The ascending places in the grid that have a cell. Null for all.</param>
    public Layout(Factor[] factors, int[]? gridCells = null)
    {
        Factors = factors;
        double gridSize = factors.Aggregate(1.0, (product, factor) => product * factor.Levels.Length);
        GridSize = Limits.Cells.Require(gridSize, gridSize > Limits.Cells.Maximum ? TooManyCells(factors) : "");
        GridCells = gridCells ?? Buffers.Indices(GridSize);
        Cells = new Term(this, factors);
        Groups = new Term(this, Array.FindAll(factors, factor => !factor.IsWithin));
        ConditionCount = GridSize / Groups.GridSize;
        ConditionOfCell = Array.ConvertAll(GridCells, place => place % ConditionCount);
        _firstCell = new int[GroupCount + 1];
        for (int cell = 0; cell < CellCount; cell++)
        {
            _firstCell[GroupOfCell[cell] + 1] = cell + 1;
        }
    }

    public Factor[] Factors { get; }

    public int GridSize { get; }

    /// <summary>Each cell's place in the grid.</summary>
    public int[] GridCells { get; }

    public bool IsComplete => CellCount == GridSize;

    public int CellCount => GridCells.Length;

    public int GroupCount => Groups.LevelCount;

    /// <summary>The combinations of the within factors. A group need not have a cell under each.</summary>
    public int ConditionCount { get; }

    public int[] GroupOfCell => Groups.LevelOfCell;

    public int[] ConditionOfCell { get; }

    /// <summary>The term whose levels are the cells.</summary>
    public Term Cells { get; }

    /// <summary>The term whose levels are the groups of subjects.</summary>
    public Term Groups { get; }

    public Range CellsOf(int group) => _firstCell[group].._firstCell[group + 1];

    public int CellCountOf(int group) => _firstCell[group + 1] - _firstCell[group];

    /// <returns>-1 if the group has no cell under that condition.</returns>
    public int CellAt(int group, int condition) =>
        Cells.LevelAt((Groups.GridLevels[group] * ConditionCount) + condition);

    /// <summary>The layout of these ascending cells alone, without the levels that none of them has.</summary>
    public Layout Keeping(int[] cells)
    {
        int[][] used = Array.ConvertAll(Factors, factor =>
            cells.Select(cell => Cells.Code(cell, factor)).Distinct().Order().ToArray()
        );
        int Place(int cell) =>
            Factors
                .Zip(used)
                .Aggregate(0, (place, each) =>
                    (place * each.Second.Length) + Array.BinarySearch(each.Second, Cells.Code(cell, each.First))
                );
        return new([.. Factors.Zip(used, (factor, levels) => factor.Keeping(levels))], Array.ConvertAll(cells, Place));
    }

    public static string ContinuousAdvice(string factor, int levels) =>
        $"The factor {Wording.Quote(factor)} has {Wording.Count(levels, "level")}. If they are centres or blocks, list it under strata, and if it is a measurement to adjust for, under covariates. "
        + "Otherwise leave it out, or cut it into a few classes.";

    /// <param name="option">The option that gave the names, for messages.</param>
    public Factor[] Find(IReadOnlyList<string> names, string option)
    {
        var found = new List<Factor>();
        foreach (string name in names.SelectMany(SplitInteraction))
        {
            Factor factor = Array.Find(Factors, candidate => candidate.Name == name)
                ?? throw new InputException(
                    $"Unknown factor {Wording.Quote(name)} in {option}. The factors are {FactorList()}."
                );
            found.Add(
                found.Contains(factor)
                    ? throw new InputException($"The factor {Wording.Quote(name)} is listed twice in {option}.")
                    : factor
            );
        }

        return [.. found];
    }

    public string FactorList() => Wording.QuotedList(Factors.Select(factor => factor.Name));

    /// <summary>Every main effect and interaction of the factors that vary, smaller terms first.</summary>
    public IEnumerable<Term> AllTerms()
    {
        Factor[] varying = Array.FindAll(Factors, factor => factor.Levels.Length > 1);
        IEnumerable<Factor[]> Subsets(int size, int from) =>
            size == 0
                ?
                [
                    [],
                ]
                : Enumerable
                    .Range(from, varying.Length - from)
                    .SelectMany(first =>
                        Subsets(size - 1, first + 1).Select(Factor[] (rest) => [varying[first], .. rest])
                    );
        return Enumerable
            .Range(1, varying.Length)
            .SelectMany(size => Subsets(size, 0))
            .Select(factors => new Term(this, factors));
    }

    private static string TooManyCells(Factor[] factors) =>
        factors.MaxBy(factor => factor.Levels.Length) is { Levels.Length: > MostLevelsOfAPlannedFactor } largest
            ? ContinuousAdvice(largest.Name, largest.Levels.Length)
            : $"Every combination of levels is a cell, and the factors have {string.Join(" x ", factors.Select(factor => factor.Levels.Length))}. "
                + "Leave out a factor or merge levels. A factor that only adjusts belongs under covariates.";

    /// <summary>Lets "group:time" be written as the table of global tests prints it.</summary>
    private string[] SplitInteraction(string name)
    {
        bool IsFactor(string text) => Array.Exists(Factors, factor => factor.Name == text);
        return !IsFactor(name) && name.Split(':').All(IsFactor) ? name.Split(':') : [name];
    }
}
