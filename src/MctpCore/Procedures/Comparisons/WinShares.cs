using MctpCore.Effects;
using MctpCore.Effects.Pairs;

namespace MctpCore.Procedures.Comparisons;

/// <summary>The shares of a row's pairs of values that its positive side wins and loses.</summary>
internal readonly record struct WinShares(double Wins, double Losses)
{
    // The least normal number, as a host may have set the processor to take smaller ones for zero.
    private const double Hair = 2.2250738585072014e-308;

    public static WinShares Missing => new(double.NaN, double.NaN);

    public double Ties => Cut(1 - Wins - Losses);

    /// <summary>The row with its ties lost, whose chance is that of a win.</summary>
    public static PairedRow Strict(PairedRow row) => row with { Offset = new(Hair, 0) };

    /// <summary>The row with its ties won, whose chance is that of no loss.</summary>
    public static PairedRow Lenient(PairedRow row) => row with { Offset = new(-Hair, 0) };

    /// <summary>From those two rows' chances less 1/2.</summary>
    public static WinShares Of(double strict, double lenient) => new(Cut(0.5 + strict), Cut(0.5 - lenient));

    public static WinShares Of(IEstimator estimator, PairedRow row, Work work) =>
        Of(estimator.ChanceAlone(Strict(row), work), estimator.ChanceAlone(Lenient(row), work));

    /// <summary>An adjusted share can leave its range.</summary>
    private static double Cut(double share) => Negligible.IsZero(share, 1) ? 0 : Math.Clamp(share, 0, 1);
}
