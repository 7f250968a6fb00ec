using MctpCore.Columns;
using MctpCore.Procedures.Simulation;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

internal static class SampleSizeReport
{
    public static Report Of(SampleSizeResult result)
    {
        (Experiment experiment, PowerGoal goal, PowerPoint found, PowerPoint[] points, SizeRange? range) = result;
        var words = new ExperimentWords(experiment, found.Plan);
        int total = found.Plan.Roster.SubjectCount;
        Table curve = new(
            "curve",
            [
                Column.OfIntegers("n", Array.ConvertAll(points, point => point.Smallest)),
                Column.OfIntegers("total", Array.ConvertAll(points, point => point.Plan.Roster.SubjectCount)),
                .. ExperimentWords.RateColumns("power", Array.ConvertAll(points, point => point.Power)),
            ]
        );
        Table summary = new(
            "summary",
            [
                .. words.Subject,
                Column.OfTexts("method", experiment.Methods[0].Name),
                Column.OfTexts("goal", Name(goal.Goal)),
                Column.OfNumbers("target", goal.Target),
                .. ExperimentWords.RateColumns("power", found.Power),
                Column.OfIntegers("total", total),
                .. words.Effort,
                Column.OfNumbers("total_low", range?.Low ?? double.NaN),
                Column.OfNumbers("total_high", range?.High ?? double.NaN),
                .. words.Analysis,
            ]
        );
        string subjects = Count(total, "subject") + (experiment.Population.Dropout.Share > 0 ? " enrolled" : ""),
            finding = words.Finding(goal.Goal),
            power =
                $"{Figures.Fixed(found.Power.Value, 3)} (standard error {Figures.Fixed(found.Power.StdError, 3)}; wanted {Number(goal.Target)})";
        string[] luck = RangeLines(result);
        return Report.Of(
            $"Sample size for {Prose.Subject(found.Plan.Family)}",
            [FitReport.GroupSizes(found.Plan.Roster), curve, summary],
            [
                .. CautionWords.Of(result.Cautions, response: "", experiment.Settings),
                .. Remark.Lines(
                    Gravity.Reading,
                    [
                        $"With {subjects}, the method {Quote(experiment.Methods[0].Name)} finds {finding}",
                        $"with a power of {power}.",
                        .. luck,
                    ]
                ),
                .. Remark.Lines(Gravity.Method, words.Footer()),
            ],
            $"With {subjects} (group sizes {words.GroupSizes}), the power to find {finding} was {power}. "
                + $"This was the smallest size found to reach that power, with {words.Runs} at each size tried. "
                + string.Join(" ", luck.Take(1).Append(words.Sentences()))
        );
    }

    private static string[] RangeLines(SampleSizeResult result) =>
        result.Range switch
        {
            null => [],
            { High: < double.PositiveInfinity } range => [RangeLine(range, Count(range.High))],
            var range =>
            [
                RangeLine(range, $"more than {Count(result.Goal.SizesAt(result.Goal.Largest).Sum())}"),
                "So the pilot leaves the size open. Plan from a model of the smallest effect that matters.",
            ],
        };

    private static string RangeLine(SizeRange range, string high) =>
        $"The middle {Percent(SizeRange.Share)} of {Count(range.Pilots, "resampled pilot")} needed from {Count(range.Low)} to {high} subjects.";
}
