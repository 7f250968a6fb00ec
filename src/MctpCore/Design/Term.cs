namespace MctpCore.Design;

/// <summary>
/// Some of a layout's factors. Its levels are their combinations, the last factor varying fastest,
/// and each level stands for the plain mean of its cells.
/// </summary>
internal sealed class Term
{
    public Term(Layout layout, Factor[] factors)
    {
        Factors = factors;
        LevelCount = factors.Aggregate(1, (product, factor) => product * factor.Levels.Length);
        LevelOfCell = new int[layout.CellCount];
        foreach (Factor factor in factors)
        {
            int stride = Stride(layout.Factors, factor);
            for (int cell = 0; cell < LevelOfCell.Length; cell++)
            {
                LevelOfCell[cell] = (LevelOfCell[cell] * factor.Levels.Length) + (cell / stride % factor.Levels.Length);
            }
        }
    }

    public Factor[] Factors { get; }

    public int LevelCount { get; }

    public int[] LevelOfCell { get; }

    public int CellsPerLevel => LevelOfCell.Length / LevelCount;

    public string Name => string.Join(":", Factors.Select(factor => factor.Name));

    /// <summary>How many of this term's levels pass before the factor moves to its next.</summary>
    public int Stride(Factor factor) => Stride(Factors, factor);

    /// <summary>The level of one factor within a level of the term.</summary>
    public int Code(int level, Factor factor) => level / Stride(factor) % factor.Levels.Length;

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

    public string Label(int level) => string.Join(":", Factors.Select(factor => factor.Levels[Code(level, factor)]));

    public string[] Labels() => [.. Enumerable.Range(0, LevelCount).Select(Label)];

    /// <summary>A level as messages name it: group = "A", time = "2".</summary>
    public string Describe(int level) =>
        string.Join(
            ", ",
            Factors.Select(factor => $"{factor.Name} = {Wording.Quote(factor.Levels[Code(level, factor)])}")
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
