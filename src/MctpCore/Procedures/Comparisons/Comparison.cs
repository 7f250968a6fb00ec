using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Procedures.Cautions;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

/// <summary>
/// The one way from a sample to a tested family: rank, estimate the rows, refer them to the method, and
/// turn its tail areas into p-values and intervals. Single calls, many responses and simulations all take it.
/// </summary>
internal sealed class Comparison(Sample sample, Family family, Estimand estimand, Work work)
{
    // The share of a family's progress that estimating stands for.
    private const double Estimating = 0.05;

    private Dictionary<int, EstimatedFamily>? _estimated;

    public Sample Sample => sample;

    public Family Family => family;

    public Estimand Estimand => estimand;

    public IEstimator Estimator { get; } = estimand.Estimator(new RankSweep(sample, work)).WithCovariates(work);

    /// <summary>Set where many responses share their resamples, with the subjects' places among all.</summary>
    public (IJointMaximum Maximum, int[]? Places)? Joint { get; init; }

    /// <summary>All that a single call reports.</summary>
    /// <param name="study">What the sample was read from.</param>
    public ComparisonResult Run(Study study, Settings settings, Work stage)
    {
        FamilyResult[] families = Test(settings, stage);
        RowResult[] rows = FamilyResult.RowsOf(families);
        return new(sample, family, estimand, settings, families, rows)
        {
            Cautions = [.. new ComparisonCautions(this, families, settings, stage).Find(study)],
            Letters = Letters.Of(this, rows, settings, stage),
        };
    }

    /// <summary>One result for each run of rows that are adjusted together.</summary>
    public FamilyResult[] Test(Settings settings, Work stage)
    {
        Range[] runs = family.AdjustedTogether(settings.Scope);
        return family.Rows.Length == 0
            ? [FamilyResult.Empty]
            : [.. runs.Select((rows, i) => estimand.Test(this, rows, settings, stage.Step(i, runs.Length)))];
    }

    /// <summary>What <see cref="Test(Settings, Work)"/> would decide. Calls with other methods share the estimates.</summary>
    /// <param name="truths">Each row's true value, on the scale of its estimate.</param>
    public Decisions Decide(double[] truths, Settings settings, Work stage)
    {
        Decisions[] each = Array.ConvertAll(family.AdjustedTogether(settings.Scope), rows =>
            estimand.Decide(this, rows, truths[rows], settings, stage)
        );
        return each.Length == 1
            ? each[0]
            : new([.. each.SelectMany(part => part.Rejects)], Array.TrueForAll(each, part => part.Covered));
    }

    public EstimatedFamily Estimate(Range rows, Work stage) =>
        Estimate(Array.ConvertAll(family.Rows[rows], row => row.Contrast), stage);

    /// <param name="contrasts">On the family's basis.</param>
    public EstimatedFamily Estimate(Contrast[] contrasts, Work stage) =>
        new(Estimator, family, contrasts, stage.Stage(0, Estimating));

    /// <summary>Like <see cref="Estimate(Range, Work)"/>, but it keeps the estimates for the next method.</summary>
    public EstimatedFamily EstimateOnce(Range rows, Work stage) =>
        (_estimated ??= []).GetValueOrDefault(rows.Start.Value)
        ?? (_estimated[rows.Start.Value] = Estimate(rows, stage));

    public FamilyResult Test(EstimatedFamily estimated, Settings settings, Work stage)
    {
        Work testing = stage.Stage(Estimating, 1);
        FamilyReference reference = Joint is var (maximum, places)
            ? maximum.For(estimated, places, settings, testing)
            : settings.Method.For(estimated, settings, testing);
        return FamilyTest.Run(estimated, reference, settings, testing);
    }

    /// <summary>The relative effect of each level of the family's basis.</summary>
    public double[] Effects(Work stage) =>
        estimand.RanksAllCells || sample.Roster.Covariates.Count > 0
            ? Estimator.Effects(family.Basis, stage).Estimates
            : Estimator.Ranks.Scores(family.Basis, stage).Means;
}
