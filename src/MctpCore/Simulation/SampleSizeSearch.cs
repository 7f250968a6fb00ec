using static MctpCore.Runtime.Wording;

namespace MctpCore.Simulation;

internal enum Goal
{
    Any,
    All,
}

internal sealed record PowerPoint(Plan Plan, Rate Power);

/// <summary>Finds the smallest study that reaches a power. Sizes are indexed by that of the smallest group.</summary>
internal sealed class SampleSizeSearch
{
    private const int SmallestGroup = 2,
        FirstTry = 8,
        CurvePoints = 8,
        UsualSteps = 18;

    private readonly Experiment _experiment;
    private readonly Work _work;
    private readonly int _largest;

    public SampleSizeSearch(Experiment experiment, SimulationOptions options, Work work)
    {
        (_experiment, _work, Goal) = (experiment, work, Choice("goal", options.Goal, Goal.Any));
        Target = options.Power is > 0 and < 1
            ? options.Power
            : throw new InputException(
                $"power must lie between 0 and 1, such as 0.8, but it is {Number(options.Power)}."
            );
        if (experiment.Methods.Length > 1 || experiment.Sizes.Min() < 1)
        {
            throw new InputException(
                experiment.Methods.Length > 1
                    ? "A sample size is for one method. Give just one."
                    : "The groups' proportions in sizes must all be at least 1."
            );
        }

        _largest = (int)
            Math.Clamp(
                (double)options.MaxSize * experiment.Sizes.Min() / experiment.Sizes.Max(),
                0,
                Limits.Observations.Maximum
            );
        if (_largest < SmallestGroup)
        {
            throw new InputException(
                $"max_size is {options.MaxSize}, which leaves the smallest group fewer than {SmallestGroup} subjects. Raise it."
            );
        }
    }

    public Goal Goal { get; }

    public double Target { get; }

    /// <summary>Every size that was simulated.</summary>
    public SortedDictionary<int, PowerPoint> Curve { get; } = [];

    public PowerPoint Find()
    {
        int high = Math.Min(FirstTry, _largest);
        while (!Reaches(high))
        {
            high =
                high < _largest
                    ? Math.Min(2 * high, _largest)
                    : throw new InputException(
                        $"The power is only {Number(Math.Round(Curve[high].Power.Value, 3))} with groups of {List(SizesAt(high).Select(size => Count(size)))}, short of {Number(Target)}. "
                            + "Raise max_size, or plan for a larger difference."
                    );
        }

        // The curve's points come before the bisection, so that none of them contradicts the answer.
        int[] grid =
        [
            .. Enumerable
                .Range(1, CurvePoints)
                .Select(i => (int)Math.Max(SmallestGroup, (long)high * i / CurvePoints))
                .Distinct(),
        ];
        int low = Array.FindAll(grid, size => !Reaches(size)).DefaultIfEmpty(SmallestGroup - 1).Max();
        high = grid.First(size => size > low);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Reaches(middle) ? (low, middle) : (middle, high);
        }

        return Curve[high];
    }

    private long[] SizesAt(int smallest) =>
        Array.ConvertAll(_experiment.Sizes, share =>
            (long)Math.Ceiling(((double)smallest * share / _experiment.Sizes.Min()) - 1e-9)
        );

    private bool Reaches(int smallest)
    {
        if (!Curve.TryGetValue(smallest, out PowerPoint? point))
        {
            Plan plan = _experiment.PlanFor(SizesAt(smallest), _work);
            if (!plan.HasDifference(_experiment.Methods[0]))
            {
                throw new InputException(
                    "No contrast of this family has a true difference in the direction tested, so no sample size gives it power. Give the model a shift."
                );
            }

            // A study that cannot be analysed finds nothing, so such runs count against the power.
            Outcomes outcomes = new Simulator(_experiment, plan).Run(
                ..,
                _work.Step(Math.Min(Curve.Count, UsualSteps - 1), UsualSteps)
            );
            point = Curve[smallest] = new(
                plan,
                new(outcomes[0, Goal == Goal.Any ? Outcome.AnyFound : Outcome.AllFound], _experiment.Runs)
            );
        }

        return point.Power.Value >= Target;
    }
}
