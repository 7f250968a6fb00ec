namespace MctpCore.Plots;

/// <summary>A comparison's intervals: a forest, a forest in a table, or upright along a factor.</summary>
internal sealed class ComparisonPlot
{
    private const int ArmLetters = 12;

    private readonly StoredTables _result;
    private readonly PlotRequest _request;
    private readonly Factors _factors;
    private readonly Verdicts _verdicts;
    private readonly int[] _rows;
    private readonly Variables _cells;
    private readonly Intervals _intervals;

    public ComparisonPlot(StoredTables result, PlotRequest request)
    {
        if (result.Summary.Text("plot_refusal", "") is [_, ..] refusal)
        {
            throw new InputException(refusal);
        }

        (_result, _request, _factors, _verdicts, _rows) = (
            result,
            request,
            new(result),
            new(result),
            result.ChosenRows()
        );
        Variables slices = _factors.In(result.Main).At(_rows).WithoutUnusedLevels();
        _cells = slices.With(Contrasts(Texts(result.Main, "contrast"), slices));
        _intervals = Intervals.Tested(result, _rows);
    }

    public Picture Build()
    {
        Roles roles = Roles.Chosen(_request.Drawing, _cells.Names);
        if (roles.X is null && _request.Spacing == Spacing.Value)
        {
            throw new InputException($"{_request.Code("spacing", "value")} needs a factor in `x_axis`.");
        }

        if (roles.X is not null && _request.Drawing.Table)
        {
            throw new InputException($"{_request.Code("table")} is for the forest plot. Leave out `x_axis`.");
        }

        bool bySubgroup = _result.Summary.Flag("subgroups") && roles is { X: null, Panels: [] },
            isTable = bySubgroup || _request.Drawing.Table;
        Picture picture =
            isTable ? Table(roles, bySubgroup)
            : roles.X is null ? Forest(roles).Of(_intervals)
            : ProfilePlot.Of(
                new(_cells, roles.Filled(["contrast", .. _cells.Names[..^1]]), _factors, _request),
                _cells,
                _intervals,
                _factors.IsWithin(roles.X)
            );
        StoredTable summary = _result.Summary;
        (string low, string high) = roles.X is null ? ("left", "right") : ("down", "up");
        return picture.Captioned(
            $"Filled: {_verdicts.P} <= {_verdicts.Alpha}",
            _cells.All.Length > 1 && summary.Text("family") == "each" && _verdicts.AreAdjusted
                ? "Intervals and p-values are simultaneous within each slice"
                : null,
            _verdicts.MarginWords is { } margins
                ? $"Dashed line{(_verdicts.Margins.Length > 1 ? "s" : "")}: {margins}"
                : null,
            summary.Flag("stepdown") ? "The p-values are step-down, the intervals single-step" : null,
            _result.Main.Has("note")
            && Array.Exists(Texts(_result.Main, "note"), note => note.Contains("disagree", StringComparison.Ordinal))
                ? "Where test and interval disagree, decide by the p-value"
                : null,
            _request.Drawing.Table && _result.IsWeighted && Subjects().Length > 0
                ? "n: subjects observed, not all those enrolled; the others count through the weights for dropout"
                : null,
            summary.Flag("subgroups") ? "Subgroups are not adjusted for each other" : null,
            summary.Flag("stacked") ? "The results are not adjusted for each other" : null,
            !isTable && _verdicts.Favours is { } favours ? $"{favours.Low}: {low}; {favours.High}: {high}" : null
        );
    }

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

    private ForestPlot Forest(Roles roles) =>
        new(_cells, roles, _factors, _result.Summary.Flag("stacked") ? ["contrast", "result"] : ["contrast"]);

    /// <summary>Each row has a line of its own, so a colour needs no legend.</summary>
    private Picture Table(Roles roles, bool bySubgroup)
    {
        (string corner, ForestLine[] lines) = bySubgroup
            ? SubgroupLines.Of(_cells, overall: _result.Main.Text("subgroup"))
            : ("", Forest(roles with { Colour = null }).Lines());
        return new ForestTable(lines, _intervals, _cells.Series(roles.Colour))
        {
            Corner = corner,
            Left = _request.Drawing.Table ? Subjects() : [],
            Right = _request.Drawing.Table ? Figures() : [],
            OfHeadings = bySubgroup
                ? new("Interaction\np", Texts(_result.Beside("decisions"), "p_interaction_text"))
                : null,
            Favours = _verdicts.Favours,
            NoDifference = _verdicts.NoDifference,
        }.Build();
    }

    /// <summary>As the table for manuscripts has them.</summary>
    private TextColumn[] Figures()
    {
        if (
            _result
                .Find("formatted")
                ?.Columns.LastOrDefault(column => column.Name.EndsWith("CI)", StringComparison.Ordinal))
            is not { } estimates
        )
        {
            return Array.Exists(_intervals.Bars, bar => bar.IsEstimated)
                ? throw StoredTables.TooOld($"the figures that {_request.Code("table")} needs")
                : [];
        }

        return
        [
            new(
                $"Estimate {estimates.Name[estimates.Name.LastIndexOf('(')..]}",
                Texts(_result.Beside("formatted"), estimates.Name)
            ),
            new(_verdicts.AreAdjusted ? "Adjusted p" : "p", Texts(_result.Beside("decisions"), "p_text")),
        ];
    }

    /// <summary>A column for each arm if all rows have the same two. Otherwise one, in the order of the rows' labels.</summary>
    private TextColumn[] Subjects()
    {
        if (_result.Find("sides") is null)
        {
            return [];
        }

        StoredTable sides = _result.Beside("sides");
        string[] Counts(string name) =>
            sides.Numbers(name) is var counts
                ? Array.ConvertAll(_rows, row => double.IsNaN(counts[row]) ? "" : Wording.Count(counts[row]))
                : [];
        (string[] second, string[] first) = (Counts("n2"), Counts("n1"));
        static TextColumn Arm(string name, string[] counts) => new($"{Label.Wrapped(name, ArmLetters)}\n(n)", counts);
        return Array.TrueForAll(first, count => count.Length == 0) ? []
            : Texts(sides, "group2").Zip(Texts(sides, "group1")).Distinct().ToArray() is [var (one, other)]
                ? [Arm(one, second), Arm(other, first)]
            : [new("n", [.. second.Zip(first, (left, right) => left.Length > 0 ? $"{left} vs {right}" : "")])];
    }

    private string[] Texts(StoredTable table, string column) => table.Variable(column).At(_rows).Texts();
}
