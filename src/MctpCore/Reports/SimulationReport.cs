using MctpCore.Columns;
using MctpCore.Procedures.Simulation;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

internal static class SimulationReport
{
    public static Report Of(SimulationResult result)
    {
        (Experiment experiment, Plan plan, int analysed, MethodRates[] rates) = result;
        var words = new ExperimentWords(experiment, plan);
        IEnumerable<Column> Rates(string name, Converter<MethodRates, Rate> rate) =>
            ExperimentWords.RateColumns(name, Array.ConvertAll(rates, rate));
        Table table = new(
            "table",
            [
                Column.OfTexts("method", Array.ConvertAll(rates, each => each.Method.Name)),
                Column.OfIntegers("runs", Buffers.Filled(rates.Length, analysed)),
                .. Rates("familywise_error", each => each.FamilywiseError),
                .. Rates("coverage", each => each.Coverage),
                .. Rates("power_any", each => each.PowerAny),
                .. Rates("power_all", each => each.PowerAll),
            ]
        );
        Table summary = new(
            "summary",
            [
                .. words.Subject,
                Column.OfTexts("transform", Name(experiment.Settings.Transform)),
                Column.OfTexts("alternative", experiment.Settings.AlternativeName),
                .. words.Effort,
                .. words.Analysis,
            ]
        );
        string apart = plan.Roster.Strata is null ? "" : " or two compared cells that never met";
        string? leftOut =
            analysed < experiment.Runs
                ? $"{Count(experiment.Runs - analysed)} of {Count(experiment.Runs, "data set")} had a cell with fewer than two subjects{apart}, and are left out of the rates."
                : null;
        return Report.Of(
            $"Simulated comparisons: {Prose.Subject(plan.Family)}",
            [table, Contrasts(result), summary],
            [
                new Remark(Gravity.Warning, leftOut) { Sentence = leftOut },
                .. Remark.Lines(Gravity.Reading, NominalCoverage(experiment.Settings), LargestBias(result)),
                .. Remark.Lines(Gravity.Method, words.Footer()),
            ],
            $"Rates were estimated from {words.Runs} with group sizes {words.GroupSizes}. {words.Sentences()}"
        );
    }

    private static string? NominalCoverage(Settings settings) =>
        settings.IsEquivalence
            ? $"An interval for equivalence has two one-sided limits, so its coverage should be {Number(settings.IntervalLevel)}."
            : null;

    /// <summary>Said only where the data are made to bias an estimate.</summary>
    private static string? LargestBias(SimulationResult result) =>
        result.Experiment.Population is ModelPopulation { HasSelectiveDropout: true }
        && result.Rates.SelectMany(each => each.Biases).Where(bias => !double.IsNaN(bias.StdError)).ToArray()
            is [_, ..] biases
        && biases.MaxBy(bias => Math.Abs(bias.Value)) is var largest
            ? $"The largest bias of a row's estimate is {Figures.Fixed(largest.Value, 3)} (standard error {Figures.Fixed(largest.StdError, 3)})."
            : null;

    private static Table Contrasts(SimulationResult result)
    {
        (Plan plan, MethodRates[] rates) = (result.Plan, result.Rates);
        int[] compared = Array.FindAll(Buffers.Indices(rates.Length), i => !rates[i].Method.IsGlobal);
        Bias[] biases = [.. rates.SelectMany(each => each.Biases)];
        (IEnumerable<Column> slices, Column labels) = RowColumns.Labels(plan.Family, plan.Family.Rows, compared.Length);
        return new(
            "contrasts",
            slices,
            [
                labels,
                Column.OfNumbers("true_value", [.. compared.SelectMany(_ => plan.Truths)]),
                .. ExperimentWords.RateColumns("rejection_rate", [.. rates.SelectMany(each => each.Rejections)]),
                Column.OfNumbers("bias", Array.ConvertAll(biases, bias => bias.Value)),
                Column.OfNumbers("bias_se", Array.ConvertAll(biases, bias => bias.StdError)),
            ],
            Column.OfTexts(
                "method",
                [.. compared.SelectMany(i => Enumerable.Repeat(i, plan.Truths.Length))],
                Array.ConvertAll(rates, each => each.Method.Name)
            )
        );
    }
}
