using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>The estimates of rows that are adjusted together, and what a method needs to test them.</summary>
internal sealed class EstimatedFamily
{
    public EstimatedFamily(IEstimator estimator, RowSet rows, Work work)
    {
        (Estimator, Rows) = (estimator, rows);
        Linear = rows.Estimate(estimator, work);
        RowBounds[] allBounds = rows.Bounds(estimator.Bounds, work);
        if (!Array.TrueForAll(allBounds, bounds => bounds.IsEstimable))
        {
            throw new InputException("With these values missing, two compared cells never meet in a stratum.");
        }

        Influence components = Linear.Components;
        var influences = new RowCombiner(components.ByLevel(work));
        RowCombiner? unadjusted = components.Unadjusted is null ? null : new(components.Unadjusted.ByLevel(work));
        double[] combined = Buffers.Uninitialized<double>(Units.Count);
        (double Variance, double Df) VarianceOf(Contrast row, RowCombiner combiner)
        {
            combiner.Combine(row, combined);
            return Units.Variance(combined);
        }

        Estimates = new ContrastEstimate[allBounds.Length];
        for (int row = 0; row < allBounds.Length; row++)
        {
            work.Check();
            (Contrast weights, RowBounds bounds) = (Linear.Rows[row], allBounds[row]);
            (double variance, double df) = VarianceOf(weights, influences);
            if (Units.MissingInformation(combined) is { } share)
            {
                (MissingInformation ??= new double[allBounds.Length])[row] = share;
            }

            // Adjustments and negative weights can carry an estimate past the values that it can take.
            double value = bounds.Attainable.Nearest(weights.ValueAt(components.Estimates)),
                before = unadjusted is null ? variance : VarianceOf(weights, unadjusted).Variance;
            bool hasVariance = !bounds.LacksVariance && Math.Sqrt(Math.Min(variance, before)) > bounds.Tolerance;
            Estimates[row] = new(
                Negligible.IsZero(value, bounds.Range.Width) ? 0 : value,
                hasVariance ? Math.Sqrt(variance) : 0,
                bounds
            );
            if (hasVariance)
            {
                Df = Math.Min(Df, df);
                Variances = Variances.Plus(new(variance, before));
            }
        }

        WithVariance = Array.FindAll(Buffers.Indices(allBounds.Length), row => Estimates[row].HasVariance);
    }

    public IEstimator Estimator { get; }

    public Sample Sample => Estimator.Sample;

    public Units Units => Linear.Components.Units;

    public RowSet Rows { get; }

    public Family Family => Rows.Family;

    public LinearRows Linear { get; }

    public ContrastEstimate[] Estimates { get; }

    /// <summary>The rows whose standard error is not zero.</summary>
    public int[] WithVariance { get; }

    /// <summary>The smallest of those rows' Satterthwaite degrees of freedom.</summary>
    public double Df { get; } = double.PositiveInfinity;

    public VarianceSums Variances { get; }

    /// <inheritdoc cref="Units.MissingInformation"/>
    public double[]? MissingInformation { get; }

    /// <summary>What one method has made of the rows' influences, and for which side. It is kept for the next.</summary>
    public (object? Form, double Direction) Studentized { get; set; }
}

/// <summary>Variances summed over rows, as they are and as they would be without covariates.</summary>
internal readonly record struct VarianceSums(double Adjusted, double Unadjusted)
{
    /// <summary>The share of the variance that the covariates take away. NaN if there was none.</summary>
    public double Reduction => 1 - (Adjusted / Unadjusted);

    public VarianceSums Plus(VarianceSums other) => new(Adjusted + other.Adjusted, Unadjusted + other.Unadjusted);
}
