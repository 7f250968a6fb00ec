namespace MctpCore.Columns;

/// <summary>Numbered as in rankmctp.h.</summary>
public enum ColumnKind
{
    Unread = 0,
    Numbers = 1,
    Integers = 2,
    Flags = 3,
    Texts = 4,
    CodedTexts = 5,
    Factor = 6,
    Ordered = 7,
}

/// <summary>A named column of a table that goes in or comes out.</summary>
public sealed record Column(string Name, ColumnKind Kind)
{
    public const int MissingInteger = int.MinValue;

    public ReadOnlyMemory<double> Numbers { get; init; }

    /// <summary>Integers, flags, or codes into <see cref="Labels"/>, as texts are held too.</summary>
    public ReadOnlyMemory<int> Integers { get; init; }

    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>How a report prints the numbers, if not with four decimals.</summary>
    internal Func<double, string>? Format { get; init; }

    public int Length => Kind == ColumnKind.Numbers ? Numbers.Length : Integers.Length;

    public bool HasLabels => Kind >= ColumnKind.Texts;

    public static Column OfNumbers(string name, params double[] values) =>
        new(name, ColumnKind.Numbers) { Numbers = values };

    public static Column OfIntegers(string name, params int[] values) =>
        new(name, ColumnKind.Integers) { Integers = values };

    public static Column OfFlag(string name, bool value) =>
        new(name, ColumnKind.Flags) { Integers = new[] { value ? 1 : 0 } };

    public static Column OfTexts(string name, params string[] values) =>
        new(name, ColumnKind.Texts) { Integers = Buffers.Indices(values.Length), Labels = values };

    public static Column OfTexts(string name, int[] codes, IReadOnlyList<string> texts) =>
        new(name, ColumnKind.Texts) { Integers = codes, Labels = texts };

    public static Column OfFactor(string name, int[] codes, IReadOnlyList<string> labels) =>
        new(name, ColumnKind.Factor) { Integers = codes, Labels = labels };

    public string Text(int row) => Labels[Integers.Span[row]];

    internal bool[] UsedLabels()
    {
        bool[] used = new bool[Labels.Count];
        foreach (int code in Integers.Span)
        {
            if (code >= 0)
            {
                used[code] = true;
            }
        }

        return used;
    }

    internal void RequireCodesInRange()
    {
        int row = HasLabels ? Integers.Span.IndexOfAnyInRange(Labels.Count, int.MaxValue) : -1;
        if (row >= 0)
        {
            throw new InputException(
                $"Column {Wording.Quote(Name)} has the code {Integers.Span[row]} in {Wording.Row(row)}, "
                    + $"but only {Wording.Count(Labels.Count, "label")}. Codes start at 0."
            );
        }
    }
}
