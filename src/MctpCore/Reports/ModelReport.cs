using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Procedures.Simulation;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

internal static class ModelReport
{
    private const int MostShareLines = 12;

    public static Report Of(ModelDescription description, long[] sizes)
    {
        ModelPopulation population = description.Population;
        (Model model, Layout layout) = (population.Model, population.Layout);
        Table table = new(
            "table",
            Table.FactorColumns(layout.Cells),
            [
                Column.OfNumbers("shift", Array.ConvertAll(model.Cells, cell => cell.Shift)),
                Column.OfNumbers("sd", Array.ConvertAll(model.Cells, cell => cell.Scale)),
                Column.OfNumbers("superiority", description.Superiorities),
            ]
        );
        Table summary = new(
            "summary",
            Column.OfIntegers("groups", layout.GroupCount),
            Column.OfIntegers("times", model.Course.Times),
            Column.OfTexts("distribution", Name(model.Shape)),
            Column.OfTexts("covariance", Name(model.Course.Kind)),
            Column.OfNumbers("missing", model.Missing),
            Column.OfNumbers("dropout", population.Dropout.Share),
            Column.OfNumbers("baseline_correlation", population.Baseline?.Correlation ?? double.NaN),
            Column.OfIntegers("sites", model.Strata?.Sites ?? 0),
            Column.OfIntegers("block_size", model.Strata?.BlockSize ?? 0)
        );
        bool isOrdinal = model.Shape == Shape.Ordinal;
        return Report.Of(
            "Model for simulation",
            isOrdinal ? [table, Shares(model), summary] : [table, summary],
            [
                $"Data: {PopulationWords.Brief(population)}; group sizes {List(sizes.Select(size => Count(size)))}.",
                $"superiority is the chance that a value exceeds one of {PopulationWords.Control(model)}; ties count half.",
                DeviationLine(model),
                .. PopulationWords.OptionLines(description),
                .. isOrdinal ? ShareLines(model) : [],
            ]
        );
    }

    private static string DeviationLine(Model model) =>
        model.Shape switch
        {
            Shape.Normal =>
                $"sd is that of one value, and includes the subject's own level (subject_scale {Number(model.SubjectScale)}).",
            Shape.Lognormal => "A value is shift + sd x (exp(Z) - 1) for a standard normal Z, so sd is a scale here.",
            Shape.Cauchy => "shift is the median, and sd the distance from it to each quartile.",
            Shape.Ordinal => "shift and sd are those of a normal value that is cut into the categories.",
        };

    private static Table Shares(Model model)
    {
        int count = model.Categories;
        int[] rows = Buffers.Indices(model.Cells.Length * count);
        return new(
            "shares",
            Table.FactorColumns(model.Layout.Cells, Array.ConvertAll(rows, row => row / count)),
            [
                Column.OfIntegers("category", Array.ConvertAll(rows, row => 1 + (row % count))),
                Column.OfNumbers("share", Array.ConvertAll(rows, row => model.Cells[row / count].ShareOf(row % count))),
            ]
        );
    }

    private static IEnumerable<string> ShareLines(Model model) =>
        Enumerable
            .Range(0, Math.Min(model.Cells.Length, MostShareLines))
            .Select(cell =>
                $"Shares in {PopulationWords.Place(model.Layout.Cells, cell)}: {PopulationWords.Shares(model, cell)}."
            );
}
