using MathNet.Numerics.Distributions;

namespace MctpCore.Procedures.Simulation;

/// <summary>The totals between which the middle <see cref="Share"/> of resampled pilots' answers lie.</summary>
/// <param name="High">Infinite if no size up to the largest allowed will do.</param>
internal sealed record SizeRange(double Low, double High, int Pilots)
{
    public const double Share = 0.8;
}

/// <summary>
/// How much a sample size owes to the pilot's luck: the size is found again for pilots that are resampled from it.
/// Their answers differ severalfold, so each needs only a rough search, and together they cost about one exact search.
/// </summary>
internal sealed class PilotRange(Experiment experiment, PilotPopulation pilot, PowerGoal goal, int draws)
{
    private const int FewestDraws = 10,
        MostDraws = 10_000,
        MostRuns = 200,
        MostAttempts = 100;

    /// <returns>Null if there is no pilot, or no range is wanted.</returns>
    public static PilotRange? For(Experiment experiment, PowerGoal goal, long draws) =>
        draws is not (0 or (>= FewestDraws and <= MostDraws))
            ? throw new InputException(
                $"pilot_draws must lie between {FewestDraws} and {Wording.Count(MostDraws)}, or be 0 for no range, but it is {draws}."
            )
        : draws > 0 && experiment.Population is PilotPopulation pilot ? new(experiment, pilot, goal, (int)draws)
        : null;

    /// <returns>Null if too few resampled pilots have two subjects in every cell.</returns>
    public SizeRange? Around(PowerPoint found, Work work)
    {
        ulong seed = SplitMix.Derive(experiment.Settings.Seed, (long)SideStream.Pilots);
        double[] totals =
        [
            .. Enumerable
                .Range(0, MostAttempts * draws)
                .Select(attempt => Resampled(SplitMix.Derive(seed, attempt), work))
                .OfType<Experiment>()
                .Take(draws)
                .Select((other, i) => Total(other, found, work.Step(i, draws)))
                .Order(),
        ];
        if (totals.Length < FewestDraws)
        {
            return null;
        }

        // One more answer would fall between the k-th smallest and the k-th largest with the chance 1 - 2k / (draws + 1).
        int outer = (int)Math.Round((totals.Length + 1) * (1 - SizeRange.Share) / 2),
            total = found.Plan.Roster.SubjectCount;
        return new(Math.Min(totals[outer - 1], total), Math.Max(totals[^outer], total), totals.Length);
    }

    private Experiment? Resampled(ulong seed, Work work)
    {
        work.Check();
        return pilot.Resampled(seed, work) is { } other
            ? experiment with
            {
                Population = other,
                Runs = Math.Min(experiment.Runs, MostRuns),
            }
            : null;
    }

    /// <summary>Doubles or halves the size until the power is bracketed, and interpolates.</summary>
    private double Total(Experiment other, PowerPoint found, Work work)
    {
        if (WithFoundDifferences(other, found.Smallest, found, work) is not { } first)
        {
            return double.PositiveInfinity;
        }

        (int Size, double Power) now = (found.Smallest, goal.PowerOf(other, first, work).Value),
            before = now;
        bool isAmple = now.Power >= goal.Target;
        while (now.Power >= goal.Target == isAmple)
        {
            int size = Math.Clamp(isAmple ? now.Size / 2 : 2 * now.Size, PowerGoal.FewestSteps, goal.Largest);
            if (size == now.Size)
            {
                return isAmple ? goal.SizesAt(size).Sum() : double.PositiveInfinity;
            }

            Plan? plan = WithFoundDifferences(other, size, found, work);
            (before, now) = (now, (size, plan is null ? 0 : goal.PowerOf(other, plan, work).Value));
        }

        // The normal score of the power is close to linear in the root of the size.
        double Score(double power) => Normal.InvCDF(0, 1, ((power * other.Runs) + 0.5) / (other.Runs + 1));
        double share = (Score(goal.Target) - Score(before.Power)) / (Score(now.Power) - Score(before.Power)),
            root = double.Lerp(Math.Sqrt(before.Size), Math.Sqrt(now.Size), share);
        return goal.SizesAt((int)Math.Ceiling((root * root) - 1e-9)).Sum();
    }

    /// <summary>A difference counts only on the side where the real pilot has it: finding its opposite is no success.</summary>
    /// <returns>Null if the goal cannot be met at any size.</returns>
    private Plan? WithFoundDifferences(Experiment other, int smallest, PowerPoint found, Work work)
    {
        SimulatedMethod method = experiment.Methods[0];
        double tested = experiment.Estimand.TestedValue(experiment.Settings);
        Plan plan = other.PlanFor(goal.SizesAt(smallest), work);
        bool[] kept =
        [
            .. found.Plan.Differs.Select(
                (differs, row) =>
                    differs && plan.Differs[row] && (plan.Truths[row] > tested) == (found.Plan.Truths[row] > tested)
            ),
        ];
        plan = plan with { Differs = kept };
        bool lacksOne = goal.Goal == Goal.All && !method.IsGlobal && !kept.SequenceEqual(found.Plan.Differs);
        return plan.HasDifference(method) && !lacksOne ? plan : null;
    }
}
