using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Oracles;

/// <summary>The matrices of a factorial design, as Kronecker products over its factors.</summary>
internal static class Kronecker
{
    private static MatrixBuilder<double> Build => Matrix<double>.Build;

    /// <summary>Centring for the factors of a term such as "group:time", and J / n for the others.</summary>
    public static Matrix<double> Projection(Dataset data, string term) =>
        data
            .Factors.Zip(data.LevelCounts, (factor, levels) =>
                term.Split(':').Contains(factor)
                    ? Build.DenseIdentity(levels) - (1.0 / levels)
                    : Build.Dense(levels, levels, 1.0 / levels)
            )
            .Aggregate((left, right) => left.KroneckerProduct(right));

    /// <summary>The equally weighted mean of the cells at each level of these factors, the last varying fastest.</summary>
    public static Matrix<double> Means(Dataset data, IEnumerable<string> factors)
    {
        int[] indices = [.. factors.Select(factor => Array.IndexOf(data.Factors, factor))];
        int levels = Dataset.Product(data.LevelCounts.At(indices));
        int LevelOf(int cell) =>
            indices.Aggregate(0, (level, factor) => (level * data.LevelCounts[factor]) + data.LevelOf(cell, factor));
        return Build.Dense(levels, data.Cells, (level, cell) =>
            LevelOf(cell) == level ? (double)levels / data.Cells : 0
        );
    }
}
