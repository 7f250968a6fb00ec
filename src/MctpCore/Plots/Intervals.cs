using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>An estimate and its limits as drawn. What has no place on the axis is NaN, but an open end runs a little past all else.</summary>
internal sealed record Bar(double Estimate, double From, double To)
{
    public static readonly Bar Absent = new(double.NaN, double.NaN, double.NaN);

    public bool IsEstimated { get; init; }

    public bool OpenLow { get; init; }

    public bool OpenHigh { get; init; }

    public bool IsSignificant { get; init; }
}

/// <summary>A result's bars, and the axis that they lie on.</summary>
/// <param name="References">Where dashed lines cross the axis.</param>
internal sealed record Intervals(
    Bar[] Bars,
    string Label,
    double[] References,
    bool IsLog = false,
    bool AreTested = false
)
{
    private bool AreMargins { get; init; }

    /// <summary>All that is drawn.</summary>
    public Extent Extent =>
        Extent.Of(Bars.SelectMany(bar => new[] { bar.Estimate, bar.From, bar.To }).Concat(References), IsLog);

    /// <param name="kind">"pointwise" or "simultaneous".</param>
    public static Intervals Closed(StoredTables result, int[] rows, string name, string kind, double reference)
    {
        Bar[] bars = Read(result.Main, rows);
        bool hasLimits = Array.Exists(bars, bar => !double.IsNaN(bar.From));
        return new(
            bars,
            hasLimits ? $"{name}\n({Wording.Percent(result.Summary.Number("level"))} {kind} CI)" : name,
            [reference]
        );
    }

    public static Intervals Tested(StoredTables result, int[] rows)
    {
        StoredTable summary = result.Summary;
        (string alternative, bool isLog) = (summary.Text("alternative"), summary.Flag("log_axis"));
        (double lowest, double highest) = (summary.Number("open_low"), summary.Number("open_high"));
        var verdicts = new Verdicts(result);
        double[] references = [.. verdicts.Margins.DefaultIfEmpty(summary.Number("null_value"))];
        bool[] significant = result.Beside("decisions").Flags("significant");
        Bar[] bars =
        [
            .. Read(result.Main, rows)
                .Select(
                    (bar, i) =>
                        bar with
                        {
                            Estimate = Extent.HasPlace(bar.Estimate, isLog) ? bar.Estimate : double.NaN,
                            OpenLow = !double.IsNaN(bar.From) && (bar.From <= lowest || alternative == "less"),
                            OpenHigh = !double.IsNaN(bar.To) && (bar.To >= highest || alternative == "greater"),
                            IsSignificant = significant[rows[i]],
                        }
                ),
        ];
        IEnumerable<double> closed = bars.SelectMany(bar =>
            new[] { bar.Estimate, bar.OpenLow ? double.NaN : bar.From, bar.OpenHigh ? double.NaN : bar.To }
        );
        Extent wide = Extent.Of(closed.Concat(references), isLog).Widened(0.08),
            ends = new(Math.Max(wide.Low, lowest), Math.Min(wide.High, highest));
        return new(
            Array.ConvertAll(bars, bar =>
                bar with
                {
                    From = bar.OpenLow ? ends.Low : ends.Clamp(bar.From),
                    To = bar.OpenHigh ? ends.High : ends.Clamp(bar.To),
                }
            ),
            $"{summary.Text("axis")}\n({verdicts.Interval})",
            references,
            isLog,
            AreTested: true
        )
        {
            AreMargins = verdicts.Margins.Length > 0,
        };
    }

    public static Column[] Columns(Bar[] bars) =>
        [
            bars.Numbers("estimate", bar => bar.Estimate),
            bars.Numbers("from", bar => bar.From),
            bars.Numbers("to", bar => bar.To),
            bars.Flags("is_estimated", bar => bar.IsEstimated),
            bars.Flags("open_low", bar => bar.OpenLow),
            bars.Flags("open_high", bar => bar.OpenHigh),
            bars.Flags("significant", bar => bar.IsSignificant),
        ];

    public Table ReferenceTable() =>
        new(
            "references",
            Column.OfNumbers("position", References),
            References.Texts("label", x => AreMargins ? $"margin {Wording.Rounded(x)}" : "")
        );

    private static Bar[] Read(StoredTable table, int[] rows)
    {
        (double[] estimate, double[] low, double[] high) = (
            table.Numbers("estimate"),
            table.Numbers("conf_low"),
            table.Numbers("conf_high")
        );
        return Array.ConvertAll(rows, row => new Bar(estimate[row], low[row], high[row])
        {
            IsEstimated = !double.IsNaN(estimate[row]) || !double.IsNaN(low[row]),
        });
    }
}
