using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference.Permutation;

namespace MctpCore.Procedures.Shifts;

/// <summary>One row's superiority as a function of the shift that comes off its positive side.</summary>
internal sealed class ShiftedRow
{
    private readonly IEstimator _estimator;
    private readonly PairedRow _row;
    private readonly RowBounds _bounds;
    private readonly PairDifferences _differences;

    public ShiftedRow(RowTester tester, PairRows rows, int row, Work work)
    {
        (_estimator, _row) = (tester.Estimator, rows.Rows[row]);
        _bounds = _estimator.Bounds.Of(_row);
        _differences = new(_row.Pairs, tester.Ranks.Cells(work), work);
        Estimate = _differences.Median(shift => _estimator.ChanceAlone(_row with { Offset = new(shift, 0) }, work));
    }

    public double Estimate { get; }

    /// <summary>The smallest and the largest difference.</summary>
    public Interval Extremes => _differences.Extremes;

    /// <summary>The estimate may have lost as much again as the differences' own tolerance.</summary>
    public Offset Alignment => new(Estimate, 2 * _differences.Tolerance);

    /// <summary>From the lowest shift that the test does not reject to the highest.</summary>
    /// <param name="scores">Null where the statistic is studentized.</param>
    public Interval IntervalAt(double criticalValue, ShiftedScores? scores, Settings settings, Work work)
    {
        ShiftTest Test(double shift) => TestAt(shift, scores, settings, work);
        var search = new LimitSearch(_differences, Test, _bounds.FewestSubjects, criticalValue);
        return new Interval(
            settings.Alternative == Alternative.Less ? double.NegativeInfinity : search.Limit(-1),
            settings.Alternative == Alternative.Greater ? double.PositiveInfinity : search.Limit(1)
        ).Mapped(_differences.InDecimals);
    }

    /// <summary>The statistic that the search for limits finds just above a shift, or for a negative side just below it.</summary>
    public double StatisticBeside(double shift, int side, ShiftedScores? scores, Settings settings, Work work) =>
        TestAt(PairDifferences.Middle(_differences.GapBeside(shift, side)), scores, settings, work).Statistic;

    /// <summary>Without a variance only the sign test is left, which can reject no more than a complete separation.</summary>
    /// <param name="rows">Of the family.</param>
    public Interval IntervalWithoutVariance(int rows, Settings settings)
    {
        bool rejects = settings.Rejects(
            ZeroVariance.Adjusted(ZeroVariance.PValue(1, _bounds.FewestSubjects, settings.IsTwoSided), rows)
        );
        return new(
            rejects && settings.Alternative != Alternative.Less ? _differences.Extremes.Low : double.NegativeInfinity,
            rejects && settings.Alternative != Alternative.Greater
                ? _differences.Extremes.High
                : double.PositiveInfinity
        );
    }

    private ShiftTest TestAt(double shift, ShiftedScores? scores, Settings settings, Work work)
    {
        Influence shifted = _estimator.Chances([_row with { Offset = new(shift, 0) }], work);
        double[] influence = shifted.ByLevel(work)[0];
        double value = Negligible.IsZero(shifted.Estimates[0], 1) ? 0 : shifted.Estimates[0],
            stdError = Math.Sqrt(shifted.Variances(work)[0]);
        var estimate = new ContrastEstimate(value, stdError > _bounds.Tolerance ? stdError : 0, _bounds);
        double statistic = scores?.Of(_row, value, influence, shifted.Units, _bounds)
            ?? estimate.Statistic(settings.Transform);
        return new(value, statistic, statistic == 0 ? stdError : value / statistic, influence, shifted.Units);
    }
}
