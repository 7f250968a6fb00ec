using static MctpCore.Text.Wording;

namespace MctpCore.Plots;

/// <summary>What a comparison says about pairs of levels, or about each level by letters.</summary>
internal sealed class Compared
{
    private readonly StoredTables _result;
    private readonly PlotRequest _request;
    private readonly Factors _own,
        _drawn;

    /// <param name="drawn">The factors of the fit that is drawn, if there is one.</param>
    public Compared(StoredTables result, Factors? drawn, PlotRequest request)
    {
        string needed = request.Labels == Labelling.Letters ? "letters" : "pairs";
        if (result.Find(needed) is null)
        {
            throw new InputException(result.Summary.Text($"{needed}_refusal"));
        }

        var own = new Factors(result);
        (_result, _request, _drawn) = (result, request, drawn ?? own);
        _own = own.Names.Length > 0 ? own : _drawn;
        (By, Term) = (_own.In(result.Main).Names, _own.OfTerm(result.Summary.Text("term")));
    }

    public string[] By { get; }

    public string[] Term { get; }

    public string[] Placed => [.. By, .. Term];

    /// <summary>Adds what the marks mean, and what voids them.</summary>
    public Picture Explain(Picture picture)
    {
        (StoredTable summary, Verdicts verdicts, string slices) = (
            _result.Summary,
            new(_result),
            string.Join(" and ", By)
        );
        picture = picture.WarnedBy(_result);
        string? margins = verdicts.MarginWords is { } words ? $"Tested against {words}" : null;
        if (_request.Labels == Labelling.Letters)
        {
            return picture.Captioned(
                $"{(By.Length > 0 ? $"Within each {slices}, levels" : "Levels")} that share a letter do not differ significantly ({verdicts.P} > {verdicts.Alpha})"
            );
        }

        string pValues =
            verdicts.IsOneSided ? $"One-sided {verdicts.P}-values"
            : verdicts.AreAdjusted ? "Adjusted p-values"
            : "p-values";
        return picture.Captioned(
            pValues
                + (_request.Labels == Labelling.Stars ? $": {summary.Text("stars_legend")}" : "")
                + (_request.Drawing.HideNs ? "; significant pairs only" : ""),
            By.Length > 0 && summary.Text("family") == "each" && verdicts.AreAdjusted
                ? $"Adjusted within each {slices}"
                : null,
            margins
        );
    }

    /// <summary>The fit may have further levels, such as a baseline, unless they would be pooled.</summary>
    public void RequireSameDesign(string response)
    {
        if (
            !(_drawn.IsWide || response == _result.Summary.Text("response"))
            || !_own.Names.ToHashSet().SetEquals(_drawn.Names)
            || Term.Length == 0
            || Array.Exists(Placed, name => _own.Levels(name).Except(_drawn.Levels(name)).Any())
        )
        {
            throw new InputException("`comparison` comes from a fit with another response or design.");
        }

        foreach (string name in _own.Names.Except(Placed))
        {
            if (CoveredLevels(name) is { Length: > 0 } covered && !covered.ToHashSet().SetEquals(_drawn.Levels(name)))
            {
                throw new InputException(
                    $"The comparison covers only {QuotedList(covered)} of {Quote(name)}, so it does not describe the values drawn. "
                        + $"Compare with {_request.Code("by", name)}, or plot a fit of just those levels."
                );
            }
        }
    }

    public void RequirePlaceIn(Roles roles)
    {
        bool InPanel(string name) => name == roles.X || (name == roles.Colour && roles.IsDodged);
        if (_request.Labels != Labelling.Letters && !Array.TrueForAll(Term, InPanel))
        {
            throw new InputException(
                $"The compared factors, {QuotedList(Term)}, must be on the x axis or set the colour, so that each pair is in one panel."
            );
        }

        if (roles.Panels.Prepend(roles.X!).Except(Placed).FirstOrDefault() is { } name)
        {
            throw new InputException(
                $"The comparison averages over {Quote(name)}, so it has no place along that factor. Compare with {_request.Code("by", name)}, or leave it out."
            );
        }

        if (
            _request.Labels != Labelling.Letters
            && CellLabels(_drawn.Grid(Term)) is var labels
            && labels.Distinct().Count() < labels.Length
        )
        {
            throw new InputException(
                $"Two cells of {QuotedList(Term)} have the same label, so their brackets cannot be told apart. Rename the levels that hold \":\"."
            );
        }
    }

    /// <summary>Each level with its letters.</summary>
    public (Variables Cells, string[] Texts) Letters() =>
        (Cells(_result["letters"]), _result["letters"].Texts("letters"));

    /// <summary>The pairs to show: each one's row in the main table, and the cells of its two sides.</summary>
    public (int[] Rows, Variables First, Variables Second) Pairs()
    {
        StoredTable pairs = _result["pairs"];
        int[] rows = _result["pair_rows"].Indices("row", _result.Main.RowCount);
        bool[] significant = _result.Beside("decisions").Flags("significant");
        HashSet<int> chosen = [.. _result.ChosenRows()];
        int[] shown =
        [
            .. Enumerable
                .Range(0, Math.Min(rows.Length, pairs.RowCount))
                .Where(i => chosen.Contains(rows[i]) && (significant[rows[i]] || !_request.Drawing.HideNs)),
        ];
        (Variables grid, Variables slices) = (_drawn.Grid(Term), Cells(pairs).At(shown));
        Variables Side(string group) =>
            new(
                shown.Length,
                [.. slices.All, .. grid.At(Known(pairs.Variable(group).Recoded(CellLabels(grid)).At(shown)).Codes).All]
            );
        return (Array.ConvertAll(shown, i => rows[i]), Side("group1"), Side("group2"));
    }

    /// <summary>The stars or p-values of these rows of the main table.</summary>
    public string[] Texts(int[] rows) =>
        _result.Beside("decisions").Variable(_request.Labels == Labelling.Stars ? "stars" : "p_text").At(rows).Texts();

    private static string[] CellLabels(Variables grid) =>
        Array.ConvertAll(Buffers.Indices(grid.RowCount), row =>
            string.Join(":", grid.All.Select(factor => factor.Text(row)))
        );

    private static Variable Known(Variable variable) =>
        variable.Codes.Contains(-1) ? throw StoredTables.Damaged("its levels do not match") : variable;

    /// <summary>In the drawn fit's own codes, since `at` may have left out some levels.</summary>
    private Variables Cells(StoredTable table) =>
        new(
            table.RowCount,
            Array.ConvertAll(_own.In(table).All, each => Known(each.Recoded(_drawn.Levels(each.Name))))
        );

    /// <summary>The levels of a factor that have a weight in some row.</summary>
    private string[] CoveredLevels(string name)
    {
        string[] cells = _result["cells"].Texts("cell");
        int[] Weighted(string table) => _result.Find(table)?.Indices("cell", cells.Length) ?? [];
        HashSet<string> used =
        [
            .. Weighted("coefficients").Union(Weighted("denominators")).Select(cell => cells[cell]),
        ];
        Variables grid = _own.Grid(_own.Names);
        return
        [
            .. CellLabels(grid)
                .Zip(grid[name].Texts())
                .Where(cell => used.Contains(cell.First))
                .Select(cell => cell.Second)
                .Distinct(),
        ];
    }
}
