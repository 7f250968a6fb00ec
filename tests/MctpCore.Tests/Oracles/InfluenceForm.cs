using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Oracles;

/// <summary>Effects, influences and covariance straight from their definitions, with no sort and no sweep.</summary>
internal sealed class InfluenceForm
{
    public InfluenceForm(Dataset data)
    {
        Observation[] observed = [.. data.Observations.Where(each => !double.IsNaN(each.Value))];
        ILookup<int, Observation> inCell = observed.ToLookup(data.CellOf);
        double Weight(Observation x)
        {
            Observation[] cell = [.. inCell[data.CellOf(x)]];
            return data.Replicates == "observations"
                ? 1.0 / cell.Length
                : 1.0 / cell.DistinctBy(each => each.Subject).Count() / cell.Count(each => each.Subject == x.Subject);
        }

        int cells = data.Cells;
        ILookup<int, (double Value, double Weight)> weighted = observed.ToLookup(data.CellOf, x =>
            (x.Value, Weight(x))
        );
        double F(int b, double x) =>
            weighted[b]
                .Sum(each =>
                    each.Value < x ? each.Weight
                    : each.Value == x ? each.Weight / 2
                    : 0
                );
        Matrix<double> pairwise = Matrix<double>.Build.Dense(cells, cells, (b, c) =>
            weighted[c].Sum(x => x.Weight * F(b, x.Value))
        );
        Effects = pairwise.ColumnSums() / cells;

        Subjects = [.. observed.Select(each => each.Subject).Distinct().Order()];
        Members =
        [
            .. Enumerable
                .Range(0, data.Groups)
                .Select(group =>
                    observed
                        .Where(x => x.Group == group)
                        .Select(x => Array.IndexOf(Subjects, x.Subject))
                        .Distinct()
                        .ToArray()
                ),
        ];
        Influences = Matrix<double>.Build.Dense(Subjects.Length, cells);
        foreach (Observation x in observed)
        {
            (int k, int c, double w) = (Array.IndexOf(Subjects, x.Subject), data.CellOf(x), Weight(x));
            double g = Enumerable.Range(0, cells).Average(b => F(b, x.Value));
            for (int b = 0; b < cells; b++)
            {
                Influences[k, b] += w * ((b == c ? g - Effects[c] : 0) - ((F(b, x.Value) - pairwise[b, c]) / cells));
            }
        }

        Shares =
        [
            .. Members.Select(group =>
                group.Length
                / (group.Length - 1.0)
                * group.Select(k => Influences.Row(k).OuterProduct(Influences.Row(k))).Aggregate((a, b) => a + b)
            ),
        ];
        Covariance = Shares.Aggregate((a, b) => a + b);
    }

    public Vector<double> Effects { get; }

    /// <summary>The ids of the subjects with a value, in the order of the rows of <see cref="Influences"/>.</summary>
    public int[] Subjects { get; }

    /// <summary>Each group's rows of <see cref="Influences"/>.</summary>
    public int[][] Members { get; }

    public Matrix<double> Influences { get; }

    /// <summary>Each group's share of the covariance.</summary>
    public Matrix<double>[] Shares { get; }

    public Matrix<double> Covariance { get; }

    /// <summary>Exactly 0 for what rounding leaves of a zero, as is the standard error.</summary>
    public double Estimate(Vector<double> contrast) =>
        contrast * Effects is var estimate && Math.Abs(estimate) > 1e-12 ? estimate : 0;

    public double StdError(Vector<double> contrast) =>
        (Influences * contrast).L2Norm() > 1e-12 ? Math.Sqrt(contrast * Covariance * contrast) : 0;

    public double SatterthwaiteDf(Vector<double> contrast) =>
        Math.Pow(StdError(contrast), 4)
        / Shares.Zip(Members, (share, group) => Math.Pow(contrast * share * contrast, 2) / (group.Length - 1)).Sum();
}
