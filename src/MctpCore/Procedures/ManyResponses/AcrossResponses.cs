using MctpCore.Procedures.Cautions;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Procedures.ManyResponses;

/// <summary>Adjustments over all responses.</summary>
internal static class AcrossResponses
{
    private const int MostFindings = 20;

    /// <summary>Each row's p-value against the joint maximum. It is never below the row's own adjusted one.</summary>
    public static double[] Overall(
        RowResult[] rows,
        double[] maxima,
        Resampling resampling,
        Settings settings,
        Work work
    )
    {
        int[] ascending = ValueSort.Sort(maxima, work).Order;
        int tested = rows.Count(row => !double.IsNaN(row.Estimate));
        int Reaching(double statistic)
        {
            double threshold = Resampling.Lowered(statistic);
            int low = 0,
                high = ascending.Length;
            while (low < high)
            {
                int middle = (low + high) >>> 1;
                (low, high) = maxima[ascending[middle]] < threshold ? (middle + 1, high) : (low, middle);
            }

            return ascending.Length - low;
        }

        return Array.ConvertAll(rows, row =>
            Math.Max(
                row.PAdjusted,
                row.Has(RowNotes.ZeroVariance)
                    ? ZeroVariance.Adjusted(row.PUnadjusted, tested)
                    : resampling.PValue(Reaching(settings.Orient(row.Statistic)))
            )
        );
    }

    /// <summary>The first few rows by their evidence. Those without a p-value come last.</summary>
    public static int[] Strongest(double[] pValues, Func<int, (double, double, double)> weakness) =>
        [
            .. Buffers
                .Indices(pValues.Length)
                .OrderBy(row => double.IsNaN(pValues[row]) ? (2, 0, 0) : weakness(row))
                .Take(MostFindings),
        ];

    /// <summary>
    /// Says when a lone finding could not reach the level. It is a warning if that may be why nothing was found.
    /// </summary>
    /// <param name="floor">The smallest p-value that a response can have.</param>
    public static Caution? Resolution(
        double[] pValues,
        double[] fdr,
        double floor,
        Resampling resampling,
        Settings settings
    )
    {
        double together = Math.Ceiling((pValues.Count(p => !double.IsNaN(p)) * floor / settings.Alpha) - 1e-9);
        bool mayHaveMissed =
            !Array.Exists(fdr, settings.Rejects)
            && (floor > settings.Alpha || Array.Exists(pValues, p => p <= floor * (1 + 1e-9)));
        return together <= 1
            ? null
            : new(resampling.IsExact ? CautionKind.FewArrangements : CautionKind.FewResamples, mayHaveMissed)
            {
                Count = (int)Math.Min(int.MaxValue, together),
                Needed = together * (settings.Resamples + 1.0),
            };
    }

    /// <summary>Benjamini-Hochberg values of the p-values that are not NaN.</summary>
    public static double[] FalseDiscovery(double[] pValues, Work work)
    {
        int[] ascending = ValueSort.Sort(pValues, work).Order;
        int count = pValues.Count(p => !double.IsNaN(p));
        double[] adjusted = Buffers.Filled(pValues.Length, double.NaN);
        double smallest = 1;
        for (int rank = count; rank >= 1; rank--)
        {
            adjusted[ascending[rank - 1]] = smallest = Math.Min(
                smallest,
                (double)count / rank * pValues[ascending[rank - 1]]
            );
        }

        return adjusted;
    }
}
