using MctpCore.Columns;
using MctpCore.Reports;
using static MctpCore.Text.Wording;

namespace MctpCore.Plots;

/// <summary>The plot of the data: chooses its arrangement and its marks, and adds a comparison.</summary>
internal static class DataPlot
{
    /// <summary>More can be told apart neither as colours nor as ticks.</summary>
    public const int MostCategories = 12;

    private static readonly string[] s_unwantedLines = ["... and", "Values count", "These numbers only"];

    public static Picture Of(DataTable data, bool asCurves, PlotRequest request)
    {
        var fit = new StoredTables(Analysis.Fit(data, request.Options, request.Work).Tables);
        var factors = new Factors(fit);
        string response = fit.Summary.Text("response");
        Compared? compared =
            request.Drawing.Tables.Count > 0 ? new(new(request.Drawing.Tables), factors, request) : null;
        compared?.RequireSameDesign(response);
        if (compared is null && (request.Labels != Labelling.Stars || request.Drawing.HideNs))
        {
            throw new InputException("`labels` and `hide_ns` need a `comparison`.");
        }

        if (asCurves && (request.Drawing.Subjects || request.Marks != Marks.Auto))
        {
            throw new InputException($"`subjects` and `marks` are for {request.Code("kind", "data")}.");
        }

        Roles roles = RolesOf(factors, compared, asCurves, request);
        compared?.RequirePlaceIn(roles);
        string[] shown = Array.FindAll(factors.Names, roles.Shows),
            pooled = [.. factors.Names.Except(shown)];
        Report report = Analysis.Values(data, request.Options with { Term = shown }, request.Work);
        var values = new DataValues(new(report.Tables), factors, shown.Length);
        bool asShares = !asCurves && DrawsShares(values, request);
        if (asShares && compared is null && request.Drawing.Colour.Count == 0)
        {
            roles = Uncrowded(roles, factors);
        }

        var arrangement = new Arrangement(values.Cells("boxes"), roles, factors, request);
        Picture picture;
        if (asCurves)
        {
            picture = new CurvesPlot(values, arrangement, request).Build(compared);
        }
        else
        {
            bool hasReplicates = fit.Summary.Text("replicates").Length > 0;
            (picture, Extent extent) = asShares
                ? SharesPlot.Of(values, arrangement)
                : PointsPlot.Of(values, arrangement, hasReplicates, request);
            picture = compared is null
                ? picture
                : Brackets.Add(picture, compared, arrangement, arrangement.WideStep, extent, request);
        }

        picture = picture
            .Captioned(Notes(report))
            .Captioned(pooled.Length > 0 ? $"Pooled over {string.Join(" and ", pooled)}" : null)
            .WarnedBy(values.Tables) with
        {
            Warnings = report.Warnings,
        };
        return compared?.Explain(picture) ?? picture;
    }

    /// <summary>The footer says which values are not plain ones. The axis names their categories and events already.</summary>
    private static IEnumerable<string> Notes(Report values) =>
        values
            .Footer.Split('\n')
            .Where(line =>
                line.Length > 0
                && !Array.Exists(s_unwantedLines, start => line.StartsWith(start, StringComparison.Ordinal))
            )
            .Distinct();

    private static Roles RolesOf(Factors factors, Compared? compared, bool asCurves, PlotRequest request)
    {
        string[] term = [.. request.Options.Term],
            offered = term.Length > 0 ? term : factors.Names;
        if (term.Except(factors.Names).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"There is no factor {Quote(unknown)}. The factors are {QuotedList(factors.Names)}."
            );
        }

        if (compared is not null && compared.Placed.Except(offered).Any())
        {
            throw new InputException($"`term` must hold the comparison's factors: {QuotedList(compared.Placed)}.");
        }

        Roles roles = Roles.Chosen(request.Drawing, offered);
        if (asCurves && roles.X is null)
        {
            roles = roles with { X = offered.LastOrDefault(name => factors.IsWithin(name) && !roles.Shows(name)) };
        }

        if (compared is null || term.Length > 0)
        {
            return roles.Filled(offered.Distinct());
        }

        // Groups stand side by side at each time. Anything else that is compared runs along the x axis.
        bool sideBySide =
            compared.Term is [var only] && !factors.IsWithin(only) && Array.Exists(compared.By, factors.IsWithin);
        return roles.Filled(
            sideBySide ? [.. compared.Term, .. compared.By.OrderBy(factors.IsWithin)] : compared.Placed,
            compared.By
        );
    }

    /// <summary>Each bar needs a name of its own, so where there are many the groups make panels instead.</summary>
    private static Roles Uncrowded(Roles roles, Factors factors)
    {
        double Count(params string[] names) =>
            names.Aggregate(1.0, (product, name) => product * factors.Levels(name).Length);
        return roles.Colour is { } colour && Count(roles.X!, colour) > 24 && Count([colour, .. roles.Panels]) <= 12
            ? new(roles.X, null, [colour, .. roles.Panels])
            : roles;
    }

    private static bool DrawsShares(DataValues values, PlotRequest request)
    {
        bool needsPoints = request.Drawing.Subjects || request.Drawing.Log;
        return request.Marks switch
        {
            Marks.Auto => values.Categories?.Levels.Length <= MostCategories && !needsPoints,
            Marks.Points => false,
            _ when values.Categories is null => throw new InputException(
                $"{request.Code("marks", "shares")} needs scores: ordered categories, or a few whole numbers."
            ),
            _ when needsPoints => throw new InputException(
                $"`subjects` and `log` need {request.Code("marks", "points")}."
            ),
            _ => true,
        };
    }
}
