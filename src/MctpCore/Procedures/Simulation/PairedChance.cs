using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MctpCore.Procedures.Simulation;

/// <summary>The chance that a subject's value in one cell exceeds its own value in another, with ties counting half.</summary>
internal static class PairedChance
{
    private const double Reach = 8,
        Accuracy = 1e-10,
        LeastSpread = 1e-12;

    /// <param name="correlation">Of the two normal deviates.</param>
    public static double Of(CellDistribution cell, CellDistribution other, double correlation, Work work)
    {
        if (cell == other)
        {
            return 0.5;
        }

        // Given the other's deviate d, the cell's is normal about correlation x d, with this spread.
        double spread = Math.Sqrt(Math.Max(LeastSpread * LeastSpread, 1 - (correlation * correlation)));
        double Above(double threshold, double deviate) =>
            SpecialFunctions.Erfc((threshold - (correlation * deviate)) / spread / Constants.Sqrt2) / 2;
        if (cell.Shape != Shape.Ordinal)
        {
            // Integrating over the narrower cell keeps the integrand smooth.
            return cell.Scale < other.Scale
                ? 1 - Of(other, cell, correlation, work)
                : Mean(deviate => Above(cell.DeviateAt(other.ValueAt(deviate)), deviate), -Reach, Reach);
        }

        double chance = 0;
        foreach (double level in cell.Levels)
        {
            (CellDistribution own, CellDistribution others) = (cell.InStratum(level), other.InStratum(level));
            for (int category = 0; category <= cell.Cuts.Length; category++)
            {
                work.Check();
                (double low, double high) = (own.DeviateAt(category), own.DeviateAt(category + 1));
                chance += Mean(
                    deviate => (Above(low, deviate) + Above(high, deviate)) / 2,
                    Math.Max(-Reach, others.DeviateAt(category)),
                    Math.Min(Reach, others.DeviateAt(category + 1))
                );
            }
        }

        return chance / cell.Levels.Length;
    }

    /// <summary>The integral under the standard normal density. The added 1 makes the rule's relative error an absolute one.</summary>
    private static double Mean(Func<double, double> chance, double from, double to) =>
        from < to
            ? Integrate.GaussKronrod(x => 1 + (Normal.PDF(0, 1, x) * chance(x)), from, to, Accuracy, maximumDepth: 30)
                - (to - from)
            : 0;
}
