using static MctpCore.Columns.Digits;
using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>Finds labels that are probably one label with a slip of typing or of export.</summary>
internal static class LookAlikes
{
    public static bool Match(string left, string right) => Key(left).SequenceEqual(Key(right));

    /// <summary>How two labels that <see cref="Match"/> differ, to follow "differ only".</summary>
    public static string Difference(string left, string right) =>
        WithoutSpaces(left) == WithoutSpaces(right) ? "by a space"
        : Alike(WithoutSpaces(left), WithoutSpaces(right)) ? "in case or spaces"
        : Alike(Shape(left), Shape(right)) ? "in invisible characters or the kind of dash"
        : "in how a number is written";

    /// <summary>That a column has two labels which <see cref="Match"/>, as a sentence.</summary>
    public static string Finding(string column, string first, string second) =>
        $"Column {Quote(column)} has both {Escapes.Literal(first)} and {Escapes.Literal(second)}, which differ only {Difference(first, second)}.";

    /// <param name="kind">What the labels are taken for, in the plural.</param>
    /// <returns>Whether there was a pair to warn of.</returns>
    public static bool Warn(string column, IEnumerable<string> labels, string kind, List<string> warnings)
    {
        if (FindPair(labels) is not ({ } first, { } second))
        {
            return false;
        }

        warnings.Add(
            $"{Finding(column, first, second)} They are taken as different {kind}; if they are the same, write them alike."
        );
        return true;
    }

    /// <summary>Keeps only a hash of each key, as there may be millions of ids.</summary>
    public static (string First, string Second)? FindPair(IEnumerable<string> labels)
    {
        var seen = new HashSet<ulong>(labels.TryGetNonEnumeratedCount(out int count) ? count : 0);
        char[] buffer = new char[64];
        foreach (string label in labels)
        {
            // FNV-1a.
            ulong hash = 0xCBF29CE484222325;
            foreach (char letter in Key(label, buffer))
            {
                hash = (hash ^ letter) * 0x100000001B3;
            }

            if (!seen.Add(hash) && labels.First(other => Match(other, label)) is var first && first != label)
            {
                return (first, label);
            }
        }

        return null;
    }

    private static bool Alike(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    private static string WithoutSpaces(string label) =>
        string.Concat(label.Where(letter => !char.IsWhiteSpace(letter)));

    /// <summary>What the eye sees of a label.</summary>
    private static string Shape(string label) =>
        label.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? string.Concat(
                Canonical
                    .Form(label)
                    .Where(letter =>
                        !char.IsWhiteSpace(letter) && !char.IsControl(letter) && !Escapes.IsInvisible(letter)
                    )
                    .Select(letter => letter is (>= '\u2010' and <= '\u2015') or '\u2212' ? '-' : letter)
                    .ToArray()
            )
            : label;

    /// <summary>The shape in capitals, with each number in one spelling: "01", "1.0" and "1,0" become "1".</summary>
    private static Span<char> Key(string label, char[]? buffer = null)
    {
        string text = Shape(label);
        Span<char> key = buffer?.Length >= text.Length ? buffer : new char[text.Length];
        int length = 0;
        for (int at = 0; at < text.Length;)
        {
            int end = EndOfDigits(text, at);
            if (end == at)
            {
                key[length++] = char.ToUpperInvariant(text[at++]);
                continue;
            }

            while (at + 1 < end && text[at] == '0')
            {
                at++;
            }

            while (at < end)
            {
                key[length++] = text[at++];
            }

            // A fraction keeps its last zeros, since the ids "1.1" and "1.10" are two subjects of one centre.
            at = end < text.Length && text[end] is '.' or ',' ? EndOfDigits(text, end + 1) : end;
            if (at > end && text.AsSpan((end + 1)..at).ContainsAnyExcept('0'))
            {
                text.AsSpan(end..at).Replace(key[length..], ',', '.');
                length += at - end;
            }
        }

        return key[..length];
    }
}
