using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects;

/// <summary>The estimates of a term's orthonormal contrasts, and their ANOVA-type statistic.</summary>
internal sealed class EstimatedTerm
{
    private const double RankTolerance = 1e-10;

    // The covariance, or where that is smaller the units' Gram matrix, which has the same eigenvalues.
    private readonly double[][] _products;
    private readonly double[][]? _byUnit;
    private Influence? _unadjusted;

    private EstimatedTerm(
        Sample sample,
        TermHypothesis hypothesis,
        double[] estimates,
        double[][] products,
        double[][]? byUnit
    )
    {
        (Sample, Hypothesis, Estimates, _products, _byUnit) = (sample, hypothesis, estimates, products, byUnit);
        Trace = products.Select((row, i) => row[i]).Sum();
        double squares = Spans.Dot(estimates, estimates),
            scale = Math.Sqrt(estimates.Length);
        HasVariance = Math.Sqrt(Trace) > scale * Negligible.StdError(sample, hypothesis.Term);
        Statistic = Negligible.IsZero(Math.Sqrt(squares), scale) ? 0 : squares / (HasVariance ? Trace : 0);
        Df = HasVariance ? Trace * Trace / products.Sum(row => Spans.Dot(row, row)) : double.NaN;
    }

    public Sample Sample { get; }

    public TermHypothesis Hypothesis { get; }

    public double[] Estimates { get; }

    /// <summary>Null for the classical tests, like <see cref="Contrasts"/>.</summary>
    public IEstimator? Estimator { get; private init; }

    public Influence? Contrasts { get; private init; }

    public int FewestSubjects =>
        Estimator
            ?.Bounds.OfLevels(Hypothesis.Term, new(1))
            .Min(level => level.IsEstimable ? level.FewestSubjects : int.MaxValue)
        ?? Sample.CellSubjects.Min();

    /// <summary>tr(MV).</summary>
    public double Trace { get; }

    public bool HasVariance { get; }

    /// <summary>Q = p'Mp / tr(MV).</summary>
    public double Statistic { get; }

    /// <summary>Box's f = tr(MV)^2 / tr(MVMV).</summary>
    public double Df { get; }

    public static EstimatedTerm OfEffects(IEstimator estimator, TermHypothesis hypothesis, Work work)
    {
        Influence effects = estimator.Attainable(hypothesis.Term, work);
        double[][] influences = hypothesis.Apply(effects.ByLevel(work), work);
        double[] estimates = hypothesis.Apply(effects.Estimates, work);
        Units units = effects.Units;
        double[][]? byUnit = units.Count < influences.Length ? units.Root(influences) : null;
        return new(
            estimator.Sample,
            hypothesis,
            estimates,
            byUnit is null ? units.Covariance(influences, work) : Products.Gram(byUnit, work),
            byUnit
        )
        {
            Estimator = estimator,
            _unadjusted = effects.Unadjusted,
            Contrasts = new(units, estimates, influences),
        };
    }

    public static EstimatedTerm OfDistributions(
        Sample sample,
        MidRankEffects effects,
        TermHypothesis hypothesis,
        Work work
    )
    {
        double[][] half = hypothesis.Apply(effects.CovarianceOf(hypothesis.Term), work),
            turned =
            [.. Enumerable.Range(0, half[0].Length).Select(level => Array.ConvertAll(half, row => row[level]))];
        return new(
            sample,
            hypothesis,
            hypothesis.Apply(effects.Estimates(hypothesis.Term), work),
            hypothesis.Apply(turned, work),
            null
        );
    }

    /// <summary>The trace, as it is and as it would be without covariates.</summary>
    public VarianceSums Variances(Work work) =>
        new(
            Trace,
            _unadjusted is null
                ? Trace
                : Hypothesis.Apply(_unadjusted.ByLevel(work), work).Sum(row => _unadjusted.Units.Variance(row).Variance)
        );

    /// <summary>The estimates' quadratic form in the pseudo-inverse of their covariance, and that matrix's rank.</summary>
    public (double Statistic, int Rank) Wald(Work work)
    {
        (double Value, double[] Vector)[] pairs = Eigen.Decompose(_products, work),
            kept = Array.FindAll(pairs, pair => Math.Abs(pair.Value) > RankTolerance * pairs[0].Value);

        // With V = Z'Z, an eigenvector u of ZZ' gives the unit eigenvector Z'u / sqrt(value) of V.
        double[] along = _byUnit is null
            ? Estimates
            : Array.ConvertAll(_byUnit, row => Spans.Dot(row, Estimates));
        double statistic = kept.Sum(pair =>
            Math.Pow(Spans.Dot(pair.Vector, along), 2) / pair.Value / (_byUnit is null ? 1 : pair.Value)
        );
        return (Statistic == 0 ? 0 : statistic, kept.Length);
    }
}
