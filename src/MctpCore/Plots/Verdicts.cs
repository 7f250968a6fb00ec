using static MctpCore.Text.Wording;

namespace MctpCore.Plots;

/// <summary>What a comparison's rows were tested against, and how, in a figure's words.</summary>
internal sealed class Verdicts(StoredTables result)
{
    private readonly StoredTable _summary = result.Summary;

    /// <summary>A family of one row has nothing to adjust for.</summary>
    public bool AreAdjusted =>
        result.Find("families")?.Numbers("contrasts").Any(count => count > 1) ?? _summary.Number("contrasts", 2) > 1;

    public string P => AreAdjusted ? "adjusted p" : "p";

    public string Alpha => Number(Math.Round(1 - _summary.Number("level"), 12));

    public bool IsOneSided => _summary.Text("alternative") is "less" or "greater";

    /// <summary>None if the rows are tested against no difference.</summary>
    public double[] Margins =>
        _summary.Text("estimand") == "ratios"
            ? [_summary.Number("null_value")]
            :
            [
                .. new[] { _summary.Number("margin_low", double.NaN), _summary.Number("margin_high", double.NaN) }
                    .Where(double.IsFinite)
                    .Distinct(),
            ];

    /// <summary>The estimate of two levels that are alike.</summary>
    public double NoDifference =>
        _summary.Text("estimand") == "ratios" || _summary.Flag("log_axis") ? 1
        : _summary.Text("scale", "") == "probability" ? 0.5
        : 0;

    /// <summary>"the margin, 0.8", or null without one.</summary>
    public string? MarginWords =>
        Margins is [_, ..] margins
            ? $"the margin{(margins.Length > 1 ? "s" : "")}, {string.Join(" and ", margins.Select(Rounded))}"
            : null;

    /// <summary>The words for the low and the high end of the axis, if it is known which values are better.</summary>
    public (string Low, string High)? Favours =>
        _summary.Text("favours_low", "") is [_, ..] low ? (low, _summary.Text("favours_high")) : null;

    public string Interval =>
        $"{(IsOneSided ? "one-sided " : "")}{Percent(_summary.Number("interval_level", _summary.Number("level")))}{(AreAdjusted ? " simultaneous" : "")} CI";
}
