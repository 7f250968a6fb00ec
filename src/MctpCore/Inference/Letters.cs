using System.Collections;
using MctpCore.Contrasts;

namespace MctpCore.Inference;

/// <summary>The compact letter display: two levels share a letter exactly when they do not differ.</summary>
internal static class Letters
{
    private const string Alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>Why a family has no letters, or null if it has.</summary>
    public static string? Refusal(Family family, Settings settings)
    {
        int levels = family.Term.LevelCount,
            pairs = levels * (levels - 1) / 2;
        bool allPairs =
            family.RowsPerSlice == pairs
            && Array.TrueForAll(family.Rows, row => row.Denominator is null && row.Contrast.Levels.Length == 2)
            && family
                .Rows.Take(pairs)
                .Select(row => (row.Contrast.Levels[0] * levels) + row.Contrast.Levels[1])
                .ToHashSet()
                .Count == pairs;
        return !allPairs
                ? "Letters need the differences of all pairs of levels. Compare them with the contrast \"tukey\"."
            : !settings.IsTwoSided ? "Letters need two-sided comparisons."
            : null;
    }

    /// <param name="effects">Of the family's margins. The smallest of a slice gets the first letter.</param>
    /// <returns>The letters of each level of the family's margins.</returns>
    public static string[] Of(Family family, RowResult[] rows, double[] effects, double alpha, Work work)
    {
        int levels = family.Term.LevelCount;
        return
        [
            .. Enumerable
                .Range(0, family.By.LevelCount)
                .SelectMany(slice =>
                {
                    BitArray[] alike = [.. Enumerable.Range(0, levels).Select(_ => new BitArray(levels, true))];
                    for (int row = slice * family.RowsPerSlice; row < (slice + 1) * family.RowsPerSlice; row++)
                    {
                        (int first, int second) = (
                            family.Rows[row].Contrast.Levels[0] % levels,
                            family.Rows[row].Contrast.Levels[1] % levels
                        );
                        alike[first][second] = alike[second][first] = rows[row].PAdjusted > alpha;
                    }

                    return Assign(alike, ValueSort.Sort(effects.AsSpan(slice * levels, levels), work).Order, work);
                }),
        ];
    }

    /// <summary>
    /// Covers every pair that does not differ with groups of mutually alike levels. The cover is greedy,
    /// because listing all maximal groups can take exponential time.
    /// </summary>
    internal static string[] Assign(BitArray[] alike, int[] order, Work work)
    {
        int[,] covers = new int[order.Length, order.Length];
        void Cover(List<int> group, int change) =>
            group.ForEach(first => group.ForEach(second => covers[first, second] += change));

        var groups = new List<List<int>>();
        foreach (int first in order)
        {
            foreach (int second in order.Where(second => alike[first][second] && covers[first, second] == 0))
            {
                work.Check(1);
                groups.Add(Grow(first, second, alike, order));
                Cover(groups[^1], 1);
            }
        }

        for (int i = groups.Count - 1; i >= 0; i--)
        {
            work.Check(1);
            List<int> group = groups[i];
            if (group.TrueForAll(first => group.TrueForAll(second => covers[first, second] > 1)))
            {
                Cover(group, -1);
                groups.RemoveAt(i);
            }
        }

        // Past the alphabet, letters are numbered and set apart.
        bool numbered = groups.Count > Alphabet.Length;
        List<string>[] letters = Array.ConvertAll(order, _ => new List<string>());
        for (int i = 0; i < groups.Count; i++)
        {
            string letter = numbered ? $"{Alphabet[i % 26]}{(i / 26) + 1}" : Alphabet[i].ToString();
            groups[i].ForEach(level => letters[level].Add(letter));
        }

        return Array.ConvertAll(letters, each => string.Join(numbered ? " " : "", each));
    }

    private static List<int> Grow(int first, int second, BitArray[] alike, int[] order)
    {
        BitArray fits = new BitArray(alike[first]).And(alike[second]);
        var group = new List<int>();
        foreach (int level in order.Where(level => fits[level]))
        {
            group.Add(level);
            fits.And(alike[level]);
        }

        return group;
    }
}
