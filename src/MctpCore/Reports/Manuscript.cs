using MctpCore.Columns;
using MctpCore.Reference;

namespace MctpCore.Reports;

/// <summary>Results as journals print them.</summary>
internal static class Manuscript
{
    public const int Decimals = 3;

    public const string StarsLegend = "* p <= 0.05, ** p <= 0.01, *** p <= 0.001, **** p <= 0.0001; ns otherwise";

    private static readonly string[] s_stars = ["", "ns", "*", "**", "***", "****"];

    /// <summary>The conventional marks, whatever the level of the analysis.</summary>
    public static Column Stars(string name, double[] pValues) =>
        Column.OfTexts(name, Array.ConvertAll(pValues, p => p switch
                {
                    double.NaN => 0,
                    > 0.05 => 1,
                    > 0.01 => 2,
                    > 0.001 => 3,
                    > 0.0001 => 4,
                    _ => 5,
                }), s_stars);

    public static Column PValues(string name, double[] pValues, double alpha, Resampling? resampling = null)
    {
        // Resampled p-values repeat, and finding a text is cheaper than writing it.
        Dictionary<double, int> codeOf = [];
        List<string> texts = [];
        int Code(double p)
        {
            if (codeOf.TryAdd(p, texts.Count))
            {
                texts.Add(PValue(p, alpha, Figures.IsBound(p, resampling)));
            }

            return codeOf[p];
        }

        return Column.OfTexts(name, Array.ConvertAll(pValues, Code), texts);
    }

    /// <summary>"0.188 (-0.051 to 0.406)".</summary>
    public static string WithInterval(double estimate, Interval interval, int decimals) =>
        double.IsNaN(interval.Low)
            ? Figures.Fixed(estimate, decimals)
            : $"{Figures.Fixed(estimate, decimals)} ({Figures.Fixed(interval.Low, decimals)} to {Figures.Fixed(interval.High, decimals)})".TrimStart();

    public static string Heading(string estimate, double level) => $"{estimate} ({Wording.Percent(level)} CI)";

    public static Column Numbers(string name, IEnumerable<double> values, int decimals) =>
        Column.OfTexts(name, [.. values.Select(value => Figures.Fixed(value, decimals))]);

    /// <summary>The table "formatted": all text, without the columns that have nothing to show.</summary>
    public static Table Table(IEnumerable<Column> factors, IEnumerable<Column> results, Column? leading = null)
    {
        static Column AsText(Column column) => column with { Kind = ColumnKind.Texts };
        static bool Shows(Column column) => column.Integers.ToArray().Any(code => column.Labels[code].Length > 0);
        return new(
            "formatted",
            factors.Select(AsText),
            results.Where(Shows).Select(AsText),
            leading is null ? null : AsText(leading)
        );
    }

    /// <summary>Three decimals, or as many more as keep the value on its side of alpha.</summary>
    private static string PValue(double p, double alpha, bool isBound)
    {
        if (p is double.NaN or < 0.001 or > 0.999)
        {
            return p is double.NaN ? ""
                : p < 0.001 ? "<0.001"
                : ">0.999";
        }

        if (isBound)
        {
            return "<" + Figures.Fixed(Math.Ceiling((1000 * p) - 1e-9) / 1000, Decimals);
        }

        int decimals = Decimals;
        while (decimals < 9 && p != alpha && Math.Sign(Math.Round(p, decimals) - alpha) != Math.Sign(p - alpha))
        {
            decimals++;
        }

        return Figures.Fixed(p, decimals);
    }
}
