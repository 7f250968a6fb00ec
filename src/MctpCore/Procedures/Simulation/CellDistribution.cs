using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace MctpCore.Procedures.Simulation;

internal enum Shape
{
    Normal,
    Lognormal,
    Cauchy,
    Ordinal,
}

/// <summary>A cell's distribution, as an increasing function of a standard normal deviate.</summary>
/// <param name="Cuts">Between the categories of an ordinal response, on the scale of the normal model.</param>
internal readonly record struct CellDistribution(Shape Shape, double Shift, double Scale, double[] Cuts)
{
    public double ValueAt(double deviate) =>
        Shape switch
        {
            Shape.Normal => Shift + (Scale * deviate),
            Shape.Lognormal => Shift + (Scale * (Math.Exp(deviate) - 1)),
            Shape.Cauchy => Shift + (Scale * Math.Tan(Math.PI / 2 * SpecialFunctions.Erf(deviate / Constants.Sqrt2))),
            Shape.Ordinal => Array.BinarySearch(Cuts, Shift + (Scale * deviate)) is var place && place < 0
                ? ~place
                : place,
        };

    /// <summary>The chance that a value of this cell exceeds one of the other, with ties counting half.</summary>
    public double ChanceToExceed(CellDistribution other) =>
        Shape switch
        {
            Shape.Normal => Normal.CDF(0, 1, (Shift - other.Shift) / double.Hypot(Scale, other.Scale)),
            Shape.Cauchy => 0.5 + (Math.Atan((Shift - other.Shift) / (Scale + other.Scale)) / Math.PI),
            Shape.Ordinal => OrdinalChanceToExceed(other),

            // Integrating over the narrower cell keeps the integrand smooth.
            Shape.Lognormal => this == other ? 0.5
            : (Scale, -Shift).CompareTo((other.Scale, -other.Shift)) < 0 ? LognormalChanceToExceed(other)
            : 1 - other.LognormalChanceToExceed(this),
        };

    /// <summary>The shift that gives this cell that chance to exceed the other, or null if none does.</summary>
    public double? ShiftFor(double chance, CellDistribution other)
    {
        const double Accuracy = 1e-12,
            MostUnits = 1e6;
        CellDistribution own = this;
        double unit = double.Hypot(Scale, other.Scale);
        double Gap(double units) => (own with { Shift = units * unit }).ChanceToExceed(other) - chance;
        if (Math.Abs(Gap(0)) < Accuracy)
        {
            return 0;
        }

        for (double far = 1; far <= MostUnits; far *= 2)
        {
            if (Gap(-far) < -Accuracy && Gap(far) > Accuracy)
            {
                return unit * Brent.FindRoot(Gap, -far, far, Accuracy, maxIterations: 1000);
            }
        }

        return null;
    }

    /// <summary>The chance of an ordinal category, counted from 0.</summary>
    public double ShareOf(int category) => ShareBelow(category + 1) - ShareBelow(category);

    private double OrdinalChanceToExceed(CellDistribution other)
    {
        double chance = 0;
        for (int category = 0; category <= Cuts.Length; category++)
        {
            chance += ShareOf(category) * (other.ShareBelow(category + 1) + other.ShareBelow(category)) / 2;
        }

        return chance;
    }

    private double ShareBelow(int category) =>
        category == 0 ? 0
        : category > Cuts.Length ? 1
        : Normal.CDF(Shift, Scale, Cuts[category - 1]);

    /// <summary>By the trapezoid rule, which converges very fast under a normal density.</summary>
    private double LognormalChanceToExceed(CellDistribution other)
    {
        const double Step = 0.01,
            Reach = 8;
        double chance = 0;
        for (double deviate = -Reach; deviate <= Reach; deviate += Step)
        {
            double standardised = 1 + ((ValueAt(deviate) - other.Shift) / other.Scale);
            chance +=
                standardised > 0 ? Step * Normal.PDF(0, 1, deviate) * Normal.CDF(0, 1, Math.Log(standardised)) : 0;
        }

        return chance;
    }
}
