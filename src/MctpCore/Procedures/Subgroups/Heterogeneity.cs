using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Subgroups;

/// <summary>Cochran's Q (1954): whether independent estimates of one row differ by more than their errors allow.</summary>
/// <param name="Df">One less than the estimates that have a standard error.</param>
internal readonly record struct Heterogeneity(double Q, int Df)
{
    public double PValue => Df < 1 ? double.NaN : Tails.ChiSquare(Q, Df);

    public static bool CanWeigh(RowResult row) =>
        row.StdError is > 0 and < double.PositiveInfinity
        && double.IsFinite(row.Estimate)
        && !row.Has(RowNotes.ZeroVariance);

    /// <summary>Only on request. Permutation takes no transform, but Q is not permuted, and on plain chances it is liberal.</summary>
    public static bool IsOnChances(SuperiorityScale scale, Settings settings) =>
        settings is { Transform: Transform.None, Method.RanksAfresh: false } && scale != SuperiorityScale.Ratio;

    public static Heterogeneity Of(IEnumerable<RowResult> rows, SuperiorityScale scale, Settings settings)
    {
        (double Value, double Error)[] all =
        [
            .. rows.Where(CanWeigh).Select(row => OnScaleOfStatistic(row, scale, settings)),
        ];
        double mean =
            all.Sum(each => each.Value / (each.Error * each.Error)) / all.Sum(each => 1 / (each.Error * each.Error));
        return all.Length < 2
            ? new(double.NaN, 0)
            : new(all.Sum(each => Math.Pow((each.Value - mean) / each.Error, 2)), all.Length - 1);
    }

    /// <summary>Fisher's z of a chance is half its logit. A win ratio can differ where the chances do not, so it has its own logarithm.</summary>
    private static (double, double) OnScaleOfStatistic(RowResult row, SuperiorityScale scale, Settings settings)
    {
        (double value, double error) = (row.Estimate, row.StdError);
        (double chance, double spread) = scale switch
        {
            SuperiorityScale.Probability => (value, error),
            SuperiorityScale.Odds or SuperiorityScale.Ratio => (
                value / (1 + value),
                error / ((1 + value) * (1 + value))
            ),
            SuperiorityScale.Delta => ((1 + value) / 2, error / 2),
        };
        return IsOnChances(scale, settings)
            ? (chance, spread)
            : (Math.Log(chance / (1 - chance)), spread / (chance * (1 - chance)));
    }
}
