using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference;

namespace MctpCore.Inference;

/// <summary>The estimates of contrasts that are adjusted together, and what a reference distribution needs of them.</summary>
internal sealed class EstimatedFamily
{
    /// <param name="influence">Of the levels of <paramref name="margins"/>, which the contrasts weigh.</param>
    public EstimatedFamily(Influence influence, Term margins, Contrast[] contrasts, Alternative alternative, Work work)
    {
        Sample sample = influence.Sample;
        double[][] levels = influence.ByLevel(work);
        double tolerance = ZeroVariance.Tolerance(sample, margins),
            df = double.PositiveInfinity;
        int[] fewestAtLevel = sample.FewestSubjects(margins);
        Estimates = new ContrastEstimate[contrasts.Length];
        double[] combined = Buffers.Uninitialized<double>(sample.Roster.SubjectCount);
        for (int row = 0; row < contrasts.Length; row++)
        {
            work.Check();
            Contrast contrast = contrasts[row];
            contrast.Combine(levels, combined);
            (double variance, double rowDf) = Covariance.Variance(combined, sample.Roster);
            var range = new Interval(contrast.Lower, contrast.Upper);
            double value = contrast.ValueAt(influence.Estimates),
                stdError = Math.Sqrt(variance),
                scale = range.High - range.Low;
            int fewest = int.MaxValue;
            foreach (int level in contrast.Levels.Length > 0 ? contrast.Levels : Buffers.Indices(margins.LevelCount))
            {
                fewest = Math.Min(fewest, fewestAtLevel[level]);
            }

            Estimates[row] = new(
                ZeroVariance.IsZero(value, scale) ? 0 : value,
                stdError > tolerance * scale ? stdError : 0,
                range,
                fewest
            );
            df = Estimates[row].HasVariance ? Math.Min(df, rowDf) : df;
        }

        Testable = Array.FindAll(Buffers.Indices(contrasts.Length), row => Estimates[row].HasVariance);
        double direction = alternative == Alternative.Less ? -1 : 1;
        Studentized =
            Testable.Length == 0
                ? null
                : StudentizedFamily.Of(
                    sample.Roster,
                    levels,
                    Array.ConvertAll(Testable, row => contrasts[row].Times(direction / Estimates[row].StdError)),
                    work
                ) with
                {
                    Df = df,
                };
    }

    public ContrastEstimate[] Estimates { get; }

    /// <summary>The rows with a variance. The others follow <see cref="ZeroVariance"/>.</summary>
    public int[] Testable { get; }

    /// <summary>The testable rows, if there are any.</summary>
    public StudentizedFamily? Studentized { get; }

    /// <summary>The oriented statistics of the testable rows.</summary>
    public double[] Statistics(Settings settings) =>
        Array.ConvertAll(Testable, row => settings.Orient(Estimates[row].Statistic(settings.Transform)));
}
