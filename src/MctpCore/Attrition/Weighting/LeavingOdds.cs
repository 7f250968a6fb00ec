namespace MctpCore.Attrition.Weighting;

/// <summary>
/// Log-linear odds of giving, fitted so that the takers, weighted by their odds, look like the givers.
/// The slopes g minimise givers * log(sum of exp(x'g)) - g'(the givers' sum of x) + g'g / 2, which is convex.
/// </summary>
internal static class LeavingOdds
{
    private const int MostSteps = 200;

    // Newton's decrement for each giver: below the first a whole step is safe, and below the second none is needed.
    private const double Near = 1e-8,
        Converged = 1e-22;

    /// <param name="columns">Of the takers.</param>
    /// <param name="sums">Of the givers, for each column.</param>
    /// <returns>Each taker's odds. They sum to the number of givers.</returns>
    public static double[] Fit(double[][] columns, double[] sums, int takers, int givers, Work work)
    {
        double[] slopes = new double[columns.Length],
            odds = new double[takers],
            weighed = new double[takers];
        double Loss(double[] at) =>
            (givers * Evaluate(columns, at, givers, odds)) - Spans.Dot(at, sums) + (Spans.Dot(at, at) / 2);

        double loss = Loss(slopes);
        for (int steps = 0; steps < MostSteps && columns.Length > 0; steps++)
        {
            double[] fitted = Array.ConvertAll(columns, column => Spans.Dot(column, odds)),
                gradient = [.. fitted.Select((sum, k) => sum - sums[k] + slopes[k])],
                step = Solve(Curvature(columns, odds, fitted, givers, weighed, work), gradient, work);
            double decrement = Spans.Dot(gradient, step) / givers;
            if (decrement < Converged)
            {
                break;
            }

            (double[] from, double before) = (slopes, loss);
            for (double length = 1; length == 1 || (loss > before && decrement * length > Near); length /= 2)
            {
                slopes = [.. from];
                Spans.AddScaled(slopes, -length, step);
                loss = Loss(slopes);
            }
        }

        return odds;
    }

    /// <summary>Sets the odds at these slopes.</summary>
    /// <returns>log(sum of exp(x'g)).</returns>
    private static double Evaluate(double[][] columns, double[] slopes, int givers, double[] odds)
    {
        Array.Clear(odds);
        for (int k = 0; k < columns.Length; k++)
        {
            Spans.AddScaled(odds, slopes[k], columns[k]);
        }

        double most = Columns.ValueRange.Of(odds).Most,
            sum = 0;
        foreach (ref double each in odds.AsSpan())
        {
            sum += each = each == most ? 1 : Math.Exp(each - most);
        }

        Spans.Scale(odds, givers / sum);
        return most + Math.Log(sum);
    }

    private static double[][] Curvature(
        double[][] columns,
        double[] odds,
        double[] fitted,
        int givers,
        double[] weighed,
        Work work
    )
    {
        double[][] matrix = Array.ConvertAll(columns, _ => new double[columns.Length]);
        for (int k = 0; k < columns.Length; k++)
        {
            work.Check();
            double[] column = columns[k];
            for (int i = 0; i < weighed.Length; i++)
            {
                weighed[i] = odds[i] * column[i];
            }

            for (int l = 0; l <= k; l++)
            {
                matrix[k][l] = matrix[l][k] =
                    Spans.Dot(weighed, columns[l]) - (fitted[k] * fitted[l] / givers) + (k == l ? 1 : 0);
            }
        }

        return matrix;
    }

    private static double[] Solve(double[][] matrix, double[] right, Work work)
    {
        double[] solution = new double[right.Length];
        foreach ((double value, double[] vector) in Eigen.Decompose(matrix, work))
        {
            Spans.AddScaled(solution, Spans.Dot(vector, right) / value, vector);
        }

        return solution;
    }
}
