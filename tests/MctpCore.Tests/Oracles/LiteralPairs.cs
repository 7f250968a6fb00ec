using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Oracles;

/// <summary>Superiority from its definition: every value of one cell against every value of another.</summary>
/// <param name="row">Weights on the cells.</param>
/// <param name="term">The factors that may differ within a pair.</param>
internal sealed class LiteralPairs(Dataset data, Vector<double> row, IReadOnlyList<string> term)
{
    private readonly Observation[] _observed = [.. data.Observations.Where(each => !double.IsNaN(each.Value))];

    /// <summary>Every pair of observations that the row sets against each other, with weights that sum to 1.</summary>
    public (Observation Low, Observation High, double Weight)[] Meetings()
    {
        bool Held(int first, int second) =>
            data
                .Factors.Index()
                .All(factor =>
                    term.Contains(factor.Item)
                    || data.LevelOf(first, factor.Index) == data.LevelOf(second, factor.Index)
                );
        (Observation, Observation, double Weight)[] meetings =
        [
            .. from low in _observed
            from high in _observed
            let first = data.CellOf(low)
            let second = data.CellOf(high)
            where row[first] < 0 && row[second] > 0 && Held(first, second)
            select (low, high, -row[first] * row[second] * Weight(low) * Weight(high)),
        ];
        double total = meetings.Sum(each => each.Weight);
        return Array.ConvertAll(meetings, each => each with { Weight = each.Weight / total });
    }

    /// <summary>The chance and its standard error, once the shift has come off the positive side.</summary>
    public (double Chance, double StdError) At(double shift)
    {
        Dictionary<int, double> influence = _observed
            .Select(each => each.Subject)
            .Distinct()
            .ToDictionary(subject => subject, _ => 0.0);
        double chance = 0;
        foreach (var pair in Meetings().GroupBy(each => (data.CellOf(each.Low), data.CellOf(each.High))))
        {
            double Win(Observation low, Observation high) =>
                (Math.Sign(Math.Round(high.Value - low.Value - shift, 9)) + 1) / 2.0;
            double sum = pair.Sum(each => each.Weight * Win(each.Low, each.High)),
                own = sum / pair.Sum(each => each.Weight);
            chance += sum;
            foreach ((Observation low, Observation high, double weight) in pair)
            {
                influence[low.Subject] += weight * (Win(low, high) - own);
                influence[high.Subject] += weight * (Win(low, high) - own);
            }
        }

        double variance = _observed
            .DistinctBy(each => each.Subject)
            .GroupBy(each => each.Group)
            .Sum(group =>
                group.Count() / (group.Count() - 1.0) * group.Sum(each => Math.Pow(influence[each.Subject], 2))
            );
        return (chance, variance > 1e-24 ? Math.Sqrt(variance) : 0);
    }

    private double Weight(Observation x)
    {
        Observation[] cell = [.. _observed.Where(each => data.CellOf(each) == data.CellOf(x))];
        return data.Replicates == "observations"
            ? 1.0 / cell.Length
            : 1.0 / cell.DistinctBy(each => each.Subject).Count() / cell.Count(each => each.Subject == x.Subject);
    }
}
