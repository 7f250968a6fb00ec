using System.Globalization;

namespace MctpCore.Columns;

/// <summary>Labels whose numbers rise, but which can be dilutions, times of day, dates or versions in another order.</summary>
internal static class OtherReadings
{
    // What is numbered 1.9, 1.10, 1.11.
    private static readonly string[] s_counted =
        "v ver version rel release rev build visit item q question section step session wave trial block".Split(' ');

    public static bool SuggestAnotherOrder(LabelNumbers read) =>
        AreFallingRatios(read)
        || Wraps(All(read.Labels, HourOfDay), 24)
        || Wraps(All(read.Labels, label => DayOfYear(label, dayFirst: true)), 12 * 31)
        || Wraps(All(read.Labels, label => DayOfYear(label, dayFirst: false)), 12 * 31)
        || AreVersionsOutOfOrder(read.Labels);

    /// <returns>Empty unless every label has a value.</returns>
    private static double[] All(NumberedLabel[] labels, Converter<NumberedLabel, double> value) =>
        Array.ConvertAll(labels, value) is var values && !Array.Exists(values, double.IsNaN) ? values : [];

    private static bool Falls(double[] values) => values.Zip(values.Skip(1)).Any(step => step.First > step.Second);

    /// <summary>A series on a cycle starts after its longest pause, which need not be the one over midnight or New Year.</summary>
    private static bool Wraps(double[] values, double cycle) =>
        Falls(values)
        || values.Zip(values.Skip(1)).Any(step => step.Second - step.First >= values[0] + cycle - values[^1]);

    /// <summary>"1:10", "1:100", but not the times "1:00", "1:30" or "8:15", "9:45".</summary>
    private static bool AreFallingRatios(LabelNumbers read)
    {
        NumberedLabel[] labels = read.Labels;
        if (!Array.TrueForAll(labels, label => label.Texts is [_, var gap, _] && gap.Trim() is ":" or "in"))
        {
            return false;
        }

        bool mayBeDilutions = Array.TrueForAll(labels, label => label.Numerals is ["1", [not '0', ..]]),
            mayBeTimes = Array.TrueForAll(labels, label => label.Numerals[1] is [< '6', _]);
        return (mayBeDilutions || !mayBeTimes) && Falls(Array.ConvertAll(read.Numbers, each => each[0] / each[1]));
    }

    /// <summary>"22:30", "22:30:15", "22h30" and "22.30 Uhr".</summary>
    private static double HourOfDay(NumberedLabel label)
    {
        string[] parts =
            label.Numerals is [var only] && label.Texts[1].Trim() == "Uhr" ? [.. only.Split('.'), "00"]
            : label.Texts is [_, ":" or "h", _] or [_, ":", ":", _] ? label.Numerals
            : [];
        return parts is [var hour, [_, _] minute, ..] && Whole(hour) < 24 && Whole(minute) < 60
            ? Whole(hour) + (Whole(minute) / 60)
            : double.NaN;
    }

    /// <summary>"15.01", "15/01" and "01-15", in months of 31 days.</summary>
    private static double DayOfYear(NumberedLabel label, bool dayFirst)
    {
        string[] parts = label switch
        {
            { Numerals: [var only], Texts: [_, "" or "."] } when dayFirst => only.Split('.'),
            { Numerals: [[_, _], _], Texts: ["", "/" or "-", ""] } => label.Numerals,
            _ => [],
        };
        return parts is [_, [_, _]]
            && Whole(parts[dayFirst ? 0 : 1]) is >= 1 and <= 31 and var day
            && Whole(parts[dayFirst ? 1 : 0]) is >= 1 and <= 12 and var month
            ? (31 * (month - 1)) + day
            : double.NaN;
    }

    /// <summary>As decimals, "1.10" comes before "1.9". A last 0, or the word before them, shows that they may be none.</summary>
    private static bool AreVersionsOutOfOrder(NumberedLabel[] labels)
    {
        string[][] parts = Array.ConvertAll(labels, label =>
            label is { Numerals: [var only], Texts: [_, ""] } ? only.Split('.') : []
        );
        bool mayBeVersions =
            s_counted.Contains(labels[0].Texts[0].TrimEnd(' ', '_', '-', '.').ToLowerInvariant())
            || Array.Exists(parts, each => each is [_, [not '0', .., '0']]);
        return mayBeVersions
            && parts.Zip(parts.Skip(1)).Any(step =>
                step is ([var major, var minor], [var nextMajor, var nextMinor])
                && major == nextMajor
                && Whole(minor) > Whole(nextMinor)
            );
    }

    private static double Whole(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int whole) ? whole : double.NaN;
}
