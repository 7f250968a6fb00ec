using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>The tables of mctp_values, for the factors that a plot shows.</summary>
/// <param name="Response">Its name on the axis.</param>
internal sealed record DataValues(StoredTables Tables, Factors Factors, int FactorCount, string Response)
{
    /// <summary>Of each row of "shares". Null unless the response is a score.</summary>
    public Variable? Categories { get; } = Tables.Find("shares")?.Variable("category");

    /// <summary>Whether the values only number the categories.</summary>
    public bool IsCoded => Tables.Summary.Flag("is_coded");

    public Variables Cells(string table) => Factors.In(Tables[table], most: FactorCount);

    /// <summary>The stretch of the axis that these values fill. Infinite ones lie a little past the others.</summary>
    public Extent ExtentOf(double[] values, PlotRequest request)
    {
        bool isLog = request.Drawing.Log;
        if (isLog && (IsCoded || values.Min() <= 0))
        {
            throw new InputException($"{request.Code("log")} needs a response of numbers above 0.");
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

    /// <summary>The table "y_ticks" for coded values, or none.</summary>
    public Table[] CategoryTicks()
    {
        if (!IsCoded || Categories?.Levels is not { } labels)
        {
            return [];
        }

        int step = (labels.Length + DataPlot.MostCategories - 1) / DataPlot.MostCategories;
        int[] codes = Array.FindAll(Buffers.Indices(labels.Length), code => code % step == 0);
        return
        [
            Picture.Ticks(
                "y_ticks",
                Array.ConvertAll(codes, code => (double)code),
                Array.ConvertAll(codes, code => labels[code])
            ),
        ];
    }
}
