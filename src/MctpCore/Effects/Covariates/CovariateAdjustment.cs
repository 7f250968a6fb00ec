using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects.Covariates;

/// <summary>
/// Regresses the groups' chance imbalance in the covariates out of another estimator (Koch, Tangen, Jung and
/// Amara 1998). docs/method.md has the formulas.
/// </summary>
internal sealed class CovariateAdjustment : IEstimator
{
    private readonly IEstimator _inner;
    private readonly IImbalances _imbalances;

    // 1 / (1 - h) for each unit's leverage h. Fitting the regression shrinks the residuals by about 1 - h.
    private readonly double[] _inflation;
    private Influence? _last;

    /// <param name="roster">The subjects that were randomised, with their covariates.</param>
    /// <param name="means">On the inner estimator's units.</param>
    public CovariateAdjustment(IEstimator inner, Roster roster, IGroupMeans means, Work work)
    {
        (_inner, _imbalances) = (inner, Imbalances.Of(roster, means, work));
        Units units = means.Units;
        if (_imbalances.Count > 0 && _imbalances.Count >= units.Count - 1)
        {
            throw new InputException(
                $"The covariates {Wording.QuotedList(roster.Covariates.Select(covariate => covariate.Name))} would leave no variance to estimate, "
                    + $"as there are too few {(roster.Strata is null ? "subjects" : "strata")} for {Wording.Count(roster.Layout.GroupCount, "group")}. Adjust for fewer, or for none."
            );
        }

        // No unit that is centred among others has a larger leverage, and whole strata are nearly so.
        double most = 1 - (1.0 / units.Count);
        _inflation = Array.ConvertAll(_imbalances.Leverages(), leverage => 1 / (1 - Math.Min(leverage, most)));
    }

    public Sample Sample => _inner.Sample;

    public IBounds Bounds => _inner.Bounds;

    public Influence Effects(Term term, Work work)
    {
        Influence unadjusted = _inner.Effects(term, work);
        return _last?.Unadjusted == unadjusted ? _last : _last = Adjust(unadjusted, work);
    }

    public Influence Chances(PairedRow[] rows, Work work) => Adjust(_inner.Chances(rows, work), work);

    public double ScoreVariance(Work work) => _inner.ScoreVariance(work);

    private Influence Adjust(Influence unadjusted, Work work)
    {
        if (_imbalances.Count == 0)
        {
            return unadjusted;
        }

        double[][] influences = unadjusted.ByLevel(work);
        Limits.RequireMemory(8.0 * influences.Length * _inflation.Length, "The adjusted influences");
        double[] estimates = [.. unadjusted.Estimates];
        double[] Residuals(double[] influence, int index)
        {
            work.Check();
            double[] residuals = [.. influence];
            estimates[index] -= _imbalances.Regress(residuals);
            return InflatedAndCentred(residuals, unadjusted.Units);
        }

        return new(unadjusted.Units, estimates, [.. influences.Select(Residuals)]) { Unadjusted = unadjusted };
    }

    private double[] InflatedAndCentred(double[] residuals, Units units)
    {
        for (int unit = 0; unit < residuals.Length; unit++)
        {
            residuals[unit] *= _inflation[unit];
        }

        units.Centre(residuals);
        return residuals;
    }
}
