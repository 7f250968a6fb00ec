using System.Globalization;

namespace MctpCore.Runtime;

/// <summary>The caller's language, so that a message's advice can be pasted into their code.</summary>
public enum Language
{
    C,
    Python,
    R,
}

/// <summary>Pieces that messages and print-outs share.</summary>
public static class Wording
{
    private const int MostListed = 30;

    public static string Quote(string text) => $"\"{text}\"";

    public static string Count(double count) =>
        count.ToString(Math.Abs(count) < 1e15 ? "N0" : "0.##e0", CultureInfo.InvariantCulture);

    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Number(double value) =>
        double.IsInfinity(value)
            ? (value > 0 ? "Inf" : "-Inf")
            : (value + 0.0).ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A fraction without the noise that arithmetic leaves past its 15th digit.</summary>
    public static double AsTyped(double value) =>
        Math.Floor(value) == value
            ? value
            : double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Percent(double share) => Number(Math.Round(100 * share, 10)) + "%";

    public static string Row(int index) => $"row {Count(index + 1)} (counting from 1)";

    public static string QuotedList(IEnumerable<string> names) => List(names.Select(Quote));

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string shown = string.Join(", ", all.Take(MostListed));
        return all.Length > MostListed ? $"{shown} and {Count(all.Length - MostListed)} more" : shown;
    }

    /// <summary>The member of <typeparamref name="T"/> with this name, whatever its case and punctuation.</summary>
    public static T Choice<T>(string option, string? value, T fallback)
        where T : struct, Enum
    {
        if (value is null)
        {
            return fallback;
        }

        string plain = string.Concat(value.Where(letter => letter is not ('-' or '.' or '_')));
        int index = Array.FindIndex(Enum.GetNames<T>(), name => name.Equals(plain, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? Enum.GetValues<T>()[index]
            : throw new InputException(
                $"Unknown {option} {Quote(value)}. Choose one of {QuotedList(Enum.GetValues<T>().Select(Name))}."
            );
    }

    /// <summary>An option's value as users write it.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum =>
        Enum.GetName(value) switch
        {
            "TwoSided" => "two-sided",
            "AnovaWild" => "anova_wild",
            var name => name!.ToLowerInvariant(),
        };

    /// <summary>Code that sets an option to one name or several.</summary>
    public static string Argument(this Language language, string option, params string[] values)
    {
        string list = string.Join(", ", values.Select(Quote));
        return language switch
        {
            Language.Python => values.Length == 1 ? $"{option}={list}" : $"{option}=[{list}]",
            Language.R => values.Length == 1 ? $"{option} = {list}" : $"{option} = c({list})",
            _ => option == "replicates" ? $"{option} = {list}" : $"{option} = MCTP_NAMES({list})",
        };
    }
}
