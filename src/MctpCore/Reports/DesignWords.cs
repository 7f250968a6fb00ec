using MctpCore.Contrasts;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>What footers and methods sentences say of the data and the design, whatever the analysis.</summary>
internal static class DesignWords
{
    /// <summary>For a sentence. The response of a wide table has no name unless it is given one.</summary>
    public static string Response(Fit fit) =>
        fit.UnnamedColumns is { } wide
            ? $"the response measured at each {wide.Name} ({List(wide.Levels)})"
            : fit.Response;

    /// <summary>The same for a title.</summary>
    public static string ShortResponse(Fit fit) =>
        fit.UnnamedColumns is { Levels.Length: > 1 } ? $"the columns {fit.Response}" : fit.Response;

    /// <summary>The same for a plot's axis.</summary>
    public static string Axis(Fit fit) => fit.UnnamedColumns is null ? fit.Response : "Value";

    /// <summary>Names the cells that the design lacks, and the slices that this leaves without a row.</summary>
    public static IEnumerable<string> OmittedLines(Layout layout, Family? family = null)
    {
        if (layout.IsComplete)
        {
            yield break;
        }

        IEnumerable<int> absent = Enumerable.Range(0, layout.GridSize).Where(place => layout.Cells.LevelAt(place) < 0);
        yield return $"Omitted cells ({layout.Cells.Name}): {List(absent.Select(layout.Cells.LabelAt))}.";
        if (family?.Frame.Slices.Except(family.Listed.Select(row => row.Slice)).ToArray() is [_, ..] empty)
        {
            yield return $"That leaves nothing to compare at {family.By.Name} = {List(empty.Select(family.By.Label))}.";
        }
    }

    /// <summary>"visit = Week 2, Week 4", for each factor of which only some levels are kept.</summary>
    public static string? Kept(FamilyFrame frame) =>
        frame.At.Count == 0
            ? null
            : string.Join(
                "; ",
                frame
                    .Layout.Factors.Where(frame.At.ContainsKey)
                    .Select(factor => $"{factor.Name} = {List(frame.At[factor].Select(level => factor.Levels[level]))}")
            );

    public static string? KeptLine(FamilyFrame frame) => Kept(frame) is { } kept ? $"Only at {kept}." : null;

    /// <param name="reduction">The share of the variance that the covariates took away, or NaN.</param>
    public static IEnumerable<string> CovariateLines(Roster roster, double reduction)
    {
        if (roster.Covariates.Count == 0)
        {
            yield break;
        }

        string change = double.IsNaN(reduction)
            ? ""
            : $", which {(reduction >= 0 ? "shrank" : "raised")} the variance by {Percent(Math.Round(Math.Abs(reduction), 2))}";
        yield return $"Adjusted for {CovariateNames(roster)}{change}.";
        if (roster.Covariates.Where(each => each.BaselineOf is null).ToArray() is [_, ..] others)
        {
            yield return CovariateKinds(others);
        }

        string[] missing =
        [
            .. roster
                .Covariates.Where(covariate => covariate.Values.Contains(double.NaN))
                .Select(covariate =>
                    $"{covariate.Title ?? covariate.Name} for {Count(covariate.Values.Count(double.IsNaN), "subject")}"
                ),
        ];
        if (missing.Length > 0)
        {
            yield return $"Missing covariates got the middle rank, and being missing was adjusted for too: {List(missing)}.";
        }
    }

    /// <summary>Whole sentences, each with a leading space, on what was done about the data's peculiarities.</summary>
    public static string Sentences(Sample sample, bool valuesAreMissing)
    {
        (Roster roster, Layout layout) = (sample.Roster, sample.Layout);
        string?[] sentences =
        [
            roster.Covariates.Count == 0
                ? null
                : $"Estimates were adjusted for {CovariateNames(roster)} by randomisation-based covariance adjustment (Koch, Tangen, Jung and Amara 1998), "
                    + "which assumes that the groups were randomised.",
            roster.Replicates is null
                ? null
                : $"Replicates were weighted so that all {Name(roster.Replicates.Value)} of a cell counted equally.",
            layout.IsComplete
                ? null
                : $"The design was the {Count(layout.CellCount)} of {Count(layout.GridSize, "cell")} that had at least two subjects.",
            valuesAreMissing
                ? "All available values were used, assuming that values are missing completely at random."
                : null,
        ];
        return string.Concat(sentences.OfType<string>().Select(sentence => " " + sentence));
    }

    public static int ClassCount(Covariate covariate) => covariate.Values.Where(double.IsFinite).Distinct().Count();

    /// <summary>Sites numbered 1, 2, 3 are ranked like ages, which their user must get to see. A baseline is always ranked.</summary>
    private static string CovariateKinds(Covariate[] covariates)
    {
        string ranked = List(covariates.Where(each => each.IsOrdered).Select(each => each.Name)),
            classes = List(
                from each in covariates
                where !each.IsOrdered
                select $"{each.Name} ({Count(ClassCount(each))})"
            );
        return (ranked, classes) switch
        {
            (_, "") => $"Ranked as quantities, not read as classes: {ranked}.",
            ("", _) => $"Read as classes: {classes}.",
            _ => $"Ranked as quantities: {ranked}. Read as classes: {classes}.",
        };
    }

    private static string CovariateNames(Roster roster) =>
        Prose.And([.. roster.Covariates.Select(covariate => covariate.Title ?? covariate.Name)]);
}
