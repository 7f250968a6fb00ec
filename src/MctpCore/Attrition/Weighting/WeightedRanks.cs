using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;

namespace MctpCore.Attrition.Weighting;

/// <summary>Relative effects and chances under weights that were handed on. Its units are all enrolled subjects.</summary>
internal sealed class WeightedRanks : IEstimator
{
    private readonly HandedWeights _weights;
    private readonly WeightedCell[] _cells;
    private readonly bool _worstIsLowest;
    private readonly double[]?[] _slopes;
    private readonly double[] _space;
    private (Term Term, Influence Effects)? _last;
    private double[]? _scores;

    public WeightedRanks(Sample sample, HandedWeights weights)
    {
        (Sample, _weights, _cells, Bounds) = (sample, weights, weights.Cells, new PlainBounds(sample));
        _worstIsLowest = sample.Roster.Better == Better.Higher;
        _slopes = new double[_cells.Length][];
        _space = new double[3 * sample.Roster.GroupSizes.Max()];
    }

    public Sample Sample { get; }

    public IBounds Bounds { get; }

    /// <summary>The sample's distinct values, and the worst value after them.</summary>
    private int Places => _cells.Max(cell => cell.Observed.Ranks[^1]) + 2;

    /// <summary>A weight of cell c at x moves level b's effect by [c in b] G(x) / (b's cells) - F_b(x) / (all cells).</summary>
    public Influence Effects(Term term, Work work)
    {
        if (_last?.Term.HasFactorsOf(term) == true)
        {
            return _last.Value.Effects;
        }

        int subjects = Sample.Roster.SubjectCount;
        Limits.RequireMemory(
            8.0 * term.LevelCount * subjects,
            $"The covariance of {Wording.Count(term.LevelCount, "level")} over {Wording.Count(subjects, "subject")}"
        );
        double[] scores = Scores(work),
            function = new double[scores.Length];
        double[][] influences = Array.ConvertAll(term.CellsByLevel(), own =>
        {
            Distribution(own, 1.0 / term.CellsPerLevel / _cells.Length, function, work);
            for (int cell = 0; cell < _cells.Length; cell++)
            {
                double[] slopes = SlopesOf(cell);
                int[] ranks = _cells[cell].Observed.Ranks;
                double share = term.LevelOfCell[cell] == term.LevelOfCell[own[0]] ? 1.0 / term.CellsPerLevel : 0;
                for (int i = 0; i < ranks.Length; i++)
                {
                    slopes[i] = (share * scores[ranks[i]]) - function[ranks[i]];
                }

                slopes[^1] = (share * scores[^1]) - function[^1];
            }

            double[] influence = new double[subjects];
            _weights.Influence(_slopes, influence, _space, work);
            return influence;
        });
        _last = (term, new(Sample.Roster.Subjects, EffectsAlone(term, work), influences));
        return _last.Value.Effects;
    }

    /// <summary>Negative weights can carry an effect past the values that it can take.</summary>
    public double[] EffectsAlone(Term term, Work work) =>
        [
            .. term.Means(Array.ConvertAll(_cells, cell => Mean(cell, Scores(work))))
                .Zip(Bounds.OfLevels(term, work), (effect, bounds) => bounds.Attainable.Nearest(effect)),
        ];

    public Influence Chances(PairedRow[] rows, Work work) =>
        PairedRow.Each(rows, Sample.Roster.Subjects, (row, influence) =>
        {
            double[]?[] slopes = new double[_cells.Length][];
            foreach (int cell in row.Pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct())
            {
                Array.Clear(slopes[cell] = SlopesOf(cell));
            }

            double estimate = Chance(row, slopes, work);
            _weights.Influence(slopes, influence, _space, work);
            return estimate;
        });

    public double ChanceAlone(PairedRow row, Work work) => Chance(row, null, work);

    public double ScoreVariance(Work work)
    {
        double[] squares = Array.ConvertAll(Scores(work), score => score * score);
        return _cells.Average(cell => Mean(cell, squares)) - 0.25;
    }

    /// <param name="function">At each of the <see cref="Places"/>.</param>
    private static double Mean(WeightedCell cell, double[] function)
    {
        CompensatedSum sum = default;
        int[] ranks = cell.Observed.Ranks;
        for (int i = 0; i < ranks.Length; i++)
        {
            sum.Add(cell.Weights[i] * function[ranks[i]]);
        }

        return sum.Value + (cell.WorstWeight * function[^1]);
    }

    private double[] SlopesOf(int cell) => _slopes[cell] ??= new double[_cells[cell].Weights.Length + 1];

    /// <summary>G, the mean of the cells' distribution functions.</summary>
    private double[] Scores(Work work)
    {
        if (_scores is null)
        {
            _scores = new double[Places];
            Distribution(Buffers.Indices(_cells.Length), 1.0 / _cells.Length, _scores, work);
        }

        return _scores;
    }

    /// <summary>Fills in the sum of these cells' distribution functions times a factor. Ties count half.</summary>
    private void Distribution(int[] cells, double factor, double[] function, Work work)
    {
        Array.Clear(function);
        double worst = 0;
        foreach (int cell in cells)
        {
            work.Check();
            (int[] ranks, double[] weights) = (_cells[cell].Observed.Ranks, _cells[cell].Weights);
            for (int i = 0; i < ranks.Length; i++)
            {
                function[ranks[i]] += weights[i];
            }

            worst += _cells[cell].WorstWeight;
        }

        double below = _worstIsLowest ? worst : 0;
        foreach (ref double place in function.AsSpan(..^1))
        {
            (place, below) = (factor * (below + (place / 2)), below + place);
        }

        function[^1] = factor * ((_worstIsLowest ? 0 : below) + (worst / 2));
    }

    /// <param name="slopes">If not null, those of the row's cells gain the row's.</param>
    private double Chance(PairedRow row, double[]?[]? slopes, Work work)
    {
        double estimate = 0;
        foreach ((int first, int second, double weight) in row.Pairs)
        {
            work.Check();
            double Exceeds(int cell, int other, Offset offset, double factor) =>
                _cells[cell].ChanceToExceed(_cells[other], offset, _worstIsLowest, factor, slopes?[cell], work);
            estimate += weight * (Exceeds(second, first, row.Offset, weight) - 0.5);
            if (slopes is not null)
            {
                Exceeds(first, second, row.Offset.Reversed, -weight);
            }
        }

        return Math.Clamp(estimate, -0.5, 0.5);
    }
}
