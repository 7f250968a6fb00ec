using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference;
using MctpCore.Reference.Asymptotic;
using MctpCore.Reference.Wild;

namespace MctpCore.Inference;

internal readonly record struct WaldTest(double Statistic, double Df, double PValue);

/// <summary>The ANOVA-type and Wald-type tests of one main effect or interaction.</summary>
internal sealed class GlobalTest
{
    private const double RankTolerance = 1e-10;

    private readonly Sample _sample;
    private readonly double[] _estimates;
    private readonly double[][] _covariance;
    private readonly double[][]? _influences;
    private readonly double _trace;
    private StudentizedFamily? _pooled;

    /// <param name="estimates">Of the term's orthonormal contrasts, like the covariance and the influences.</param>
    private GlobalTest(Sample sample, Term term, double[] estimates, double[][] covariance, double[][]? influences)
    {
        (_sample, Term, _estimates, _covariance, _influences) = (sample, term, estimates, covariance, influences);
        _trace = covariance.Select((row, i) => row[i]).Sum();
        double squares = Spans.Dot(estimates, estimates),
            scale = Math.Sqrt(estimates.Length);
        HasVariance = Math.Sqrt(_trace) > scale * ZeroVariance.Tolerance(sample, term);
        Statistic = ZeroVariance.IsZero(Math.Sqrt(squares), scale) ? 0 : squares / (HasVariance ? _trace : 0);
        Df = HasVariance ? _trace * _trace / covariance.Sum(row => Spans.Dot(row, row)) : double.NaN;
    }

    public Term Term { get; }

    public bool HasVariance { get; }

    /// <summary>Q = p'Mp / tr(MV).</summary>
    public double Statistic { get; }

    /// <summary>Box's f = tr(MV)^2 / tr(MVMV).</summary>
    public double Df { get; }

    /// <summary>The number of independent contrasts in the term.</summary>
    public int Dimension => _estimates.Length;

    public double PValue => PValueAt(double.PositiveInfinity);

    private double SignTestBound => ZeroVariance.PValue(Statistic, _sample.CellSubjects.Min(), twoSided: true);

    /// <param name="influence">Of the term's levels.</param>
    public static GlobalTest OfEffects(Influence influence, Term term, Work work)
    {
        double[][] influences = TermProjection.Apply(term, influence.ByLevel(work), work);
        return new(
            influence.Sample,
            term,
            TermProjection.Apply(term, influence.Estimates),
            Covariance.Matrix(influences, influence.Sample.Roster, work),
            influences
        );
    }

    public static GlobalTest OfDistributions(Sample sample, MidRankEffects effects, Term term, Work work) =>
        new(
            sample,
            term,
            TermProjection.Apply(term, effects.Estimates(term)),
            TermProjection.ApplyToCovariance(term, effects.CovarianceOf(term), work),
            null
        );

    /// <summary>The p-value from F(f, <paramref name="denominatorDf"/>).</summary>
    public double PValueAt(double denominatorDf) =>
        HasVariance ? Tails.ScaledF(Statistic * Df, Df, denominatorDf) : SignTestBound;

    public double WildPValue(Settings settings, Work work) =>
        HasVariance ? Bootstrap(settings).PValue(Math.Sqrt(Statistic), work) : SignTestBound;

    public bool WildRejects(Settings settings, Work work) =>
        HasVariance ? Bootstrap(settings).Rejects([Math.Sqrt(Statistic)], work)[0] : SignTestBound <= settings.Alpha;

    /// <summary>With a pseudo-inverse. The df are the covariance's rank, which falls short of <see cref="Dimension"/> if it is singular.</summary>
    public WaldTest Wald(Work work)
    {
        if (!HasVariance)
        {
            return new(Statistic, double.NaN, SignTestBound);
        }

        (double Value, double[] Vector)[] pairs = Eigen.Decompose(_covariance, work);
        (double Value, double[] Vector)[] kept = Array.FindAll(pairs, pair =>
            Math.Abs(pair.Value) > RankTolerance * pairs[0].Value
        );
        double statistic =
            Statistic == 0 ? 0 : kept.Sum(pair => Math.Pow(Spans.Dot(pair.Vector, _estimates), 2) / pair.Value);
        return new(statistic, kept.Length, Tails.ChiSquare(statistic, kept.Length));
    }

    private WildBootstrap Bootstrap(Settings settings) =>
        new(
            _pooled ??= StudentizedFamily.Pooled(_sample.Roster, _influences!, _trace),
            settings with
            {
                Alternative = Alternative.TwoSided,
            }
        );
}
