using MctpCore.Contrasts;
using MctpCore.Effects;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

/// <summary>Estimates rows on one sample and refers them to a method. It is all that an <see cref="Estimand"/> works with.</summary>
internal sealed class RowTester(RankSweep ranks, Family family, Work work)
{
    // The share of a family's progress that estimating stands for.
    private const double Estimating = 0.05;

    private Dictionary<int, EstimatedFamily>? _estimated;

    /// <summary>The sample's values in their order, before any stratum, weight or adjustment.</summary>
    public RankSweep Ranks => ranks;

    public IEstimator Estimator { get; } = Estimators.Of(ranks, work);

    public Family Family => family;

    /// <summary>Set where many responses share their resamples, with the subjects' positions among all.</summary>
    public (IJointMaximum Maximum, int[]? Positions)? Joint { get; init; }

    public bool KeepsInfluences { get; set; }

    public EstimatedFamily Estimate(RowSet rows, Work stage) => new(Estimator, rows, stage.Stage(0, Estimating));

    /// <summary>Keeps the estimates of these rows of the family for the next method.</summary>
    public EstimatedFamily EstimateOnce(Range rows, Func<RowSet> make, Work stage) =>
        (_estimated ??= []).GetValueOrDefault(rows.Start.Value)
        ?? (_estimated[rows.Start.Value] = Estimate(make(), stage));

    public FamilyReference Reference(EstimatedFamily estimated, Settings settings, Work work) =>
        Joint is var (maximum, positions)
            ? maximum.For(estimated, positions, settings, work)
            : settings.Method.For(estimated, settings, work);

    /// <param name="nullValue">On the scale of the estimates.</param>
    public FamilyResult Test(EstimatedFamily estimated, Settings settings, Work stage, double nullValue = 0)
    {
        Work testing = stage.Stage(Estimating, 1);
        FamilyReference reference = Reference(estimated, settings, testing);
        FamilyResult result = FamilyTest.Run(estimated, reference, settings, nullValue, testing);
        return KeepsInfluences
            ? result with
            {
                Influences = (estimated.Units, RowCovariance.Influences(estimated, testing)),
            }
            : result;
    }
}
