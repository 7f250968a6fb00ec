using MctpCore.Columns;

namespace MctpCore.Plots;

/// <summary>Where a cell is drawn. Its panel is -1 if the plot has none for it.</summary>
internal readonly record struct Position(int Panel, int Series, int Level, double X);

/// <summary>An x axis of levels, with the panel, the colour and the x of each cell.</summary>
internal sealed class Arrangement
{
    private readonly Dictionary<long, int> _panelOfKey;
    private readonly bool _byValue;

    /// <param name="roles">With a factor on the x axis.</param>
    public Arrangement(Variables cells, Roles roles, Factors factors, PlotRequest request)
    {
        (Roles, X, _byValue) = (roles, roles.X!, request.Spacing == Spacing.Value);
        (Levels, Series) = (cells[X].Levels, cells.Series(roles.Colour).Levels);
        Titles = cells.Panels(roles.Panels).Levels;
        _panelOfKey = cells
            .Keys(roles.Panels)
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(each => each.Item, each => each.Index);

        // Users add their own marks at these numbers, and ggplot2 counts levels from 1.
        int first = request.Language == Language.R ? 1 : 0;
        Ticks = _byValue ? Numbers(factors, request) : [.. Levels.Select((_, level) => (double)first + level)];
        double[] sorted = [.. Ticks.Order()];
        Gap = sorted.Zip(sorted.Skip(1), (left, right) => right - left).DefaultIfEmpty(1).Min();
        double margin = Math.Max(Gap / 2, _byValue ? 0.025 * (sorted[^1] - sorted[0]) : 0);
        Limits = new(sorted[0] - margin, sorted[^1] + margin);
    }

    public Roles Roles { get; }

    public string X { get; }

    public string[] Levels { get; }

    public string[] Series { get; }

    public string[] Titles { get; }

    /// <summary>The x of each level.</summary>
    public double[] Ticks { get; }

    /// <summary>The least distance between two levels.</summary>
    public double Gap { get; }

    public Extent Limits { get; }

    public int DodgeCount => Roles.IsDodged ? Series.Length : 1;

    /// <summary>The distance between neighbouring colours that are drawn as boxes or bars.</summary>
    public double WideStep => 0.8 * Gap / DodgeCount;

    /// <summary>The same for those that are drawn as a point with its interval.</summary>
    public double NarrowStep => Gap * Math.Min(0.12, 0.6 / DodgeCount);

    /// <summary>Rows without the colour's factor are centred.</summary>
    public Position[] Place(Variables rows, double step)
    {
        long[] keys = rows.Keys(Roles.Panels);
        (int[] levels, int[] series) = (rows[X].Codes, rows.Series(Roles.Colour).Codes);
        double own = rows.Find(Roles.Colour) is null ? 0 : step;
        return
        [
            .. levels.Select(
                (level, row) => Place(_panelOfKey.GetValueOrDefault(keys[row], -1), series[row], level, own)
            ),
        ];
    }

    public Position Place(int panel, int series, int level, double step) =>
        new(panel, series, level, Ticks[level] + (Roles.IsDodged ? (series - ((DodgeCount - 1) / 2.0)) * step : 0));

    /// <summary>The width that a label at this x has, without touching its neighbours or the edge.</summary>
    public Extent RoomAt(double x, IEnumerable<double> neighbours)
    {
        double toNeighbour = neighbours
                .Where(other => other != x)
                .Select(other => Math.Abs(other - x))
                .Append(double.PositiveInfinity)
                .Min(),
            reach = Math.Min(0.46 * toNeighbour, 0.99 * Math.Min(x - Limits.Low, Limits.High - x));
        return new(x - reach, x + reach);
    }

    /// <summary>How many levels lie to the left of each.</summary>
    public int[] Order() => Array.ConvertAll(Ticks, tick => Ticks.Count(other => other < tick));

    /// <summary>The columns panel, series, level and x.</summary>
    public Column[] Columns(Position[] positions) =>
        [
            positions.Factor("panel", at => at.Panel, Titles),
            positions.Factor("series", at => at.Series, Series),
            positions.Factor("level", at => at.Level, Levels),
            positions.Numbers("x", at => at.X),
        ];

    /// <summary>A picture on this axis.</summary>
    public Picture Frame(string kind, double step) =>
        new Picture(kind)
        {
            XLabel = X,
            Colour = Roles.Colour,
            HasLegend = Roles.IsDodged,
            X = Limits,
        }
            .With(Column.OfNumbers("gap", Gap), Column.OfNumbers("step", step), Column.OfFlag("by_value", _byValue))
            .With(Picture.Ticks("x_ticks", Ticks, Levels));

    private double[] Numbers(Factors factors, PlotRequest request)
    {
        string code = request.Code("spacing", "value");
        if (!factors.HasNumbers)
        {
            throw StoredTables.TooOld($"the numbers of its levels, which {code} needs");
        }

        double[] numbers = Array.ConvertAll(Levels, level => factors.NumberOf(X, level));
        return Array.TrueForAll(numbers, double.IsFinite) && numbers.Distinct().Count() == numbers.Length
            ? numbers
            : throw new InputException(
                $"{code} needs a different number in each level of {Wording.Quote(X)}, as in \"Week 2\". "
                    + $"Choose another `x_axis`, or {request.Code("spacing", "even")}."
            );
    }
}
