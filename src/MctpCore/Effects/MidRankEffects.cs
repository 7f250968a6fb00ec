using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>
/// The classical effects of Brunner, Domhof and Langer (2002): means of the scores (mid-rank - 1/2) / M.
/// Their covariance holds only under hypotheses about distribution functions.
/// </summary>
internal sealed class MidRankEffects
{
    private readonly Sample _sample;

    public MidRankEffects(Sample sample, Work work)
    {
        _sample = sample.Layout.IsComplete
            ? sample
            : throw new InputException(
                "The hypothesis \"distributions\" needs every cell of the design. Use the hypothesis \"effects\", or combine the factors into one."
            );
        double[] scores = Scores(sample.Values, work);
        CellMeans = new double[sample.Layout.CellCount];

        // Summing differences from one of a cell's scores leaves a constant cell with exactly no residual.
        double[] anchors = new double[CellMeans.Length];
        int[] cells = sample.Roster.Cell;
        for (int i = 0; i < scores.Length; i++)
        {
            anchors[cells[i]] = scores[i];
        }

        for (int i = 0; i < scores.Length; i++)
        {
            CellMeans[cells[i]] += sample.Weights[i] * (scores[i] - anchors[cells[i]]);
        }

        Spans.AddScaled(CellMeans, 1, anchors);
        Blocks =
        [
            .. Enumerable.Range(0, sample.Layout.GroupCount).Select(group => GroupCovariance(group, scores, work)),
        ];
    }

    public double[] CellMeans { get; }

    /// <summary>The covariance of each group's cell means. Different groups are independent.</summary>
    public double[][][] Blocks { get; }

    public double[] Estimates(Term term) => term.Means(CellMeans);

    /// <summary>Cells weighted by their subjects, as nparLD does in designs with two between factors.</summary>
    public double[] PooledEstimates(Term term) =>
        [
            .. term.Means([.. CellMeans.Zip(_sample.CellSubjects, (mean, subjects) => mean * subjects)])
                .Zip(term.Means([.. _sample.CellSubjects]), (sum, subjects) => sum / subjects),
        ];

    public double MeanRank(double effect) => (effect * _sample.Values.Length) + 0.5;

    public double[][] CovarianceOf(Term term)
    {
        double[][] matrix = [.. Enumerable.Range(0, term.LevelCount).Select(_ => new double[term.LevelCount])];
        int conditions = _sample.Layout.ConditionCount;
        double share = 1.0 / term.CellsPerLevel / term.CellsPerLevel;
        for (int cell = 0; cell < CellMeans.Length; cell++)
        {
            (int group, int condition) = Math.DivRem(cell, conditions);
            for (int other = 0; other < conditions; other++)
            {
                matrix[term.LevelOfCell[cell]][term.LevelOfCell[(group * conditions) + other]] +=
                    share * Blocks[group][condition][other];
            }
        }

        return matrix;
    }

    /// <summary>Box's denominator df for between-subject terms, from the variances of the groups' means.</summary>
    public double BoxDenominatorDf()
    {
        double[] shares = Array.ConvertAll(Blocks, block => block.Sum(row => row.Sum()));
        return _sample.Roster.Subjects.Df(shares, shares.Sum());
    }

    /// <summary>(mid-rank - 1/2) / M for each of M values.</summary>
    public static double[] Scores(double[] values, Work work)
    {
        (int[] order, bool[] ties) = ValueSort.Sort(values, work);
        double[] scores = Buffers.Uninitialized<double>(values.Length);
        for (int start = 0, end; start < order.Length; start = end)
        {
            end = ties.AsSpan(start + 1).IndexOf(false) is >= 0 and var run ? start + 1 + run : order.Length;
            for (int i = start; i < end; i++)
            {
                work.CheckSometimes(i);
                scores[order[i]] = (start + end) / (2.0 * order.Length);
            }
        }

        return scores;
    }

    private double[][] GroupCovariance(int group, double[] scores, Work work)
    {
        Roster roster = _sample.Roster;
        int conditions = roster.Layout.ConditionCount,
            firstCell = group * conditions,
            size = roster.GroupSize(group);
        Limits.RequireMemory(8.0 * conditions * ((2.0 * size) + conditions), "The classical covariance");
        double[][] NewMatrix(int columns) => [.. Enumerable.Range(0, conditions).Select(_ => new double[columns])];
        double[][] residuals = NewMatrix(size),
            observed = NewMatrix(size),
            block = NewMatrix(conditions);
        for (int member = 0, subject = roster.GroupStart[group]; member < size; member++, subject++)
        {
            for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
            {
                work.CheckSometimes(i);
                int cell = roster.Cell[i];
                residuals[cell - firstCell][member] +=
                    _sample.CellSubjects[cell] * _sample.Weights[i] * (scores[i] - CellMeans[cell]);
                observed[cell - firstCell][member] = 1;
            }
        }

        for (int s = 0; s < conditions; s++)
        {
            work.Check();
            for (int t = 0; t <= s; t++)
            {
                // On the diagonal this divisor is l (l - 1). It is 0 only where no subject has both conditions.
                double inBoth = Spans.Dot(observed[s], observed[t]);
                double divisor =
                    ((_sample.CellSubjects[firstCell + s] - 1.0) * (_sample.CellSubjects[firstCell + t] - 1))
                    + inBoth
                    - 1;
                block[s][t] = block[t][s] = inBoth == 0 ? 0 : Spans.Dot(residuals[s], residuals[t]) / divisor;
            }
        }

        return block;
    }
}
