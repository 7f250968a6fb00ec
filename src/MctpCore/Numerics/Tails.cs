using MathNet.Numerics;

namespace MctpCore.Numerics;

/// <summary>Upper tails, computed directly so that a tiny p-value is not lost in 1 minus a probability.</summary>
internal static class Tails
{
    // Beyond this the beta function loses digits, and a corrected chi-square is closer.
    private const double LargestDf = 5e6;

    public static double ChiSquare(double value, double df) =>
        value <= 0 ? 1
        : double.IsPositiveInfinity(value) ? 0
        : SpecialFunctions.GammaUpperRegularized(df / 2, value / 2);

    /// <summary>The tail of a chi-square over an independent chi-square per df, that is of F times its first df.</summary>
    public static double ScaledF(double value, double df, double denominatorDf) =>
        denominatorDf > LargestDf ? ChiSquare(AsChiSquare(value, df, denominatorDf), df)
        : value < 1e-3
            ? 1
                - SpecialFunctions.BetaRegularized(
                    df / 2,
                    denominatorDf / 2,
                    Math.Max(value, 0) / (denominatorDf + value)
                )
        : SpecialFunctions.BetaRegularized(denominatorDf / 2, df / 2, denominatorDf / (denominatorDf + value));

    /// <summary>Student's t; with infinite df, the normal.</summary>
    public static double Student(double statistic, double df, bool twoSided)
    {
        double square = statistic * statistic;
        double both =
            df > LargestDf ? SpecialFunctions.Erfc(Math.Sqrt(AsChiSquare(square, 1, df) / 2)) : ScaledF(square, 1, df);
        return twoSided ? both
            : statistic >= 0 ? both / 2
            : 1 - (both / 2);
    }

    /// <summary>Where a falling tail comes down to alpha.</summary>
    public static double Quantile(Func<double, double> tail, double alpha, bool twoSided)
    {
        double low = twoSided ? 0 : -1,
            high = 4;
        while (tail(high) > alpha && double.IsFinite(high))
        {
            (low, high) = (high, 2 * high);
        }

        while (!twoSided && tail(low) <= alpha && double.IsFinite(low))
        {
            (low, high) = (2 * low, low);
        }

        // Bisection, because a tail may be flat in places, and must be at most alpha at the value returned.
        for (
            double middle;
            high - low > 1e-14 * Math.Max(1, Math.Abs(high)) && double.IsFinite(middle = (low + high) / 2);

        )
        {
            (low, high) = tail(middle) > alpha ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>Bartlett's correction, (m + df / 2 - 1) log(1 + value / m), with the logarithm's series for a huge m.</summary>
    private static double AsChiSquare(double value, double df, double denominatorDf)
    {
        double ratio = value / denominatorDf;
        return ratio < 0.01
            ? value * (1 + (((df / 2) - 1) / denominatorDf)) * (1 - (ratio / 2) + (ratio * ratio / 3))
            : value;
    }
}
