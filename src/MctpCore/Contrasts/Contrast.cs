namespace MctpCore.Contrasts;

/// <summary>A linear combination of a term's levels, held by its non-zero weights in ascending order of level.</summary>
internal sealed record Contrast(int[] Levels, double[] Weights)
{
    /// <summary>The sum of the positive weights. No estimate can exceed it.</summary>
    public double Upper => SumOfPositive(1);

    /// <summary>The sum of the negative weights.</summary>
    public double Lower => -SumOfPositive(-1);

    public Contrast PositivePart => Part(1);

    /// <summary>The negative weights, made positive.</summary>
    public Contrast NegativePart => Part(-1);

    /// <summary>Scaled so that the positive weights sum to 1.</summary>
    public Contrast Normalised
    {
        get
        {
            double sum = Upper;
            return new(Levels, Array.ConvertAll(Weights, weight => weight / sum));
        }
    }

    public IEnumerable<(int Level, double Weight)> Entries => Levels.Zip(Weights);

    public static Contrast Unit(int level) => new([level], [1]);

    public static Contrast Of(IEnumerable<(int Level, double Weight)> entries)
    {
        (int Level, double Weight)[] kept = [.. entries.Where(entry => entry.Weight != 0)];
        return new(Array.ConvertAll(kept, entry => entry.Level), Array.ConvertAll(kept, entry => entry.Weight));
    }

    public Contrast Times(double factor) => new(Levels, Array.ConvertAll(Weights, weight => weight * factor));

    /// <summary>This minus <paramref name="factor"/> times the other.</summary>
    public Contrast Minus(Contrast other, double factor = 1)
    {
        int[] levels = new int[Levels.Length + other.Levels.Length];
        double[] weights = new double[levels.Length];
        int count = 0;
        for (int i = 0, j = 0; i < Levels.Length || j < other.Levels.Length;)
        {
            int mine = i < Levels.Length ? Levels[i] : int.MaxValue,
                theirs = j < other.Levels.Length ? other.Levels[j] : int.MaxValue;
            levels[count] = Math.Min(mine, theirs);
            weights[count] = (mine <= theirs ? Weights[i++] : 0) - (theirs <= mine ? factor * other.Weights[j++] : 0);
            count += weights[count] == 0 ? 0 : 1;
        }

        return count == levels.Length ? new(levels, weights) : new(levels[..count], weights[..count]);
    }

    public Contrast Shifted(int offset) =>
        offset == 0 ? this : new(Array.ConvertAll(Levels, level => level + offset), Weights);

    /// <summary>Each weight times its level's factor, and then <see cref="Shifted"/>.</summary>
    public Contrast Rescaled(double[] factors, int offset)
    {
        int count = 0;
        foreach (int level in Levels)
        {
            count += factors[level] == 0 ? 0 : 1;
        }

        (int[] levels, double[] weights) = (new int[count], new double[count]);
        for (int i = 0, kept = 0; kept < count; i++)
        {
            (levels[kept], weights[kept]) = (Levels[i] + offset, Weights[i] * factors[Levels[i]]);
            kept += factors[Levels[i]] == 0 ? 0 : 1;
        }

        return new(levels, weights);
    }

    /// <summary>The Kronecker product with a contrast on <paramref name="innerLevels"/> levels that vary faster.</summary>
    public Contrast Crossed(Contrast inner, int innerLevels) =>
        Of(
            Entries.SelectMany(
                _ => inner.Entries,
                (outer, each) => ((outer.Level * innerLevels) + each.Level, outer.Weight * each.Weight)
            )
        );

    /// <summary>Each level's weight shared among its cells, in the order of the levels.</summary>
    public IEnumerable<(int Cell, double Weight)> CellEntries(int[][] cellsByLevel) =>
        Entries.SelectMany(
            entry => cellsByLevel[entry.Level],
            (entry, cell) => (cell, entry.Weight / cellsByLevel[entry.Level].Length)
        );

    public Contrast OnCells(int[][] cellsByLevel) => Of(CellEntries(cellsByLevel).OrderBy(entry => entry.Cell));

    public double ValueAt(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < Levels.Length; i++)
        {
            sum += Weights[i] * values[Levels[i]];
        }

        return sum;
    }

    /// <summary>Writes the same combination of whole columns, such as the levels' influences.</summary>
    public void Combine(double[][] columns, Span<double> result)
    {
        result.Clear();
        for (int i = 0; i < Levels.Length; i++)
        {
            Spans.AddScaled(result, Weights[i], columns[Levels[i]]);
        }
    }

    private Contrast Part(int sign)
    {
        (int[] levels, double[] weights, int count) = (new int[Levels.Length], new double[Levels.Length], 0);
        for (int i = 0; i < Levels.Length; i++)
        {
            (levels[count], weights[count]) = (Levels[i], sign * Weights[i]);
            count += weights[count] > 0 ? 1 : 0;
        }

        return new(levels[..count], weights[..count]);
    }

    private double SumOfPositive(int sign)
    {
        double sum = 0;
        foreach (double weight in Weights)
        {
            sum += Math.Max(0, sign * weight);
        }

        return sum;
    }
}
