using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Numerics;

internal static class Eigen
{
    // Larger decompositions take long enough that a user may want to cancel.
    private const int MostUninterrupted = 150;

    // MathNet would otherwise use the thread pool, whose threads outlive a call.
    static Eigen() => Control.UseSingleThread();

    /// <summary>The eigenvalues of a symmetric matrix in descending order, with their unit vectors.</summary>
    public static (double Value, double[] Vector)[] Decompose(double[][] matrix, Work work)
    {
        (double, double[])[] Compute()
        {
            var evd = Matrix<double>.Build.DenseOfRowArrays(matrix).Evd(Symmetricity.Symmetric);
            return
            [
                .. Enumerable
                    .Range(0, matrix.Length)
                    .Reverse()
                    .Select(i => (evd.EigenValues[i].Real, evd.EigenVectors.Column(i).ToArray())),
            ];
        }

        return matrix.Length <= MostUninterrupted ? Compute() : work.Detached(Compute);
    }
}
