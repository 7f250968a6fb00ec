namespace MctpCore.Attrition.Weighting;

/// <summary>
/// Moves weight from givers to the takers that resemble them: by the odds of giving, and then by a regression that
/// balances the predictors exactly. This is augmented inverse-probability weighting; docs/dropout.md has the formulas.
/// </summary>
internal sealed class Handing
{
    private const double MostLeverage = 0.9;

    // Of the takers' number, which is about a column's sum of squares. Less is rounding.
    private const double LeastEigenvalue = 1e-11;

    private readonly int[] _takers,
        _givers;
    private readonly double _worstShare;

    // The predictors, centred and orthonormal among the takers, and the givers' rows in the same terms.
    private readonly double[][] _ofTakers,
        _ofGivers;

    // What each taker received, over 1 less its leverage.
    private readonly double[] _gains;

    /// <param name="weights">Of the group's subjects. The handing changes them.</param>
    /// <param name="worstShare">Of the givers' weight, which no taker receives.</param>
    public Handing(int[] givers, int[] takers, Predictor[] predictors, double[] weights, double worstShare, Work work)
    {
        (_takers, _givers, _worstShare) = (takers, givers, worstShare);
        int used = predictors.Length;
        while (used > 0 && takers.Length < 1 + predictors[..used].Sum(predictor => predictor.Size) + 2)
        {
            used--;
        }

        Dropped = Array.ConvertAll(predictors[used..], predictor => predictor.Name);
        double[][] columns = [.. predictors[..used].SelectMany(predictor => predictor.Columns)];
        Limits.RequireMemory(16.0 * (columns.Length + 2) * weights.Length, "The weights for these covariates");
        double[][] ofTakers = Array.ConvertAll(columns, column => Gather(column, takers)),
            ofGivers = Array.ConvertAll(columns, column => Gather(column, givers));
        for (int k = 0; k < columns.Length; k++)
        {
            double mean = Spans.Sum(ofTakers[k]) / takers.Length;
            Subtract(ofTakers[k], mean);
            Subtract(ofGivers[k], mean);
        }

        double[] sums = Array.ConvertAll(ofGivers, column => Spans.Sum(column));
        _gains = LeavingOdds.Fit(ofTakers, sums, takers.Length, givers.Length, work);
        (_ofTakers, _ofGivers) = Orthonormal(ofTakers, ofGivers, work);
        HandOn(weights);
    }

    /// <summary>The predictors that there were too few takers for.</summary>
    public string[] Dropped { get; }

    /// <summary>Turns an estimate's slopes in the weights after the handing into those before, and adds the takers' influences.</summary>
    /// <param name="worstSlope">That of the value worse than all others.</param>
    /// <param name="space">As long as the group.</param>
    public void Undo(Span<double> slopes, double worstSlope, Span<double> influence, Span<double> space)
    {
        Span<double> residuals = space[.._takers.Length],
            fitted = space.Slice(_takers.Length, _givers.Length);
        double sum = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            sum += residuals[i] = slopes[_takers[i]];
        }

        double mean = sum / residuals.Length;
        fitted.Fill(mean);
        for (int k = 0; k < _ofTakers.Length; k++)
        {
            double along = Spans.Dot(_ofTakers[k], residuals);
            Spans.AddScaled(residuals, -along, _ofTakers[k]);
            Spans.AddScaled(fitted, along, _ofGivers[k]);
        }

        for (int i = 0; i < residuals.Length; i++)
        {
            influence[_takers[i]] += _gains[i] * (residuals[i] - mean);
        }

        for (int i = 0; i < fitted.Length; i++)
        {
            slopes[_givers[i]] = ((1 - _worstShare) * fitted[i]) + (_worstShare * worstSlope);
        }
    }

    private static double[] Gather(double[] column, int[] subjects)
    {
        double[] gathered = Buffers.Uninitialized<double>(subjects.Length);
        for (int i = 0; i < gathered.Length; i++)
        {
            gathered[i] = column[subjects[i]];
        }

        return gathered;
    }

    private static void Subtract(Span<double> values, double amount)
    {
        foreach (ref double value in values)
        {
            value -= amount;
        }
    }

    /// <summary>By principal components, so that a class which no taker has is treated alike whatever the classes' order.</summary>
    private static (double[][] OfTakers, double[][] OfGivers) Orthonormal(
        double[][] takers,
        double[][] givers,
        Work work
    )
    {
        if (takers.Length == 0)
        {
            return ([], []);
        }

        (double Value, double[] Vector)[] kept = Array.FindAll(
            Eigen.Decompose(Products.Gram(takers, work), work),
            pair => pair.Value > LeastEigenvalue * takers[0].Length
        );
        double[][] Turned(double[][] columns) => Array.ConvertAll(kept, pair =>
            {
                work.Check();
                double[] component = new double[columns[0].Length];
                for (int k = 0; k < columns.Length; k++)
                {
                    Spans.AddScaled(component, pair.Vector[k] / Math.Sqrt(pair.Value), columns[k]);
                }

                return component;
            });
        return (Turned(takers), Turned(givers));
    }

    /// <summary>Starts with the takers' odds in <see cref="_gains"/>.</summary>
    private void HandOn(double[] weights)
    {
        double[] given = Gather(weights, _givers),
            received = _gains;
        for (int i = 0; i < received.Length; i++)
        {
            received[i] *= weights[_takers[i]];
        }

        Subtract(received, (Spans.Sum(received) - Spans.Sum(given)) / received.Length);
        for (int k = 0; k < _ofTakers.Length; k++)
        {
            Spans.AddScaled(received, Spans.Dot(_ofGivers[k], given) - Spans.Dot(_ofTakers[k], received), _ofTakers[k]);
        }

        Spans.Scale(received, 1 - _worstShare);
        for (int i = 0; i < received.Length; i++)
        {
            double leverage = 1.0 / received.Length;
            foreach (double[] column in _ofTakers)
            {
                leverage += column[i] * column[i];
            }

            weights[_takers[i]] += received[i];
            _gains[i] = received[i] / (1 - Math.Min(leverage, MostLeverage));
        }

        foreach (int giver in _givers)
        {
            weights[giver] = 0;
        }
    }
}
