using System.Runtime.InteropServices;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Inference;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Simulation;

/// <summary>The three ways to compare, numbered as <see cref="Method"/>, and the term's two global tests.</summary>
internal enum SimulatedMethod
{
    Wild,
    T,
    Normal,
    Anova,
    AnovaWild,
}

/// <summary>What is to be simulated, checked, and what is true of it.</summary>
internal sealed class Experiment
{
    // The true effects of skewed data come from a quadrature, and no study could find less than this.
    private const double LeastTrueDifference = 1e-7;

    private readonly SimulationOptions _simulation;
    private readonly Options _options;

    public Experiment(SimulationOptions simulation, Options options, Work work)
    {
        (_simulation, _options) = (simulation, options);
        Methods =
            simulation.Methods.Count > 0
                ? [.. simulation.Methods.Select(name => Choice("method", name, SimulatedMethod.Wild)).Distinct()]
                : [Choice("method", options.Method, SimulatedMethod.Wild)];
        Settings = Settings
            .From(
                options with
                {
                    Method = Methods.Contains(SimulatedMethod.T) ? "t" : "wild",
                    Resamples = simulation.Resamples,
                }
            )
            .RequireEffects();
        Runs =
            simulation.Runs >= 1
                ? Limits.Runs.Require(simulation.Runs)
                : throw new InputException($"runs must be at least 1, but it is {simulation.Runs}.");
        Fit? pilot = simulation.Pilot is { } table ? Study.Read(table, options.Language, work) : null;
        Population = pilot is null ? new ModelPopulation(simulation, work) : new PilotPopulation(pilot, work);
        Sizes = GivenSizes(pilot?.Sample.Roster);
    }

    public IPopulation Population { get; }

    public SimulatedMethod[] Methods { get; }

    public Settings Settings { get; }

    public int Runs { get; }

    /// <summary>One for each group.</summary>
    public long[] Sizes { get; }

    public static bool IsGlobal(SimulatedMethod method) => method >= SimulatedMethod.Anova;

    public Plan PlanFor(long[] sizes, Work work)
    {
        Layout layout = Population.Layout;
        if (sizes.Min() < 2)
        {
            throw new InputException($"Every group needs at least 2 subjects, but one has {sizes.Min()}.");
        }

        int observations = Limits.Observations.Require(sizes.Sum(size => (double)size) * layout.ConditionCount);
        Limits.RequireMemory(
            (double)StudyReader.BytesPerObservation * observations * Math.Min(work.Threads, Runs),
            "A simulated data set on each thread"
        );
        Roster roster = Roster.Complete(layout, Array.ConvertAll(sizes, size => (int)size));
        Family family = new FamilyBuilder(layout, _options, asRatios: false, work).Build(roster);
        if (
            Array.Exists(Methods, IsGlobal)
            && (family.By.Factors.Length > 0 || Array.Exists(family.Term.Factors, factor => factor.Levels.Length < 2))
        )
        {
            throw new InputException(
                "The ANOVA-type test is of a whole term, so it takes no by, and each factor of the term needs two levels."
            );
        }

        double[] effects = family.Margins.Means(Population.Effects);
        double[] truths = Array.ConvertAll(family.Rows, row =>
            row.Contrast.ValueAt(effects) is var value && Math.Abs(value) > LeastTrueDifference * row.Contrast.Upper
                ? value
                : 0
        );
        bool termMatters =
            Array.Exists(Methods, IsGlobal)
            && Array.Exists(TermProjection.Apply(family.Term, effects), value => Math.Abs(value) > LeastTrueDifference);
        return new(roster, family, truths, Array.ConvertAll(truths, truth => Settings.Orient(truth) > 0), termMatters);
    }

    /// <summary>Differs between any two calls whose parts must not be mixed.</summary>
    public string Fingerprint(Plan plan)
    {
        double[] figures =
        [
            .. plan.Truths.Select(truth => Math.Round(truth, 6)),
            .. _simulation.Shift,
            .. _simulation.Scale,
            _simulation.SubjectScale,
        ];
        return $"simulate {Settings} {Runs} {string.Join(",", Methods)} {string.Join(",", Sizes)} {Population.Description} {plan.Family.Margins.Name} {plan.Family.Name} "
            + Split.Checksum(0, MemoryMarshal.AsBytes(figures.AsSpan()));
    }

    private long[] GivenSizes(Roster? pilot)
    {
        int groups = Population.Layout.GroupCount;
        IReadOnlyList<long> given = _simulation.Sizes;
        return given.Count == groups ? [.. given]
            : given.Count == 1 ? Buffers.Filled(groups, given[0])
            : given.Count == 0 ? [.. Enumerable.Range(0, groups).Select(group => (long)pilot!.GroupSize(group))]
            : throw new InputException(
                $"sizes has {Count(given.Count, "value")}, but the pilot has {Count(groups, "group")}. Give one for each, or one for all."
            );
    }
}

/// <summary>An experiment at given group sizes. Weighted families keep the planned sizes' weights.</summary>
/// <param name="Truths">Each row's true value.</param>
/// <param name="Differs">Whether each row's null hypothesis is false.</param>
/// <param name="TermMatters">Whether that of the term's global test is.</param>
internal sealed record Plan(Roster Roster, Family Family, double[] Truths, bool[] Differs, bool TermMatters)
{
    public bool HasTrueNull(SimulatedMethod method) =>
        Experiment.IsGlobal(method) ? !TermMatters : Differs.Contains(false);

    public bool HasDifference(SimulatedMethod method) =>
        Experiment.IsGlobal(method) ? TermMatters : Differs.Contains(true);
}
