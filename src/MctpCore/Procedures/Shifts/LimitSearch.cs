using MctpCore.Design;
using MctpCore.Reference;

namespace MctpCore.Procedures.Shifts;

/// <summary>A row's superiority less 1/2 once a shift has come off, and its statistic.</summary>
/// <param name="Scale">The estimate over the statistic.</param>
internal sealed record ShiftTest(double Estimate, double Statistic, double Scale, double[] Influence, Units Units);

/// <summary>
/// Finds the outermost shifts that a test does not reject. The estimate falls as the shift grows, but the statistic need
/// not, as its variance changes too. So a bisection skips a range only where no change of the variance could matter.
/// </summary>
/// <param name="fewest">The subjects in the row's smallest cell.</param>
internal sealed class LimitSearch(
    PairDifferences differences,
    Func<double, ShiftTest> test,
    int fewest,
    double criticalValue
)
{
    private double[]? _change;

    /// <param name="side">-1 for the lower limit, and 1 for the upper.</param>
    public double Limit(int side)
    {
        Trial outer = Try(differences.Beyond(side), side);
        if (outer.Rejected is null)
        {
            return side * double.PositiveInfinity;
        }

        // All shifts from the outer trial outward are rejected. The nearest trial further in lies on top.
        Stack<Trial> ahead = new([Try(differences.Beyond(-side), side)]);
        while (ahead.TryPeek(out Trial? inner))
        {
            (Trial lower, Trial upper) = side < 0 ? (outer, inner) : (inner, outer);
            bool isSettled = inner.Rejected is not null && RejectsBetween(outer.Rejected!, inner.Rejected, side);
            if (!isSettled && differences.GapBetween(lower.Gap.High, upper.Gap.Low) is { } gap)
            {
                ahead.Push(Try(gap, side));
            }
            else if (inner.Rejected is not null)
            {
                outer = ahead.Pop();
            }
            else
            {
                return upper.Gap.Low;
            }
        }

        return -side * double.PositiveInfinity;
    }

    private bool Rejects(double statistic) => Resampling.Lowered(statistic) > criticalValue;

    private Trial Try(Interval gap, int side)
    {
        ShiftTest result = test(PairDifferences.Middle(gap));
        return new(gap, Rejects(-side * result.Statistic) ? result : null);
    }

    /// <summary>
    /// Every value's placement moves one way only between two shifts. So the influences in between lie no further from
    /// those at either end than the ends do from each other, but for the change of the means that centre them.
    /// </summary>
    private bool RejectsBetween(ShiftTest outer, ShiftTest inner, int side)
    {
        double[] change = _change ??= new double[outer.Influence.Length];
        outer.Influence.CopyTo(change, 0);
        Spans.AddScaled(change, -1, inner.Influence);
        double least = -side * inner.Estimate,
            ofMeans = 2 * Math.Abs(outer.Estimate - inner.Estimate) / Math.Sqrt(Math.Max(1, fewest - 1)),
            slack = Math.Sqrt(inner.Units.Variance(change).Variance) + ofMeans;
        return Rejects(
            least > 0
                ? least / (Math.Max(outer.Scale, inner.Scale) + slack)
                : least / Math.Max(0, Math.Min(outer.Scale, inner.Scale) - slack)
        );
    }

    /// <summary>The shifts between two neighbouring differences.</summary>
    /// <param name="Rejected">Their test, if it rejects.</param>
    private sealed record Trial(Interval Gap, ShiftTest? Rejected);
}
