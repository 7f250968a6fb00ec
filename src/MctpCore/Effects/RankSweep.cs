using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects;

/// <summary>An observation in the order of the values.</summary>
internal readonly record struct Ranked(double Weight, int Subject, short Cell, bool TiesPrevious);

/// <summary>The first two moments of the scores G(x) at each level, and the scores' variance over the whole design.</summary>
/// <param name="Means">They are the levels' relative effects.</param>
internal sealed record LevelScores(double[] Means, double[] MeanSquares, double Variance);

/// <summary>
/// Relative effects and influences from one sort and one sweep over the tie blocks. An observation x of
/// cell c adds w { [b = c] (G(x) - p_c) - (F_b(x) - p(b,c)) / K } to its subject's influence on cell b.
/// That is linear in b, so the sweep carries a term's levels directly, at a cost per level and not per cell.
/// </summary>
internal sealed class RankSweep
{
    private const int PrefetchDistance = 12;

    private readonly Sample _sample;
    private readonly Ranked[] _ranked;
    private SortedCell[]? _cells;

    public RankSweep(Sample sample, Work work)
    {
        _sample = sample;
        (int[] order, bool[] ties) = sample.Sorted(work);
        Order = order;
        Roster roster = sample.Roster;
        int[] subjectOf = Buffers.Uninitialized<int>(order.Length);
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
            {
                work.CheckSometimes(i);
                subjectOf[i] = subject;
            }
        }

        // Gathering ahead of the sweep lets the CPU overlap the cache misses.
        _ranked = Buffers.Uninitialized<Ranked>(order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            work.CheckSometimes(i);
            _ranked[i] = new(sample.Weights[order[i]], subjectOf[order[i]], (short)roster.Cell[order[i]], ties[i]);
        }
    }

    public Sample Sample => _sample;

    public ReadOnlySpan<Ranked> Ascending => _ranked;

    /// <summary>The index in the sample of each of <see cref="Ascending"/>.</summary>
    public int[] Order { get; }

    public SortedCell[] Cells(Work work) => _cells ??= SortedCell.Of(this, work);

    public Influence Run(Term term, Work work)
    {
        int levels = term.LevelCount,
            cells = _sample.Layout.CellCount,
            subjects = _sample.Roster.SubjectCount;
        Limits.RequireMemory(
            8.0 * levels * (subjects + (2.0 * cells)),
            $"The covariance of {Wording.Count(levels, "level")} over {Wording.Count(subjects, "subject")}"
        );
        var state = new State(term, subjects, work);
        bool farApart = Sse.IsSupported && (long)subjects * levels > 1 << 16;
        int checkEvery = (1 << 22) / (levels + 32);
        for (int start = 0, end, nextCheck = checkEvery; start < _ranked.Length; start = end)
        {
            for (end = start; end < _ranked.Length && (end == start || _ranked[end].TiesPrevious); end++)
            {
                state.PassHalf(_ranked[end]);
            }

            for (int i = start; i < end; i++)
            {
                if (farApart && i + PrefetchDistance < _ranked.Length)
                {
                    state.Prefetch(_ranked[i + PrefetchDistance].Subject);
                }

                state.Observe(_ranked[i]);
                if (i == nextCheck)
                {
                    nextCheck += checkEvery;
                    work.Check((double)i / _ranked.Length);
                }
            }

            for (int i = start; i < end; i++)
            {
                state.PassHalf(_ranked[i]);
            }
        }

        return state.Finish(_sample);
    }

    public LevelScores Scores(Term term, Work work)
    {
        double[] means = new double[term.LevelCount],
            squares = new double[term.LevelCount];
        int[] levelOfCell = term.LevelOfCell;
        double below = 0,
            perCell = 1.0 / levelOfCell.Length,
            perLevel = 1.0 / term.CellsPerLevel;
        for (int start = 0, end = 0; start < _ranked.Length; start = end)
        {
            double tied = 0;
            do
            {
                work.CheckSometimes(end);
                tied += _ranked[end].Weight;
            } while (++end < _ranked.Length && _ranked[end].TiesPrevious);

            double score = (below + (tied / 2)) * perCell;
            for (int i = start; i < end; i++)
            {
                (int level, double weighed) = (levelOfCell[_ranked[i].Cell], _ranked[i].Weight * perLevel * score);
                means[level] += weighed;
                squares[level] += weighed * score;
            }

            below += tied;
        }

        return new(means, squares, (squares.Sum() / perLevel * perCell) - 0.25);
    }

    /// <summary>The chance that a value at one level exceeds one at another, with ties counting half.</summary>
    public double PairwiseEffect(Term term, int level, int other, Work work)
    {
        int[] levelOfCell = term.LevelOfCell;
        double sum = 0,
            otherBelow = 0;
        for (int i = 0; i < _ranked.Length;)
        {
            double levelHere = 0,
                otherHere = 0;
            do
            {
                work.CheckSometimes(i);
                int own = levelOfCell[_ranked[i].Cell];
                levelHere += own == level ? _ranked[i].Weight : 0;
                otherHere += own == other ? _ranked[i].Weight : 0;
            } while (++i < _ranked.Length && _ranked[i].TiesPrevious);

            sum += levelHere * (otherBelow + (otherHere / 2));
            otherBelow += otherHere;
        }

        return sum / term.CellsPerLevel / term.CellsPerLevel;
    }

    /// <summary>
    /// Distribution functions enter as their rise since the cell's lowest value. One that is flat over a
    /// cell then adds an exact zero, and a zero variance is not left to rounding.
    /// </summary>
    private sealed class State(Term term, int subjects, Work work)
    {
        private readonly int _levels = term.LevelCount;
        private readonly int[] _levelOfCell = term.LevelOfCell;
        private readonly double _halfShare = 0.5 / term.CellsPerLevel / term.LevelOfCell.Length;

        // Each level's mean F, divided by K. Their total is G divided by the cells per level.
        private readonly double[] _functions = new double[term.LevelCount];
        private readonly double[] _functionsLost = new double[term.LevelCount];
        private readonly double[]?[] _functionsAtLowest = new double[term.LevelOfCell.Length][];
        private readonly double[] _totalAtLowest = new double[term.LevelOfCell.Length];
        private readonly double[] _totalRise = new double[term.LevelOfCell.Length];
        private readonly double[] _cellMeans = new double[term.LevelOfCell.Length * term.LevelCount];
        private readonly double[] _influence = Buffers.Zeros<double>(subjects * term.LevelCount, work);
        private double _total,
            _totalLost;

        /// <summary>Ties count half: half of each weight is passed before its block is observed, and half after.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PassHalf(in Ranked observation)
        {
            int level = _levelOfCell[observation.Cell];
            CompensatedSum.Add(ref _functions[level], ref _functionsLost[level], observation.Weight * _halfShare);
            CompensatedSum.Add(ref _total, ref _totalLost, observation.Weight * _halfShare);
        }

        /// <summary>In the order of the values, subjects come at random, and each would wait for memory.</summary>
        public unsafe void Prefetch(int subject)
        {
            const int DoublesPerLine = 8,
                MostLines = 8;
            var psi = (double*)Unsafe.AsPointer(ref _influence[subject * _levels]);
            for (
                int level = 0;
                level < Math.Min(_levels + DoublesPerLine - 1, MostLines * DoublesPerLine);
                level += DoublesPerLine
            )
            {
                Sse.Prefetch0(psi + level);
            }
        }

        public void Observe(in Ranked observation)
        {
            (double weight, int cell) = (observation.Weight, observation.Cell);
            if (_functionsAtLowest[cell] is not { } lowest)
            {
                (_functionsAtLowest[cell], _totalAtLowest[cell]) = ([.. _functions], _total);
                return;
            }

            Span<double> psi = _influence.AsSpan(observation.Subject * _levels, _levels),
                mean = _cellMeans.AsSpan(cell * _levels, _levels);
            Span<Vector256<double>> psiQuads = Spans.Quads(psi),
                meanQuads = Spans.Quads(mean);
            ReadOnlySpan<Vector256<double>> nowQuads = Spans.Quads(_functions.AsSpan()),
                lowestQuads = Spans.Quads(lowest.AsSpan());
            for (int i = 0; i < psiQuads.Length; i++)
            {
                Vector256<double> rise = (nowQuads[i] - lowestQuads[i]) * weight;
                psiQuads[i] -= rise;
                meanQuads[i] -= rise;
            }

            for (int i = 4 * psiQuads.Length; i < psi.Length; i++)
            {
                double rise = (_functions[i] - lowest[i]) * weight;
                psi[i] -= rise;
                mean[i] -= rise;
            }

            double totalRise = (_total - _totalAtLowest[cell]) * weight;
            psi[_levelOfCell[cell]] += totalRise;
            mean[_levelOfCell[cell]] += totalRise;
            _totalRise[cell] += totalRise;
        }

        public Influence Finish(Sample sample)
        {
            Roster roster = sample.Roster;
            for (int subject = 0; subject < subjects; subject++)
            {
                Span<double> psi = _influence.AsSpan(subject * _levels, _levels);
                for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
                {
                    work.CheckSometimes(i);
                    Spans.AddScaled(psi, -sample.Weights[i], _cellMeans.AsSpan(roster.Cell[i] * _levels, _levels));
                }
            }

            double[] estimates = new double[_levels];
            for (int cell = 0; cell < _levelOfCell.Length; cell++)
            {
                estimates[_levelOfCell[cell]] += _totalAtLowest[cell] + _totalRise[cell];
            }

            return new(roster.Subjects, estimates, _influence);
        }
    }
}
