using MctpCore.Design;
using MctpCore.Procedures.Simulation;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>Where simulated data came from, for a footer and for a methods section.</summary>
internal static class PopulationWords
{
    public static string Brief(IPopulation population) =>
        (population is ModelPopulation model ? Brief(model.Model) : Pilot(population))
        + (population.Dropout.Share > 0 ? $", {Percent(population.Dropout.Share)} dropout" : "")
        + (population is ModelPopulation { HasSelectiveDropout: true } ? " that depends on the latest value" : "")
        + (
            population is ModelPopulation { Baseline: { } baseline }
                ? $", a baseline of correlation {Number(baseline.Correlation)}"
                : ""
        );

    /// <summary>Whole sentences.</summary>
    public static string Sentences(Experiment experiment)
    {
        IPopulation population = experiment.Population;
        return (experiment.Model is { } model ? Sentences(model) : $"The data were {Pilot(population)}.")
            + DropoutSentence(population);
    }

    /// <summary>What a model's options came to, where that is easily mistaken.</summary>
    public static string?[] OptionLines(ModelDescription? description) =>
        description is { Population: var population }
            ?
            [
                description.Correlations is { } correlations
                    ? $"A subject's times correlate {Between(correlations)}{OnNormalScale(population.Model)}."
                    : null,
                population.HasSelectiveDropout ? SlopeSentence(population) : null,
                population.IgnoresSlopes ? "dropout_slope is not used: dropout is 0." : null,
                population.IgnoresCorrelation
                    ? "correlation is not used: it applies only to the covariance \"ar\"."
                    : null,
                population.IgnoresStratumScale
                    ? "stratum_scale is not used: the model has no sites and no block_size."
                    : null,
                population.IgnoresCategories
                    ? "categories is not used: it applies only to the distribution \"ordinal\"."
                    : null,
            ]
            : [];

    public static string Control(Model model) =>
        (
            model.Layout.GroupCount == 1 ? "another subject at the first time"
            : model.Layout.ConditionCount == 1 ? "the first group"
            : "the first group at the same time"
        ) + (model.Strata is { } strata ? $" in the same {strata.Name}" : "");

    /// <summary>"group 2, time 1". The model's own names need no quotes.</summary>
    public static string Place(Term term, int level) =>
        List(term.Factors.Select(factor => $"{factor.Name} {factor.Levels[term.Code(level, factor)]}"));

    public static string Shares(Model model, int cell) =>
        List(
            Enumerable
                .Range(0, model.Categories)
                .Select(category => Percent(Math.Round(model.Cells[cell].ShareOf(category), 3)))
        );

    public static string Between(Interval range) =>
        Short(range.Low) == Short(range.High) ? Short(range.Low) : $"{Short(range.Low)} to {Short(range.High)}";

    public static string OnNormalScale(Model model) => model.Shape == Shape.Normal ? "" : " on the normal scale";

    private static string Short(double value) => Rounded(Math.Abs(value) < 0.001 ? value : Math.Round(value, 3));

    private static string DropoutSentence(IPopulation population) =>
        population.Dropout.Share == 0 ? ""
        : population is ModelPopulation { HasSelectiveDropout: true } model
            ? $" In each group {Percent(population.Dropout.Share)} of the subjects were expected to drop out, "
                + $"as many before one visit as before another. {SlopeSentence(model)}"
        : $" Each subject dropped out with a chance of {Percent(population.Dropout.Share)}, completely at random, "
            + (
                Dropout.IsGradual(population.Layout)
                    ? "and as likely before one visit as before another."
                    : "and then gave no value."
            );

    private static string SlopeSentence(ModelPopulation population)
    {
        Layout layout = population.Layout;
        string odds = ByCell(layout, Buffers.Indices(layout.CellCount), cell =>
            Short(Math.Exp(population.DropoutSlopes[layout.GroupOfCell[cell]]))
        );
        return $"Each standard deviation more in the latest value{OnNormalScale(population.Model)} multiplied the odds of leaving by {odds}.";
    }

    private static string Pilot(IPopulation population) =>
        $"subjects resampled from a pilot study of {Count(((PilotPopulation)population).Pilot.Roster.SubjectCount)}, "
        + "whose effects are taken as true";

    private static string Brief(Model model) =>
        Kind(model)
        + (model.Course.Times == 1 ? "" : $" at {model.Course.Times} times, covariance {Covariance(model.Course)}")
        + (model.Strata is { } strata ? $", in {Strata(strata)}" : "")
        + (model.Missing > 0 ? $", {Percent(model.Missing)} missing" : "");

    private static string Strata(ModelStrata strata) =>
        $"{(strata.Sites > 0 ? Count(strata.Sites, "site") : "blocks")} whose levels have the standard deviation {Number(strata.Scale)}";

    private static string Kind(Model model) =>
        $"{Name(model.Shape)} data{(model.Shape == Shape.Ordinal ? $" in {model.Categories} categories" : "")}";

    private static string Covariance(TimeCourse course) =>
        Name(course.Kind) + (course.Kind == TimeCovariance.Ar ? $"({Number(course.Correlation)})" : "");

    /// <summary>One figure for all these cells, one for each group, or one for each cell: the fewest that say it all.</summary>
    private static string ByCell(Layout layout, int[] cells, Func<int, string> figure)
    {
        if (cells.Select(figure).Distinct().ToArray() is [string all])
        {
            return all;
        }

        bool byGroup = cells
            .GroupBy(cell => layout.GroupOfCell[cell], figure)
            .All(group => group.Distinct().Count() == 1);
        Term term = byGroup ? layout.Groups : layout.Cells;
        return Prose.And([
            .. cells.Select(cell => $"{figure(cell)} ({Place(term, term.LevelOfCell[cell])})").Distinct(),
        ]);
    }

    private static string Sentences(ModelDescription description)
    {
        ModelPopulation population = description.Population;
        (Model model, Layout layout) = (population.Model, population.Layout);
        int[] cells = Buffers.Indices(layout.CellCount),
            treated = Array.FindAll(cells, cell => Model.ControlOf(cell, layout) != cell);
        string Each(int[] some, Func<int, double> figure) => ByCell(layout, some, cell => Short(figure(cell)));
        string spread = model.Shape is Shape.Normal or Shape.Ordinal ? "standard deviation" : "scale";
        return $"The model gave {Kind(model)}"
            + (
                model.Shape == Shape.Ordinal
                    ? $" ({Shares(model, 0)} in {Place(layout.Cells, 0)}), cut from normal values"
                    : ""
            )
            + $" with the shift {Each(cells, cell => model.Cells[cell].Shift)}, and the {spread} {Each(cells, cell => model.Cells[cell].Scale)}. "
            + $"So the chance to exceed a value of {Control(model)} was {Each(treated, cell => description.Superiorities[cell])}."
            + (
                description.Correlations is { } correlations
                    ? $" A subject's {model.Course.Times} times correlated {Between(correlations)}{OnNormalScale(model)} (covariance {Covariance(model.Course)})."
                    : ""
            )
            + (model.Strata is { } strata ? $" Subjects lay in {Strata(strata)}." : "")
            + (
                population.Baseline is { } baseline
                    ? $" A baseline correlated {Number(baseline.Correlation)} with each value{OnNormalScale(model)}."
                    : ""
            )
            + (
                model.Missing > 0
                    ? $" Each value was missing with a chance of {Percent(model.Missing)}, completely at random."
                    : ""
            );
    }
}
