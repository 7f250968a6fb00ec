using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MctpCore.Reference.Asymptotic;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// Shuffling pools the groups, so it can give the rows another correlation than the data have. Where the data's
/// would make the maximum larger, the reference is widened by the ratio of the two 0.95 quantiles.
/// </summary>
internal static class Stretch
{
    private const double Tail = 0.05;

    // A 99% bound on the tail's error, which leaves a quantile within about 0.5%. Most of that cancels in the ratio.
    private const double TailError = 0.002;

    // An arrangement's covariances scatter by the root of its smallest cell's df, so those decide how many are summed.
    // Box's f needs more than the correlations do, as it follows the variances too.
    private const int SampledDf = 1024,
        SampledDfIfPooled = 8192,
        SampledForMedian = 63,
        FewestSampled = 16,
        MostSampled = 1024;
    private const double MostSampledProducts = 2e9;

    // Against the square of a row's weights, anything smaller is what rounding has left of a zero.
    private const double ZeroVariance = 1e-26;

    /// <summary>What no stretch of this family exceeds, so that most decisions need none.</summary>
    public static double Largest(PermutedFamily family)
    {
        double tail = family.IsTwoSided ? Tail / 2 : Tail;
        return family.RowOrder.Length == 1 ? 1
            : family.IsPooled ? BoxQuantile(1) / BoxQuantile(family.RowOrder.Length)
            : Normal.InvCDF(0, 1, tail / family.RowOrder.Length) / Normal.InvCDF(0, 1, tail);
    }

    /// <summary>For a pooled family, on the scale of its statistic's root.</summary>
    public static double Of(PermutedFamily family, Work work)
    {
        if (family.RowOrder.Length == 1)
        {
            return 1;
        }

        PlainArrangement plain = family.NewPlain(work).LoadObserved();
        var observed = new Covariances(plain);
        observed.Add(plain, work);
        if (Quantile(family, observed, work) is not { } ofData)
        {
            return 1;
        }

        double? ofArrangements =
            family.IsPooled && family.HasStrata ? MedianQuantile(plain, work) : SummedQuantile(plain, observed, work);
        return Math.Clamp(ofData / ofArrangements ?? 1, 1, Largest(family));
    }

    private static double? SummedQuantile(PlainArrangement plain, Covariances observed, Work work)
    {
        PermutedFamily family = plain.Family;
        int wanted =
                (family.IsPooled ? SampledDfIfPooled : SampledDf) / (family.Shuffled.Sample.CellSubjects.Min() - 1),
            count =
                (int)Math.Clamp(Math.Min(wanted, MostSampledProducts / observed.Products), FewestSampled, MostSampled);
        var summed = new Covariances(plain);
        foreach (PlainArrangement each in Sampled(plain, count, work))
        {
            summed.Add(each, work);
        }

        return Quantile(family, summed, work);
    }

    /// <summary>A covariance from few units looks less spherical than it is, so the data's is set against single ones like it.</summary>
    private static double? MedianQuantile(PlainArrangement plain, Work work)
    {
        List<double> dfs = [];
        foreach (PlainArrangement each in Sampled(plain, SampledForMedian, work))
        {
            var own = new Covariances(each);
            own.Add(each, work);
            if (WithVariance(plain.Family, own) is { Length: > 0 } rows)
            {
                dfs.Add(BoxDf(own, rows, work));
            }
        }

        return dfs.Count == 0 ? null : BoxQuantile(dfs.Median());
    }

    /// <summary>The plain loop, loaded with each usable one of a fixed sample of arrangements in turn.</summary>
    private static IEnumerable<PlainArrangement> Sampled(PlainArrangement plain, int count, Work work)
    {
        Arrangements sample = plain.Family.Arrangements.FixedSample(count);
        for (int replicate = 0; replicate < sample.Resampling.Count; replicate++)
        {
            work.Check();
            if (plain.Load(sample, replicate).IsUsable)
            {
                yield return plain;
            }
        }
    }

    private static int[] WithVariance(PermutedFamily family, Covariances covariances) =>
        Array.FindAll(Buffers.Indices(family.RowOrder.Length), row =>
            covariances.Variance(row) > covariances.Noise(row) + (ZeroVariance * Math.Pow(family.Columns.Size(row), 2))
        );

    private static double BoxDf(Covariances covariances, int[] rows, Work work)
    {
        double squares = rows.Sum(row =>
        {
            work.Check();
            double[] withRow = covariances.With(row, rows);
            return Spans.Dot(withRow, withRow);
        });
        return Math.Pow(rows.Sum(covariances.Variance), 2) / squares;
    }

    private static double BoxQuantile(double df) =>
        Math.Sqrt(Tails.Quantile(value => Tails.ChiSquare(value * df, df), Tail, twoSided: true));

    /// <returns>Null if no row has a variance.</returns>
    private static double? Quantile(PermutedFamily family, Covariances covariances, Work work)
    {
        int[] rows = WithVariance(family, covariances);
        if (rows.Length == 0 || family.IsPooled)
        {
            return rows.Length == 0 ? null : BoxQuantile(BoxDf(covariances, rows, work));
        }

        double[] variances = Array.ConvertAll(Buffers.Indices(family.RowOrder.Length), covariances.Variance);
        double[] Correlations(int pivot) =>
            [
                .. covariances
                    .With(rows[pivot], rows)
                    .Select((value, i) => value / Math.Sqrt(variances[rows[i]]) / Math.Sqrt(variances[rows[pivot]])),
            ];
        return MaximumQuantile(
            Loadings.Of(rows.Length, covariances.Size, Correlations, rotate: false, work),
            family.IsTwoSided,
            work
        );
    }

    private static double MaximumQuantile(Loadings loadings, bool twoSided, Work work)
    {
        if (loadings.Rank == 1)
        {
            bool bothSigns = twoSided || Array.Exists(loadings.Values, loading => loading * loadings.Values[0] < 0);
            return -Normal.InvCDF(0, 1, bothSigns ? Tail / 2 : Tail);
        }

        var integral = new SphericalIntegral(
            loadings,
            new(loadings.Rank, double.PositiveInfinity, resolution: 24),
            twoSided
        );
        double quantile = 0;
        bool Suffices() =>
            integral.Estimate(quantile = Tails.Quantile(integral.Pooled().Tail, Tail, twoSided)).Error <= TailError;
        integral.Refine(64, Suffices, work.Nested);
        Suffices();
        return quantile;
    }
}
