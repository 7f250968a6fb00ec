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
    private static readonly double[] s_noStrata = [0];

    /// <summary>Those of the strata, which are added to the shift. Only categories make a chance inside a stratum depend on them.</summary>
    public double[] Levels { get; init; } = s_noStrata;

    public CellDistribution InStratum(double level) => new(Shape, Shift + level, Scale, Cuts);

    public double ValueAt(double deviate, double level = 0) =>
        Shape switch
        {
            Shape.Normal => Shift + level + (Scale * deviate),
            Shape.Lognormal => Shift + level + (Scale * (Math.Exp(deviate) - 1)),
            Shape.Cauchy => Shift
                + level
                + (Scale * Math.Tan(Math.PI / 2 * SpecialFunctions.Erf(deviate / Constants.Sqrt2))),
            Shape.Ordinal => Array.BinarySearch(Cuts, Shift + level + (Scale * deviate)) is var place && place < 0
                ? ~place
                : place,
        };

    /// <summary>The least deviate that gives this value or a larger one.</summary>
    public double DeviateAt(double value)
    {
        double standardised = (value - Shift) / Scale;
        return Shape switch
        {
            Shape.Normal => standardised,
            Shape.Lognormal => Math.Log(Math.Max(0, 1 + standardised)),
            Shape.Cauchy => Constants.Sqrt2 * SpecialFunctions.ErfInv(2 / Math.PI * Math.Atan(standardised)),
            Shape.Ordinal => value < 1 ? double.NegativeInfinity
            : value > Cuts.Length ? double.PositiveInfinity
            : (Cuts[(int)value - 1] - Shift) / Scale,
        };
    }

    /// <summary>The chance that a value of this cell exceeds one of the other in its stratum, with ties counting half.</summary>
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

    /// <summary>The chance of an ordinal category, counted from 0, over all strata.</summary>
    public double ShareOf(int category) => ShareBelow(category + 1) - ShareBelow(category);

    /// <summary>The normal value below which this share of all strata's values lie.</summary>
    public double Quantile(double share)
    {
        double alone = Normal.InvCDF(Shift, Scale, share);
        CellDistribution own = this;
        return Levels[0] == Levels[^1] || !double.IsFinite(alone) ? alone
            : Brent.TryFindRoot(
                cut => own.Below(cut) - share,
                alone + Levels[0],
                alone + Levels[^1],
                1e-12,
                1000,
                out double found
            )
                ? found
            : throw new InputException(
                "The strata lie too far apart to be cut into these categories. Lower stratum_scale."
            );
    }

    private double OrdinalChanceToExceed(CellDistribution other)
    {
        double chance = 0;
        foreach (double level in Levels)
        {
            (CellDistribution own, CellDistribution others) = (InStratum(level), other.InStratum(level));
            for (int category = 0; category <= Cuts.Length; category++)
            {
                chance += own.ShareOf(category) * (others.ShareBelow(category + 1) + others.ShareBelow(category)) / 2;
            }
        }

        return chance / Levels.Length;
    }

    private double ShareBelow(int category) =>
        category == 0 ? 0
        : category > Cuts.Length ? 1
        : Below(Cuts[category - 1]);

    private double Below(double cut)
    {
        double share = 0;
        foreach (double level in Levels)
        {
            share += Normal.CDF(Shift + level, Scale, cut);
        }

        return share / Levels.Length;
    }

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
