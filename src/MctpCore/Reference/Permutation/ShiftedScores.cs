using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// The statistic of a row of superiority whose cells are shifted so that none ties with another. G then has the variance
/// (1 - the sum of the ties' cubed masses) / 12 whatever the shift is, so the guard needs no ranking.
/// </summary>
internal sealed class ShiftedScores
{
    private readonly Sample _sample;
    private readonly double[] _cubedMasses;

    public ShiftedScores(Sample sample)
    {
        (_sample, _cubedMasses) = (sample, new double[sample.Layout.CellCount]);
        foreach (
            ((int cell, _), double mass) in Enumerable
                .Range(0, sample.Values.Length)
                .AggregateBy(i => (sample.Roster.Cell[i], sample.Values[i]), 0.0, (sum, i) => sum + sample.Weights[i])
        )
        {
            _cubedMasses[cell] += mass * mass * mass;
        }
    }

    public double Of(PairedRow row, double estimate, double[] influence, Units units, in RowBounds bounds)
    {
        if (_sample.Roster.Strata is not null)
        {
            return GuardedRow.InStrata(estimate, influence, units, bounds).Score;
        }

        double[] guards = new double[_sample.Layout.GroupCount];
        foreach ((int first, int second, double weight) in row.Pairs)
        {
            double spread = (1 - ((_cubedMasses[first] + _cubedMasses[second]) / 8)) / 12;
            foreach (int cell in (ReadOnlySpan<int>)[first, second])
            {
                guards[_sample.Layout.GroupOfCell[cell]] += spread * Math.Pow(weight / _sample.CellSubjects[cell], 2);
            }
        }

        return GuardedRow.Of(estimate, influence, _sample.Roster.GroupStart, guards).Score;
    }
}
