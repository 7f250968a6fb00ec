using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Reference.Permutation;

/// <summary>An arrangement for any estimator: the sample is relabelled, and estimated again as a user's would be.</summary>
internal sealed class EstimatedArrangement(PermutedFamily family, Work work) : PlainArrangement(family)
{
    private readonly Relabelling _relabelling = new(family.Shuffled, work);

    // Without strata, the guard is that of the plain ranks.
    private readonly RankedArrangement? _ranks = family.HasStrata ? null : new(family, work);
    private LinearRows _rows = null!;
    private RowBounds[] _bounds = [];

    public override Units Units => _rows.Components.Units;

    public override double[][] Influences => _rows.Components.ByLevel(work);

    public override Contrast[] Combinations => _rows.Rows;

    public override GuardedRow Row(int index)
    {
        int row = Family.RowOrder[index];
        double[] influence = new double[Units.Count];
        Combinations[row].Combine(Influences, influence);
        double estimate = Combinations[row].ValueAt(_rows.Components.Estimates);
        return _ranks?.Row(row, estimate, influence)
            ?? GuardedRow.InStrata(
                Negligible.IsZero(estimate, _bounds[row].Range.Width) ? 0 : estimate,
                influence,
                Units,
                _bounds[row]
            );
    }

    /// <summary>
    /// Under strata, Wilson's interval would have 8 for 12, and covers too seldom for a dozen pairs. The null variance takes a
    /// row's pairs of cells for independent, so the growth is at least that of two groups without strata.
    /// </summary>
    public override double Growth(int row) =>
        _ranks?.Growth(row)
        ?? Math.Max(
            12 * _bounds[row].NullVariance / Math.Pow(_bounds[row].Attainable.Width / 2, 2),
            2.0 / _bounds[row].FewestSubjects
        );

    protected override bool Compute(Arrangements? arrangements, int replicate)
    {
        if (_ranks?.Load(arrangements, replicate).IsUsable == false)
        {
            return false;
        }

        Sample sample = arrangements is null ? Family.Shuffled.Sample : _relabelling.Of(arrangements, replicate);
        if (!sample.IsAnalysable || Estimator(sample, mayFail: arrangements is not null) is not { } estimator)
        {
            return false;
        }

        _bounds = _ranks is null ? Family.Rows.Bounds(estimator.Bounds, work) : [];
        _rows = Family.Rows.Estimate(estimator, work);
        return Array.TrueForAll(_bounds, bounds => bounds.IsEstimable);
    }

    /// <returns>Null where the arrangement leaves too few units for the covariates.</returns>
    private IEstimator? Estimator(Sample sample, bool mayFail)
    {
        try
        {
            return Estimators.Of(sample, work);
        }
        catch (InputException error) when (mayFail && error is not LimitException)
        {
            return null;
        }
    }
}
