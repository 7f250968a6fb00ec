using MctpCore.Columns;

namespace MctpCore.Plots;

/// <summary>Chooses the plot. Every plot is laid out from results' tables alone, so stored results plot like new ones.</summary>
internal static class Plot
{
    private enum OfFit
    {
        Effects,
        Interaction,
        Data,
        Curves,
    }

    private enum OfResult
    {
        Intervals,
        Ranks,
    }

    public static Picture Of(PlotRequest request)
    {
        var result = new StoredTables(request.Drawing.Tables);
        return request.Drawing.Data is { } data ? Of(data, request)
            : request.Drawing.Tables.Count > 0 ? Of(result, request).WarnedBy(result)
            : throw new InputException("A plot needs `data`, or the `tables` of a result.");
    }

    private static Picture Of(DataTable data, PlotRequest request)
    {
        OfFit kind = Wording.Choice("kind", request.Drawing.Kind, OfFit.Effects);
        if (kind is OfFit.Effects or OfFit.Interaction && OptionForData(request) is { } option)
        {
            throw new InputException($"`{option}` is for the plot of the data. Add {request.Code("kind", "data")}.");
        }

        return kind switch
        {
            OfFit.Effects => EffectsPlot.OfFit(data, request),
            OfFit.Interaction => EffectsPlot.OfInteraction(data, request),
            OfFit.Data => DataPlot.Of(data, asCurves: false, request),
            OfFit.Curves => DataPlot.Of(data, asCurves: true, request),
        };
    }

    private static Picture Of(StoredTables result, PlotRequest request)
    {
        if (request.Drawing.Kind == "bracket_heights")
        {
            return Brackets.OfPairs(result, request);
        }

        StoredTable summary = result.Summary;
        OfResult kind = Wording.Choice("kind", request.Drawing.Kind, OfResult.Intervals);
        return result.ChosenRows().Length == 0 ? throw new InputException("There are no rows to plot.")
            : summary.Has("analysed") ? new ScreenPlot(result, request).Build()
            : summary.Has("estimand")
                ? kind == OfResult.Ranks ? RanksPlot.Of(result, request)
                    : new ComparisonPlot(result, request).Build()
            : summary.Has("hypothesis") && result.Main.Has("conf_low") ? EffectsPlot.Of(result, request)
            : throw new InputException("This result has no plot of its own.");
    }

    private static string? OptionForData(PlotRequest request) =>
        request switch
        {
            { Drawing.Tables.Count: > 0 } => "comparison",
            { Drawing.Subjects: true } => "subjects",
            { Labels: not Labelling.Stars } => "labels",
            { Drawing.HideNs: true } => "hide_ns",
            { Marks: not Marks.Auto } => "marks",
            { Drawing.Log: true } => "log",
            _ => null,
        };
}
