using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

/// <summary>What is to be simulated, checked, and what is true of it.</summary>
internal sealed record Experiment
{
    public Experiment(SimulationOptions simulation, Options options, Work work)
    {
        options = WithMarginInPlace(simulation.Analysis, options);
        Estimand = Estimands.Named(simulation.Analysis, options);
        Runs =
            simulation.Runs >= 1
                ? Limits.Runs.Require(simulation.Runs)
                : throw new InputException($"runs must be at least 1, but it is {simulation.Runs}.");
        Population = simulation.Pilot is null
            ? new ModelPopulation(simulation, work)
            : PilotPopulation.Read(simulation, options, work);
        IsPaired = options.Paired;
        if (IsPaired && Population is ModelPopulation { Model.Strata: { } strata })
        {
            throw new InputException(
                $"paired compares each subject with itself, which leaves no use for the model's {strata.Name}s. Leave one of them out."
            );
        }

        Feature used = Feature.Simulation | Population.Features | (IsPaired ? Feature.Strata : Feature.None);
        IMethod preferred = Reference.Methods.For(
            null,
            used | Estimand.Features | (Settings.TuningOf(options) & Feature.Transform)
        );
        Methods =
            simulation.Methods.Count > 0
                ? [.. simulation.Methods.Select(SimulatedMethod.Find).Distinct()]
                : [SimulatedMethod.Find(options.Method ?? preferred.Name)];
        Requests = RequestsFor(options with { Resamples = simulation.Resamples }, used);
        Sizes = GroupSizes(simulation.Sizes, Population);
        Model = Population is ModelPopulation model ? ModelDescription.Of(model, work) : null;
    }

    public IPopulation Population { get; init; }

    /// <summary>Null for a pilot.</summary>
    public ModelDescription? Model { get; }

    public int Runs { get; init; }

    public bool IsPaired { get; }

    public Estimand Estimand { get; }

    public SimulatedMethod[] Methods { get; }

    /// <summary>One for each method.</summary>
    public ComparisonRequest[] Requests { get; }

    /// <summary>What all methods share, with the transform of those that have one.</summary>
    public Settings Settings => Requests.MinBy(request => request.Settings.Transform == Transform.None)!.Settings;

    /// <summary>One for each group.</summary>
    public long[] Sizes { get; }

    /// <summary>One size may serve all groups, and a pilot has its own.</summary>
    public static long[] GroupSizes(IReadOnlyList<long> given, IPopulation population)
    {
        int groups = population.Layout.GroupCount;
        Roster? pilot = (population as PilotPopulation)?.Pilot.Roster;
        return given.Count == groups ? [.. given]
            : given.Count == 1 ? Buffers.Filled(groups, given[0])
            : given.Count == 0 ? [.. pilot!.GroupSizes.Select(size => (long)size)]
            : throw new InputException(
                $"sizes has {Count(given.Count, "value")}, but the {(pilot is null ? "model" : "pilot")} has {Count(groups, "group")}. Give one for each, or one for all."
            );
    }

    public Plan PlanFor(long[] sizes, Work work)
    {
        Roster roster = RosterFor(sizes, work);
        Family family = Requests[0].FamilyFor(roster, work);
        TermHypothesis? hypothesis = Array.Exists(Methods, method => method.IsGlobal)
            ? GlobalHypothesis(family, work)
            : null;
        if (family.Rows.Length == 0 && !Array.TrueForAll(Methods, method => method.IsGlobal))
        {
            throw new InputException(
                "Every row of this family needs a cell that the pilot lacks, so there is nothing to simulate."
            );
        }

        ITrueValues population = Population.TruthsFor(roster);
        double[] truths = Estimand.Truths(family, population, work);
        return new(
            roster,
            family,
            truths,
            Array.ConvertAll(truths, truth => Estimand.IsAlternative(truth, Settings))
        )
        {
            Hypothesis = hypothesis,
            TermMatters = hypothesis
                ?.Apply(family.Term.Means(population.Effects(work)), work)
                .Any(value => Math.Abs(value) > ITrueValues.LeastDifference)
                ?? false,
        };
    }

    /// <summary>Differs between any two calls whose parts must not be mixed.</summary>
    public string Fingerprint(Plan plan) =>
        $"simulate {Estimand.Analysis} {Number(Estimand.NullValue)} {Runs} {IsPaired} {string.Join(",", Sizes)} {Population.Checksum()} "
        + $"{plan.Family.Checksum()} {plan.Family.Term.Name} {plan.Family.IsInteraction} "
        + string.Join(",", Methods.Zip(Requests, (method, request) => $"{method.Name} {request.Settings}"));

    /// <summary>R and Python have one argument for the margins of all analyses, and its default 1 stands for no difference.</summary>
    private static Options WithMarginInPlace(string? analysis, Options options) =>
        options.Margins is [1] ? options with { Margins = [] }
        : options is { Margin: 1, Margins: [double margin] }
        && Estimands.Named(analysis, options).Features.HasFlag(Feature.Ratios)
            ? options with
            {
                Margin = margin,
                Margins = [],
            }
        : options;

    /// <summary>Each method gets the options that it takes, and one is refused only if no method takes it.</summary>
    private ComparisonRequest[] RequestsFor(Options options, Feature features)
    {
        IMethod[] used = Array.ConvertAll(Methods, method => method.Method ?? Reference.Methods.Default);
        bool IsForOthers(IMethod method, Feature feature) =>
            !Compatibility.Allows(method.Feature | feature)
            && Array.Exists(used, other => Compatibility.Allows(other.Feature | feature));
        return Array.ConvertAll(used, method =>
            ComparisonRequest.From(
                Estimand,
                options with
                {
                    Transform = IsForOthers(method, Feature.Transform) ? null : options.Transform,
                    Df = IsForOthers(method, Feature.Df) ? double.NaN : options.Df,
                },
                features,
                method
            )
        );
    }

    private Roster RosterFor(long[] sizes, Work work)
    {
        Layout layout = Population.Layout;
        if (sizes.Min() < 2)
        {
            throw new InputException($"Every group needs at least 2 subjects, but one has {sizes.Min()}.");
        }

        // Any subject may be drawn again and again, also the one with the most replicates.
        int[] starts = (Population as PilotPopulation)?.Pilot.Roster.SubjectStart ?? [0];
        int perSubject = starts.Zip(starts.Skip(1), (start, end) => end - start).Append(layout.ConditionCount).Max();
        int observations = Limits.Observations.Require(sizes.Sum(size => (double)size) * perSubject);
        Limits.RequireMemory(
            (double)StudyReader.BytesPerObservation * observations * Math.Min(work.Threads, Runs),
            "A simulated data set on each thread"
        );
        Roster roster = Population.RosterFor(sizes);
        return IsPaired ? roster with { Strata = Strata.OnePerSubject(roster.SubjectCount) } : roster;
    }

    private TermHypothesis GlobalHypothesis(Family family, Work work)
    {
        string? fault =
            Estimand is not Differences
                ? "The ANOVA-type test is of differences of relative effects, so it needs the analysis \"compare\"."
            : family.By.Factors.Length > 0
            || family.Frame.At.Count > 0
            || Array.Exists(family.Term.Factors, factor => factor.Levels.Length < 2)
                ? "The ANOVA-type test is of a whole term, so it takes no by and no at, and each factor of the term needs two levels."
            : null;
        return fault is not null ? throw new InputException(fault)
            : new TermHypothesis(family.Term, work) is { Dimension: > 0 } hypothesis ? hypothesis
            : throw new InputException($"The pilot lacks too many cells for any test of {Quote(family.Term.Name)}.");
    }
}
