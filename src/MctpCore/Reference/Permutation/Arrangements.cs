using System.Numerics;
using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// Every item's choice in every replicate: a pure function of seed, replicate and the item's number. The items
/// of a set choose in turn among the labels that are left (selection sampling).
/// </summary>
internal sealed record Arrangements
{
    private const double BytesPerItem = 100;

    private readonly int[][] _groupsOfSubject;

    // In counting order the first arrangements would all resemble the data, and mislead whatever stops early.
    private readonly long _stride;

    public Arrangements(Roster roster, Shuffle shuffle, Settings settings, Work work)
    {
        Limits.RequireMemory(
            BytesPerItem * roster.SubjectCount * (1.0 + shuffle.LevelCount),
            "The permutations of this many subjects"
        );
        (Shuffle, ItemCount) = (shuffle, ExchangeableSets.ItemCount(roster, shuffle));
        ExchangeableSet[] ofGroups = [.. ExchangeableSets.OfGroups(roster, shuffle, work)];
        _groupsOfSubject = new int[roster.SubjectCount][];
        foreach (ExchangeableSet set in ofGroups)
        {
            Array.ForEach(set.Items, subject => _groupsOfSubject[subject] = set.Labels);
        }

        Dealt = [.. ofGroups.Where(set => set.Labels.Length > 1), .. ExchangeableSets.OfLevels(roster, shuffle)];
        Distinct = Dealt.Aggregate(1.0, (product, set) => product * set.Deals);
        Resampling =
            Distinct <= settings.Resamples
                ? new((int)Distinct, IsExact: true, "arrangement")
                : Sampled(settings.Resamples);
        Keys = new(settings.Seed, ItemCount);
        _stride = (long)(0.618 * Resampling.Count);
        while (IsExact && BigInteger.GreatestCommonDivisor(_stride, Resampling.Count) > 1)
        {
            _stride++;
        }
    }

    public Shuffle Shuffle { get; }

    public int ItemCount { get; }

    /// <summary>The sets that leave a choice. All other items always choose 0.</summary>
    public ExchangeableSet[] Dealt { get; }

    /// <summary>How many different arrangements there are.</summary>
    public double Distinct { get; }

    /// <summary>As planned. Those that leave a cell too small come off the count.</summary>
    public Resampling Resampling { get; private init; }

    public bool IsExact => Resampling.IsExact;

    /// <summary>Whether two labels are dealt evenly, so that exchanging them throughout only turns a difference's sign.</summary>
    public bool HasMirrorImages =>
        Dealt.Length > 0 && Array.TrueForAll(Dealt, set => set.Counts is [var first, var second] && first == second);

    public RandomWords Keys { get; private init; }

    public static Arrangements Of(Roster roster, Family family, Settings settings, Work work) =>
        new(roster, new(family, roster), settings, work);

    /// <summary>The groups that a subject's choices stand for. Subjects with the same groups have the same array.</summary>
    public int[] GroupsOf(int subject) => _groupsOfSubject[subject];

    /// <summary>Random arrangements that do not depend on the caller's seed, or all if there are no more.</summary>
    public Arrangements FixedSample(int count) =>
        IsExact && Resampling.Count <= count
            ? this
            : this with
            {
                Resampling = Sampled(count),
                Keys = new(0, ItemCount),
            };

    /// <summary>Where replicates stand in the counting order of all arrangements.</summary>
    public void Ranks(ReadOnlySpan<int> replicates, Span<int> ranks)
    {
        long rank = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            rank =
                i == 0 || replicates[i] != replicates[i - 1] + 1 ? Rank(replicates[i])
                : rank + _stride < Resampling.Count ? rank + _stride
                : rank + _stride - Resampling.Count;
            ranks[i] = (int)rank;
        }
    }

    public void Draw(int replicate, Span<int> choices)
    {
        bool isExact = IsExact;
        uint scrambled = Keys.Scrambled(replicate);
        long rank = IsExact ? Rank(replicate) : 0,
            among = Resampling.Count;
        Span<int> bounds = stackalloc int[Math.Max(Shuffle.Layout.GroupCount, Shuffle.LevelCount)];
        foreach (ExchangeableSet set in Dealt)
        {
            // The labels that are left lie in a row, and each one's run ends at its bound.
            Span<int> ends = bounds[..set.Counts.Length];
            for (int label = 0, end = 0; label < ends.Length; label++)
            {
                ends[label] = end += set.Counts[label];
            }

            int left = set.Items.Length,
                drawsInWord = 0;
            uint word = 0;
            foreach (int item in set.Items)
            {
                if (drawsInWord-- == 0)
                {
                    (word, drawsInWord) = (Keys.Word(scrambled, item), RandomWords.DrawsPerWord(left) - 1);
                }

                int drawn = isExact ? (int)(rank * left / among) : RandomWords.Below(ref word, left),
                    choice = ends.Length;
                foreach (ref int end in ends)
                {
                    int below = (drawn - end) >> 31;
                    (end, choice) = (end + below, choice + below);
                }

                if (isExact)
                {
                    // The arrangements that are left split in proportion to the runs.
                    int start = choice == 0 ? 0 : ends[choice - 1];
                    (rank, among) = (rank - (among * start / left), among * (ends[choice] + 1 - start) / left);
                }

                (choices[item], left) = (choice, left - 1);
            }
        }
    }

    private static Resampling Sampled(int count) => new(count, IsExact: false, "permutation");

    private long Rank(int replicate) => replicate * _stride % Resampling.Count;
}
