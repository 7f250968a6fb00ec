using System.Globalization;

namespace MctpCore.Columns;

/// <summary>Finds a level by the name that a user gives it.</summary>
internal static class LevelNames
{
    /// <summary>
    /// Accents match however they are encoded. A number or a truth value also matches in another spelling,
    /// since each language has its own.
    /// </summary>
    /// <returns>-1 if there is none.</returns>
    public static int Find(string[] levels, string name)
    {
        int exact = Array.IndexOf(levels, name);
        if (exact >= 0)
        {
            return exact;
        }

        object meaning = Meaning(name);
        return Array.FindIndex(levels, level => meaning.Equals(Meaning(level)));
    }

    /// <summary>Equal for two spellings of one name.</summary>
    public static object Meaning(string text) =>
        double.TryParse(
            text.Replace('\u2212', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? Wording.AsTyped(number)
        : bool.TryParse(text, out bool flag) ? flag
        : Canonical.Form(text);
}
