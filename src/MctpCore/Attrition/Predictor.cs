using MathNet.Numerics.Distributions;
using MctpCore.Design;

namespace MctpCore.Attrition;

/// <summary>Something known of a group's subjects before a visit, as scores or indicators with an entry for each subject.</summary>
/// <param name="Size">How many of the columns are free: indicators of all classes sum to 1.</param>
internal sealed record Predictor(string Name, double[][] Columns, int Size = 1)
{
    /// <summary>A covariate's scores with an indicator of those who lack it, or an indicator of each class.</summary>
    public static Predictor Of(Covariate covariate, Range subjects, Work work)
    {
        double[] values = covariate.Values[subjects];
        double[] Indicator(double code) => Array.ConvertAll(values, value => code.Equals(value) ? 1.0 : 0);
        if (!covariate.IsOrdered)
        {
            double[] codes = [.. values.Distinct().Order()];
            Limits.RequireMemory(8.0 * codes.Length * values.Length, "The classes of these covariates");
            return new(covariate.Name, Array.ConvertAll(codes, Indicator), codes.Length - 1);
        }

        double[] scores = Array.ConvertAll(ScoresOf(values, work), score => double.IsNaN(score) ? 0 : score);
        return Spans.ContainsNaN(values)
            ? new(covariate.Name, [scores, Indicator(double.NaN)], 2)
            : new(covariate.Name, [scores]);
    }

    /// <summary>Normal scores of values in any order, and NaN for those that are missing.</summary>
    public static double[] ScoresOf(double[] values, Work work)
    {
        int[] known = ValueSort.Sort(values, work).Order[..^values.AsSpan().Count(double.NaN)];
        double[] ascending = Array.ConvertAll(known, subject => values[subject]),
            scores = Buffers.Filled(values.Length, double.NaN);
        MeanScores(ascending, known, scores, new int[values.Length], work);
        return scores;
    }

    /// <summary>Gives each subject with a value the mean of its values' normal quantiles of (mid-rank - 1/2) / count.</summary>
    /// <param name="counts">Zeros, which gain each subject's number of values.</param>
    public static void MeanScores(double[] ascending, int[] subjects, double[] scores, int[] counts, Work work)
    {
        // The upper half mirrors the lower wherever both have a block of ties at the same distance from the middle.
        double[] lowerHalf = new double[ascending.Length + 1];
        for (int start = 0, end = 0; start < ascending.Length; start = end)
        {
            while (end < ascending.Length && ascending[end] == ascending[start])
            {
                work.CheckSometimes(end++);
            }

            int fromEnd = Math.Min(start + end, (2 * ascending.Length) - start - end);
            ref double quantile = ref lowerHalf[fromEnd];
            quantile = quantile < 0 ? quantile : Normal.InvCDF(0, 1, fromEnd / (2.0 * ascending.Length));
            double score = fromEnd == start + end ? quantile : -quantile;
            foreach (int subject in subjects.AsSpan(start..end))
            {
                int count = ++counts[subject];
                scores[subject] = count == 1 ? score : scores[subject] + ((score - scores[subject]) / count);
            }
        }
    }
}
