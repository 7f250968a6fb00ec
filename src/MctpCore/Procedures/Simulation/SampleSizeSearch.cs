using MctpCore.Procedures.Cautions;
using MctpCore.Reference;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

internal sealed record PowerPoint(Plan Plan, Rate Power)
{
    /// <summary>The size of the smallest group.</summary>
    public int Smallest => Plan.Roster.GroupSizes.Min();
}

/// <param name="Curve">Every size that was simulated, ascending.</param>
/// <param name="Range">Null unless pilots were resampled.</param>
internal sealed record SampleSizeResult(
    Experiment Experiment,
    PowerGoal Goal,
    PowerPoint Found,
    PowerPoint[] Curve,
    SizeRange? Range
)
{
    /// <summary>Where a method is liberal, some of its power is bought with false findings.</summary>
    public Caution[] Cautions =>
        Experiment.Settings.Method.Weaknesses.HasFlag(Weaknesses.SmallCells)
        && SampleCautions.SmallCells(Found.Smallest, Found.Plan.Family) is { } small
            ?
            [
                small with
                {
                    IsWarning = false,
                    Obstacle = SampleCautions.ObstacleFor(Experiment.Settings),
                },
            ]
            : [];
}

/// <summary>Finds the smallest study that reaches a power.</summary>
internal sealed class SampleSizeSearch(Experiment experiment, PowerGoal goal, Work work)
{
    private const int FirstTry = 8,
        CurvePoints = 8,
        UsualSteps = 18;

    private readonly SortedDictionary<int, PowerPoint> _curve = [];

    public static SampleSizeResult Run(SimulationOptions simulation, Options options, Work work)
    {
        var experiment = new Experiment(simulation, options, work.Stage(0, 0));
        var goal = new PowerGoal(experiment, simulation);
        PilotRange? range = PilotRange.For(experiment, goal, simulation.PilotDraws);
        double searching = range is null ? 1 : 0.5;
        var search = new SampleSizeSearch(experiment, goal, work.Stage(0, searching));
        PowerPoint found = search.Find();
        return new(experiment, goal, found, [.. search._curve.Values], range?.Around(found, work.Stage(searching, 1)));
    }

    private PowerPoint Find()
    {
        int high = Math.Min(FirstTry, goal.Largest);
        while (!Reaches(high))
        {
            high =
                high < goal.Largest
                    ? Math.Min(2 * high, goal.Largest)
                    : throw new InputException(
                        $"The power is only {Number(Math.Round(_curve[high].Power.Value, 3))} with groups of {List(goal.SizesAt(high).Select(size => Count(size)))}, short of {Number(goal.Target)}. "
                            + "Raise max_size, or plan for a larger difference."
                    );
        }

        // The curve's points come before the bisection, so that none of them contradicts the answer.
        int[] grid =
        [
            .. Enumerable
                .Range(1, CurvePoints)
                .Select(i => (int)Math.Max(PowerGoal.FewestSteps, (long)high * i / CurvePoints))
                .Distinct(),
        ];
        int low = Array.FindAll(grid, size => !Reaches(size)).DefaultIfEmpty(PowerGoal.FewestSteps - 1).Max();
        high = grid.First(size => size > low);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Reaches(middle) ? (low, middle) : (middle, high);
        }

        return _curve[high];
    }

    private InputException NothingToFind(Plan plan) =>
        new(
            (
                experiment.Settings.Margins is null
                    ? "No contrast of this family has a true difference in the direction tested, so no sample size gives it power. "
                    : $"No true value lies {(experiment.Settings.IsEquivalence ? "between" : "on the tested side of")} "
                        + $"{experiment.Estimand.Against(experiment.Settings)}, "
                        + $"so no sample size gives this family power. The first row's is {Rounded(plan.Truths[0])}. "
            )
                + (
                    experiment.Population is PilotPopulation ? "Plan from a model of the effect that matters."
                    : experiment.Settings.Margins is null
                        ? "Give the model a superiority, or shifts that differ between the compared cells."
                    : "Change the margin, the alternative or the model's effect."
                )
        );

    private bool Reaches(int steps)
    {
        if (!_curve.TryGetValue(steps, out PowerPoint? point))
        {
            Plan plan = experiment.PlanFor(goal.SizesAt(steps), work.Stage(0, 0)).RequireTruths();
            if (!plan.HasDifference(experiment.Methods[0]))
            {
                throw NothingToFind(plan);
            }

            Work step = work.Step(Math.Min(_curve.Count, UsualSteps - 1), UsualSteps);
            point = _curve[steps] = new(plan, goal.PowerOf(experiment, plan, step));
        }

        return point.Power.Value >= goal.Target;
    }
}
