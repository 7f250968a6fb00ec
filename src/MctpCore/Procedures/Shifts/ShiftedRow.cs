using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Procedures.Shifts;

/// <summary>One row's superiority as a function of the shift that comes off its positive side.</summary>
internal sealed class ShiftedRow
{
    private readonly IEstimator _estimator;
    private readonly RowSet _alone;
    private readonly PairedRow _row;
    private readonly RowBounds _bounds;
    private readonly PairDifferences _differences;

    public ShiftedRow(RowTester tester, PairRows rows, int row, Work work)
    {
        (_estimator, _row, _alone) = (tester.Estimator, rows.Rows[row], rows.With([rows.Contrasts[row]], work));
        _bounds = _estimator.Bounds.Of(_row);
        _differences = new(_row.Pairs, tester.Ranks.Cells(work), work);
        Estimate = _differences.Median(shift => _estimator.ChanceAlone(_row with { Offset = new(shift, 0) }, work));
    }

    public double Estimate { get; }

    /// <summary>The estimate may have lost as much again as the differences' own tolerance.</summary>
    public Offset Alignment => new(Estimate, 2 * _differences.Tolerance);

    /// <summary>The statistic falls as the shift grows, so each limit is where it passes the critical value.</summary>
    public Interval IntervalAt(double criticalValue, Settings settings, Work work)
    {
        bool Rejects(double shift, int side) =>
            Resampling.Lowered(
                side
                    * (
                        settings.Method.RanksAfresh
                            ? Reranked(shift, settings, work)
                            : Studentized(shift, settings, work)
                    )
            ) > criticalValue;
        return new Interval(
            settings.Alternative == Alternative.Less
                ? double.NegativeInfinity
                : _differences.FirstFrom(shift => !Rejects(shift, 1)),
            settings.Alternative == Alternative.Greater
                ? double.PositiveInfinity
                : _differences.FirstFrom(shift => Rejects(shift, -1))
        ).Mapped(_differences.InDecimals);
    }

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

    private double Studentized(double shift, Settings settings, Work work)
    {
        Influence shifted = _estimator.Chances([_row with { Offset = new(shift, 0) }], work);
        double value = shifted.Estimates[0],
            stdError = Math.Sqrt(shifted.Variances(work)[0]);
        return new ContrastEstimate(
            Negligible.IsZero(value, 1) ? 0 : value,
            stdError > _bounds.Tolerance ? stdError : 0,
            _bounds
        ).Statistic(settings.Transform);
    }

    /// <summary>The method's own statistic, on a sample that is shifted in earnest.</summary>
    private double Reranked(double shift, Settings settings, Work work)
    {
        Sample sample = _estimator.Sample;
        bool[] isShifted = new bool[sample.Layout.CellCount];
        Array.ForEach(_row.Pairs, pair => isShifted[pair.Second] = true);
        double[] values =
        [
            .. sample.Values.Zip(sample.Roster.Cell, (value, cell) => isShifted[cell] ? value - shift : value),
        ];
        IEstimator estimator = Estimators.Of(Sample.Of(sample.Roster, values, work), work);
        return settings.Method.For(new EstimatedFamily(estimator, _alone, work), settings, work).Scale.Statistic(0, 0);
    }
}
