using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

/// <summary>
/// A covariate that is standard normal in every group, as randomisation makes it, and has one correlation r with the
/// response at every time. Given a subject's deviates d of correlation R, it has the mean r 1'R^-1 d.
/// </summary>
internal sealed class ModelBaseline
{
    public const string Name = "baseline";

    private const double LeastEigenvalue = 1e-10;

    private readonly (double[] Weights, double Noise)[] _groups;

    public ModelBaseline(Model model, double correlation, Work work)
    {
        if (model.Layout.GroupCount < 2)
        {
            throw new InputException(
                "A baseline covariate adjusts comparisons of randomised groups, so baseline_correlation needs two groups or more."
            );
        }

        double[][] weights =
        [
            .. Enumerable.Range(0, model.Layout.GroupCount).Select(group => InverseRowSums(model, group, work)),
        ];
        double largest = Math.Min(1, 1 / Math.Sqrt(weights.Max(each => each.Sum())));
        Correlation =
            Math.Abs(correlation) < largest
                ? correlation
                : throw new InputException(
                    largest > 0.999 || Math.Abs(correlation) >= 1
                        ? $"baseline_correlation must lie between -1 and 1, but it is {Number(correlation)}."
                        : $"No baseline can correlate {Number(correlation)} with each of these {model.Course.Times} times, which correlate too little with each other. "
                            + $"Keep baseline_correlation below {Number(Math.Floor(1000 * largest) / 1000)} in size, or raise subject_scale."
                );
        _groups = Array.ConvertAll(weights, each =>
            (each, Math.Sqrt(Math.Max(0, 1 - (correlation * correlation * each.Sum()))))
        );
    }

    public double Correlation { get; }

    public double Draw(int group, ReadOnlySpan<double> deviates, ref SplitMix random) =>
        (Correlation * Spans.Dot(_groups[group].Weights, deviates)) + (_groups[group].Noise * random.NextNormal());

    private static double[] InverseRowSums(Model model, int group, Work work)
    {
        int[] cells = [.. Enumerable.Range(group * model.Course.Times, model.Course.Times)];
        double[][] matrix = Array.ConvertAll(cells, cell =>
            Array.ConvertAll(cells, other => model.Correlation(cell, other))
        );
        double[] sums = new double[cells.Length];
        foreach (
            (double value, double[] vector) in Eigen.Decompose(matrix, work).Where(pair => pair.Value > LeastEigenvalue)
        )
        {
            Spans.AddScaled(sums, vector.Sum() / value, vector);
        }

        return sums;
    }
}
