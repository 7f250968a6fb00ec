using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Procedures.Comparisons;

/// <summary>
/// The covariance of a comparison's estimates. Every scale is an increasing function of the tested rows, so by the
/// delta method it is their correlation times the reported standard errors.
/// </summary>
internal static class RowCovariance
{
    public const string OfShifts =
        "Shifts have no standard errors, and so no covariance: their intervals invert a test. Use superiority, which has one.";

    // Results hold no data, so they keep the matrix itself, while that adds little to their size and time.
    private const int MostRows = 200;

    private const double MostProducts = 2e8;

    public static bool IsCheap(Family family, int units) =>
        family.Listed.Length <= MostRows && (double)family.Rows.Length * family.Rows.Length * units <= MostProducts;

    /// <summary>Each row's influences over the units.</summary>
    public static double[][] Influences(EstimatedFamily estimated, Work work)
    {
        Limits.RequireMemory(8.0 * estimated.Estimates.Length * estimated.Units.Count, "The covariance of these rows");
        var combiner = new RowCombiner(estimated.Linear.Components.ByLevel(work));
        return Array.ConvertAll(estimated.Linear.Rows, row =>
        {
            work.Check();
            double[] influence = Buffers.Uninitialized<double>(estimated.Units.Count);
            combiner.Combine(row, influence);
            return influence;
        });
    }

    /// <summary>Of the listed rows, with NaN for those without a standard error.</summary>
    /// <param name="families">With their influences.</param>
    public static double[][] Of(Family family, FamilyResult[] families, Work work)
    {
        Limits.RequireMemory(16.0 * family.Listed.Length * family.Listed.Length, "The covariance of these rows");
        double[][] influences = [.. families.SelectMany(each => each.Influences?.Rows ?? [])],
            tested = families[0].Influences?.Units.Covariance(influences, work.Stage(1, 1)) ?? [];
        double[] slopes =
        [
            .. FamilyResult
                .RowsOf(families)
                .Select((row, i) => row.StdError == 0 ? 0 : row.StdError / Math.Sqrt(tested[i][i])),
        ];
        int[] places = family.ForListed(Buffers.Indices(slopes.Length), -1);
        double Entry(int row, int column) =>
            row < 0 || column < 0 ? double.NaN : slopes[row] * slopes[column] * tested[row][column];
        return Array.ConvertAll(places, row => Array.ConvertAll(places, column => Entry(row, column)));
    }
}
