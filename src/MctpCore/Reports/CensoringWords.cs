using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.Shifts;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>What results say of values such as "&lt;0.02".</summary>
internal static class CensoringWords
{
    public static IEnumerable<Remark> Remarks(Fit fit) =>
        from bound in fit.Censoring.Bounds
        let tied = fit.Sample.Values.AsSpan().Count(bound.StandIn)
        let end = bound.Side < 0 ? "lowest" : "highest"
        where tied > 0
        select new Remark(
            Gravity.Data,
            $"Values {Beyond(bound)} tie as the {end}: {Count(tied)} of {Count(fit.Sample.Values.Length)}."
        )
        {
            Sentence =
                $"Values {Beyond(bound)} ({Count(tied)} of {Count(fit.Sample.Values.Length)}) were tied at the {end} rank.",
        };

    public static IEnumerable<string?> Lines(Fit fit) => Remarks(fit).Select(remark => remark.Line);

    public static Remark? OfScreen(Screen screen) =>
        screen.CensoredCounts.Count(count => count > 0) is > 0 and var responses
            ? new(
                Gravity.Data,
                "Values beyond a response's limit tie as its lowest or highest: "
                    + $"{Count(screen.CensoredCounts.Sum(count => (double)count))} in {Count(responses, "response")}."
            )
            {
                Sentence = "Values beyond a response's limit of measurement were tied at its lowest or highest rank.",
            }
            : null;

    /// <summary>Null unless some shift of the result would need a value beyond a limit.</summary>
    public static Remark? OfShifts(Fit fit, ComparisonResult result, Work work)
    {
        Term by = result.Family.By;
        string Label(FamilyRow row) => by.Factors.Length == 0 ? row.Label : $"{row.Label} ({by.Describe(row.Slice)})";
        return CensoredShifts.Find(fit, result, work) is [_, ..] rows
            ? new(
                Gravity.Void,
                $"The shift or its interval would need values known only as {string.Join(" or ", fit.Censoring.Bounds.Select(bound => bound.Label))}, "
                    + $"for {List(rows.Select(Label))}. They were put at the limit, so these figures can be far off. The p-values hold."
            )
            {
                Advice = ["Report superiority, which needs only the order."],
            }
            : null;
    }

    private static string Beyond(Bound bound) =>
        $"{(bound.IsInclusive ? "at or " : "")}{(bound.Side < 0 ? "below" : "above")} the limit {Number(bound.Limit)}";
}
