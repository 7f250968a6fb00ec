using MctpCore.Effects;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Procedures.GlobalTests;

internal readonly record struct WaldTest(double Statistic, double Df, double PValue)
{
    public static WaldTest Missing => new(double.NaN, double.NaN, double.NaN);
}

/// <summary>The ANOVA-type and Wald-type tests of one main effect or interaction.</summary>
internal sealed class GlobalTest(EstimatedTerm term)
{
    /// <summary>From Box's chi-square approximation.</summary>
    public double PValue => PValueAt(double.PositiveInfinity);

    private double SignTestBound => ZeroVariance.PValue(term.Statistic, term.FewestSubjects, twoSided: true);

    /// <summary>The p-value from F(f, <paramref name="denominatorDf"/>).</summary>
    public double PValueAt(double denominatorDf) =>
        term.HasVariance ? Tails.ScaledF(term.Statistic * term.Df, term.Df, denominatorDf) : SignTestBound;

    public (double PValue, Resampling Resampling) Resampled(Settings settings, Work work)
    {
        IPooledReference reference = settings.Method.Resampler.For(term, settings, work);
        double pValue = reference.Applies ? reference.PValue(work) : SignTestBound;
        return (pValue, reference.Resampling);
    }

    /// <summary>What <see cref="Resampled"/> would decide.</summary>
    public bool ResamplingRejects(Settings settings, Work work) =>
        settings.Method.Resampler.For(term, settings, work) is { Applies: true } reference
            ? reference.Rejects(work)
            : settings.Rejects(SignTestBound);

    /// <summary>The df are the covariance's rank, which falls short of the term's dimension if it is singular.</summary>
    public WaldTest Wald(Work work)
    {
        if (!term.HasVariance)
        {
            return new(term.Statistic, double.NaN, SignTestBound);
        }

        (double statistic, int rank) = term.Wald(work);
        return new(statistic, rank, Tails.ChiSquare(statistic, rank));
    }
}
