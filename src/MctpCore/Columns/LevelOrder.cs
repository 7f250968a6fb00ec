using System.Globalization;
using static MctpCore.Columns.Notations;

namespace MctpCore.Columns;

/// <summary>The order of a factor's text labels, and whether their wording vouches for it.</summary>
internal static class LevelOrder
{
    // What users call the level that others are compared with, in English, German, French and Spanish.
    private static readonly string[] s_controlWords =
    [
        .. "baseline base bl screening pre pretest pretreatment preop before start".Split(' '),
        .. "control controls ctrl ctl placebo pbo vehicle sham saline untreated reference ref wt wildtype".Split(' '),
        .. "none no false off absent".Split(' '),
        .. "kontrolle vorher nein contr\u00f4le t\u00e9moin avant non basal antes".Split(' '),
    ];

    // These have no order that sorting could lose.
    private static readonly string[] s_plainPairs =
    [
        "female|male",
        "f|m",
        "m|w",
        "men|women",
        "boy|girl",
        "left|right",
        "n|y",
    ];

    private static readonly Comparer<double[]> s_byNumbers = Comparer<double[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    /// <summary>The indices of labels in the order of what their numbers mean. Ties stay as they are.</summary>
    public static int[] Refine(IReadOnlyList<string> labels)
    {
        var read = new LabelNumbers(labels);
        string Plain(int i) => IsRespelled(read.Labels[i]) ? read.Labels[i].With(read.Numbers[i]) : labels[i];
        int[] indices = Buffers.Indices(labels.Count);
        int[] order = read.ShareTheirText
            ? [.. indices.OrderBy(i => read.Numbers[i], s_byNumbers)]
            : [.. indices.OrderBy(Plain, Comparer<string>.Create(NaturalOrder.Compare))];
        return Band.OfAll(read) is { } bands ? Band.Arrange(order, bands) : order;
    }

    /// <summary>Whether a reader would put the levels in this order too: T1, T2, T10, but not post, pre.</summary>
    public static bool IsEvident(string[] levels) =>
        IsSequence(levels) || (NamesAControl(levels[0]) && !NamesAControl(levels[1]) && IsSequence(levels[1..]));

    /// <summary>Whether a reader would take the first level for the control.</summary>
    public static bool StartsEvidently(string[] levels) =>
        NamesAControl(levels[0]) || IsSequence(levels) || new LabelNumbers(levels).Numbers[0] is [0];

    /// <summary>Each level's number, or NaN for all unless each has its own and in the same unit.</summary>
    public static double[] Positions(string[] levels)
    {
        // Every result has positions, so the usual plain numbers are spared the reading of spellings.
        if (
            Array.TrueForAll(levels, level =>
                level is "0" or [not '0', ..] && level.Length < 10 && !level.AsSpan().ContainsAnyExceptInRange('0', '9')
            )
        )
        {
            return Array.ConvertAll(levels, level => (double)int.Parse(level, CultureInfo.InvariantCulture));
        }

        var read = new LabelNumbers(levels);
        bool areNumbers =
            read.ShareTheirText
            && !read.AreGuessed
            && Array.TrueForAll(read.Numbers, numbers => numbers is [var number] && double.IsFinite(number))
            && !Array.Exists(read.Labels, label => label.Texts[0] is "(" or "[")
            && read.Numbers.DistinctBy(numbers => numbers[0]).Count() == levels.Length;
        return Array.ConvertAll(read.Numbers, numbers => areNumbers ? numbers[0] : double.NaN);
    }

    /// <summary>Natural order reads plain digits itself, and exactly however many they are.</summary>
    private static bool IsRespelled(NumberedLabel label) =>
        Array.Exists(label.Numerals, numeral => numeral.AsSpan().ContainsAnyExceptInRange('0', '9'));

    private static bool NamesAControl(string label) =>
        s_controlWords.Contains(string.Concat(label.Trim().TakeWhile(char.IsLetter)).ToLowerInvariant());

    private static bool IsSequence(string[] levels)
    {
        if (
            levels.Length < 2
            || IsLettered(levels)
            || s_plainPairs.Contains(string.Join('|', levels).ToLowerInvariant())
        )
        {
            return true;
        }

        var read = new LabelNumbers(levels);
        bool AreBands() => Band.OfAll(read) is { } bands && Band.Ascend(bands);
        return !read.AreGuessed && (read.ShareTheirText ? Ascends(read) : IsNumbered(read) || AreBands());
    }

    /// <summary>"A", "B", "C", also after a common text.</summary>
    private static bool IsLettered(string[] levels) =>
        levels[0] is [.., 'A' or 'a']
        && levels.Select((level, i) => level == levels[0][..^1] + (char)(levels[0][^1] + i)).All(fits => fits);

    /// <summary>Labels that count themselves, as "1_pre", "2_post" or "V1 Screening", "V2 Week 4" do.</summary>
    private static bool IsNumbered(LabelNumbers read) =>
        read
            .Labels.Select(
                (label, i) =>
                    label.Numerals.Length > 0
                    && read.Numbers[0] is [var first, ..]
                    && read.Numbers[i][0] == first + i
                    && label.Texts[0] == read.Labels[0].Texts[0]
                    && (
                        label.Texts[0].Length > 0
                        || label.Texts[1].TrimStart() is ['_' or '.' or ')' or ':' or '=' or '-', ..]
                    )
            )
            .All(fits => fits);

    /// <summary>Where the numbers of a label disagree on the order, the first must be known to count most.</summary>
    private static bool Ascends(LabelNumbers read)
    {
        (double[] Before, double[] After)[] steps = [.. read.Numbers.Zip(read.Numbers.Skip(1))];
        bool allAgree = Array.TrueForAll(steps, step =>
            step.Before.Zip(step.After).All(pair => pair.First <= pair.Second)
        );
        return Array.TrueForAll(steps, step => s_byNumbers.Compare(step.Before, step.After) <= 0)
            && !Array.TrueForAll(read.Labels, IsMonthAndYear)
            && !ContradictTheOrder(read)
            && !OtherReadings.SuggestAnotherOrder(read)
            && (allAgree || !Array.Exists(read.Labels, label => MayBeADayFirst(label) || HasShorterPeriodFirst(label)));
    }

    private static bool IsMonthAndYear(NumberedLabel label) =>
        label.Numerals is [var numeral] && numeral.Split('.') is [_, var fraction] && IsYear(fraction);

    private static bool MayBeADayFirst(NumberedLabel label) =>
        !IsYear(label.Numerals[0])
        && (label.Numerals.Any(IsYear) || label.Texts[1..^1].Any(text => text.Trim() is "/" or "." or "-" or ""));
}
