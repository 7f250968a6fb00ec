using MathNet.Numerics;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Stratified;
using MctpCore.Procedures.Cautions;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Estimates;

internal readonly record struct EffectRow(double Estimate, double StdError, Interval Interval, RowNotes Notes);

/// <summary>What nparLD prints beside its mid-rank effects.</summary>
internal sealed record ClassicalFigures(double[] MeanRanks, double[] PooledEstimates);

/// <param name="Subjects">Those observed at each level.</param>
internal sealed record EffectsResult(Sample Sample, Term Term, Settings Settings, int[] Subjects, EffectRow[] Rows)
{
    public ClassicalFigures? Classical { get; init; }

    /// <summary>Friedman's, where every stratum has at most one subject in a cell.</summary>
    public double[]? MeanRanks { get; init; }

    public double[]? MissingInformation { get; init; }

    public VarianceSums Variances { get; init; }

    public Caution[] Cautions { get; init; } = [];
}

internal sealed record CovarianceResult(
    string[] Labels,
    Settings Settings,
    double[] Estimates,
    double[][] Matrix,
    Caution[] Cautions
);

/// <summary>The relative effects of a term's levels, with pointwise intervals or with their covariance.</summary>
internal static class EffectEstimates
{
    // The share of a covariance's progress that ranking stands for.
    private const double Ranking = 0.05;

    public static EffectsResult Effects(Sample sample, Term term, Settings settings, Work work)
    {
        int[] subjects = sample.Roster.SubjectsPerLevel(term);
        if (settings.Hypothesis == Hypothesis.Distributions)
        {
            var classical = new MidRankEffects(sample, work);
            double[] estimates = classical.Estimates(term);
            EffectRow[] rows = Array.ConvertAll(estimates, effect => new EffectRow(
                effect,
                double.NaN,
                Interval.Missing,
                RowNotes.None
            ));
            return new(sample, term, settings, subjects, rows)
            {
                Classical = new(Array.ConvertAll(estimates, classical.MeanRank), classical.PooledEstimates(term)),
                Cautions = CautionsOn(sample, work),
            };
        }

        IEstimator estimator = Estimators.Of(sample, work);
        Influence effects = estimator.Attainable(term, work);
        double[] variances = effects.Variances(work);
        RowBounds[] bounds = estimator.Bounds.OfLevels(term, work);
        EffectRow[] intervals = WithIntervals(effects, variances, bounds, term, settings, work);
        bool arePooled = settings.Features.HasFlag(Feature.Imputation);
        return new(sample, term, settings, subjects, intervals)
        {
            MissingInformation = arePooled
                ? Array.ConvertAll(effects.ByLevel(work), level => effects.Units.MissingInformation(level)!.Value)
                : null,
            MeanRanks = BlockRanks.Of(sample.Roster, term, Array.ConvertAll(intervals, row => row.Estimate), work),
            Variances = new(variances.Sum(), effects.Unadjusted?.Variances(work).Sum() ?? variances.Sum()),
            Cautions = CautionsOn(sample, work),
        };
    }

    public static CovarianceResult Covariance(Sample sample, Term term, Settings settings, Work work)
    {
        if (settings.Hypothesis == Hypothesis.Distributions)
        {
            var classical = new MidRankEffects(sample, work);
            return new(
                term.Labels(),
                settings,
                classical.Estimates(term),
                classical.CovarianceOf(term),
                CautionsOn(sample, work)
            );
        }

        IEstimator estimator = Estimators.Of(sample, work);
        Influence effects = estimator.Attainable(term, work.Stage(0, Ranking));
        double[][] matrix = effects.Units.Covariance(effects.ByLevel(work), work.Stage(Ranking, 1));
        double[] estimates = [.. effects.Estimates];
        foreach ((int level, RowBounds bounds) in estimator.Bounds.OfLevels(term, work.Stage(1, 1)).Index())
        {
            estimates[level] = term.IsWhole(level) && bounds.IsEstimable ? estimates[level] : double.NaN;
            if (double.IsNaN(estimates[level]) || bounds.LacksVariance)
            {
                Array.Fill(matrix[level], double.NaN);
                Array.ForEach(matrix, row => row[level] = double.NaN);
            }
        }

        return new(term.Labels(), settings, estimates, matrix, CautionsOn(sample, work));
    }

    /// <summary>Of a comparison's rows, however many they are.</summary>
    public static CovarianceResult Covariance(Sample sample, ComparisonRequest request, Work work)
    {
        if (request.Estimand.Traits.AlignsForLimits)
        {
            throw new InputException(RowCovariance.OfShifts);
        }

        Comparison comparison = request.On(sample, work);
        comparison.Tester.KeepsInfluences = true;
        Family family = comparison.Tester.Family;
        FamilyResult[] families = comparison.Test(request.Settings, work);
        string Label(FamilyRow row) =>
            family.By.Factors.Length == 0 ? row.Label : $"{family.By.Label(row.Slice)}, {row.Label}";
        return new(
            Array.ConvertAll(family.Listed, Label),
            request.Settings,
            family.ForListed(Array.ConvertAll(FamilyResult.RowsOf(families), row => row.Estimate), double.NaN),
            RowCovariance.Of(family, families, work),
            CautionsOn(sample, work)
        );
    }

    private static Caution[] CautionsOn(Sample sample, Work work) =>
        [
            .. CovariateCautions
                .On(sample.Roster, work)
                .Prepend(SampleCautions.ConstantResponse(sample))
                .OfType<Caution>(),
        ];

    /// <summary>Normal intervals on the logit scale, so that they stay within (0, 1).</summary>
    private static EffectRow[] WithIntervals(
        Influence effects,
        double[] variances,
        RowBounds[] bounds,
        Term term,
        Settings settings,
        Work work
    )
    {
        double z = Constants.Sqrt2 * SpecialFunctions.ErfcInv(1 - settings.Level);

        // A few imputations leave their share of the variance uncertain, however large the study.
        double Quantile(int level) =>
            settings.Features.HasFlag(Feature.Imputation)
            && effects.Units.Variance(effects.ByLevel(work)[level]) is ( > 0, var df)
                ? Tails.Quantile(t => Tails.Student(t, df, twoSided: true), settings.Alpha, twoSided: true)
                : z;

        // Without variance, the subjects that the sample may have missed could move an effect toward either end.
        int fewest = bounds.Min(level => level.IsEstimable ? level.FewestSubjects : int.MaxValue);
        double dissent = ZeroVariance.Dissent(settings.Alpha / 2, fewest);
        EffectRow Row(double effect, int level)
        {
            double stdError = Math.Sqrt(variances[level]),
                centre = Math.Log(effect / (1 - effect)),
                reach = Quantile(level) * stdError / (effect * (1 - effect));
            return !term.IsWhole(level) || !bounds[level].IsEstimable
                    ? new(double.NaN, double.NaN, Interval.Missing, RowNotes.Inestimable)
                : bounds[level].LacksVariance ? new(effect, double.NaN, Interval.Missing, RowNotes.NoStdError)
                : stdError > bounds[level].Tolerance
                    ? new(
                        effect,
                        stdError,
                        new Interval(centre - reach, centre + reach).Mapped(SpecialFunctions.Logistic),
                        RowNotes.None
                    )
                : new(
                    effect,
                    0,
                    bounds[level].Attainable.Mapped(end => effect + (dissent * (end - effect))),
                    RowNotes.ZeroVariance
                );
        }

        return [.. effects.Estimates.Select(Row)];
    }
}
