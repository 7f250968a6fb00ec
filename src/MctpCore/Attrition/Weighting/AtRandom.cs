namespace MctpCore.Attrition.Weighting;

/// <summary>
/// Asks for weights that are handed on. A roster that has this keeps its subjects without any value, as they hand on too.
/// </summary>
/// <param name="Time">The name of the within factor that subjects leave along, or null if there is none.</param>
internal sealed record AtRandom(string? Time)
{
    /// <summary>For each group, the share of a leaver's weight that goes to a value worse than all others. Empty for none.</summary>
    public IReadOnlyList<double> WorstShares { get; init; } = [];

    public bool HasWorstShare => WorstShares.Any(share => share > 0);

    public double WorstShare(int group) => WorstShares.Count == 0 ? 0 : WorstShares[group];
}
