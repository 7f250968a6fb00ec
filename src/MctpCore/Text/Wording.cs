using System.Globalization;

namespace MctpCore.Text;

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
    internal const int MostListed = 30;

    public static string Quote(string text) => $"\"{Escapes.Visible(text)}\"";

    public static string Count(double count) =>
        Small(count) ?? count.ToString(Math.Abs(count) < 1e15 ? "N0" : "0.##e0", CultureInfo.InvariantCulture);

    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Number(double value) =>
        double.IsInfinity(value)
            ? (value > 0 ? "Inf" : "-Inf")
            : Small(value) ?? (value + 0.0).ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A fraction without the noise that arithmetic leaves past its 15th digit.</summary>
    public static double AsTyped(double value) =>
        Math.Floor(value) == value
            ? value
            : double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A value of the data for reading: to six digits, but a whole part is never cut short.</summary>
    public static string Rounded(double value) =>
        Math.Abs(value) switch
        {
            >= 1e-4 and < 1e5 => value.ToString("G6", CultureInfo.InvariantCulture),
            (>= 1e5 and < 1e15) or double.PositiveInfinity or double.NaN => Number(Math.Round(value)),
            _ => Number(double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        };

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

        string plain = Choices.Plain(value);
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
        Enum.GetName(value) is var name && name == "TwoSided" ? "two-sided" : name!.ToLowerInvariant();

    /// <summary>Most numbers in a report are small and whole, and those are many times quicker to write as integers.</summary>
    private static string? Small(double value) =>
        value is >= 0 and < 1000 && (int)value == value ? ((int)value).ToString(CultureInfo.InvariantCulture) : null;
}
