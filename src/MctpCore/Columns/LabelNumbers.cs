namespace MctpCore.Columns;

/// <summary>The numbers in the labels of one factor, read as the labels together show.</summary>
internal sealed class LabelNumbers
{
    private static readonly string[] s_romanOnes = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
    private static readonly string[] s_ordinalEndings = ["st", "nd", "rd", "th"];

    public LabelNumbers(IReadOnlyList<string> labels)
    {
        Labels = Parts(labels);
        Spelling[][] spellings = Array.ConvertAll(Labels, label =>
            Array.ConvertAll(label.Numerals, numeral => new Spelling(numeral))
        );
        (MarkUse Use, bool IsGuess) point = UseOf('.', spellings),
            comma = UseOf(',', spellings);
        Numbers = Array.ConvertAll(spellings, each =>
            Array.ConvertAll(each, spelling => spelling.Value(spelling.OpenMark == '.' ? point.Use : comma.Use)!.Value)
        );
        AreGuessed = point.IsGuess || comma.IsGuess;
    }

    public NumberedLabel[] Labels { get; }

    public double[][] Numbers { get; }

    /// <summary>Whether another reading of a mark is possible, and would change the order.</summary>
    public bool AreGuessed { get; }

    /// <summary>Whether the labels differ in their numbers alone. A plain 0 needs no unit.</summary>
    public bool ShareTheirText =>
        Array.TrueForAll(Numbers, numbers => numbers.Length > 0 && numbers.Length == Numbers[0].Length)
        && Labels.Where((label, i) => !(Numbers[i] is [0] && label.Texts is ["", ""])).ToArray() is var worded
        && Array.TrueForAll(worded, label => HaveOneText(label, worded[0]));

    private static bool HaveOneText(NumberedLabel left, NumberedLabel right) =>
        left.Texts.AsSpan().SequenceEqual(right.Texts)
        || left.Texts.Select(Stem).SequenceEqual(right.Texts.Select(Stem));

    /// <summary>A text without its case, its spaces, a plural's s or an ordinal's ending.</summary>
    private static string Stem(string text)
    {
        string lower = text.ToLowerInvariant();
        bool isOrdinal = lower.Length >= 2 && s_ordinalEndings.Contains(lower[..2]) && lower[2..] is "" or [' ', ..];
        return string.Concat(
            lower[(isOrdinal ? 2 : 0)..]
                .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word is [_, _, _, .., 's'] ? word[..^1] : word)
        );
    }

    private static NumberedLabel[] Parts(IReadOnlyList<string> labels)
    {
        NumberedLabel[] grouped = [.. labels.Select(label => NumberedLabel.Of(label, spacesGroup: true))];
        return Array.Exists(grouped, label => label.Numerals.Length > 1)
            ? [.. labels.Select(label => NumberedLabel.Of(label, spacesGroup: false))]
            : WithRomanNumerals(grouped) ?? grouped;
    }

    /// <summary>Labels that all end in a Roman numeral, as "stage IV" does. "I" and "V" alone may be initials.</summary>
    private static NumberedLabel[]? WithRomanNumerals(NumberedLabel[] labels)
    {
        var read = new List<NumberedLabel>();
        bool isSure = false;
        foreach (NumberedLabel label in labels)
        {
            string text = label.Texts[0],
                word = text[(text.AsSpan().LastIndexOfAny(' ', '_', '-') + 1)..].ToUpperInvariant(),
                afterTens = word.TrimStart('X');
            int ones = Array.IndexOf(s_romanOnes, afterTens);
            if (label.Numerals.Length == 0 && word.Length > 0 && ones >= 0)
            {
                int number = (10 * (word.Length - afterTens.Length)) + ones;
                read.Add(new([text[..^word.Length], ""], [Wording.Number(number)]));
                isSure |= word.Contains('I') && word.Length > 1;
            }
            else if (label.Numerals is ["0"])
            {
                read.Add(label);
            }
            else
            {
                return null;
            }
        }

        return isSure ? [.. read] : null;
    }

    /// <summary>How to read a mark where it is open, as in "1,000".</summary>
    private static (MarkUse Use, bool IsGuess) UseOf(char mark, Spelling[][] ofLabels)
    {
        if (!Array.Exists(ofLabels, each => Array.Exists(each, spelling => spelling.OpenMark == mark)))
        {
            return (MarkUse.Decimals, false);
        }

        Spelling[] all = [.. ofLabels.SelectMany(each => each)],
            open = Array.FindAll(all, spelling => spelling.OpenMark == mark);
        MarkUse Shown(char each) => all.Aggregate(MarkUse.Unknown, (use, spelling) => use | spelling.UseOf(each));
        return (Shown(mark), Shown(mark == '.' ? ',' : '.')) switch
        {
            (MarkUse.Decimals, _) or (MarkUse.Unknown, MarkUse.Thousands) => (MarkUse.Decimals, false),
            (MarkUse.Thousands, _) or (MarkUse.Unknown, MarkUse.Decimals) => (MarkUse.Thousands, false),
            _ => Guess(mark, open, [.. all.Where(spelling => spelling.OpenMark != mark).Select(Size)]),
        };
    }

    /// <param name="plain">The sizes of the numbers that have one reading.</param>
    private static (MarkUse Use, bool IsGuess) Guess(char mark, Spelling[] open, double[] plain)
    {
        // Nobody who writes "500" writes "1,000" for 1.
        int round = open.Count(spelling => spelling.Value(MarkUse.Thousands) % 10 == 0);
        if (round > 0 && Array.Exists(plain, number => number >= (mark == ',' ? 10 : 100)))
        {
            return (MarkUse.Thousands, false);
        }

        bool asThousands = mark == ',' && (round == open.Length || Array.Exists(plain, number => number >= 100)),
            changesOrder = open.Select(Size)
                .Any(small => Array.Exists(plain, number => number >= small && number <= 1000 * small));
        return (asThousands ? MarkUse.Thousands : MarkUse.Decimals, changesOrder);
    }

    private static double Size(Spelling spelling) => Math.Abs(spelling.Value(MarkUse.Decimals)!.Value);
}
