using MctpCore.Attrition.Events;
using MctpCore.Attrition.Weighting;
using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Effects.Stratified;
using MctpCore.Pooling;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>The design as understood.</summary>
internal static class FitReport
{
    public static Report Of(Fit fit)
    {
        (Sample sample, Study study, Layout layout) = (fit.Sample, fit.Study, fit.Sample.Layout);
        Roster roster = sample.Roster;
        double[] measured = sample.Measured;
        ValueRange range = ValueRange.Of(measured),
            finite = double.IsFinite(range.Width)
                ? range
                : ValueRange.Of(Array.FindAll(measured, double.IsFinite));
        (int[] strata, int idle) = StrataRemarks.Census(roster);
        Table summary = new(
            "summary",
            Column.OfTexts("response", fit.Response),
            Column.OfIntegers("observations", sample.Values.Length),
            Column.OfIntegers("subjects", roster.SubjectCount),
            Column.OfIntegers("groups", layout.GroupCount),
            Column.OfIntegers("conditions", layout.ConditionCount),
            Column.OfIntegers("cells", layout.CellCount),
            Column.OfNumbers("missing", sample.MissingCount),
            Column.OfIntegers("dropped_rows", study.DroppedRows),
            Column.OfIntegers("dropped_subjects", study.DroppedSubjects),
            Column.OfTexts("replicates", roster.Replicates is { } weighting ? Name(weighting) : ""),
            Column.OfNumbers("minimum", finite.Width >= 0 ? finite.Least : double.NaN),
            Column.OfNumbers("maximum", finite.Width >= 0 ? finite.Most : double.NaN),
            Column.OfIntegers("strata", strata.Length),
            Column.OfIntegers("idle_strata", idle)
        );
        string?[] footer =
        [
            .. layout.Factors.Select(factor =>
                $"{(factor.IsWithin ? "Within" : "Between")} subjects: {factor.Name} ({List(factor.Levels)})"
            ),
            StrataRemarks.Line(roster),
            roster.Covariates.Count == 0 ? null : $"Covariates: {List(roster.Covariates.Select(Describe))}",
            study.OmittedCells.Length == 0
                ? null
                : $"Omitted cells, with fewer than two subjects: {List(study.OmittedCells)}",
            measured.Length == 0 ? null : RangeLine(range, fit),
            ImputationRemarks.OfFirstSet(fit.Sample.Roster),
            .. CensoringWords.Lines(fit),
            roster.Replicates is null
                ? null
                : $"Replicates: each of a cell's {Name(roster.Replicates.Value)} has the same weight.",
            .. MissingLines(fit),
            .. new Remarks([.. EventRemarks.Of(roster), .. WeightRemarks.Of(sample), fit.Leavers]).Footer,
            study.DroppedRows == 0 ? null : $"Dropped: {Count(study.DroppedRows, "row")} without a value.",
            study.DroppedSubjects == 0
                ? null
                : $"Dropped: {Count(study.DroppedSubjects, "subject")} without any value{(study.Baselines.Length > 0 ? " after baseline" : "")}.",
        ];
        string title =
            $"Rank fit of {fit.Response}: {Count(sample.Values.Length, "observation")} of {Count(roster.SubjectCount, "subject")} in {Count(layout.CellCount, "cell")}";
        return Report.Of(title, [GroupSizes(roster), Levels(layout), summary], footer);
    }

    public static Table GroupSizes(Roster roster) =>
        new("table", Table.FactorColumns(roster.Layout.Groups), [Column.OfIntegers("n", [.. roster.GroupSizes])]);

    public static Table Levels(Layout layout)
    {
        (Factor Factor, int Index)[] levels =
        [
            .. layout.Factors.SelectMany(factor => factor.Levels.Select((_, index) => (factor, index))),
        ];
        return new(
            "levels",
            Column.OfTexts("factor", Array.ConvertAll(levels, level => level.Factor.Name)),
            Column.OfTexts("role", Array.ConvertAll(levels, level => level.Factor.IsWithin ? "within" : "between")),
            Column.OfTexts("level", Array.ConvertAll(levels, level => level.Factor.Levels[level.Index])),
            Column.OfIntegers(
                "row",
                Array.ConvertAll(levels, level => level.Factor.FirstRows?[level.Index] ?? Column.MissingInteger)
            ),
            Column.OfNumbers("position", [.. layout.Factors.SelectMany(factor => LevelOrder.Positions(factor.Levels))])
        );
    }

    private static string[] MissingLines(Fit fit)
    {
        (Sample sample, Study study) = (fit.Sample, fit.Study);
        string missing = $"Missing: {Count(sample.MissingCount)} of {Count(sample.Roster.PlannedCount, "value")}.";
        return sample.Handed is not null ? [missing]
            : sample.MissingCount > 0
                ?
                [
                    $"{missing} All available values are used,",
                    "which assumes that values are missing completely at random.",
                ]
            : study.DroppedRows + study.DroppedSubjects == 0
                ? [$"No values are missing{(sample.Roster.EventScale is null ? "" : ", once the events are counted")}."]
            : [];
    }

    private static string RangeLine(ValueRange range, Fit fit) =>
        fit.Categories is not { } categories
            ? $"Response: from {fit.Censoring.Label(range.Least)} to {fit.Censoring.Label(range.Most)}"
            : $"Response: {string.Join(" < ", Abridged(categories[(int)range.Least..((int)range.Most + 1)]))}";

    private static string[] Abridged(string[] labels) =>
        labels.Length > 12 ? [.. labels[..5], "...", .. labels[^5..]] : labels;

    private static string Describe(Covariate covariate)
    {
        int missing = covariate.Values.AsSpan().Count(double.NaN),
            classes = covariate.IsOrdered ? 0 : DesignWords.ClassCount(covariate);
        string kind = covariate.IsOrdered ? "ranked" : $"{Count(classes)} {(classes == 1 ? "class" : "classes")}";
        return $"{covariate.Name} ({kind}{(missing > 0 ? $"; {Count(missing)} missing" : "")})";
    }
}
