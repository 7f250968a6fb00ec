using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

internal enum Goal
{
    Any,
    All,
}

/// <summary>The power that is wanted, and the sizes to look among. Sizes go in steps: subjects of the smallest group, or blocks.</summary>
internal sealed class PowerGoal
{
    public const int FewestSteps = 2;

    private readonly long[] _proportions;
    private readonly int _step = 1;

    public PowerGoal(Experiment experiment, SimulationOptions options)
    {
        (_proportions, Goal) = (experiment.Sizes, Choice("goal", options.Goal, Goal.Any));
        Target = options.Power is > 0 and < 1
            ? options.Power
            : throw new InputException(
                $"power must lie between 0 and 1, such as 0.8, but it is {Number(options.Power)}."
            );
        if (experiment.Methods.Length > 1 || _proportions.Min() < 1)
        {
            throw new InputException(
                experiment.Methods.Length > 1
                    ? "A sample size is for one method. Give just one."
                    : "The groups' proportions in sizes must all be at least 1."
            );
        }

        if (experiment.Model?.Population.Model.Strata is { BlockSize: > 0 } blocks)
        {
            (_proportions, _step) = (blocks.PerBlock(_proportions), blocks.BlockSize);
        }

        Largest = (int)
            Math.Clamp(
                (double)options.MaxSize * _proportions.Min() / _proportions.Max() / _step,
                0,
                Limits.Observations.Maximum
            );
        if (Largest < FewestSteps)
        {
            throw new InputException(
                $"max_size is {options.MaxSize}, which leaves the smallest group fewer than {FewestSteps * _step} subjects. Raise it."
            );
        }
    }

    public Goal Goal { get; }

    public double Target { get; }

    public int Largest { get; }

    public long[] SizesAt(int steps) =>
        Array.ConvertAll(_proportions, share =>
            (long)Math.Ceiling(((double)steps * _step * share / _proportions.Min()) - 1e-9)
        );

    /// <summary>A study that cannot be analysed finds nothing, so such runs count against the power.</summary>
    public Rate PowerOf(Experiment experiment, Plan plan, Work work) =>
        new(
            new Simulator(experiment, plan).Run(.., work)[0, Goal == Goal.Any ? Outcome.AnyFound : Outcome.AllFound],
            experiment.Runs
        );
}
