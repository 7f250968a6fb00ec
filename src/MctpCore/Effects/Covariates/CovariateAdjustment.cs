using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects.Covariates;

/// <summary>
/// Regresses the groups' chance imbalance in the covariates out of another estimator (Koch, Tangen, Jung and
/// Amara 1998). docs/method.md has the formulas. With the imbalances' influences made orthonormal, their
/// covariance W is the identity and needs no inverse.
/// </summary>
internal sealed class CovariateAdjustment : IEstimator
{
    private readonly IEstimator _inner;
    private readonly Roster _roster;

    // The vectors are each subject's influence on an imbalance, and their images are the imbalances.
    private readonly OrthonormalBasis _imbalances;

    // 1 / (1 - h) for each subject's leverage h. Fitting the regression shrinks the residuals by about 1 - h.
    private readonly double[] _inflation;
    private Influence? _last;

    public CovariateAdjustment(IEstimator inner, Work work)
    {
        (_inner, _roster) = (inner, inner.Sample.Roster);
        _imbalances = Imbalances.Of(_roster, new(_roster, work), work);
        double[] squares = new double[_roster.SubjectCount];
        foreach (double[] influence in _imbalances.Vectors)
        {
            for (int subject = 0; subject < squares.Length; subject++)
            {
                squares[subject] += influence[subject] * influence[subject];
            }
        }

        _inflation = Array.ConvertAll(_roster.Subjects.Corrected(squares), leverage => 1 / (1 - leverage));
    }

    public Sample Sample => _inner.Sample;

    public IBounds Bounds => _inner.Bounds;

    public Influence Effects(Term term, Work work)
    {
        Influence unadjusted = _inner.Effects(term, work);
        return _last?.Unadjusted == unadjusted ? _last : _last = Adjust(unadjusted, work);
    }

    public Influence Chances(PairedRow[] rows, Work work) => Adjust(_inner.Chances(rows, work), work);

    private Influence Adjust(Influence unadjusted, Work work)
    {
        if (_imbalances.Vectors.Count == 0)
        {
            return unadjusted;
        }

        double[][] influences = unadjusted.ByLevel(work);
        Limits.RequireMemory(8.0 * influences.Length * _roster.SubjectCount, "The adjusted influences");
        double[] estimates = [.. unadjusted.Estimates];
        double[] Residuals(double[] influence, int index)
        {
            work.Check();
            double[] residuals = [.. influence];
            for (int i = 0; i < _imbalances.Vectors.Count; i++)
            {
                double slope = _imbalances.Along(i, influence);
                estimates[index] -= slope * _imbalances.Images[i];
                Spans.AddScaled(residuals, -slope, _imbalances.Vectors[i]);
            }

            return InflatedAndCentred(residuals, unadjusted.Units);
        }

        return new(unadjusted.Units, estimates, [.. influences.Select(Residuals)]) { Unadjusted = unadjusted };
    }

    private double[] InflatedAndCentred(double[] residuals, Units units)
    {
        for (int subject = 0; subject < residuals.Length; subject++)
        {
            residuals[subject] *= _inflation[subject];
        }

        units.Centre(residuals);
        return residuals;
    }
}
