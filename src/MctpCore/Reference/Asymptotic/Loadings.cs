namespace MctpCore.Reference.Asymptotic;

/// <summary>A factor L of the family's correlation L L', with as many columns as that has rank.</summary>
/// <param name="Values">Row by row.</param>
internal sealed record Loadings(float[] Values, int Rank)
{
    // A row loses at most this share of its variance to the axes that are left out.
    private const double RankTolerance = 1e-10;
    private const int MostAxesToRotate = 64;

    public int RowCount => Values.Length / Rank;

    /// <param name="rotate">Whether to put the most variance on the first axes, where the points are most even.</param>
    public static Loadings Of(StudentizedFamily family, bool rotate, Work work)
    {
        double[] influence = new double[family.PositionCount];
        double[] Correlations(int pivot)
        {
            family.Rows[pivot].Combine(family.Columns, influence);
            double[] corrected = family.Units.Corrected(influence);
            double[] withPivot = Array.ConvertAll(family.Columns, column => Spans.Dot(corrected, column));
            return Array.ConvertAll(family.Rows, row => row.ValueAt(withPivot));
        }

        return Of(
            family.Rows.Length,
            Math.Min(family.Columns.Length, family.PositionCount),
            Correlations,
            rotate,
            work
        );
    }

    /// <summary>A Cholesky factor with pivoting, which copes with a singular correlation and never forms it whole.</summary>
    /// <param name="correlations">Those of one row with all.</param>
    public static Loadings Of(int rows, int largestRank, Func<int, double[]> correlations, bool rotate, Work work)
    {
        Limits.RequireMemory(12.0 * rows * largestRank, "The correlation of this many contrasts");
        double[] unexplained = Buffers.Filled(rows, 1.0);
        var axes = new List<double[]>();
        for (
            int pivot = 0;
            unexplained[pivot] > RankTolerance && axes.Count < largestRank;
            pivot = LargestIndex(unexplained)
        )
        {
            work.Check();
            double[] axis = correlations(pivot);
            axes.ForEach(earlier => Spans.AddScaled(axis, -earlier[pivot], earlier));
            double scale = 1 / Math.Sqrt(unexplained[pivot]);
            for (int row = 0; row < rows; row++)
            {
                axis[row] *= scale;
                unexplained[row] -= axis[row] * axis[row];
            }

            axes.Add(axis);
        }

        axes = rotate && axes.Count is > 1 and <= MostAxesToRotate ? PrincipalAxes(axes, work) : axes;
        float[] values = new float[rows * axes.Count];
        for (int axis = 0; axis < axes.Count; axis++)
        {
            work.Check();
            for (int row = 0; row < rows; row++)
            {
                values[(row * axes.Count) + axis] = (float)axes[axis][row];
            }
        }

        return new(values, axes.Count);
    }

    /// <summary>Near-ties go to the earlier row, so that rounding does not choose the pivots of a symmetric family.</summary>
    private static int LargestIndex(double[] values)
    {
        double nearlyLargest = values.Max() - (RankTolerance / 100);
        return Array.FindIndex(values, value => value >= nearlyLargest);
    }

    private static List<double[]> PrincipalAxes(List<double[]> axes, Work work)
    {
        double[][] products = [.. axes.Select(left => axes.Select(right => Spans.Dot(left, right)).ToArray())];
        return
        [
            .. Eigen
                .Decompose(products, work)
                .Select(pair =>
                {
                    double[] rotated = new double[axes[0].Length];
                    for (int i = 0; i < axes.Count; i++)
                    {
                        Spans.AddScaled(rotated, pair.Vector[i], axes[i]);
                    }

                    return rotated;
                }),
        ];
    }
}
