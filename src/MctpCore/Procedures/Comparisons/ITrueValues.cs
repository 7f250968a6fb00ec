using MctpCore.Contrasts;

namespace MctpCore.Procedures.Comparisons;

/// <summary>What is true of a population that studies are drawn from.</summary>
internal interface ITrueValues
{
    /// <summary>The true effects of skewed data come from a quadrature, and no study could find less than this.</summary>
    const double LeastDifference = 1e-7;

    /// <summary>The true relative effect of each cell.</summary>
    double[] Effects(Work work);

    /// <summary>Each row's true superiority, less 1/2.</summary>
    double[] Superiorities(Family family, Work work);

    /// <summary>0 in place of a value that is negligible beside this size.</summary>
    static double Cleaned(double value, double size) => Math.Abs(value) > LeastDifference * size ? value : 0;
}
