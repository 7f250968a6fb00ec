using MctpCore.Columns;
using MctpCore.Procedures.Comparisons;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>What a comparison says of its margins, so that nobody reads its p-values as those of a difference.</summary>
internal static class MarginWords
{
    // A chance this low is hardly a margin, but it is a usual distance from 0.5.
    private const double LikeADistance = 0.25;

    /// <summary>NaN where that side has no margin.</summary>
    public static IEnumerable<Column> Columns(Settings settings)
    {
        (double low, double high) = settings.Margins ?? new(double.NaN, double.NaN);
        return
        [
            Column.OfNumbers("margin_low", settings.Alternative == Alternative.Less ? double.NaN : low),
            Column.OfNumbers("margin_high", settings.Alternative == Alternative.Greater ? double.NaN : high),
        ];
    }

    public static string StarsLegend(Settings settings) =>
        Manuscript.StarsLegend + (settings.Margins is { } margins ? $", in tests against {margins.Words}" : "");

    /// <summary>Why rows that are tested against margins cannot be shown as differences. Null without margins.</summary>
    /// <param name="display">In the plural.</param>
    public static string? Refusal(string display, Settings settings) =>
        settings.Margins is { } margins
            ? $"{display} show which levels differ, but these rows are tested against {margins.Words}. Leave margin out."
            : null;

    public static IEnumerable<Remark> Remarks(Estimand estimand, Settings settings)
    {
        if (settings.Margins is not { } margins)
        {
            yield break;
        }

        (string low, string high) = (Number(margins.Low), Number(margins.High));
        (string claim, string rule) = settings.Alternative switch
        {
            Alternative.TwoSided when margins.AreTwo => (
                $"lies between {low} and {high}",
                $"the whole interval lay between {low} and {high}"
            ),
            Alternative.TwoSided => ($"is not {low}", $"the interval excluded {low}"),
            Alternative.Greater => ($"lies above {low}", $"the lower confidence limit lay above {low}"),
            Alternative.Less => ($"lies below {high}", $"the upper confidence limit lay below {high}"),
        };
        yield return new(
            Gravity.Reading,
            $"Tests are against {margins.Words}, not against no difference: a small p-value shows that the true value {claim}."
        )
        {
            Sentence =
                margins.AreTwo
                    ? $"Equivalence was tested by two one-sided tests, each at the level {Number(settings.Alpha)}, of which the larger p-value is reported. "
                        + $"It was concluded where {rule}."
                : settings.StepDown ? $"The alternative hypothesis was that the true value {claim}."
                : $"The null hypothesis was rejected where {rule}.",
        };
        if (estimand.NullValue == 0.5 && margins.Low <= LikeADistance && settings.Alternative != Alternative.Less)
        {
            yield return new(Gravity.Doubt, $"The margin {low} is read as a probability, not as a distance from 0.5.")
            {
                Advice = [$"For that distance, give {Rounded(0.5 - margins.Low)}."],
            };
        }
    }
}
