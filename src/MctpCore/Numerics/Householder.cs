namespace MctpCore.Numerics;

internal static class Householder
{
    /// <summary>
    /// Turns a matrix A with more rows than columns, in place, into the square R of A = QR, so that |Rx| = |Ax| for
    /// every x. Unlike a root of A'A, it leaves no more than rounding where Ax is zero.
    /// </summary>
    public static double[][] Triangle(double[][] rows, Work work)
    {
        int order = rows[0].Length;
        double[] mirror = new double[rows.Length],
            along = new double[order];
        for (int step = 0; step < order; step++)
        {
            work.Check();
            for (int row = step; row < rows.Length; row++)
            {
                mirror[row] = rows[row][step];
            }

            double length = Math.Sqrt(Spans.Dot(mirror.AsSpan(step), mirror.AsSpan(step)));
            mirror[step] += Math.CopySign(length, mirror[step]);
            double factor = -1 / (length * Math.Abs(mirror[step]));
            if (length < 1e-100)
            {
                continue;
            }

            Array.Clear(along);
            for (int row = step; row < rows.Length; row++)
            {
                Spans.AddScaled(along.AsSpan(step), mirror[row], rows[row].AsSpan(step));
            }

            for (int row = step; row < rows.Length; row++)
            {
                Spans.AddScaled(rows[row].AsSpan(step), factor * mirror[row], along.AsSpan(step));
                rows[row][step] = row == step ? rows[row][step] : 0;
            }
        }

        return rows[..order];
    }
}
