using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Simulation;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Tables;

internal static class SimulationReport
{
    public static Report Of(Experiment experiment, Plan plan, Outcomes outcomes)
    {
        SimulatedMethod[] methods = experiment.Methods;
        IEnumerable<Column> Rates(string name, Outcome outcome, Func<SimulatedMethod, bool> applies) =>
            RateColumns(
                name,
                [.. methods.Select((method, i) => applies(method) ? outcomes.RateOf(i, outcome) : Rate.None)]
            );
        int analysed = outcomes[0, Outcome.Analysed];
        Table table = new(
            "table",
            [
                Column.OfTexts("method", Array.ConvertAll(methods, Name)),
                Column.OfIntegers("runs", Buffers.Filled(methods.Length, analysed)),
                .. Rates("familywise_error", Outcome.FalseRejection, plan.HasTrueNull),
                .. Rates("coverage", Outcome.AllCovered, method => !Experiment.IsGlobal(method)),
                .. Rates("power_any", Outcome.AnyFound, plan.HasDifference),
                .. Rates("power_all", Outcome.AllFound, plan.HasDifference),
            ]
        );
        Table summary = new(
            "summary",
            [.. Setting(experiment, plan.Family, "transform", "alternative"), .. Effort(experiment)]
        );
        string[] warnings =
            analysed < experiment.Runs
                ?
                [
                    $"{Count(experiment.Runs - analysed)} of {Count(experiment.Runs, "data set")} had a cell with fewer than two subjects, and are left out of the rates.",
                ]
                : [];
        return Report.Of(
            $"Simulated comparisons: {Prose.Subject(plan.Family)}",
            [table, Contrasts(experiment, plan, outcomes), summary],
            Footer(experiment, plan)
        ) with
        {
            Warnings = warnings,
        };
    }

    public static Report Of(Experiment experiment, SampleSizeSearch search, PowerPoint found)
    {
        Roster roster = found.Plan.Roster;
        PowerPoint[] points = [.. search.Curve.Values];
        Table curve = new(
            "curve",
            [
                Column.OfIntegers("n", [.. search.Curve.Keys]),
                Column.OfIntegers("total", Array.ConvertAll(points, point => point.Plan.Roster.SubjectCount)),
                .. RateColumns("power", Array.ConvertAll(points, point => point.Power)),
            ]
        );
        Table summary = new(
            "summary",
            [
                .. Setting(experiment, found.Plan.Family),
                Column.OfTexts("method", Name(experiment.Methods[0])),
                Column.OfTexts("goal", Name(search.Goal)),
                Column.OfNumbers("target", search.Target),
                .. RateColumns("power", [found.Power]),
                Column.OfIntegers("total", roster.SubjectCount),
                .. Effort(experiment),
            ]
        );
        string[] reached =
        [
            $"With {Count(roster.SubjectCount, "subject")}, the method {Quote(Name(experiment.Methods[0]))} finds {(search.Goal == Goal.Any ? "any true difference" : "all true differences")}",
            $"with a power of {Display.Fixed(found.Power.Value, 3)} (standard error {Display.Fixed(found.Power.StdError, 3)}; wanted {Number(search.Target)}).",
        ];
        return Report.Of(
            $"Sample size for {Prose.Subject(found.Plan.Family)}",
            [FitReport.GroupSizes(roster), curve, summary],
            [.. reached, .. Footer(experiment, found.Plan)]
        );
    }

    private static IEnumerable<Column> RateColumns(string name, Rate[] rates) =>
        [
            Column.OfNumbers(name, Array.ConvertAll(rates, rate => rate.Value)),
            Column.OfNumbers(name + "_se", Array.ConvertAll(rates, rate => rate.StdError)),
        ];

    private static IEnumerable<Column> Setting(Experiment experiment, Family family, params string[] more) =>
        new Prose(experiment.Settings, null)
            .SettingColumns(family)
            .Where(column => column.Name is "term" or "contrast" || more.Contains(column.Name));

    private static IEnumerable<Column> Effort(Experiment experiment) =>
        [
            Column.OfNumbers("level", experiment.Settings.Level),
            Column.OfIntegers("runs", experiment.Runs),
            Column.OfIntegers("resamples", experiment.Settings.Resamples),
            Column.OfTexts("seed", new Prose(experiment.Settings, null).Seed),
        ];

    private static string[] Footer(Experiment experiment, Plan plan)
    {
        var prose = new Prose(experiment.Settings, null);
        Settings settings = experiment.Settings;
        string sizes = List(
            Enumerable.Range(0, plan.Roster.Layout.GroupCount).Select(group => Count(plan.Roster.GroupSize(group)))
        );
        return
        [
            $"Data: {experiment.Population.Description}; group sizes {sizes}.",
            $"{Count(plan.Truths.Length, "contrast")}, {Count(plan.Differs.Count(differs => differs))} with a true difference; level {Number(settings.Level)}.",
            $"Transform {Name(settings.Transform)}; {prose.Sidedness}{(settings.StepDown ? "; step-down" : "")}{(settings.Scope == FamilyScope.Each ? "; each slice adjusted alone" : "")}.",
            $"{Count(experiment.Runs, "run")}, with {Count(settings.Resamples, "resample")} in a bootstrap; seed {prose.Seed}.",
        ];
    }

    private static Table Contrasts(Experiment experiment, Plan plan, Outcomes outcomes)
    {
        int[] methods = Array.FindAll(Buffers.Indices(experiment.Methods.Length), i =>
            !Experiment.IsGlobal(experiment.Methods[i])
        );
        (IEnumerable<Column> slices, Column labels) = ComparisonReport.RowColumns(plan.Family, methods.Length);
        Rate[] rates =
        [
            .. methods.SelectMany(i =>
                outcomes.Rejections(i).ToArray().Select(hits => new Rate(hits, outcomes[i, Outcome.Analysed]))
            ),
        ];
        return new(
            "contrasts",
            slices,
            [
                labels,
                Column.OfNumbers("true_value", [.. methods.SelectMany(_ => plan.Truths)]),
                .. RateColumns("rejection_rate", rates),
            ],
            Column.OfTexts(
                "method",
                [.. methods.SelectMany(i => Enumerable.Repeat(i, plan.Truths.Length))],
                Array.ConvertAll(experiment.Methods, Name)
            )
        );
    }
}
