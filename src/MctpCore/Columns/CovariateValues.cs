using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>A covariate's column as numbers or as codes of classes, with NaN for missing.</summary>
/// <param name="IsOrdered">Whether the values have an order, and are not mere codes of classes.</param>
/// <param name="Label">A value as the user wrote it.</param>
internal sealed record CovariateValues(
    string Name,
    bool IsOrdered,
    ReadOnlyMemory<double> Values,
    Func<double, string> Label
)
{
    public static CovariateValues From(Column column, Language language, List<string> warnings, Work work)
    {
        CovariateValues read =
            column.Kind is ColumnKind.Numbers or ColumnKind.Integers
                ? OfNumbers(column.Name, ResponseValues.Numeric(column))
            : ResponseValues.IsText(column) && IsMostlyNumbers(column, work)
                ? OfTexts(column, language, warnings, work)
            : OfCodes(column, language, warnings, work);
        return read.Checked(column, warnings);
    }

    /// <summary>A baseline is an earlier value of the response, and is read as one.</summary>
    public static CovariateValues OfBaseline(Column column, Language language, List<string> warnings, Work work) =>
        (
            column.Kind == ColumnKind.Ordered
                ? OfCodes(column, language, warnings, work)
                : OfReadings(column.Name, ResponseValues.Read(column, language, work), warnings)
        ).Checked(column, warnings);

    private static CovariateValues OfNumbers(string name, ReadOnlyMemory<double> values) =>
        new(name, true, values, Number);

    private static CovariateValues OfReadings(string name, Readings readings, List<string> warnings)
    {
        if (readings.Censoring.CodeWarning is { } warning)
        {
            warnings.Add(warning);
        }

        return new(name, true, readings.Values[0], value => readings.Censoring.BoundOf(value)?.Label ?? Number(value));
    }

    private static CovariateValues OfTexts(Column column, Language language, List<string> warnings, Work work)
    {
        var texts = new NumberText("covariate", null, work);
        ReadOnlyMemory<double>[] values = [Parse(column, texts.Read([column])[0], language)];
        texts.Tie([column], values);
        return OfReadings(column.Name, new(values, null, texts.Censoring), warnings);
    }

    private CovariateValues Checked(Column column, List<string> warnings)
    {
        if (IsOrdered && column.Kind != ColumnKind.Ordered && MissingCodes.Find(Values.Span) is { } code)
        {
            warnings.Add(code.Warning("covariate", Name, code.Index));
        }

        return Values.Span.ContainsAnyExcept(double.NaN)
            ? this
            : throw new InputException($"The covariate {Quote(Name)} has no values: all are missing.");
    }

    /// <summary>One "n.d." among ages is a slip, and does not make each age a class.</summary>
    private static bool IsMostlyNumbers(Column column, Work work)
    {
        int lead = 0;
        bool[] used = column.UsedLabels();
        HashSet<string> words = [];
        for (int code = 0; code < used.Length; code++)
        {
            work.CheckSometimes(code);
            string label = column.Labels[code];
            if (used[code] && !Words.MeansMissing(label) && words.Add(label))
            {
                lead += Quantity.Of(label).Number.Value(MarkUse.Decimals) is null ? -1 : 1;
            }
        }

        return lead > 0;
    }

    private static double[] Parse(Column column, double?[] ofLabel, Language language)
    {
        int[] codes = column.Integers.ToArray();
        int row = Array.FindIndex(codes, code => code >= 0 && ofLabel[code] is null);
        string factor = language switch
        {
            Language.Python => "categorical",
            Language.R => "a factor",
            _ => "of kind MCTP_FACTOR",
        };
        return row < 0
            ? Array.ConvertAll(codes, code => code < 0 ? double.NaN : ofLabel[code]!.Value)
            : throw new InputException(
                $"The covariate {Quote(column.Name)} has {Quote(column.Text(row))} in {Row(row)}, which is not a number as its other values are. "
                    + $"Make it a number, a limit such as \"<0.02\", or missing. If the values name classes, make the column {factor}."
            );
    }

    private static CovariateValues OfCodes(Column column, Language language, List<string> warnings, Work work)
    {
        bool isOrdered = column.Kind == ColumnKind.Ordered;

        // Classes are coded as ids are, so that a result does not depend on the column's type.
        CodedColumn coded = CodedColumn.From(column, areIds: !isOrdered, language, work);
        if (!isOrdered)
        {
            Limits.Classes.Require(
                coded.Count,
                $"The covariate {Quote(column.Name)} has that many. If it is an id, leave it out."
            );
            LookAlikes.Warn(column.Name, coded.Labels(work), "classes", warnings);
        }

        double[] ofCode =
        [
            .. Enumerable
                .Range(0, coded.Count)
                .Select(code =>
                    ResponseValues.IsText(column) && Words.MeansMissing(coded.Label(code)) ? double.NaN : code
                ),
        ];
        return new(
            column.Name,
            isOrdered,
            Array.ConvertAll(coded.Codes, code => code < 0 ? double.NaN : ofCode[code]),
            code => Quote(coded.Label((int)code))
        );
    }
}
