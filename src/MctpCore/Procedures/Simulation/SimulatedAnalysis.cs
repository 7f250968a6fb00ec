using MctpCore.Contrasts;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Simulation;

internal enum AnalysisKind
{
    Compare,
    Superiority,
    Ratios,
}

/// <summary>What the simulated studies estimate, and its true values in a population.</summary>
internal sealed record SimulatedAnalysis(AnalysisKind Kind, Estimand Estimand)
{
    /// <summary>The true effects of skewed data come from a quadrature, and no study could find less than this.</summary>
    public const double LeastTrueDifference = 1e-7;

    public static SimulatedAnalysis From(SimulationOptions simulation, Options options)
    {
        AnalysisKind kind = Wording.Choice("analysis", simulation.Analysis, AnalysisKind.Compare);

        // C programs share one options struct among calls, so there a margin may be meant for another.
        if (kind != AnalysisKind.Ratios && options.Margin != 1 && options.Language != Language.C)
        {
            throw new InputException(
                $"margin applies only to the analysis \"ratios\", but the analysis is {Wording.Quote(Wording.Name(kind))}."
            );
        }

        return new(
            kind,
            kind switch
            {
                AnalysisKind.Compare => new Differences(),
                AnalysisKind.Superiority => new Superiority(options.Scale),
                AnalysisKind.Ratios => new Ratios(options.Margin),
            }
        );
    }

    /// <summary>On the scale of the estimates. A row whose null hypothesis holds has exactly the null value.</summary>
    /// <returns>NaN for a ratio whose denominator is 0.</returns>
    public double[] Truths(Family family, IPopulation population, Work work)
    {
        double[] Each(Func<FamilyRow, double[], double> truth)
        {
            double[] effects = family.Basis.Means(population.Effects(work));
            return Array.ConvertAll(family.Rows, row => truth(row, effects));
        }

        return Kind switch
        {
            AnalysisKind.Compare => Each((row, effects) => Cleaned(row.Contrast.ValueAt(effects), row.Contrast.Upper)),
            AnalysisKind.Superiority => Array.ConvertAll(population.Superiorities(family, work), excess =>
                ((Superiority)Estimand).OnScale(0.5 + Cleaned(excess, 1))
            ),
            AnalysisKind.Ratios => Each(TrueRatio),
        };
    }

    private static double Cleaned(double value, double size) =>
        Math.Abs(value) > LeastTrueDifference * size ? value : 0;

    private double TrueRatio(FamilyRow row, double[] effects)
    {
        Ratio ratio = Ratio.Of(row, effects);
        Contrast atMargin = ratio.At(Estimand.NullValue);
        return Cleaned(ratio.Denominator, ratio.Below.Upper - ratio.Below.Lower) == 0 ? double.NaN
            : Cleaned(atMargin.ValueAt(effects), atMargin.Upper - atMargin.Lower) == 0 ? Estimand.NullValue
            : ratio.Value;
    }
}
