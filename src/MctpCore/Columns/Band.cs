namespace MctpCore.Columns;

/// <summary>A label that names a stretch of numbers: "&lt;65", "65-80", "80+", "age 65 to &lt;80 years".</summary>
/// <param name="Before">The label's other words, before its numbers and after them.</param>
internal sealed record Band(double Low, double High, string Before, string After)
{
    // One that another ends in comes after it.
    private static readonly string[] s_belowSigns = ["<=", "=<", "<", "\u2264"],
        s_aboveSigns = [">=", "=>", ">", "\u2265"];

    // In English, German, French and Spanish.
    private static readonly string[] s_belowBefore =
    [
        .. s_belowSigns,
        .. "under|below|less than|younger than|up to|at most|unter|bis|moins de|menos de".Split('|'),
    ];
    private static readonly string[] s_aboveBefore =
    [
        .. s_aboveSigns,
        .. "over|above|more than|greater than|older than|at least|\u00fcber|plus de|m\u00e1s de".Split('|'),
    ];
    private static readonly string[] s_belowAfter =
        "or less|or fewer|or younger|or under|and under|or below|and below".Split('|');
    private static readonly string[] s_aboveAfter =
        "+|or more|or older|and older|or over|and over|or above|and above|et plus|und mehr".Split('|');
    private static readonly string[] s_joins = "-|\u2013|\u2014|\u2212|to|and|,|bis|\u00e0|a".Split('|');

    private bool IsOpen => double.IsInfinity(Low) || double.IsInfinity(High);

    private bool IsRange => !IsOpen && Low < High;

    /// <returns>
    /// Each label's band, or null for one without a number. Null altogether unless they share their words and one has an
    /// open end: closed bands are in order by their first number anyway.
    /// </returns>
    public static Band?[]? OfAll(LabelNumbers read)
    {
        Band?[] all = [.. read.Labels.Zip(read.Numbers, Of)];
        Band[] bands = [.. all.OfType<Band>()];
        return bands.Length == read.Numbers.Count(numbers => numbers.Length > 0)
            && Array.Exists(bands, band => band.IsOpen)
            && bands.DistinctBy(band => band.Before).Count() == 1
            && bands.Where(band => band.After != "").DistinctBy(band => band.After).Count() <= 1
            ? all
            : null;
    }

    /// <summary>The labels in this order, but with the bands ascending in the places that bands hold.</summary>
    public static int[] Arrange(int[] order, Band?[] bands)
    {
        var ascending = new Queue<int>(
            order.Where(i => bands[i] is not null).OrderBy(i => bands[i]!.High).ThenBy(i => bands[i]!.Low)
        );
        return Array.ConvertAll(order, i => bands[i] is null ? i : ascending.Dequeue());
    }

    /// <summary>Whether each band starts where the one before it ends, or reaches further as "&gt;10" does than "&gt;5".</summary>
    public static bool Ascend(Band?[] bands) =>
        bands.Zip(bands.Skip(1)).All(step =>
            step is ({ } first, { } second)
            && (
                first.High <= second.Low
                || (first.High < second.High && double.IsInfinity(second.Low) && !first.IsRange)
                || (first.Low < second.Low && double.IsInfinity(first.High) && second.IsOpen)
            )
        );

    private static Band? Of(NumberedLabel label, double[] numbers)
    {
        if (numbers.Length is not (1 or 2))
        {
            return null;
        }

        string before = label.Texts[0].Trim().ToLowerInvariant(),
            after = label.Texts[^1].Trim().ToLowerInvariant();

        // The signs of "HER2+" and "1-" say positive and negative.
        if (after is ['-' or '\u2013' or '\u2212', ..] || (after is ['+', ..] && label.Texts[0] is [.., not ' ']))
        {
            return null;
        }

        bool isBelow = Drop(ref before, s_belowBefore) || Drop(ref after, s_belowAfter),
            isAbove = Drop(ref before, s_aboveBefore) || Drop(ref after, s_aboveAfter) || DropPlus(ref after);
        after = after.TrimEnd('s');
        if (numbers is [var only])
        {
            double low = isBelow ? double.NegativeInfinity : only;
            return new(low, isAbove ? double.PositiveInfinity : only, before, after);
        }

        string join = label.Texts[1].Trim().ToLowerInvariant();
        Drop(ref join, s_belowSigns);
        return s_joins.Contains(join) && !isBelow && numbers[0] <= numbers[1]
            ? new(numbers[0], numbers[1], before, after)
            : null;
    }

    /// <summary>Takes off the sign or the whole words that a text ends in, if they are among these.</summary>
    private static bool Drop(ref string text, string[] endings)
    {
        foreach (string ending in endings)
        {
            int start = text.Length - ending.Length;
            if (
                text.EndsWith(ending, StringComparison.Ordinal)
                && (start == 0 || !char.IsLetter(ending[0]) || !char.IsLetter(text[start - 1]))
            )
            {
                text = text[..start].TrimEnd();
                return true;
            }
        }

        return false;
    }

    /// <summary>As in "80+ years".</summary>
    private static bool DropPlus(ref string after)
    {
        bool hasPlus = after.StartsWith('+');
        after = hasPlus ? after[1..].TrimStart() : after;
        return hasPlus;
    }
}
