using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Shifts;

/// <summary>Finds the shifts that depend on how far beyond a limit a value such as "&lt;0.02" lies.</summary>
internal static class CensoredShifts
{
    /// <returns>The rows whose estimate or interval does. None unless the result is of shifts.</returns>
    public static FamilyRow[] Find(Fit fit, ComparisonResult result, Work work)
    {
        if (fit.Censoring.IsNone || !result.Estimand.Words.HasUnits)
        {
            return [];
        }

        ValueRange[] ranges = Buffers.Filled(fit.Sample.Layout.CellCount, ValueRange.Empty);
        foreach ((double value, int cell) in fit.Sample.Values.Zip(fit.Sample.Roster.Cell))
        {
            ranges[cell] = ranges[cell].With(value);
        }

        var pairing = new CellPairing(result.Family);
        bool Depends(FamilyRow row, int i)
        {
            work.Check();
            double[] figures = [result.Rows[i].Estimate, result.Rows[i].Interval.Low, result.Rows[i].Interval.High];
            return (
                from pair in pairing.Of(row.Contrast)
                from bound in fit.Censoring.Bounds
                from shift in figures.Where(double.IsFinite)
                select Mingles(bound, ranges[pair.First], ranges[pair.Second], -shift)
                    || Mingles(bound, ranges[pair.Second], ranges[pair.First], shift)
            ).Contains(true);
        }

        return [.. result.Family.Rows.Where(Depends)];
    }

    /// <summary>Whether a cell has values beyond the bound whose order against the other cell, once moved, is unknown.</summary>
    private static bool Mingles(Bound bound, ValueRange cell, ValueRange other, double move)
    {
        double End(ValueRange range) => bound.Side < 0 ? range.Least : range.Most;

        // A sum that should equal the limit may miss it by rounding.
        double edge = (bound.Limit + bound.StandIn) / 2;
        return bound.Hides(End(cell)) && (bound.Hides(End(other)) || bound.Side * (End(other) + move - edge) > 0);
    }
}
