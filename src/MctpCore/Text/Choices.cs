namespace MctpCore.Text;

/// <summary>Finds what a user's word names, among choices that are not the members of an enum.</summary>
internal static class Choices
{
    /// <param name="namesOf">A choice's name, then any others that mean the same.</param>
    public static T Find<T>(string option, string word, IReadOnlyList<T> choices, Func<T, string[]> namesOf)
    {
        string plain = Plain(word);
        foreach (T choice in choices)
        {
            if (Array.Exists(namesOf(choice), name => Plain(name).Equals(plain, StringComparison.OrdinalIgnoreCase)))
            {
                return choice;
            }
        }

        throw new InputException(
            $"Unknown {option} {Wording.Quote(word)}. Choose one of {Wording.QuotedList(choices.Select(choice => namesOf(choice)[0]))}."
        );
    }

    /// <summary>A word without the punctuation that languages and users vary in.</summary>
    public static string Plain(string word) => word.Replace("-", "").Replace(".", "").Replace("_", "");
}
