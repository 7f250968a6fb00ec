namespace MctpCore.Numerics;

/// <summary>The inner product of each of some rows with each.</summary>
internal static class Products
{
    public static double[][] Gram(double[][] rows, Work work) => Of(rows, row => row, work);

    /// <param name="weigh">Turns a row into one whose dot product with another is their inner product.</param>
    public static double[][] Of(double[][] rows, Func<double[], double[]> weigh, Work work)
    {
        int count = rows.Length;
        Limits.RequireMemory(8.0 * count * count, "The covariance matrix");
        double[][] matrix = Array.ConvertAll(rows, _ => new double[count]);
        work.For(count, 0.15 * count * count * rows[0].Length, row =>
        {
            double[] weighed = weigh(rows[row]);
            for (int column = 0; column <= row; column++)
            {
                matrix[row][column] = matrix[column][row] = Spans.Dot(weighed, rows[column]);
            }
        });
        return matrix;
    }
}
