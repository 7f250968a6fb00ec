using MctpCore.Columns;

namespace MctpCore.Plots;

/// <summary>A comparison's intervals: a forest, or upright along a factor.</summary>
internal static class ComparisonPlot
{
    public static Picture Of(StoredTables result, PlotRequest request)
    {
        var factors = new Factors(result);
        int[] rows = result.ChosenRows();
        Variables slices = factors.In(result.Main).At(rows).WithoutUnusedLevels(),
            cells = slices.With(Contrasts(result.Main.Variable("contrast").At(rows).Texts(), slices));
        Roles roles = Roles.Chosen(request.Drawing, cells.Names);
        Intervals intervals = Intervals.Tested(result, rows);
        if (roles.X is null && request.Spacing == Spacing.Value)
        {
            throw new InputException($"{request.Code("spacing", "value")} needs a factor in `x_axis`.");
        }

        Picture picture = roles.X is null
            ? ForestPlot.Of(cells, roles, intervals)
            : ProfilePlot.Of(
                new(cells, roles.Filled(["contrast", .. cells.Names[..^1]]), factors, request),
                cells,
                intervals,
                factors.IsWithin(roles.X)
            );
        StoredTable summary = result.Summary;
        string? margin = summary.Text("estimand") == "ratios" ? Wording.Rounded(summary.Number("null_value")) : null;
        return picture
            .With(Column.OfTexts("reference_label", margin is null ? "" : $"margin {margin}"))
            .Captioned(
                $"Filled: adjusted p <= {Alpha(summary)}",
                slices.All.Length > 0 && summary.Text("family") == "each"
                    ? "Intervals and p-values are simultaneous within each slice"
                    : null,
                margin is null ? null : $"Dashed line: the margin, {margin}",
                summary.Flag("stepdown") ? "The p-values are step-down, the intervals single-step" : null
            );
    }

    public static string Alpha(StoredTable summary) => Wording.Number(Math.Round(1 - summary.Number("level"), 12));

    /// <summary>Rows of one slice stay apart even if they have the same label.</summary>
    private static Variable Contrasts(string[] labels, Variables slices)
    {
        long[] keys = slices.Keys(slices.Names);
        Dictionary<(long, string), int> seen = [];
        int Repeats((long, string) row) => seen[row] = seen.GetValueOrDefault(row, -1) + 1;
        return Variable.OfTexts(
            "contrast",
            [.. labels.Select((label, row) => label + new string(' ', Repeats((keys[row], label))))]
        );
    }
}
