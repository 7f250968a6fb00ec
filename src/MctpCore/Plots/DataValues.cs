using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>The tables of mctp_values, for the factors that a plot shows.</summary>
internal sealed record DataValues(StoredTables Tables, Factors Factors, int FactorCount)
{
    public string Response => Tables.Summary.Text("axis");

    /// <summary>Of each row of "shares". Null unless the response is a score.</summary>
    public Variable? Categories { get; } = Tables.Find("shares")?.Variable("category");

    /// <summary>Whether the values only number the categories.</summary>
    public bool IsCoded => Tables.Summary.Flag("is_coded");

    /// <summary>The values that stand in for events, such as deaths.</summary>
    public (double Position, string Label)[] Events { get; } =
        Tables.Find("events") is { } events ? [.. events.Numbers("value").Zip(events.Texts("event"))] : [];

    /// <summary>Whether the axis has names where it would have numbers.</summary>
    public bool HasNames => IsCoded || Events.Length > 0;

    public Variables Cells(string table) => Factors.In(Tables[table], most: FactorCount);

    /// <summary>For each row of "boxes", how many subjects have a value, or an event.</summary>
    public int[] SubjectCounts(bool withEvents)
    {
        (Variables rows, Variables boxes) = (Cells("table"), Cells("boxes"));
        double[] values = Tables.Main.Numbers("value");
        var counts = rows.Keys(rows.Names)
            .Zip(Tables.Main.Indices("subject", int.MaxValue))
            .Where((_, row) => withEvents || !IsEvent(values[row]))
            .Distinct()
            .CountBy(each => each.First)
            .ToDictionary();
        return Array.ConvertAll(boxes.Keys(boxes.Names), key => counts.GetValueOrDefault(key));
    }

    /// <summary>The stretch of the axis that these values fill. Infinite ones lie a little past the others.</summary>
    public Extent ExtentOf(double[] values, PlotRequest request)
    {
        bool isLog = request.Drawing.Log;
        if (isLog && (IsCoded || values.Min() <= 0))
        {
            throw new InputException(
                $"{request.Code("log")} needs a response of numbers above 0{(Events.Length > 0 ? ", without events" : "")}."
            );
        }

        Extent finite = Extent.Of(values, isLog),
            wide = finite.Widened(0.08);
        bool isPoint = finite.Low == finite.High;
        return new(
            isPoint || values.Min() < finite.Low ? wide.Low : finite.Low,
            isPoint || values.Max() > finite.High ? wide.High : finite.High,
            isLog
        );
    }

    /// <summary>The table "y_ticks" for this stretch: round numbers, or the names of categories and events.</summary>
    public Table Ticks(Extent extent)
    {
        (double Position, string Label)[] ticks = extent.Ticks();
        if (Events.Length > 0)
        {
            Extent measured = Extent.Of(Tables.Main.Numbers("value").Where(value => !IsEvent(value)), extent.IsLog);
            ticks =
            [
                .. ticks
                    .Where(tick => measured.Clamp(tick.Position) == tick.Position)
                    .Concat(Events.Where(each => extent.Clamp(each.Position) == each.Position)),
            ];
        }

        if (IsCoded && Categories?.Levels is { } labels)
        {
            int step = (labels.Length + DataPlot.MostCategories - 1) / DataPlot.MostCategories;
            ticks =
            [
                .. labels
                    .Select((label, code) => ((double)code, label))
                    .Where((_, code) => code % step == 0 && extent.Clamp(code) == code),
            ];
        }

        return Picture.Ticks(
            "y_ticks",
            Array.ConvertAll(ticks, tick => tick.Position),
            Array.ConvertAll(ticks, tick => tick.Label)
        );
    }

    private bool IsEvent(double value) => Array.Exists(Events, each => each.Position == value);
}
