using MctpCore.Inference;
using MctpCore.Reference.Wild;

namespace MctpCore.ManyResponses;

/// <summary>Adjustments over all responses.</summary>
internal static class AcrossResponses
{
    /// <summary>Each row's p-value against the joint maximum. It is never below the row's own adjusted one.</summary>
    public static double[] Overall(
        RowResult[] rows,
        double[] maxima,
        SignPatterns patterns,
        Settings settings,
        Work work
    )
    {
        int[] ascending = ValueSort.Sort(maxima, work).Order;
        int tested = rows.Count(row => !double.IsNaN(row.Estimate));
        int Reaching(double statistic)
        {
            double threshold = Threshold.Lowered(statistic);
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
                row.Notes.HasFlag(RowNotes.ZeroVariance)
                    ? ZeroVariance.Adjusted(row.PUnadjusted, tested)
                    : patterns.PValue(Reaching(settings.Orient(row.Statistic)))
            )
        );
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
