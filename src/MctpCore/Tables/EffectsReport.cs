using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Inference;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Tables;

internal static class EffectsReport
{
    public static Report Of(Fit fit, Term term, Influence influence, Settings settings, Work work)
    {
        (double StdError, Interval Interval)[] rows = EffectIntervals.Of(influence, term, settings, work);
        string?[] footer =
        [
            $"{Percent(settings.Level)} pointwise intervals, on the logit scale.",
            "Above 0.5, values tend to be larger than in the average cell.",
            Array.Exists(rows, row => row.StdError == 0)
                ? "A standard error of 0 shows no variation in the sample, not a certain effect."
                : null,
        ];
        return Of($"Relative effects on {fit.Response}", fit, term, settings, influence.Estimates, rows, [], footer);
    }

    public static Report Of(Fit fit, Term term, MidRankEffects effects, Settings settings)
    {
        double[] estimates = effects.Estimates(term);
        return Of(
            $"Mid-rank effects on {fit.Response}",
            fit,
            term,
            settings,
            estimates,
            Buffers.Filled(estimates.Length, (double.NaN, new Interval(double.NaN, double.NaN))),
            [
                Column.OfNumbers("mean_rank", Array.ConvertAll(estimates, effects.MeanRank)),
                Column.OfNumbers("pooled_estimate", effects.PooledEstimates(term)),
            ],
            [
                "These effects go with tests of distributions, and have no intervals.",
                "They depend on the group sizes. pooled_estimate weighs cells by their subjects.",
            ]
        );
    }

    public static Report OfCovariance(Fit fit, Term term, double[] estimates, double[][] covariance, Settings settings)
    {
        double[] entries = new double[estimates.Length * estimates.Length];
        for (int row = 0; row < covariance.Length; row++)
        {
            covariance[row].CopyTo(entries, row * estimates.Length);
        }

        Table[] tables =
        [
            new("table", Column.OfTexts("level", term.Labels()), Column.OfNumbers("estimate", estimates)),
            new("matrix", Column.OfNumbers("value", entries)),
            Summary(fit, settings),
        ];
        return Report.Of(
            $"Effects on {fit.Response}",
            tables,
            ["Their covariance is in the table \"matrix\", row by row."]
        );
    }

    private static Report Of(
        string title,
        Fit fit,
        Term term,
        Settings settings,
        double[] estimates,
        (double StdError, Interval Interval)[] rows,
        Column[] extra,
        string?[] footer
    )
    {
        Table table = new(
            "table",
            Table.FactorColumns(term),
            [
                Column.OfIntegers("n", fit.Sample.Roster.SubjectsPerLevel(term)),
                Column.OfNumbers("estimate", estimates),
                Column.OfNumbers("std_error", Array.ConvertAll(rows, row => row.StdError)),
                Column.OfNumbers("conf_low", Array.ConvertAll(rows, row => row.Interval.Low)),
                Column.OfNumbers("conf_high", Array.ConvertAll(rows, row => row.Interval.High)),
                .. extra,
            ]
        );
        return Report.Of(title, [table, Summary(fit, settings)], footer);
    }

    private static Table Summary(Fit fit, Settings settings) =>
        new(
            "summary",
            Column.OfTexts("response", fit.Response),
            Column.OfTexts("hypothesis", Name(settings.Hypothesis)),
            Column.OfNumbers("level", settings.Level)
        );
}
