using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Procedures.Comparisons;

/// <summary>A ratio c'p / d'p, signed so that its denominator is not negative. A ratio above m is then a positive c - m d.</summary>
internal sealed record Ratio(Contrast Above, Contrast Below, double Numerator, double Denominator)
{
    public double Value => Denominator == 0 ? double.NaN : Numerator / Denominator;

    /// <summary>As the denominator goes to zero, this contrast turns into its negative.</summary>
    public Contrast AtEstimate => Denominator == 0 ? Below.Times(-1) : At(Value);

    /// <summary>Whether no weight is negative, so that the ratio cannot be either.</summary>
    public bool IsPositive => Above.Lower == 0 && Below.Lower == 0;

    public static Ratio Of(FamilyRow row, double[] effects)
    {
        double sign = row.Denominator!.ValueAt(effects) < 0 ? -1 : 1;
        (Contrast above, Contrast below) = (row.Contrast.Times(sign), row.Denominator.Times(sign));
        double Value(Contrast side) =>
            side.ValueAt(effects) is var value && !Negligible.IsZero(value, side.Upper - side.Lower) ? value : 0;
        return new(above, below, Value(above), Value(below));
    }

    public Contrast At(double ratio) => Above.Minus(Below, ratio);
}
