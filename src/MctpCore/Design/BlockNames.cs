namespace MctpCore.Design;

/// <summary>Tells from a column's name that it probably holds blocks or sites. It serves advice alone.</summary>
internal static class BlockNames
{
    private static readonly string[] s_words =
    [
        "block",
        "blk",
        "rep",
        "site",
        "centre",
        "center",
        "clinic",
        "hospital",
        "stratum",
        "strata",
        "pair",
        "litter",
        "batch",
        "plate",
        "loc",
        "location",
        "dataset",
    ];

    public static bool Fits(string name)
    {
        string letters = string.Concat(name.Where(char.IsLetter)).ToLowerInvariant();
        return Array.Exists(s_words, word =>
            letters.StartsWith(word, StringComparison.Ordinal) && letters[word.Length..] is "" or "s" or "id" or "no"
        );
    }
}
