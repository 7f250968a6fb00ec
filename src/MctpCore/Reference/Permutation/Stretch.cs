using MathNet.Numerics.Distributions;
using MctpCore.Contrasts;
using MctpCore.Design;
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

        var plain = new PlainArrangement(family, work);
        var observed = new Covariances(family);
        observed.Add(plain.LoadObserved(), work);
        if (Quantile(family, observed, work) is not { } ofData)
        {
            return 1;
        }

        int wanted = (family.IsPooled ? SampledDfIfPooled : SampledDf) / (plain.Weights.CellSubjects.Min() - 1),
            count =
                (int)Math.Clamp(Math.Min(wanted, MostSampledProducts / observed.Products), FewestSampled, MostSampled);
        Arrangements sample = family.Arrangements.FixedSample(count);
        var summed = new Covariances(family);
        for (int replicate = 0; replicate < sample.Resampling.Count; replicate++)
        {
            work.Check();
            if (plain.Load(sample, replicate).IsUsable)
            {
                summed.Add(plain, work);
            }
        }

        return Math.Clamp(ofData / Quantile(family, summed, work) ?? 1, 1, Largest(family));
    }

    private static double BoxQuantile(double df) =>
        Math.Sqrt(Tails.Quantile(value => Tails.ChiSquare(value * df, df), Tail, twoSided: true));

    /// <returns>Null if no row has a variance.</returns>
    private static double? Quantile(PermutedFamily family, Covariances covariances, Work work)
    {
        double[] variances = Array.ConvertAll(Buffers.Indices(family.RowOrder.Length), covariances.Variance);
        int[] rows = Array.FindAll(Buffers.Indices(variances.Length), row =>
            variances[row] > covariances.Noise(row) + (ZeroVariance * Math.Pow(family.Columns.Size(row), 2))
        );
        if (rows.Length == 0)
        {
            return null;
        }

        if (family.IsPooled)
        {
            double squares = rows.Sum(row =>
            {
                work.Check();
                double[] withRow = covariances.With(row, rows);
                return Spans.Dot(withRow, withRow);
            });
            return BoxQuantile(Math.Pow(rows.Sum(row => variances[row]), 2) / squares);
        }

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

    /// <summary>The sum of some arrangements' covariances, held for the rows or for the columns, whichever are fewer.</summary>
    private sealed class Covariances
    {
        // Each of the figures whose covariances are held, as a sum of columns; and each row as a sum of those.
        private readonly Contrast[] _held,
            _rows;
        private readonly double[][] _sums,
            _influences;

        public Covariances(PermutedFamily family)
        {
            Contrast[] rows = family.Columns.Rows,
                units =
                [.. Enumerable.Range(0, Math.Min(rows.Length, family.Columns.Columns.Length)).Select(Contrast.Unit)];
            (_held, _rows) = units.Length == rows.Length ? (rows, units) : (units, rows);
            int subjects = family.Shuffled.Roster.SubjectCount;
            Limits.RequireMemory(8.0 * Size * (Size + subjects), "The correlation of this many contrasts");
            _sums = Array.ConvertAll(_held, _ => new double[Size]);
            _influences = Array.ConvertAll(_held, _ => new double[subjects]);
        }

        public int Size => _held.Length;

        /// <summary>What adding one arrangement costs.</summary>
        public double Products => 0.5 * Size * Size * _influences[0].Length;

        public void Add(PlainArrangement plain, Work work)
        {
            int[] groupStart = plain.Weights.GroupStart;
            for (int i = 0; i < Size; i++)
            {
                work.CheckSometimes((i << 10) - 1);
                _held[i].Combine(plain.Influences, _influences[i]);
                for (int group = 0; group + 1 < groupStart.Length; group++)
                {
                    double root = Math.Sqrt(Units.Correction(plain.Weights.GroupSize(group)));
                    foreach (ref double influence in _influences[i].AsSpan(groupStart[group]..groupStart[group + 1]))
                    {
                        influence *= root;
                    }
                }

                for (int j = 0; j <= i; j++)
                {
                    _sums[j][i] = _sums[i][j] += Spans.Dot(_influences[i], _influences[j]);
                }
            }
        }

        public double Variance(int row) =>
            _rows[row].Entries.Sum(entry => entry.Weight * _rows[row].ValueAt(_sums[entry.Level]));

        /// <summary>What rounding can leave of a row's variance when those of its columns cancel.</summary>
        public double Noise(int row) =>
            1e-13 * _rows[row].Entries.Sum(entry => entry.Weight * entry.Weight * _sums[entry.Level][entry.Level]);

        /// <summary>One row's covariances with others.</summary>
        public double[] With(int row, int[] others)
        {
            double[] withHeld = new double[Size];
            _rows[row].Combine(_sums, withHeld);
            return Array.ConvertAll(others, other => _rows[other].ValueAt(withHeld));
        }
    }
}
