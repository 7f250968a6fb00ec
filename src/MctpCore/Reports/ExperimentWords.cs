using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.Simulation;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Reports;

/// <summary>What the reports of a simulation and of a sample size both say and list.</summary>
internal sealed class ExperimentWords(Experiment experiment, Plan plan)
{
    private readonly Prose _prose = new(experiment.Settings, null);

    public IEnumerable<Column> Subject =>
        [Column.OfTexts("term", plan.Family.Term.Name), Column.OfTexts("contrast", plan.Family.Name)];

    public IEnumerable<Column> Effort =>
        [
            Column.OfNumbers("level", Settings.Level),
            Column.OfIntegers("runs", experiment.Runs),
            Column.OfIntegers("resamples", Settings.Resamples),
            Column.OfTexts("seed", _prose.Seed),
        ];

    public IEnumerable<Column> Analysis =>
        [
            Column.OfTexts("analysis", Estimand.Analysis),
            Column.OfNumbers("null_value", Estimand.TestedValue(Settings)),
            .. _prose.MarginColumns,
        ];

    public string GroupSizes => List(plan.Roster.GroupSizes.Select(size => Count(size)));

    public string Runs => $"{Count(experiment.Runs, "simulated data set")} (seed {_prose.Seed})";

    /// <summary>What values are compared inside, or null.</summary>
    private string? Stratum =>
        plan.Roster.Strata is not { } strata ? null
        : experiment.Model?.Population.Model.Strata is not { } model ? "each subject"
        : model.Sites > 0 ? "each site"
        : $"each of {Count(strata.Count, "block")} of {string.Join(" + ", plan.Roster.GroupSizes.Select(size => size / strata.Count))} subjects";

    private Settings Settings => _prose.Settings;

    private Estimand Estimand => experiment.Estimand;

    private EstimandWords Words => Estimand.WordsFor(plan.Roster.Better);

    private string? MissingLine =>
        plan.Roster.AtRandom is not null
            ? "The analysis assumes missing at random: subjects who leave hand their weight to similar ones in their group."
        : experiment.Population is ModelPopulation { HasSelectiveDropout: true }
            ? "The analysis uses the available values, which such dropout can bias."
                + (
                    Compatibility.Allows(Settings.Features | Feature.AtRandom)
                        ? $" Compare {Settings.Language.Argument("missing", "at_random")}."
                        : ""
                )
        : null;

    private string Differing =>
        Settings.Margins is null ? "with a true difference"
        : Settings.IsEquivalence ? "truly between the margins"
        : "truly beyond the margin";

    public static IEnumerable<Column> RateColumns(string name, params Rate[] rates) =>
        [
            Column.OfNumbers(name, Array.ConvertAll(rates, rate => rate.Value)),
            Column.OfNumbers(name + "_se", Array.ConvertAll(rates, rate => rate.StdError)),
        ];

    /// <summary>What the power is the chance to find.</summary>
    public string Finding(Goal goal) =>
        experiment.Methods[0].IsGlobal ? $"the effect of {plan.Family.Term.Name}"
        : Settings.Margins is null ? (goal == Goal.Any ? "any true difference" : "all true differences")
        : $"{(goal == Goal.Any ? "any" : "every")} row that is {Differing}";

    public string?[] Footer()
    {
        bool resamples = experiment.Methods.Any(method => method.Method is IResampler);
        return
        [
            $"Data: {PopulationWords.Brief(experiment.Population)}; group sizes {GroupSizes}.",
            .. PopulationWords.OptionLines(experiment.Model),
            $"{Words.Title}, tested against {Estimand.Against(Settings)}.",
            plan.Roster.Better == Better.Lower ? Words.Reading : null,
            Stratum is null
                ? null
                : $"Values are compared only inside {Stratum}, and the true values are those of such comparisons.",
            MissingLine,
            DesignWords.KeptLine(plan.Family.Frame),
            .. DesignWords.CovariateLines(plan.Roster, double.NaN).Take(1),
            $"{Count(plan.Truths.Length, Words.Row)}, {Count(plan.Differs.Count(differs => differs))} {Differing}; level {Number(Settings.Level)}.",
            $"Transform {Name(Settings.Transform)}; {_prose.Sidedness}{(Settings.StepDown ? "; step-down" : "")}{(Settings.Scope == FamilyScope.Each ? "; each slice adjusted alone" : "")}.",
            experiment.Methods.Any(method => method.IsGlobal)
                ? $"The ANOVA-type test is of any difference in {plan.Family.Term.Name}, whatever the contrast and the alternative."
                : null,
            $"{Count(experiment.Runs, "run")}{(resamples ? $", with {Count(Settings.Resamples, "resample")} in each" : "")}; seed {_prose.Seed}.",
        ];
    }

    /// <summary>Whole sentences on the data and their analysis.</summary>
    public string Sentences() =>
        PopulationWords.Sentences(experiment)
        + (References(global: false) is [_, ..] ofRows ? Comparisons(ofRows) : "")
        + (
            References(global: true) is [_, ..] ofTerm
                ? $" The ANOVA-type statistic of {plan.Family.Term.Name} was tested at the level {Number(Settings.Alpha)} by {Prose.And(ofTerm)}."
                : ""
        )
        + (
            plan.Roster.AtRandom is null
                ? ""
                : " Values were assumed to be missing at random, "
                    + "and analysed by augmented inverse-probability weighting (Robins, Rotnitzky and Zhao 1995)."
        )
        + (Stratum is null ? "" : $" Values were compared only inside {Stratum}.")
        + (
            plan.Roster.Covariates.Count > 0
                ? $" Estimates were adjusted for {Prose.And([.. plan.Roster.Covariates.Select(covariate => covariate.Name)])} (Koch, Tangen, Jung and Amara 1998)."
                : ""
        )
        + $" The simulation used rankmctp {Prose.Version}.";

    private string Comparisons(string[] references)
    {
        Family family = plan.Family;
        return " "
            + new ComparisonSentence(_prose, Words, family).Of("the response", rows: [], df: double.NaN)
            + $" They were tested against {Estimand.Against(Settings)}, {_prose.Sidedness}{(Settings.StepDown ? " and step-down" : "")}, "
            + $"at a {(_prose.IsAdjusted(family) ? "familywise " : "")}level of {Number(Settings.Alpha)} for {_prose.FamilySize(family, Words.Row)}, by {Prose.And(references)}.";
    }

    private string[] References(bool global) =>
        [
            .. experiment
                .Methods.Zip(experiment.Requests)
                .Where(each => each.First.IsGlobal == global)
                .Select(each => Reference(each.First, each.Second.Settings)),
        ];

    private static string Reference(SimulatedMethod method, Settings settings)
    {
        if (method.Method is null)
        {
            return "Box's chi-square approximation";
        }

        MethodWords words = method.Method.Words(
            Count(settings.Resamples, "resample"),
            settings.Df is { } df ? $"{Number(df)} df" : ""
        );
        return $"{words.Article} {words.Distribution}{(settings.Transform == Transform.Fisher && !method.IsGlobal ? " with the Fisher transform" : "")}";
    }
}
