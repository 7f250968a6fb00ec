using MathNet.Numerics.Statistics;

namespace MctpCore.Reference.Asymptotic;

/// <summary>
/// The tail of the maximum, integrated over one growing set of quasi-random directions that serves every
/// p-value and the quantile. Independent scrambles of the sequence give its error.
/// </summary>
internal sealed class SphericalIntegral
{
    private const int Scrambles = 8;

    // The 99.5% quantile of t with 7 df.
    private const double StandardErrors = 3.5;

    // Caps the time for huge families; the error that is reported is then larger.
    private const double MostNanoseconds = 1e9;

    private readonly Directions[] _directions;
    private readonly ProjectionHistogram[] _histograms;
    private readonly bool _twoSided;
    private readonly double _nanosecondsPerPoint;

    public SphericalIntegral(Loadings loadings, RadialTail radial, bool twoSided)
    {
        (Radial, _twoSided) = (radial, twoSided);
        uint[][] sobol = SobolNumbers.Of(loadings.Rank);
        _directions =
        [
            .. Enumerable.Range(0, Scrambles).Select(scramble => new Directions(loadings, sobol, twoSided, scramble)),
        ];
        _histograms = Array.ConvertAll(_directions, _ => new ProjectionHistogram(radial, twoSided));
        _nanosecondsPerPoint = Scrambles * (3 + (loadings.Rank * (1 + (loadings.RowCount / 50.0))));
    }

    public RadialTail Radial { get; }

    public IReadOnlyList<Directions> Sequences => _directions;

    /// <summary>The points used of each sequence.</summary>
    public int Points { get; private set; }

    /// <summary>Doubles the directions, from <paramref name="firstPoints"/> of each sequence, until they suffice or reach their cap.</summary>
    public void Refine(int firstPoints, Func<bool> suffices, Work work)
    {
        int most = Directions.MostPoints;
        while (most > 512 && most * _nanosecondsPerPoint > MostNanoseconds)
        {
            most /= 2;
        }

        do
        {
            int from = Points,
                to = Points = Math.Min(most, Math.Max(firstPoints, 2 * Points));
            Work stage = work.Stage((double)from / most, (double)to / most);
            stage.For(Scrambles, (to - from) * _nanosecondsPerPoint, scramble =>
            {
                for (int tile = from / Tile.Width; tile < to / Tile.Width; tile++)
                {
                    stage.Check();
                    _directions[scramble].Load(tile);
                    _histograms[scramble].Add(_directions[scramble].LargestProjection());
                }
            });
        } while (Points < most && !suffices());
    }

    /// <summary>The tail with a 99% bound on its error.</summary>
    public (double Tail, double Error) Estimate(double statistic)
    {
        (double mean, double deviation) = ArrayStatistics.MeanStandardDeviation(
            Array.ConvertAll(_histograms, histogram => histogram.Tail(statistic))
        );
        return (mean, (StandardErrors * deviation / Math.Sqrt(Scrambles)) + Radial.GridError);
    }

    public ProjectionHistogram Pooled()
    {
        var pooled = new ProjectionHistogram(Radial, _twoSided);
        Array.ForEach(_histograms, pooled.Add);
        return pooled;
    }
}
