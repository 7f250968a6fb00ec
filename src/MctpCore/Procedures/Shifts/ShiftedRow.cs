using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Procedures.Shifts;

/// <summary>One row's superiority as a function of the shift that comes off its positive side.</summary>
internal sealed class ShiftedRow
{
    private readonly Sample _sample;
    private readonly Family _family;
    private readonly Contrast _contrast;
    private readonly PairedRow _row;
    private readonly RowBounds _bounds;
    private readonly PairDifferences _differences;

    public ShiftedRow(PairRanks ranks, Family family, Contrast contrast, Work work)
    {
        (_sample, _family, _contrast) = (ranks.Ranks.Sample, family, contrast);
        _row = ranks.Row(family, contrast, work);
        _bounds = _row.Bounds;
        _differences = new(_row, work);
        Estimate = _differences.Median();
    }

    public double Estimate { get; }

    /// <summary>The estimate may have lost as much again as the differences' own tolerance.</summary>
    public Offset Alignment => new(Estimate, 2 * _differences.Tolerance);

    /// <summary>The statistic falls as the shift grows, so each limit is where it passes the critical value.</summary>
    public Interval IntervalAt(double criticalValue, Settings settings, Work work)
    {
        double[] influence = settings.Method.RanksAfresh
            ? []
            : Buffers.Uninitialized<double>(_sample.Roster.SubjectCount);
        bool Rejects(double shift, int side) =>
            Resampling.Lowered(
                side
                    * (
                        settings.Method.RanksAfresh
                            ? Reranked(shift, settings, work)
                            : Studentized(shift, influence, settings, work)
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

    /// <param name="influence">Scratch space.</param>
    private double Studentized(double shift, double[] influence, Settings settings, Work work)
    {
        double value = _row.Estimate(new(shift, 0), influence, work),
            stdError = Math.Sqrt(_sample.Roster.Subjects.Variance(influence).Variance);
        return new ContrastEstimate(
            Negligible.IsZero(value, 1) ? 0 : value,
            stdError > _bounds.Tolerance ? stdError : 0,
            _bounds
        ).Statistic(settings.Transform);
    }

    /// <summary>The method's own statistic, on a sample that is shifted in earnest.</summary>
    private double Reranked(double shift, Settings settings, Work work)
    {
        bool[] isShifted = new bool[_sample.Layout.CellCount];
        Array.ForEach(_row.Pairs, pair => isShifted[pair.Second] = true);
        double[] values =
        [
            .. _sample.Values.Zip(_sample.Roster.Cell, (value, cell) => isShifted[cell] ? value - shift : value),
        ];
        var ranks = new PairRanks(new(Sample.Of(_sample.Roster, values, work), work));
        return settings.Method.For(new(ranks, _family, [_contrast], work), settings, work).Scale.Statistic(0, 0);
    }
}
