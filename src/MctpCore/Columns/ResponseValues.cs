using static MctpCore.Runtime.Wording;

namespace MctpCore.Columns;

/// <summary>Turns a response column into numbers that rank as the user means them, with NaN for missing.</summary>
internal static class ResponseValues
{
    public static ReadOnlyMemory<double> Read(Column column, Language language, Work work) =>
        ReadTogether([column], language, work)[0];

    /// <summary>Reads columns whose values are ranked against each other, as a wide table's are.</summary>
    public static ReadOnlyMemory<double>[] ReadTogether(Column[] columns, Language language, Work work)
    {
        RequireOneScale(columns);
        if (columns.FirstOrDefault(column => column.Kind == ColumnKind.Factor && HasValues(column)) is { } unordered)
        {
            throw NeedsOrder(unordered, "is a factor without an order", language);
        }

        Column[] texts = Array.FindAll(columns, IsText);
        NumberText? format = texts.Length > 0 ? NumberText.Detect(texts, work) : null;
        return Array.ConvertAll(columns, column =>
            IsText(column) ? Parse(column, format!, language, work) : Numeric(column)
        );
    }

    /// <summary>The numbers, flags or codes of a column.</summary>
    public static ReadOnlyMemory<double> Numeric(Column column)
    {
        if (column.Kind == ColumnKind.Numbers)
        {
            return column.Numbers;
        }

        ReadOnlySpan<int> integers = column.Integers.Span;
        double[] numbers = Buffers.Uninitialized<double>(integers.Length);
        (int smallest, bool flags) = (
            column.HasLabels ? 0 : Column.MissingInteger + 1,
            column.Kind == ColumnKind.Flags
        );
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] =
                integers[row] < smallest ? double.NaN
                : flags && integers[row] != 0 ? 1
                : integers[row];
        }

        return numbers;
    }

    private static bool IsText(Column column) => column.Kind is ColumnKind.Texts or ColumnKind.CodedTexts;

    private static bool HasValues(Column column) =>
        Array.Exists(Numeric(column).ToArray(), value => !double.IsNaN(value));

    private static void RequireOneScale(Column[] columns)
    {
        Column? ordered = Array.Find(columns, column => column.Kind == ColumnKind.Ordered);
        Column? other = ordered is null
            ? null
            : Array.Find(columns, column =>
                !(column.Kind == ColumnKind.Ordered && column.Labels.SequenceEqual(ordered.Labels)) && HasValues(column)
            );
        if (other is not null)
        {
            throw new InputException(
                $"The response columns {Quote(ordered!.Name)} and {Quote(other.Name)} do not have the same ordered levels, "
                    + "so their values cannot be ranked together. Give all of them the same levels in the same order."
            );
        }
    }

    private static ReadOnlyMemory<double> Parse(Column column, NumberText format, Language language, Work work)
    {
        double?[] parsed = new double?[column.Labels.Count];
        ReadOnlySpan<int> codes = column.Integers.Span;
        double[] numbers = new double[codes.Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            work.CheckSometimes(row);
            double? number = codes[row] < 0 ? double.NaN : parsed[codes[row]] ??= format.Parse(column.Text(row));
            numbers[row] = number ?? throw NotANumber(column, row, format, language);
        }

        return numbers;
    }

    private static InputException NotANumber(Column column, int row, NumberText format, Language language)
    {
        string found = $"{Quote(column.Text(row))} in {Row(row)}";
        return column.Labels.Take(10_000).Any(label => format.Parse(label) is { } number && !double.IsNaN(number))
            ? new InputException(
                $"The response {Quote(column.Name)} has {found}, which is not a number. Make it missing, or give it a number: "
                    + "only the order counts, so any one value below all others can stand for a detection limit."
            )
            : NeedsOrder(column, $"holds words, such as {found}", language);
    }

    private static InputException NeedsOrder(Column column, string fault, Language language)
    {
        string how = language switch
        {
            Language.Python => "pd.Categorical(values, categories=[lowest, ..., highest], ordered=True)",
            Language.R => "factor(values, levels = c(lowest, ..., highest), ordered = TRUE)",
            _ => "a column of kind MCTP_ORDERED whose labels run from lowest to highest",
        };
        return new InputException(
            $"The response {Quote(column.Name)} {fault}, and the order of its values is never guessed. "
                + $"Give the order with {how}. Its values are {QuotedList(column.Labels.Where(label => !string.IsNullOrWhiteSpace(label)))}."
        );
    }
}
