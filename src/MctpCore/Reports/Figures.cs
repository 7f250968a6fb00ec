using System.Globalization;
using MctpCore.Columns;
using MctpCore.Reference;

namespace MctpCore.Reports;

/// <summary>Numbers as text, and columns that know how theirs are printed.</summary>
internal static class Figures
{
    public const int Decimals = 4;

    private static readonly double[] s_powersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    public static Column WithDecimals(string name, double[] values, int decimals) =>
        Column.OfNumbers(name, values) with
        {
            Format = value => Fixed(value, decimals),
        };

    public static Column Counts(string name, double[] values) =>
        Column.OfNumbers(name, values) with
        {
            Format = value => double.IsNaN(value) ? "" : Wording.Count(value),
        };

    /// <param name="resampling">What the p-values were counted from, if anything.</param>
    public static Column PValues(string name, double[] values, Resampling? resampling = null) =>
        Column.OfNumbers(name, values) with
        {
            Format = p => PValue(p, IsBound(p, resampling)),
        };

    public static Column Flags(string name, bool[] values) =>
        new(name, ColumnKind.Flags) { Integers = Array.ConvertAll(values, value => value ? 1 : 0) };

    /// <summary>A square matrix, row by row.</summary>
    public static Table Matrix(string name, double[][] rows)
    {
        double[] entries = new double[rows.Length * rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row].CopyTo(entries, row * rows.Length);
        }

        return new(name, Column.OfNumbers("value", entries));
    }

    /// <summary>A p-value at the floor of random resamples only says that none of them reached the statistic.</summary>
    public static bool IsBound(double p, Resampling? resampling) =>
        resampling is { IsExact: false } && p == resampling.PValue(0);

    /// <summary>The decimals that show the largest of these finite values to so many digits.</summary>
    public static int DecimalsFor(IEnumerable<double> values, int digits) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max() is > 0 and var largest
            ? Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(largest)))
            : 0;

    public static string Fixed(double value, int decimals)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "" : Wording.Number(value);
        }

        if (Math.Abs(value) >= 1e7 || decimals >= s_powersOfTen.Length)
        {
            return (value + 0.0).ToString("0.00e+00", CultureInfo.InvariantCulture);
        }

        // Digits of an integer are many times quicker to write. Only near a half could rounding the product mislead.
        double scaled = Math.Abs(value) * s_powersOfTen[decimals],
            rounded = Math.Round(scaled);
        return scaled < 1e9 && Math.Abs(scaled - rounded) < 0.499
                ? WithPoint((int)rounded, decimals, isNegative: value < 0 && rounded > 0)
            : value.ToString($"F{decimals}", CultureInfo.InvariantCulture) is var text
            && text.AsSpan(1).ContainsAnyExcept('0', '.')
                ? text
            : text.TrimStart('-');
    }

    private static string WithPoint(int digits, int decimals, bool isNegative)
    {
        Span<char> text = stackalloc char[16];
        int start = text.Length;
        for (int place = 0; place <= decimals || digits > 0; place++, digits /= 10)
        {
            if (place == decimals && decimals > 0)
            {
                text[--start] = '.';
            }

            text[--start] = (char)('0' + (digits % 10));
        }

        return string.Concat(isNegative ? "-" : "", text[start..]);
    }

    public static string PValue(double p, bool isBound)
    {
        double unit = p >= 1e-4 ? 1e-4 : Math.Pow(10, Math.Floor(Math.Log10(p)) - 1);
        double shown = isBound ? Math.Ceiling((p / unit) - 1e-9) * unit : p;
        return p == 0
            ? "<1e-300"
            : (isBound ? "<" : "")
                + (p < 1e-4 ? shown.ToString("0.0e-00", CultureInfo.InvariantCulture) : Fixed(shown, 4));
    }
}
