using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>Columns whose values are ranked against each other, with NaN for missing.</summary>
/// <param name="Categories">The labels that the values count from 0, unless they are measurements.</param>
internal sealed record Readings(ReadOnlyMemory<double>[] Values, string[]? Categories, Censoring Censoring);

/// <summary>Turns a response column into numbers that rank as the user means them.</summary>
internal static class ResponseValues
{
    /// <param name="inputRows">The row of the user's table for each of the column's, if it is an excerpt.</param>
    public static Readings Read(Column column, Language language, Work work, int[]? inputRows = null) =>
        column.Kind == ColumnKind.Numbers
            ? new([column.Numbers], null, Censoring.None)
            : ReadTogether([column], language, work, inputRows);

    /// <summary>Reads the columns of a wide table.</summary>
    public static Readings ReadTogether(Column[] given, Language language, Work work, int[]? inputRows = null)
    {
        Column[] columns = Array.ConvertAll(given, column => AsFlags(column) ?? column);
        RequireOneScale(columns);
        if (columns.FirstOrDefault(column => column.Kind == ColumnKind.Factor && HasValues(column)) is { } unordered)
        {
            throw NeedsOrder(unordered, "is a factor without an order", language);
        }

        var texts = new NumberText("response", inputRows, work);
        double?[][] ofLabels = texts.Read(Array.FindAll(columns, IsText));
        int next = 0;
        ReadOnlyMemory<double> Values(Column column) =>
            IsText(column) ? FromLabels(column, ofLabels[next++], inputRows, language, work) : Numeric(column);
        ReadOnlyMemory<double>[] values = Array.ConvertAll(columns, Values);
        texts.Tie(columns, values);
        return new(values, Categories(columns, language), texts.Censoring);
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

    public static bool IsText(Column column) => column.Kind is ColumnKind.Texts or ColumnKind.CodedTexts;

    private static bool HasValues(Column column) =>
        column.HasLabels
            ? column.UsedLabels().Where((used, code) => used && !IsBlank(column, code)).Any()
            : Numeric(column).Span.ContainsAnyExcept(double.NaN);

    private static bool IsBlank(Column column, int code) => IsText(column) && Words.MeansMissing(column.Labels[code]);

    private static string[]? Categories(Column[] columns, Language language) =>
        Array.Find(columns, column => column.Kind == ColumnKind.Ordered) is { } ordered ? [.. ordered.Labels]
        : Array.TrueForAll(columns, column => column.Kind == ColumnKind.Flags) ? Words.FlagLabels(language)
        : Array.Exists(columns, column => column.Kind == ColumnKind.Flags)
        && Array.TrueForAll(columns, column => column.Kind == ColumnKind.Flags || !HasValues(column))
            ? Words.FlagLabels(language)
        : null;

    /// <summary>A column of "True" and "False" as flags, or null for any other.</summary>
    private static Column? AsFlags(Column column)
    {
        if (!column.HasLabels || column.Kind == ColumnKind.Ordered)
        {
            return null;
        }

        bool[] used = column.UsedLabels();
        int[] flags = Buffers.Filled(used.Length, Column.MissingInteger);
        for (int code = 0; code < used.Length; code++)
        {
            if (used[code] && !Words.MeansMissing(column.Labels[code]))
            {
                if (Words.Flag(column.Labels[code]) is not { } flag)
                {
                    return null;
                }

                flags[code] = flag ? 1 : 0;
            }
        }

        return flags.AsSpan().ContainsAnyExcept(Column.MissingInteger)
            ? new(column.Name, ColumnKind.Flags)
            {
                Integers = Array.ConvertAll(column.Integers.ToArray(), code =>
                    code < 0 ? Column.MissingInteger : flags[code]
                ),
            }
            : null;
    }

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

    private static double[] FromLabels(Column column, double?[] ofLabel, int[]? inputRows, Language language, Work work)
    {
        ReadOnlySpan<int> codes = column.Integers.Span;
        double[] numbers = Buffers.Uninitialized<double>(codes.Length);
        for (int row = 0; row < numbers.Length; row++)
        {
            work.CheckSometimes(row);
            numbers[row] = (codes[row] < 0 ? double.NaN : ofLabel[codes[row]])
                ?? throw NotANumber(
                    column,
                    $"{Quote(column.Text(row))} in {Row(inputRows?[row] ?? row)}",
                    ofLabel,
                    language
                );
        }

        return numbers;
    }

    private static InputException NotANumber(Column column, string found, double?[] ofLabel, Language language) =>
        ofLabel
            .Where((label, code) => label is not (null or double.NaN) && Bound.Split(column.Labels[code]).Side == 0)
            .Any()
            ? new InputException(
                $"The response {Quote(column.Name)} has {found}, which is not a number. "
                    + "If it lies beyond a limit of measurement, write that limit, as in \"<0.02\" or \">100\". "
                    + "Make it missing only if nothing is known of its size."
            )
            : NeedsOrder(column, $"holds words, such as {found}", language);

    private static InputException NeedsOrder(Column column, string fault, Language language)
    {
        string[] words = [.. column.Labels.Where(label => !Words.MeansMissing(label)).Distinct()];
        return new InputException(
            $"The response {Quote(column.Name)} {fault}, and the order of its values is never guessed. "
                + $"Give them as levels, rearranged from lowest to highest: {language.LevelsArgument("levels", column.Name, words)}."
                + (
                    LookAlikes.FindPair(words.Take(MostListed)) is ({ } first, { } second)
                        ? $" {LookAlikes.Finding(column.Name, first, second)} If they are the same, write them alike first."
                        : ""
                )
        );
    }
}
