namespace MctpCore.Columns;

/// <summary>Ways of writing a level in which larger numbers need not mean more, or later.</summary>
internal static class Notations
{
    private static readonly string[] s_before = ["before", "prior", "ago", "pre", "vor", "vorher", "avant", "antes"];
    private static readonly string[] s_halfDays = ["am", "pm", "AM", "PM", "a.m.", "p.m."];
    private static readonly string[] s_powerSigns = ["^", "**", "^(", "^-", "**-", "^(-"];
    private static readonly string[] s_powerOfTenSigns = ["-", "e", "E", "e-", "E-"];

    // From the shortest to the longest.
    private static readonly string[][] s_periods =
    [
        ["s", "sec", "second"],
        ["min", "minute", "minuten"],
        ["h", "hr", "hour"],
        ["d", "day", "tag", "tage", "jour"],
        ["w", "wk", "week", "woche", "wochen", "semaine"],
        ["month", "monat", "mois", "cycle"],
        ["yr", "year", "jahr"],
    ];

    /// <summary>Whether what the labels mean falls somewhere, although their numbers rise.</summary>
    public static bool ContradictTheOrder(LabelNumbers read)
    {
        double[] meant = [.. read.Labels.Zip(read.Numbers, Meaning)];
        return meant.Zip(meant.Skip(1)).Any(step => step.First > step.Second);
    }

    /// <summary>As in "Day 5 Week 1", where the first number does not count most.</summary>
    public static bool HasShorterPeriodFirst(NumberedLabel label)
    {
        int[] periods = [.. label.Texts.SelectMany(WordsOf).Select(Period).Where(period => period >= 0)];
        return periods.Zip(periods.Skip(1)).Any(step => step.First < step.Second);
    }

    public static bool IsYear(string numeral) => numeral is ['1', '9', _, _] or ['2', '0', _, _];

    /// <summary>A number that rises with what the label means, or NaN if it is in none of these notations.</summary>
    private static double Meaning(NumberedLabel label, double[] numbers)
    {
        string last = label.Texts[^1].Trim(),
            gap = numbers.Length > 1 ? label.Texts[^2].Trim() : "";
        return numbers switch
        {
            // "30 min before"
            [var time] when WordsOf(last) is [var unit, var word, ..] && Period(unit) >= 0 && s_before.Contains(word) =>
                -time,

            // "12:30 pm" comes before "1:30 pm".
            [<= 12 and var hour, ..] when s_halfDays.Contains(last) => hour % 12,

            // "15.01." is a day and a month.
            [var date] when last == "." && label.Numerals[0].Split('.') is [_, [_, _]] => Math.Round(date % 1 * 100),

            // "1/8"
            [var above, var below] when gap == "/" && !IsYear(label.Numerals[0]) => above / below,

            // "5x10^-9", and "10-9" where an export has lowered the exponent.
            [.., var radix, var exponent]
                when s_powerSigns.Contains(gap)
                    || (radix == 10 && s_powerOfTenSigns.Contains(gap) && (numbers.Length == 2 || HasFactor(label))) =>
                (HasFactor(label) ? numbers[^3] : 1) * Math.Pow(radix, gap.EndsWith('-') ? -exponent : exponent),
            _ => double.NaN,
        };
    }

    private static bool HasFactor(NumberedLabel label) =>
        label.Numerals.Length > 2 && label.Texts[^3].Trim() is "x" or "X" or "*" or "\u00d7" or "\u00b7";

    private static int Period(string word) =>
        Array.FindIndex(s_periods, names => names.Any(name => word == name || word == name + "s"));

    private static string[] WordsOf(string text) =>
        text.ToLowerInvariant().Split([' ', '_', '-', ',', '.', '/', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
}
