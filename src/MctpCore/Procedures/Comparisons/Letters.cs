using System.Collections;
using MctpCore.Contrasts;
using MctpCore.Effects;

namespace MctpCore.Procedures.Comparisons;

internal enum LettersFault
{
    NotAllPairs,
    OneSided,
    Ratios,
    Margin,

    /// <summary>All pairs were asked for, but none can be estimated.</summary>
    Inestimable,
}

/// <param name="Place">In the grid of the family's term.</param>
internal readonly record struct LetteredLevel(int Slice, int Place, double Effect, string Letters);

/// <summary>The letters of each level in each slice, or why a family has none.</summary>
internal sealed record LetterDisplay(LetteredLevel[] Levels, LettersFault? Fault);

/// <summary>The compact letter display: two levels share a letter exactly when they do not differ.</summary>
internal static class Letters
{
    private const string Alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    public static LetterDisplay Of(
        Family family,
        IEstimator estimator,
        RowResult[] results,
        Settings settings,
        Work work
    )
    {
        Range[] slices = family.AdjustedTogether(FamilyScope.Each);
        if (family.HasRatios || settings.Margins is not null)
        {
            return new([], family.HasRatios ? LettersFault.Ratios : LettersFault.Margin);
        }

        if (slices.Length == 0 || !Array.TrueForAll(slices, rows => AreAllPairs(family.Frame, family.Rows[rows])))
        {
            return new([], ListsAllPairs(family) ? LettersFault.Inestimable : LettersFault.NotAllPairs);
        }

        if (!settings.IsTwoSided)
        {
            return new([], LettersFault.OneSided);
        }

        double[] effects = estimator.AttainableAlone(family.Basis, work);
        return new([.. slices.SelectMany(rows => OfSlice(family, rows, results, effects, settings, work))], null);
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

    private static int[] PlacesOf(FamilyRow[] pairs) =>
        [.. pairs.Select(row => row.Pair!.Value.First).Union(pairs.Select(row => row.Pair!.Value.Second)).Order()];

    /// <summary>Whether only rows that cannot be estimated keep the family from having all pairs.</summary>
    private static bool ListsAllPairs(Family family) =>
        family.Rows.Length < family.Listed.Length
        && family
            .Listed.GroupBy(row => row.Slice)
            .All(rows => AreAllPairs([.. rows], family.Frame.PlacesIn(rows.Key).Length));

    /// <summary>Of the slice's levels that can be estimated.</summary>
    private static bool AreAllPairs(FamilyFrame frame, FamilyRow[] rows)
    {
        int slice = rows[0].Slice;
        bool IsEstimable(int place) =>
            frame.Layout.IsComplete || frame.OnBasis(slice, Contrast.Unit(place)) is not null;
        return AreAllPairs(rows, frame.PlacesIn(slice).Count(IsEstimable));
    }

    private static bool AreAllPairs(FamilyRow[] rows, int count)
    {
        static int Key(LevelPair pair) => (Math.Min(pair.First, pair.Second) << 16) + Math.Max(pair.First, pair.Second);
        return rows.Length == count * (count - 1) / 2
            && Array.TrueForAll(rows, row => row.Pair is not null)
            && rows.Select(row => Key(row.Pair!.Value)).Distinct().Count() == rows.Length;
    }

    /// <param name="effects">Of the family's basis. The smallest of a slice gets the first letter.</param>
    private static IEnumerable<LetteredLevel> OfSlice(
        Family family,
        Range range,
        RowResult[] results,
        double[] effects,
        Settings settings,
        Work work
    )
    {
        FamilyRow[] rows = family.Rows[range];
        (int slice, int[] places) = (rows[0].Slice, PlacesOf(rows));
        BitArray[] alike = Array.ConvertAll(places, _ => new BitArray(places.Length, true));
        for (int i = 0; i < rows.Length; i++)
        {
            int first = Array.BinarySearch(places, rows[i].Pair!.Value.First),
                second = Array.BinarySearch(places, rows[i].Pair!.Value.Second);
            alike[first][second] = alike[second][first] = !settings.Rejects(results[range.Start.Value + i].PAdjusted);
        }

        double[] own = Array.ConvertAll(places, place =>
            family.Frame.OnBasis(slice, Contrast.Unit(place))!.ValueAt(effects)
        );
        string[] letters = Assign(alike, ValueSort.Sort(own, work).Order, work);
        return places.Select((place, i) => new LetteredLevel(slice, place, own[i], letters[i]));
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
