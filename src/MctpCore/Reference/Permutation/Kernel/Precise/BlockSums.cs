using System.Runtime.CompilerServices;
using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;
using Floats = MctpCore.Reference.Permutation.Kernel.VectorPair<float>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <param name="Values">Ascending, like <paramref name="Cells"/>.</param>
internal sealed record Block(RankedValue[] Values, int[] Cells);

/// <summary>A cell's wins less its losses in a block: against one other cell, or for -1 against all.</summary>
internal readonly record struct BlockScore(int Cell, int Against);

/// <summary>
/// Sums of scores and of their products, over blocks with the same cells. They are small whole numbers, so single
/// precision holds them exactly. Blocks are taken a few at a time, and nothing else is kept of them.
/// </summary>
internal sealed class BlockSums(Block[] blocks)
{
    private const int BlocksAtOnce = 16;

    // Each has a run of scratch space, with room for the blocks that are taken at once.
    private readonly Dictionary<BlockScore, Address> _scores = [];

    // Each has room for its sum in single precision, and then in double. A second score at no address stands for the constant 1.
    private readonly Dictionary<(Address, Address), Address> _sums = [];
    private (Address First, Address Second, Address Sum)[] _products = [];
    private (Address Sign, Address Cell, Address Against)[] _signs = [];
    private (Address Ranks, int PerBlock, Candidate[] Candidates)[] _ranks = [];

    public int[] Cells => blocks[0].Cells;

    public static bool Fits(Block[] blocks) => blocks.Length * Math.Pow(blocks[0].Cells.Length, 2) <= 1 << 24;

    /// <summary>Plans the sums that the mean of these weighted scores needs.</summary>
    public Share ShareOf((BlockScore Score, double Weight)[] terms, ArenaPlan plan)
    {
        Address Precise(Address first, Address second) =>
            (_sums.TryGetValue((first, second), out Address known) ? known : _sums[(first, second)] = plan.Take(2)) + 1;
        (Address At, double Weight)[] scores =
        [
            .. terms.Select(term => (ScoreAt(term.Score, plan), term.Weight)).OrderBy(term => term.Item1.Bytes),
        ];
        double count = blocks.Length,
            squares = terms.Sum(term => term.Weight * term.Weight);
        plan.Cycles += 10 + (scores.Length * scores.Length);

        // A pair of cells has the size count / 3. Ranks whose weights sum to 0 give the pairs as many squares as there are cells.
        return new(
            Array.ConvertAll(scores, score => (Precise(score.At, default), score.Weight / count)),
            [
                .. scores.SelectMany(
                    (first, i) =>
                        scores[i..]
                            .Select(
                                (second, j) =>
                                    (
                                        Precise(first.At, second.At),
                                        (j == 0 ? 1 : 2) * first.Weight * second.Weight / count
                                    )
                            )
                ),
            ],
            count > 1 ? 1 / (count - 1) : 0,
            NullVariance: squares * (terms[0].Score.Against < 0 ? Cells.Length : 1) / count
        );
    }

    /// <summary>Plans the ranks of the cells that the shares need.</summary>
    public void PlanRanks(ShuffledSample shuffled, LaneKeys keys, ArenaPlan plan, Work work)
    {
        _products = [.. _sums.Select(sum => (sum.Key.Item1, sum.Key.Item2, sum.Value))];
        _signs =
        [
            .. _scores
                .Where(score => score.Key.Against >= 0)
                .ToArray()
                .Select(sign =>
                    (sign.Value, ScoreAt(new(sign.Key.Cell, -1), plan), ScoreAt(new(sign.Key.Against, -1), plan))
                ),
        ];
        IEnumerable<Candidate> Candidates(Block block, int cell)
        {
            work.Check();
            RankedValue[] values = block.Values;
            for (int i = 0, start = 0, end = 0; i < values.Length; i++)
            {
                for (start = i < end ? start : i; end < values.Length && values[end].Block == values[i].Block;)
                {
                    end++;
                }

                if (Array.IndexOf(shuffled.Measurements[values[i].Measurement].Cells, cell) is >= 0 and var pick)
                {
                    yield return new(keys[values[i].Measurement], (uint)pick, (double)(start - (values.Length - end)));
                }
            }
        }

        _ranks =
        [
            .. _scores
                .Where(score => score.Key.Against < 0)
                .Select(rank =>
                    (
                        rank.Value,
                        Candidates(blocks[0], rank.Key.Cell).Count(),
                        blocks.SelectMany(block => Candidates(block, rank.Key.Cell)).ToArray()
                    )
                ),
        ];
        plan.Cycles +=
            (
                _ranks.Sum(rank => (double)rank.Candidates.Length)
                + (blocks.Length * (_products.Length + (2.0 * _signs.Length)))
            ) / 2;
    }

    /// <param name="half">Of the arrangements that were drawn. The sums of both are found for the first.</param>
    public void Run(Arena<double> arena, int half)
    {
        Arena<float> rough = arena.As<float>();
        for (int first = 0; half == 0 && first < blocks.Length; first += BlocksAtOnce)
        {
            int count = Math.Min(BlocksAtOnce, blocks.Length - first);
            foreach ((Address ranks, int perBlock, Candidate[] candidates) in _ranks)
            {
                Rank(rough, candidates.AsSpan(first * perBlock, count * perBlock), perBlock, rough.Slice(ranks, count));
            }

            Sign(rough, count);
            Add(rough, count, isFirst: first == 0);
        }

        foreach ((_, _, Address sum) in _products)
        {
            arena[sum + 1] = arena.Widened(sum, half);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Rank(Arena<float> arena, ReadOnlySpan<Candidate> candidates, int perBlock, Span<Floats> ranks)
    {
        for (int block = 0; block < ranks.Length; block++)
        {
            Floats rank = default;
            foreach (ref readonly Candidate candidate in candidates.Slice(block * perBlock, perBlock))
            {
                rank |= new Floats(candidate.Rank).Where(arena[candidate.Key], candidate.Pick);
            }

            ranks[block] = rank;
        }
    }

    private Address ScoreAt(BlockScore score, ArenaPlan plan) =>
        _scores.TryGetValue(score, out Address known) ? known : _scores[score] = plan.Take(BlocksAtOnce);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Sign(Arena<float> arena, int count)
    {
        foreach ((Address sign, Address cell, Address against) in _signs)
        {
            for (int block = 0; block < count; block++)
            {
                arena[sign + block] = (arena[cell + block] - arena[against + block]).Min(new(1)).Max(new(-1));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Add(Arena<float> arena, int count, bool isFirst)
    {
        foreach ((Address first, Address second, Address at) in _products)
        {
            Floats sum = isFirst ? default : arena[at];
            ref Floats other = ref arena[second];
            foreach (ref Floats score in arena.Slice(first, count))
            {
                sum = second == default ? sum + score : Floats.MultiplyAdd(score, other, sum);
                other = ref Unsafe.Add(ref other, 1);
            }

            arena[at] = sum;
        }
    }

    /// <summary>What these blocks add to a row.</summary>
    /// <param name="Mean">The sums that give the blocks' mean, like <paramref name="MeanSquare"/>.</param>
    internal sealed record Share(
        (Address Sum, double Weight)[] Mean,
        (Address Sum, double Weight)[] MeanSquare,
        double InverseDf,
        double NullVariance
    )
    {
        public void AddTo(Arena<double> arena, ref LaneRow<double> row)
        {
            Doubles mean = Total(arena, Mean);
            row.Estimate += mean;
            row.Variance += (Total(arena, MeanSquare) - (mean * mean)) * new Doubles(InverseDf);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Doubles Total(Arena<double> arena, (Address Sum, double Weight)[] terms)
        {
            Doubles total = default;
            foreach ((Address sum, double weight) in terms)
            {
                total += arena[sum] * new Doubles(weight);
            }

            return total;
        }
    }

    /// <summary>A value that lies in a cell in the lanes where its key is <paramref name="Pick"/>.</summary>
    private readonly record struct Candidate(Address Key, uint Pick, Scalar Rank);
}
