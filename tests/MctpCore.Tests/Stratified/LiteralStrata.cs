namespace MctpCore.Tests.Stratified;

/// <summary>Stratified chances and their influences, by comparing every value with every other.</summary>
internal sealed class LiteralStrata(Sited sited)
{
    private readonly Dataset _data = sited.Data;

    /// <returns>With the chance that the second cell exceeds the first, the influence of each unit, by a name of its own.</returns>
    public (double Chance, Dictionary<string, double> Influence) Pair(int first, int second)
    {
        var strata = (
            from stratum in sited.StratumOf.Distinct()
            let lower = Subjects(stratum, first)
            let upper = Subjects(stratum, second)
            where lower.Length > 0 && upper.Length > 0
            select new
            {
                Stratum = stratum,
                Lower = lower,
                Upper = upper,
                Size = (double)lower.Length * upper.Length / (lower.Length + upper.Length + 1),
                Chance = upper.Average(up => lower.Average(low => Beats(up, low))),
            }
        ).ToArray();
        double total = strata.Sum(each => each.Size),
            chance = strata.Sum(each => each.Size * each.Chance) / total;
        Dictionary<string, double> influence = [];
        void Add(string unit, double value) => influence[unit] = influence.GetValueOrDefault(unit) + value;
        foreach (var each in strata)
        {
            double share = each.Size / total;
            if (Enumerable.Range(0, _data.Cells).Any(cell => Subjects(each.Stratum, cell).Length == 1))
            {
                Add($"stratum {each.Stratum}", share * (each.Chance - chance) / Math.Sqrt(1 - share));
                continue;
            }

            void AddSubject(Observation[] subject, double placement, int count) =>
                Add($"subject {subject[0].Subject}", share * (placement - each.Chance) / count * Root(subject[0]));
            Array.ForEach(each.Upper, up =>
                AddSubject(up, each.Lower.Average(low => Beats(up, low)), each.Upper.Length)
            );
            Array.ForEach(each.Lower, low =>
                AddSubject(low, each.Upper.Average(up => Beats(up, low)), each.Lower.Length)
            );
        }

        return (chance, influence);
    }

    /// <summary>The estimate and standard error of a weighted sum of pairs' chances.</summary>
    public (double Estimate, double StdError) Sum(IEnumerable<(int First, int Second, double Weight)> pairs)
    {
        var each = pairs.Select(pair => (pair.Weight, Figures: Pair(pair.First, pair.Second))).ToArray();
        return (
            each.Sum(pair => pair.Weight * pair.Figures.Chance),
            Math.Sqrt(
                each.SelectMany(
                        pair => pair.Figures.Influence,
                        (pair, unit) => (unit.Key, Value: pair.Weight * unit.Value)
                    )
                    .GroupBy(unit => unit.Key, unit => unit.Value)
                    .Sum(unit => Math.Pow(unit.Sum(), 2))
            )
        );
    }

    private static double Beats(Observation[] upper, Observation[] lower) =>
        upper.Average(up => lower.Average(low => (Math.Sign(up.Value - low.Value) + 1) / 2.0));

    private Observation[][] Subjects(int stratum, int cell) =>
        [
            .. _data
                .Observations.Where(each => sited.StratumOf[each.Subject] == stratum && _data.CellOf(each) == cell)
                .GroupBy(each => each.Subject, (_, values) => values.ToArray()),
        ];

    private double Root(Observation subject)
    {
        double count = _data
            .Observations.Where(each =>
                each.Group == subject.Group && sited.StratumOf[each.Subject] == sited.StratumOf[subject.Subject]
            )
            .DistinctBy(each => each.Subject)
            .Count();
        return Math.Sqrt(count / (count - 1));
    }
}
