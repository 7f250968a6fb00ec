using MctpCore.Design;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Attrition.Events;

/// <summary>What results say of events that were ranked with the values.</summary>
internal static class EventRemarks
{
    /// <param name="isScreen">Whether the roster stands for many responses, which the counts may differ between.</param>
    public static IEnumerable<Remark> Of(Roster roster, bool isScreen = false)
    {
        if (roster.EventScale is not { } scale)
        {
            yield break;
        }

        string Kind(string name, int kind) =>
            (
                scale.LeavingCounts && kind == scale.Names.Length - 1
                    ? (scale.Time is null ? "having no value" : "leaving for good")
                    : name
            ) + (isScreen ? "" : $" ({Count(scale.Subjects[kind], "subject")})");
        string kinds = string.Join(", then ", scale.Names.Select(Kind)),
            good = Name(roster.Better!.Value),
            order = scale.Names.Length > 1 ? ", the worst first" : "";
        bool hasTimes = scale.Time is not null || !scale.LeavingCounts || scale.Names.Length > 1;
        yield return new(
            Gravity.Data,
            $"Ranked as worse than any value, where {good} is better{order}: {kinds}.{(hasTimes ? " Of two such events, the earlier is worse." : "")}"
        )
        {
            Sentence =
                $"The outcome was a hierarchical composite, in which {good} values were better and these events ranked worse than any value{order}: {kinds}."
                + (scale.Time is null ? "" : $" An event held at every later {scale.Time}.")
                + (
                    hasTimes ? " Subjects with the same event were ranked by its time, an earlier one being worse." : ""
                ),
        };
        if (scale.Replaced > 0 && !isScreen)
        {
            yield return new(
                Gravity.Data,
                $"The event ranks in place of {Count(scale.Replaced, "value")} measured after it."
            );
        }

        if (roster.AtRandom is not null && scale.AfterAbsence > 0)
        {
            yield return new(
                Gravity.Doubt,
                $"{Count(scale.AfterAbsence, "subject")} had an event after missing a visit. The weights take it that events after leaving "
                    + "went unrecorded, so they overstate events that were traced for everyone."
            )
            {
                Advice = ["If so, check the result with missing \"worst\", or with imputation."],
            };
        }
    }
}
