namespace MctpCore.Tests.Permutations;

/// <summary>Weights on cells that are ranked together. Cells are numbered in the full grid.</summary>
public sealed record LiteralPart(int[] Ranked, Dictionary<int, double> Weights);

/// <summary>The permutation method as the manual states it, slowly, and without any of the core's code.</summary>
public sealed class LiteralPermutation
{
    private readonly Dataset _data;
    private readonly Observation[] _observed;
    private readonly int[] _between,
        _within;
    private readonly Func<int, bool> _keepsCell;

    /// <param name="keepsCell">Whether the option at keeps a cell.</param>
    public LiteralPermutation(
        Dataset data,
        IReadOnlyList<string> term,
        bool interaction,
        Func<int, bool>? keepsCell = null
    )
    {
        (_data, _keepsCell) = (data, keepsCell ?? (_ => true));
        _observed = [.. data.Observations.Where(each => !double.IsNaN(each.Value))];
        Cells = [.. _observed.Select(data.CellOf).Distinct().Order()];
        int[] factors = [.. term.Select(name => Array.IndexOf(data.Factors, name))];
        _between = [.. factors.Where(factor => factor < data.Between.Length)];
        _within = interaction && _between.Length > 0 ? [] : [.. factors.Except(_between)];
    }

    /// <summary>Those that the design has.</summary>
    public int[] Cells { get; }

    public static double Score((double Estimate, double Variance, double Df) row) =>
        row.Variance == 0 || Math.Abs(row.Estimate) < 1e-12
            ? 0
            : Math.Sign(row.Estimate)
                * Math.Sqrt(row.Df * Math.Log(1 + (row.Estimate * row.Estimate / row.Variance / row.Df)))
                * ((8 * row.Df) + 1)
                / ((8 * row.Df) + 3);

    public (double Estimate, double Variance, double Df) Observed(LiteralPart[] row) => Row(_observed, row);

    /// <summary>Every arrangement for these rows that leaves each cell two subjects.</summary>
    public IEnumerable<Observation[]> Arrangements(LiteralPart[][] rows)
    {
        IEnumerable<Observation[]> all = [_observed];
        int[] otherBetween = [.. Enumerable.Range(0, _data.Between.Length).Except(_between)];
        foreach (Observation subject in _observed.DistinctBy(each => each.Subject))
        {
            int[] reached = Reached(subject.Group, Cells, rows),
                weighed = Reached(subject.Group, Weighed(rows), rows),
                levels = [.. weighed.Select(cell => Code(cell, _within)).Distinct()];
            int groups = reached.DistinctBy(cell => cell / _data.Conditions).Count();
            bool Moves(int setting) =>
                weighed.Any(cell => Setting(cell) == setting)
                || reached.Count(cell => Setting(cell) == setting && levels.Contains(Code(cell, _within)))
                    == groups * levels.Length;
            all = all.SelectMany(
                _ => Orders(levels),
                (values, order) => Relevelled(values, subject.Subject, levels, order, Moves)
            );
        }

        foreach (
            var set in _observed
                .DistinctBy(each => each.Subject)
                .Where(each => KeepsGroup(each.Group) && TradesGroups(rows))
                .GroupBy(each => Code(_data.CellOf(each), otherBetween))
        )
        {
            int[] subjects = [.. set.Select(each => each.Subject)];
            all = all.SelectMany(
                _ => Orders([.. set.Select(each => each.Group)]),
                (values, groups) =>
                    Array.ConvertAll(values, each =>
                        Array.IndexOf(subjects, each.Subject) is >= 0 and var i ? each with { Group = groups[i] } : each
                    )
            );
        }

        return all.Select(values => values.Where(each => Cells.Contains(_data.CellOf(each))).ToArray())
            .Where(values => Cells.All(cell => Subjects(values.Where(each => _data.CellOf(each) == cell)) >= 2));
    }

    /// <summary>Whether a row alone shuffles the groups that it compares as its family does.</summary>
    public bool ShufflesAlike(LiteralPart[] row, LiteralPart[][] family)
    {
        (int Levels, int Cells) Moved(int cell, LiteralPart[][] rows) =>
            (
                Reached(cell / _data.Conditions, Weighed(rows), rows).DistinctBy(each => Code(each, _within)).Count(),
                Reached(cell / _data.Conditions, Cells, rows).Length
            );
        return Weighed([row]).All(cell => Moved(cell, [row]) == Moved(cell, family));
    }

    public (double Estimate, double Variance, double Df) Row(Observation[] values, LiteralPart[] row)
    {
        var influence = values.DistinctBy(each => each.Subject).ToDictionary(each => each.Subject, _ => 0.0);
        double[] shares = new double[_data.Groups];
        double estimate = 0;
        foreach (LiteralPart part in row)
        {
            Dictionary<int, (Observation Of, double Weight)[]> cells = part.Ranked.ToDictionary(
                cell => cell,
                cell => Weighted(values, cell)
            );
            double F(int cell, double x) =>
                cells[cell].Sum(each => each.Weight * (Math.Sign(x - each.Of.Value) + 1) / 2);
            double G(double x) => part.Ranked.Average(cell => F(cell, x));
            double Mean(int cell, Func<double, double> of) => cells[cell].Sum(each => each.Weight * of(each.Of.Value));
            foreach (int cell in part.Ranked)
            {
                double Score(double x) =>
                    (part.Weights.GetValueOrDefault(cell) * G(x))
                    - (part.Weights.Sum(each => each.Value * F(each.Key, x)) / part.Ranked.Length);
                double mean = Mean(cell, Score);
                Array.ForEach(cells[cell], each =>
                    influence[each.Of.Subject] += each.Weight * (Score(each.Of.Value) - mean)
                );
            }

            double size = part.Weights.Values.Sum(Math.Abs),
                centre = part.Weights.Sum(each => Math.Abs(each.Value) / size * Mean(each.Key, G)),
                spread = part.Weights.Sum(each =>
                    Math.Abs(each.Value) / size * Mean(each.Key, x => Math.Pow(G(x) - centre, 2))
                );
            foreach ((int cell, double weight) in part.Weights)
            {
                estimate += weight * Mean(cell, G);
                shares[cell / _data.Conditions] +=
                    spread < 1e-20 ? 0 : spread * Math.Pow(weight / Subjects(cells[cell].Select(each => each.Of)), 2);
            }
        }

        if (shares.Sum() == 0)
        {
            return (0, 0, 1);
        }

        double reciprocal = 0;
        foreach (
            IGrouping<int, Observation> group in values.DistinctBy(each => each.Subject).GroupBy(each => each.Group)
        )
        {
            double n = group.Count();
            shares[group.Key] += n / (n - 1) * group.Sum(each => Math.Pow(influence[each.Subject], 2));
            reciprocal += shares[group.Key] * shares[group.Key] / (n - 1);
        }

        return (estimate, shares.Sum(), Math.Pow(shares.Sum(), 2) / reciprocal);
    }

    /// <summary>The distinct orders of some labels.</summary>
    public static IEnumerable<int[]> Orders(int[] labels) =>
        labels.Length == 0
            ?
            [
                [],
            ]
            : labels
                .Distinct()
                .SelectMany(
                    first => Orders([.. labels.Where((_, i) => i != Array.IndexOf(labels, first))]),
                    int[] (first, rest) => [first, .. rest]
                );

    public int Code(int cell, IEnumerable<int> factors) =>
        factors.Aggregate(0, (code, factor) => (code * _data.LevelCounts[factor]) + _data.LevelOf(cell, factor));

    private static int Subjects(IEnumerable<Observation> values) => values.DistinctBy(each => each.Subject).Count();

    private static int[] Weighed(LiteralPart[][] rows) =>
        [
            .. rows.SelectMany(row => row)
                .SelectMany(part => part.Weights)
                .Where(each => each.Value != 0)
                .Select(each => each.Key),
        ];

    private bool TradesGroups(LiteralPart[][] rows) =>
        _within.Length == 0 || rows.Any(row => Weighed([row]).DistinctBy(cell => cell / _data.Conditions).Count() > 1);

    /// <summary>Those of some cells whose group trades subjects with this one.</summary>
    private int[] Reached(int group, int[] cells, LiteralPart[][] rows)
    {
        int[] others = [.. Enumerable.Range(0, _data.Between.Length).Except(_between)];
        return Array.FindAll(cells, cell =>
            cell / _data.Conditions == group
            || (
                TradesGroups(rows)
                && KeepsGroup(group)
                && KeepsGroup(cell / _data.Conditions)
                && Code(cell, others) == Code(group * _data.Conditions, others)
            )
        );
    }

    private bool KeepsGroup(int group) => Cells.Any(cell => cell / _data.Conditions == group && _keepsCell(cell));

    private int Setting(int cell) =>
        Code(cell, Enumerable.Range(_data.Between.Length, _data.Within.Length).Except(_within));

    private Observation[] Relevelled(
        Observation[] values,
        int subject,
        int[] levels,
        int[] order,
        Func<int, bool> moves
    ) =>
        Array.ConvertAll(values, each =>
            each.Subject == subject
            && moves(Setting(each.Condition))
            && Array.IndexOf(levels, Code(each.Condition, _within)) is >= 0 and var i
                ? each with
                {
                    Condition = Enumerable
                        .Range(0, _data.Conditions)
                        .Single(other => Code(other, _within) == order[i] && Setting(other) == Setting(each.Condition)),
                }
                : each
        );

    private (Observation Of, double Weight)[] Weighted(Observation[] values, int cell)
    {
        Observation[] own = [.. values.Where(each => _data.CellOf(each) == cell)];
        return Array.ConvertAll(own, each =>
            (
                each,
                _data.Replicates == "observations"
                    ? 1.0 / own.Length
                    : 1.0 / Subjects(own) / own.Count(other => other.Subject == each.Subject)
            )
        );
    }
}
