using System.Globalization;
using MctpCore.Effects.Pairs;

namespace MctpCore.Procedures.Shifts;

/// <summary>
/// The differences of the values on a row's positive side from those on its negative side. They are never
/// formed: a pass over the sorted cells finds the two that lie around any amount.
/// </summary>
internal sealed class PairDifferences
{
    // A difference of decimals carries the rounding of both values, and of whatever was added to them.
    private const double Rounding = 8 * 2.3e-16;

    private readonly CellPair[] _pairs;
    private readonly SortedCell[] _cells;
    private readonly Work _work;
    private readonly Interval _extremes;
    private readonly double _largestValue;

    public PairDifferences(CellPair[] pairs, SortedCell[] cells, Work work)
    {
        (_pairs, _cells, _work) = (pairs, cells, work);
        _extremes = new(Around(double.NegativeInfinity).High, Around(double.PositiveInfinity).Low);
        double closest = double.PositiveInfinity;
        foreach (int cell in pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct())
        {
            ReadOnlySpan<double> values = cells[cell].Values;
            _largestValue = Math.Max(_largestValue, Math.Max(-values[0], values[^1]));
            for (int i = 1; i < values.Length; i++)
            {
                closest = values[i] > values[i - 1] ? Math.Min(closest, values[i] - values[i - 1]) : closest;
            }
        }

        // Values that the ranks tell apart must not tie here.
        Tolerance = Math.Min(Rounding * _largestValue, closest / 4);
    }

    /// <summary>Differences no further apart than this are equal in the data's decimals.</summary>
    public double Tolerance { get; }

    public Interval Extremes => _extremes.Mapped(InDecimals);

    public static double Middle(Interval interval) => (interval.Low + interval.High) / 2;

    /// <summary>Where the row's superiority crosses 1/2. For one pair of cells, the median of all differences.</summary>
    /// <param name="excess">The superiority less 1/2, once a shift has come off.</param>
    public double Median(Func<double, double> excess)
    {
        const double Balance = 1e-14;
        double first = FirstFrom(_extremes.Low, shift => excess(shift) <= Balance);
        Interval gap = Around(first + Tolerance);
        bool IsBalanced(Interval between) => double.IsFinite(between.High) && excess(Middle(between)) >= -Balance;
        if (!IsBalanced(gap))
        {
            return InDecimals(first);
        }

        // Differences across strata move nothing, so there the balance can outlast the next one.
        double last = IsBalanced(Around(gap.High + Tolerance))
            ? FirstFrom(gap.High, shift => excess(shift) < -Balance)
            : gap.High;
        return InDecimals(Middle(gap with { High = last }));
    }

    /// <summary>The shifts below all differences, or for a positive side those above, as far as any search needs to go.</summary>
    public Interval Beyond(int side)
    {
        double far = _largestValue > 0 ? 2 * _largestValue : 2;
        return side > 0 ? new(_extremes.High, _extremes.High + far) : new(_extremes.Low - far, _extremes.Low);
    }

    /// <summary>Two neighbouring differences about halfway between these two. Null if those are one and the same.</summary>
    public Interval? GapBetween(double low, double high)
    {
        double limit = Middle(new(low, high)) + Tolerance;
        return high - low > 2 * Tolerance ? Around(limit < high ? limit : low) : null;
    }

    /// <summary>The gap between differences that lies just above a shift, or for a negative side just below it.</summary>
    public Interval GapBeside(double shift, int side)
    {
        Interval gap = Around(side > 0 ? shift + Tolerance : Math.BitDecrement(shift - Tolerance));
        return double.IsInfinity(gap.Low) ? Beyond(-1)
            : double.IsInfinity(gap.High) ? Beyond(1)
            : gap;
    }

    /// <summary>A difference without the digits that only rounding has given it.</summary>
    public double InDecimals(double difference)
    {
        if (Math.Abs(difference) <= Tolerance)
        {
            return 0;
        }

        for (int digits = 1; digits <= 14 && double.IsFinite(difference); digits++)
        {
            double shorter = double.Parse(
                difference.ToString($"G{digits}", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
            if (Math.Abs(shorter - difference) <= Tolerance)
            {
                return shorter;
            }
        }

        return difference;
    }

    /// <summary>The difference, from this one on, above which a condition starts to hold.</summary>
    private double FirstFrom(double low, Func<double, bool> holds)
    {
        double high = _extremes.High;
        while (GapBetween(low, high) is { } between)
        {
            (low, high) = holds(Middle(between)) ? (low, between.Low) : (between.High, high);
        }

        return high;
    }

    private Interval Around(double limit)
    {
        Interval nearest = Interval.Unbounded;
        foreach (CellPair pair in _pairs)
        {
            _work.Check();
            Interval own = _cells[pair.Second].DifferencesAround(_cells[pair.First], limit, _work);
            nearest = new(Math.Max(nearest.Low, own.Low), Math.Min(nearest.High, own.High));
        }

        return nearest;
    }
}
