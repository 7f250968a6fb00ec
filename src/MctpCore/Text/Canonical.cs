using System.Text;

namespace MctpCore.Text;

/// <summary>
/// Unicode's canonical decomposition (NFD), under which "é" as one character and as two are the same text.
/// The engine runs without ICU, and there string.Normalize returns its input unchanged.
/// </summary>
internal static class Canonical
{
    private const char FirstComposed = '\u00c0';

    // Korean syllables decompose by arithmetic (The Unicode Standard, section 3.12).
    private const int FirstSyllable = 0xAC00,
        Vowels = 21,
        Endings = 28,
        Syllables = 19 * Vowels * Endings;

    /// <summary>Whether the text has no other spelling that this class knows.</summary>
    public static bool IsPlain(string text) => !text.AsSpan().ContainsAnyInRange(FirstComposed, char.MaxValue);

    public static string Form(string text)
    {
        if (IsPlain(text))
        {
            return text;
        }

        var codes = new List<int>(text.Length + 4);
        foreach (Rune rune in text.EnumerateRunes())
        {
            Decompose(rune.Value, codes);
        }

        var form = new StringBuilder(codes.Count);
        for (int start = 0, end; start < codes.Count; start = end)
        {
            for (end = start + 1; end < codes.Count && CombiningClass(codes[end]) > 0;)
            {
                end++;
            }

            IEnumerable<int> cluster = codes[start..end];
            foreach (int code in end - start > 1 ? cluster.OrderBy(CombiningClass) : cluster)
            {
                form.Append(char.ConvertFromUtf32(code));
            }
        }

        return form.ToString();
    }

    private static void Decompose(int code, List<int> parts)
    {
        ReadOnlySpan<int> table = CanonicalTable.Decompositions;
        if (code - FirstSyllable is >= 0 and < Syllables and var syllable)
        {
            parts.Add(0x1100 + (syllable / Endings / Vowels));
            parts.Add(0x1161 + (syllable / Endings % Vowels));
            if (syllable % Endings > 0)
            {
                parts.Add(0x11A7 + (syllable % Endings));
            }
        }
        else if (LastTripleUpTo(table, code) is >= 0 and var at && table[at] == code)
        {
            Decompose(table[at + 1], parts);
            if (table[at + 2] != 0)
            {
                Decompose(table[at + 2], parts);
            }
        }
        else
        {
            parts.Add(code);
        }
    }

    private static int CombiningClass(int code)
    {
        ReadOnlySpan<int> table = CanonicalTable.CombiningClasses;
        return LastTripleUpTo(table, code) is >= 0 and var at && code <= table[at + 1] ? table[at + 2] : 0;
    }

    /// <returns>Where the last triple starts whose first entry is at most the code; negative if none.</returns>
    private static int LastTripleUpTo(ReadOnlySpan<int> triples, int code)
    {
        int low = 0,
            high = code < triples[0] ? 0 : triples.Length / 3;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = triples[3 * middle] <= code ? (middle + 1, high) : (low, middle);
        }

        return 3 * (low - 1);
    }
}
