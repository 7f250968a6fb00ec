using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Many responses: each row's p-value, with the strongest findings labelled in columns beside the points.</summary>
internal sealed class ScreenPlot
{
    private const int MostLabels = 20,
        LabelLetters = 30,
        FewestSlots = 12;

    private static readonly string[] s_unadjusted = ["p_unadjusted", "p_permutation", "p_wild", "p_value"];

    private readonly StoredTables _result;
    private readonly PlotRequest _request;
    private readonly bool _isGlobal;
    private readonly Variables _rows;
    private readonly Roles _roles;
    private readonly Variable _responses,
        _panels;
    private readonly string _p;
    private readonly double[] _x,
        _y;
    private readonly double _highest,
        _null;
    private readonly bool _hasEdge;
    private readonly Extent _span;

    public ScreenPlot(StoredTables result, PlotRequest request)
    {
        StoredTable table = result.Find("strongest") is null
            ? throw StoredTables.TooOld("what its plot needs")
            : result.Main;
        (_result, _request, _isGlobal) = (result, request, !table.Has("estimate"));
        string kind = _isGlobal ? "term" : "contrast";
        _rows = new Factors(result).In(table, skipped: 1).With(Variable.OfTexts(kind, table.Texts(kind)));
        _roles = Roles.Chosen(request.Drawing with { XAxis = [] }, _rows.Names);
        _roles = _isGlobal && _roles is { Colour: null, Panels: [] } ? _roles with { Panels = [kind] } : _roles;
        (_responses, _panels) = (table.Variable("response"), _rows.Panels(_roles.Panels));

        string[] columns =
        [
            .. table
                .Columns.Where(column => column.Name.StartsWith("p_", StringComparison.Ordinal) && !column.HasLabels)
                .Select(column => column.Name),
        ];
        _p = Choices.Find("`p`", request.Drawing.P ?? Array.Find(s_unadjusted, columns.Contains) ?? "", columns, name =>
            [name]
        );
        double[] heights = Array.ConvertAll(table.Numbers(_p), p => 0 - Math.Log10(p));
        double ofZero = 1.1 * heights.Where(double.IsFinite).Append(3).Max();
        _y = Array.ConvertAll(heights, height => double.IsPositiveInfinity(height) ? ofZero : height);
        _highest = _y.Append(1).Max();
        double[] x = _isGlobal ? Array.ConvertAll(_responses.Codes, code => code + 1.0) : table.Numbers("estimate");
        _null = _isGlobal ? 0 : result.Summary.Number("null_value", 0);
        _span = _isGlobal ? new(1, x.Max() + 0.5) : Around(_null, x, result.Summary.Flag("log_axis"));
        _x = Array.ConvertAll(x, _span.Clamp);
        _hasEdge = !_x.SequenceEqual(x);
    }

    public Picture Build()
    {
        Table points = new(
            "table",
            _panels.ToColumn(),
            _rows.Series(_roles.Colour).ToColumn(),
            Column.OfNumbers("x", _x),
            Column.OfNumbers("y", _y),
            Figures.Flags("significant", _result.Beside("decisions").Flags("significant"))
        );
        int step = ((int)_highest / 8) + 1;
        int[] powers = [.. Enumerable.Range(0, ((int)(1.05 * _highest) / step) + 1).Select(i => i * step)];
        static string Tick(int power) => power <= 4 ? Figures.Fixed(Math.Pow(10, -power), power) : $"1e-{power:00}";
        (double Position, string Label)[] ticks = Array.FindAll(_span.Ticks(_panels.Levels.Length > 1 ? 2 : 4), tick =>
            !_isGlobal || double.IsInteger(tick.Position)
        );
        var picture = new Picture("screen")
        {
            XLabel = _isGlobal ? "Response, by its number" : _result.Summary.Text("axis"),
            YLabel = _p,
            Colour = _roles.Colour,
            HasLegend = _roles.IsDodged,
            Y = new(-0.03 * _highest, 1.05 * _highest),
        };
        return Labelled(picture)
            .With(
                Column.OfNumbers("span_low", _span.Low),
                Column.OfNumbers("span_high", _span.High),
                Column.OfNumbers("highest", _highest)
            )
            .With(
                points,
                Picture.Ticks(
                    "x_ticks",
                    Array.ConvertAll(ticks, tick => tick.Position),
                    Array.ConvertAll(ticks, tick => tick.Label)
                ),
                Picture.Ticks(
                    "y_ticks",
                    Array.ConvertAll(powers, power => (double)power),
                    Array.ConvertAll(powers, Tick)
                ),
                new Table("references", Column.OfNumbers("position", _isGlobal ? [] : [_null]))
            )
            .Captioned(
                $"Filled: {(_isGlobal ? "p_fdr" : "p_overall")} <= {new Verdicts(_result).Alpha}",
                _result.Main.Numbers(_p).Contains(0) ? "p-values of 0 are drawn at the top" : null,
                _hasEdge ? "Estimates that are off the scale are drawn at its edge" : null
            );
    }

    /// <summary>As far to each side of the centre as the furthest estimate, and a little more if some have no place on the axis.</summary>
    private static Extent Around(double centre, double[] estimates, bool isLog)
    {
        Extent own = Extent.Of([.. estimates, centre], isLog);
        double factor = Math.Max(own.High / centre, centre / own.Low) is > 1 and var most ? most : 2,
            reach = Math.Max(own.High - centre, centre - own.Low) is > 0 and var furthest ? furthest : 1;
        Extent span = isLog ? new(centre / factor, centre * factor, true) : new(centre - reach, centre + reach);
        return Array.TrueForAll(estimates, value => double.IsNaN(value) || Extent.HasPlace(value, isLog))
            ? span
            : span.Widened(0.05);
    }

    private Picture Labelled(Picture picture)
    {
        Finding[] findings = Findings();
        int lines = findings.Select(each => Label.Lines(each.Text)).Append(1).Max(),
            onLeft = findings.Count(each => each.Side < 0),
            slots = Math.Max(Math.Max(onLeft, findings.Length - onLeft), Math.Max(1, FewestSlots / lines));
        double share = Math.Min(0.75, 0.12 + (findings.Select(each => Label.Width(each.Text)).Append(0).Max() / 45.0)),
            slot = 1.04 * _highest / slots;

        // A matplotlib figure grows with its panels, while those of ggplot2 share one width.
        share *= _request.Language == Language.R ? Math.Min(_panels.Levels.Length, 3) : 1;
        double Beside(int side, double distance) => side < 0 ? _span.Below(distance) : _span.Above(distance);
        List<Label> labels = [];
        List<Line> leaders = [];
        foreach (
            IGrouping<(int Panel, int Side), Finding> column in findings
                .OrderBy(each => each.Side)
                .GroupBy(each => (_panels.Codes[each.Row], each.Side))
        )
        {
            (int panel, int side) = column.Key;
            Extent across = Extent.Of([Beside(side, 0.08), Beside(side, share)], false);
            foreach (
                (int place, Finding each) in column
                    .OrderByDescending(each => _y[each.Row])
                    .ThenByDescending(each => side * _x[each.Row])
                    .Index()
            )
            {
                double middle = (1.04 * _highest) - ((place + 0.5) * slot);
                leaders.Add(new(panel, _x[each.Row], _y[each.Row], Beside(side, 0.07), middle));
                labels.Add(
                    new(panel, each.Text, across, new(middle - (0.46 * slot), middle + (0.46 * slot)), side < 0 ? 1 : 0)
                );
            }
        }

        (bool left, bool right) = (onLeft > 0, onLeft < findings.Length);
        return (picture with { X = new(Beside(-1, left ? share : 0.04), Beside(1, right ? share : 0.04), _span.IsLog) })
            .With(
                Column.OfNumbers("widening", 1 + (left ? share : 0) + (right ? share : 0)),
                Column.OfIntegers("slots", slots),
                Column.OfIntegers("label_lines", lines)
            )
            .With(
                Label.Table("labels", [.. labels], _panels.Levels),
                Line.Table("leaders", [.. leaders], _panels.Levels)
            );
    }

    /// <summary>A label has the response, and whatever else tells the row from the response's others.</summary>
    private Finding[] Findings()
    {
        long top = _request.Drawing.Top;
        if (top is < 0 or > MostLabels)
        {
            throw new InputException($"`top` must be a whole number from 0 to {MostLabels}, not {Wording.Count(top)}.");
        }

        Variable[] telling = Array.FindAll(_rows.All, each =>
            !_roles.Shows(each.Name) && each.Codes.Distinct().Skip(1).Any()
        );
        string Text(int row) =>
            _responses.Text(row)
            + (telling.Length > 0 ? $" ({string.Join(", ", telling.Select(each => each.Text(row)))})" : "");
        return
        [
            .. _result["strongest"]
                .Indices("row", _x.Length)
                .Take((int)top)
                .Where(row => double.IsFinite(_x[row] + _y[row]))
                .Select(row => new Finding(row, _x[row] < _null ? -1 : 1, Label.Wrapped(Text(row), LabelLetters))),
        ];
    }

    private sealed record Finding(int Row, int Side, string Text);
}
