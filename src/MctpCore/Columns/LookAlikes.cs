using static MctpCore.Runtime.Wording;

namespace MctpCore.Columns;

/// <summary>Finds labels that differ only in case or spaces, as slips of typing do.</summary>
internal static class LookAlikes
{
    public static bool Match(string left, string right) =>
        Key(left).Equals(Key(right), StringComparison.OrdinalIgnoreCase);

    /// <summary>Says which two labels of a column look alike, or returns null.</summary>
    public static string? Describe(string column, IEnumerable<string> labels)
    {
        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        return labels.FirstOrDefault(label => !seen.TryAdd(Key(label), label)) is { } second
            ? $"Column {Quote(column)} has both {Quote(seen[Key(second)])} and {Quote(second)}, which differ only in case or spaces."
            : null;
    }

    /// <param name="kind">What the labels are taken for, in the plural.</param>
    public static void Warn(string column, IEnumerable<string> labels, string kind, List<string> warnings)
    {
        if (Describe(column, labels) is { } finding)
        {
            warnings.Add($"{finding} They are taken as different {kind}; if they are the same, write them alike.");
        }
    }

    private static string Key(string label) =>
        string.Concat(label.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
}
