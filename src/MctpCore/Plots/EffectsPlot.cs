using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Relative effects, or what is left of them beyond the lower-order terms.</summary>
internal static class EffectsPlot
{
    public static Picture OfFit(DataTable data, PlotRequest request)
    {
        Report effects = Analysis.Effects(data, request.Options, request.Work);
        var result = new StoredTables(effects.Tables);
        return Of(result, request).WarnedBy(result) with { Warnings = effects.Warnings };
    }

    public static Picture Of(StoredTables effects, PlotRequest request)
    {
        var factors = new Factors(effects);
        int[] rows = effects.ChosenRows();
        Variables cells = factors.In(effects.Main).At(rows).WithoutUnusedLevels();
        return Profiles(
            cells,
            factors,
            Intervals.Closed(effects, rows, "Relative effect", "pointwise", 0.5),
            request
        ) with
        {
            Y = new(0, 1),
        };
    }

    public static Picture OfInteraction(DataTable data, PlotRequest request)
    {
        var factors = new Factors(new(Analysis.Fit(data, request.Options, request.Work).Tables));
        IReadOnlyList<string> term = request.Options.Term.Count > 0 ? request.Options.Term : factors.Names;
        if (term.Count < 2)
        {
            throw new InputException("An interaction plot needs a `term` of at least two factors.");
        }

        Report centred = Analysis.Compare(
            data,
            request.Options with
            {
                Term = term,
                Contrast = ["centring"],
                Interaction = true,
            },
            request.Work
        );
        var result = new StoredTables(centred.Tables);
        Intervals intervals = Intervals.Closed(result, result.ChosenRows(), "Interaction effect", "simultaneous", 0);
        return Array.Exists(intervals.Bars, bar => bar.IsEstimated)
            ? Profiles(factors.Grid(term), factors, intervals, request).WarnedBy(result) with
            {
                Warnings = centred.Warnings,
            }
            : throw new InputException(
                $"Interaction effects need every cell of `term`, and some are omitted. {request.Code("kind", "effects")} shows the others."
            );
    }

    private static Picture Profiles(Variables cells, Factors factors, Intervals intervals, PlotRequest request)
    {
        Roles roles = Roles.Chosen(request.Drawing, cells.Names).Filled(cells.Names);
        return ProfilePlot.Of(
            new(cells, roles, factors, request),
            cells,
            intervals,
            roles.IsDodged || factors.IsWithin(roles.X)
        );
    }
}
