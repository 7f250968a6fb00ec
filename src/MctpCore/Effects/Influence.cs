using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>Some estimates, and each unit's influence on them. Their covariance follows from these alone.</summary>
/// <param name="byUnit">The influences, unit after unit.</param>
internal sealed class Influence(Units units, double[] estimates, double[] byUnit)
{
    private double[][]? _byLevel;

    /// <param name="byLevel">Each estimate's influences over all units.</param>
    public Influence(Units units, double[] estimates, double[][] byLevel)
        : this(units, estimates, Array.Empty<double>()) => _byLevel = byLevel;

    public Units Units => units;

    public double[] Estimates => estimates;

    /// <summary>The same before covariates were adjusted for, if they were.</summary>
    public Influence? Unadjusted { get; init; }

    /// <summary>Each estimate's influences over all units.</summary>
    public double[][] ByLevel(Work work) => _byLevel ??= Transpose(work);

    public double[] Variances(Work work) =>
        byUnit.Length == 0
            ? Array.ConvertAll(ByLevel(work), influence => units.Variance(influence).Variance)
            : units.Variances(byUnit, work);

    private double[][] Transpose(Work work)
    {
        const int Block = 256;
        int count = units.Count;
        Limits.RequireMemory(8.0 * byUnit.Length, "The contrasts of this many subjects and levels");
        double[][] byLevel = Array.ConvertAll(estimates, _ => Buffers.Uninitialized<double>(count));
        for (int first = 0; first < count; first += Block)
        {
            work.Check();
            for (int level = 0; level < byLevel.Length; level++)
            {
                double[] column = byLevel[level];
                for (int unit = first; unit < Math.Min(count, first + Block); unit++)
                {
                    column[unit] = byUnit[(unit * byLevel.Length) + level];
                }
            }
        }

        return byLevel;
    }
}
