using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Procedures.Cautions;
using MctpCore.Reference;

namespace MctpCore.Procedures.GlobalTests;

[Flags]
internal enum TermNotes
{
    None = 0,
    ZeroVariance = 1,
    Singular = 2,
    Inestimable = 4,
    NoStdError = 8,

    /// <summary>No stratum holds some two of its levels.</summary>
    NeverMeets = 16,
}

/// <summary>The tests of one term. It keeps no influences, as a design may have hundreds of terms.</summary>
/// <param name="LostDf">The contrasts that weigh an absent cell.</param>
internal readonly record struct TermResult(double Statistic, double Df, double PValue, int LostDf, TermNotes Notes)
{
    public double PResampled { get; init; } = double.NaN;

    /// <summary>The share of the scores' variance that the term accounts for.</summary>
    public double EtaSquared { get; init; } = double.NaN;

    public WaldTest Wald { get; init; } = WaldTest.Missing;

    /// <summary>Box's, for the classical tests of between-subject terms, like <see cref="PFromF"/>.</summary>
    public double DenominatorDf { get; init; } = double.NaN;

    public double PFromF { get; init; } = double.NaN;

    public static TermResult Missing(int lostDf, TermNotes notes) =>
        new(double.NaN, double.NaN, double.NaN, lostDf, notes);

    public static TermResult Of(EstimatedTerm term) =>
        new(
            term.Statistic,
            term.Df,
            new GlobalTest(term).PValue,
            term.Hypothesis.FullDimension - term.Hypothesis.Dimension,
            term.HasVariance ? TermNotes.None : TermNotes.ZeroVariance
        );
}

/// <param name="Resamplings">Each term's, or null where it had none.</param>
internal sealed record AnovaResult(
    Sample Sample,
    Settings Settings,
    Term[] Terms,
    TermResult[] Rows,
    Resampling?[] Resamplings,
    Caution[] Cautions
)
{
    public VarianceSums Variances { get; init; }
}

/// <summary>The global tests of every main effect and interaction.</summary>
internal static class Anova
{
    // The share of a term's progress that estimating stands for.
    private const double Estimating = 0.05;

    // Rounding leaves less than this of a constant response's variance.
    private const double LeastScoreVariance = 1e-14;

    public static AnovaResult Run(Fit fit, Settings settings, Work work)
    {
        Sample sample = fit.Sample;
        Term[] terms = TermsOf(sample.Layout);
        var resamplings = new Resampling?[terms.Length];
        if (settings.Hypothesis == Hypothesis.Distributions)
        {
            var effects = new MidRankEffects(sample, work);
            IEstimator unweighted = Estimators.Of(sample, work);
            TermResult Row(Term term)
            {
                var hypothesis = new TermHypothesis(term, work);
                double[] contrasts = hypothesis.Apply(unweighted.EffectsAlone(term, work), work);
                return Classical(sample, effects, hypothesis, work) with
                {
                    EtaSquared = EtaSquared(term, contrasts, unweighted.ScoreVariance(work)),
                };
            }

            return Result(fit, settings, terms, Array.ConvertAll(terms, Row), resamplings, work);
        }

        RequireMemory(sample, terms[^1]);
        IEstimator estimator = Estimators.Of(sample, work);
        var rows = new TermResult[terms.Length];
        VarianceSums variances = default;
        double spread = estimator.ScoreVariance(work.Stage(0, 0));
        for (int i = 0; i < terms.Length; i++)
        {
            Work step = work.Step(i, terms.Length);
            var hypothesis = new TermHypothesis(terms[i], step);
            (rows[i], resamplings[i], EstimatedTerm? term) = Test(estimator, hypothesis, spread, settings, step);
            rows[i] = term is null ? rows[i] : WithWald(rows[i], term, step);
            variances = variances.Plus(term?.Variances(step) ?? default);
        }

        return Result(fit, settings, terms, rows, resamplings, work) with
        {
            Variances = variances,
        };
    }

    public static Term[] TermsOf(Layout layout) =>
        layout.AllTerms().ToArray() is { Length: > 0 } terms
            ? terms
            : throw new InputException(
                $"There is nothing to test, as each factor has only one level: {layout.Cells.Describe(0)}."
            );

    public static IEnumerable<Term> Interactions(Term[] terms) => terms.Where(term => term.Factors.Length > 1);

    /// <summary>The ANOVA-type test of one term. It has no estimates if the design leaves it no contrast or no variance.</summary>
    /// <param name="scoreVariance">The estimator's, which all terms share.</param>
    public static (TermResult Row, Resampling? Resampling, EstimatedTerm? Term) Test(
        IEstimator estimator,
        TermHypothesis hypothesis,
        double scoreVariance,
        Settings settings,
        Work work
    )
    {
        if (hypothesis.Dimension == 0)
        {
            return (TermResult.Missing(hypothesis.FullDimension, TermNotes.Inestimable), null, null);
        }

        TermSupport support = estimator.Bounds.Support(hypothesis.Term, work.Stage(0, 0));
        if (support == TermSupport.None)
        {
            return (TermResult.Missing(0, TermNotes.NeverMeets), null, null);
        }

        EstimatedTerm term = EstimatedTerm.OfEffects(estimator, hypothesis, work.Stage(0, Estimating));
        TermResult row =
            support == TermSupport.Full ? TermResult.Of(term) : TermResult.Missing(0, TermNotes.NoStdError);
        (double pValue, Resampling? resampling) =
            support == TermSupport.Full || settings.Method.RanksAfresh
                ? new GlobalTest(term).Resampled(settings, work.Stage(Estimating, 1))
                : (double.NaN, null);
        return (
            row with
            {
                PResampled = pValue,
                EtaSquared = EtaSquared(hypothesis.Term, term.Estimates, scoreVariance),
            },
            resampling,
            support == TermSupport.Full ? term : null
        );
    }

    /// <summary>The mean over the cells of the term's squared part of their effects, over the variance of the scores.</summary>
    /// <param name="contrasts">Orthonormal, on the term's levels.</param>
    private static double EtaSquared(Term term, double[] contrasts, double scoreVariance) =>
        scoreVariance > LeastScoreVariance
            ? Math.Min(
                1,
                Spans.Dot(contrasts, contrasts) * term.CellsPerLevel / term.LevelOfCell.Length / scoreVariance
            )
            : double.NaN;

    /// <summary>The largest term comes last, and should not be refused after the others have been computed.</summary>
    private static void RequireMemory(Sample sample, Term largest)
    {
        double levels = largest.GridSize,
            subjects = sample.Roster.SubjectCount,
            order = Math.Min(levels, subjects);

        // Four copies of the influences and the resamples' tables; the sweep's means and each group's last table; Wald's test.
        Limits.RequireMemory(
            (48 * levels * subjects)
                + (16 * levels * sample.Layout.CellCount)
                + (64 * levels * sample.Layout.GroupCount)
                + (32 * order * order),
            $"The test of {Wording.Quote(largest.Name)}"
        );
    }

    private static TermResult Classical(Sample sample, MidRankEffects effects, TermHypothesis hypothesis, Work work)
    {
        EstimatedTerm estimated = EstimatedTerm.OfDistributions(sample, effects, hypothesis, work);
        double df = hypothesis.Term.HasWithin ? double.NaN : effects.BoxDenominatorDf();
        return WithWald(TermResult.Of(estimated), estimated, work) with
        {
            DenominatorDf = df,
            PFromF = double.IsNaN(df) ? double.NaN : new GlobalTest(estimated).PValueAt(df),
        };
    }

    private static TermResult WithWald(TermResult row, EstimatedTerm term, Work work)
    {
        WaldTest wald = new GlobalTest(term).Wald(work);
        return row with
        {
            Wald = wald,
            Notes = row.Notes | (wald.Df < term.Hypothesis.Dimension ? TermNotes.Singular : 0),
        };
    }

    private static AnovaResult Result(
        Fit fit,
        Settings settings,
        Term[] terms,
        TermResult[] rows,
        Resampling?[] resamplings,
        Work work
    ) => new(fit.Sample, settings, terms, rows, resamplings, GlobalTestCautions.Find(fit, terms, settings, work));
}
