using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <summary>
/// Orthonormal contrasts C that span a main effect or interaction, so that its projection is M = C'C.
/// They are Helmert contrasts along each factor, which take one pass and no matrix.
/// </summary>
internal static class TermProjection
{
    /// <summary>C times a matrix with one row for each place of the term's grid.</summary>
    public static double[][] Apply(Term term, double[][] rows, Work work)
    {
        Limits.RequireMemory(16.0 * rows.Length * rows[0].Length, $"The test of {Wording.Quote(term.Name)}");
        foreach (Factor factor in term.Factors)
        {
            rows = AlongFactor(rows, factor.Levels.Length, term.Stride(factor), work);
        }

        return rows;
    }

    private static double[][] AlongFactor(double[][] rows, int levels, int stride, Work work)
    {
        double[][] result = new double[rows.Length / levels * (levels - 1)][];
        for (int outer = 0; outer < rows.Length / levels / stride; outer++)
        {
            for (int inner = 0; inner < stride; inner++)
            {
                double[] earlier = [.. rows[(outer * levels * stride) + inner]];
                for (int level = 1; level < levels; level++)
                {
                    work.Check();
                    double[] row = rows[(((outer * levels) + level) * stride) + inner];
                    double[] contrast = result[(((outer * (levels - 1)) + level - 1) * stride) + inner] = new double[
                        row.Length
                    ];
                    double norm = Math.Sqrt(level * (level + 1.0));
                    Spans.AddScaled(contrast, level / norm, row);
                    Spans.AddScaled(contrast, -1 / norm, earlier);
                    Spans.AddScaled(earlier, 1, row);
                }
            }
        }

        return result;
    }
}
