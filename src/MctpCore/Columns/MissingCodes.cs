using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <param name="Index">Where it first stands.</param>
/// <param name="Others">The range of the values that are no such code.</param>
internal sealed record MissingCode(double Code, int Index, int Times, ValueRange Others)
{
    /// <summary>Whether chance would not bring it about even among thousands of responses.</summary>
    public bool IsStriking => Math.Abs(Code) >= 10 && (Times > 1 || Code < 0);

    public string Warning(string role, string column, int row) =>
        $"The {role} {Quote(column)} has {Number(Code)} in {Row(row)}"
        + (Times > 1 ? $" and {Count(Times - 1, "more time")}" : "")
        + $", far outside its other values ({Rounded(Others.Least)} to {Rounded(Others.Most)}). "
        + "It is ranked as a value. If it is a code for missing, make it missing.";
}

/// <summary>Finds numbers such as -99 and 999 that stand far from the other values, as codes for missing do.</summary>
internal static class MissingCodes
{
    // A small code is also a common value, so one or two of it prove nothing.
    private const int LeastTimesOfSmall = 3;

    public static MissingCode? Find(ReadOnlySpan<double> values)
    {
        ValueRange all = ValueRange.Of(values);
        return Check(values, all.Least, all) ?? Check(values, all.Most, all);
    }

    private static MissingCode? Check(ReadOnlySpan<double> values, double extreme, ValueRange all)
    {
        if (!IsCode(extreme))
        {
            return null;
        }

        // Codes come in sets, such as 997, 998 and 999, or -99 and 999.
        bool isSmall = Math.Abs(extreme) < 10;
        bool IsFarFrom(ValueRange others) =>
            (extreme == all.Least ? others.Least - extreme : extreme - others.Most) is var gap
            && (
                isSmall ? gap >= Math.Max(3, others.Width) || (extreme < 0 && others.Least >= 0 && gap >= 2)
                : extreme < 0 ? gap > others.Width || others.Least >= 0
                : gap > others.Width && (extreme > 100 || extreme > 2 * others.Most)
            );

        ValueRange others = ValueRange.Empty;
        foreach (double value in values)
        {
            if (
                (value < others.Least || value > others.Most)
                && value != extreme
                && (Math.Abs(value) < 10 || !IsCode(value))
            )
            {
                others = others.With(value);
                if (!IsFarFrom(others))
                {
                    return null;
                }
            }
        }

        int times = values.Count(extreme);
        return others.Width > 0 && (!isSmall || (times >= LeastTimesOfSmall && 2 * times < values.Length))
            ? new(extreme, values.IndexOf(extreme), times, others)
            : null;
    }

    /// <summary>-1, -9, 9, 99, 99.9, -88, 777, 998, 9999 and their like.</summary>
    private static bool IsCode(double value)
    {
        double size = Math.Abs(value);
        if (
            value is -1 or -9 or 9 or 99 or -99 or -98 or -97 or -88 or -77
            || size is 99.9 or 99.99 or 999.9 or 999.99 or 9999.9 or 9999.99
        )
        {
            return true;
        }

        for (double ones = 111; 7 * ones <= size && ones < 1e12; ones = (10 * ones) + 1)
        {
            if (size == 7 * ones || size == 8 * ones || (9 * ones) - size is 0 or 1 or 2)
            {
                return true;
            }
        }

        return false;
    }
}
