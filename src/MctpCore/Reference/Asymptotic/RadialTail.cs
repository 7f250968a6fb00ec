namespace MctpCore.Reference.Asymptotic;

/// <summary>
/// The tail of the length of a multivariate t or normal vector, on an even grid of the length's logarithm.
/// Statistics and projections lie on the same grid, so their ratios do too, and each tail is computed once.
/// </summary>
internal sealed class RadialTail
{
    /// <summary>Statistics are taken within e^-12 and e^12, and projections as at least e^-8.</summary>
    public const double LogStatisticRange = 12,
        LogProjectionRange = 8;

    private readonly int _rank,
        _zero;
    private readonly double _df;
    private readonly double[] _tails;

    /// <param name="resolution">Nodes per unit of the logarithm, at rank 1. The grid's error is about 0.1 / resolution^2.</param>
    public RadialTail(int rank, double df, int resolution)
    {
        (_rank, _df, NodesPerUnit) = (rank, df, resolution * Math.Sqrt(rank));
        (_zero, BinCount) = ((int)(LogStatisticRange * NodesPerUnit) + 2, (int)(LogProjectionRange * NodesPerUnit) + 3);
        _tails = Buffers.Filled((2 * _zero) + BinCount, double.NaN);
        GridError = 0.1 / resolution / resolution;
    }

    public double NodesPerUnit { get; }

    public int BinCount { get; }

    public double GridError { get; }

    /// <summary>The tails at consecutive nodes.</summary>
    public ReadOnlySpan<double> From(int node, int count)
    {
        Span<double> tails = _tails.AsSpan(_zero + node, count);
        for (int i = 0; i < tails.Length; i++)
        {
            if (double.IsNaN(tails[i]))
            {
                tails[i] = Tails.ScaledF(Math.Exp(2 * (node + i) / NodesPerUnit), _rank, _df);
            }
        }

        return tails;
    }
}
