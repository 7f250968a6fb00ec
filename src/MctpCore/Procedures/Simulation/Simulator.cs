using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.GlobalTests;

namespace MctpCore.Procedures.Simulation;

/// <summary>Draws data sets and runs every method on each, in parallel over the data sets.</summary>
internal sealed class Simulator(Experiment experiment, Plan plan)
{
    private readonly ulong _seed = experiment.Settings.Seed;

    public Outcomes NoOutcomes() =>
        new(experiment.Methods.Length, plan.Truths.Length, experiment.Estimand.OpenEnds(plan.Family).Width);

    public Outcomes Run(Range runs, Work work)
    {
        (int first, int count) = runs.GetOffsetAndLength(experiment.Runs);
        Work nested = work.Nested;
        List<Outcomes> threads = work.For(count, 100.0 * count * plan.Roster.Cell.Length, NoOutcomes, (outcomes, run) =>
            RunOnce(first + run, outcomes, nested)
        );
        return NoOutcomes().Add(threads.Select(outcomes => outcomes.Counts));
    }

    private static void Record(
        Outcomes outcomes,
        int method,
        ReadOnlySpan<bool> rejects,
        ReadOnlySpan<bool> differs,
        bool covered
    )
    {
        bool anyFalse = false,
            anyFound = false,
            allFound = true;
        for (int row = 0; row < rejects.Length; row++)
        {
            anyFalse |= rejects[row] && !differs[row];
            anyFound |= rejects[row] && differs[row];
            allFound &= rejects[row] || !differs[row];
            outcomes.Rejections(method)[row] += rejects[row] ? 1 : 0;
        }

        outcomes[method, Outcome.Analysed]++;
        outcomes[method, Outcome.FalseRejection] += anyFalse ? 1 : 0;
        outcomes[method, Outcome.AllCovered] += covered ? 1 : 0;
        outcomes[method, Outcome.AnyFound] += anyFound ? 1 : 0;
        outcomes[method, Outcome.AllFound] += allFound ? 1 : 0;
    }

    private bool ComparedCellsMeet(IEstimator estimator, Work work)
    {
        if (estimator.Sample.Values.Length == plan.Roster.Cell.Length && experiment.Model is not null)
        {
            return true;
        }

        Contrast[] contrasts =
        [
            .. plan.Family.Rows.SelectMany(row => (Contrast?[])[row.Contrast, row.Denominator]).OfType<Contrast>(),
        ];
        RowSet rows = experiment.Estimand.Rows(plan.Family, contrasts, work);
        return Array.TrueForAll(rows.Bounds(estimator.Bounds, work), bounds => bounds.IsEstimable);
    }

    private void RunOnce(int run, Outcomes outcomes, Work work)
    {
        ulong seed = SplitMix.Derive(_seed, run);
        Sample sample = experiment.Population.Draw(plan.Roster, seed, work);
        if (!sample.IsAnalysable)
        {
            return;
        }

        var comparison = new Comparison(sample, plan.Family, experiment.Estimand, work);
        if (sample.Roster.Strata is not null && !ComparedCellsMeet(comparison.Tester.Estimator, work))
        {
            return;
        }

        GlobalTest? global = null;
        foreach ((int index, SimulatedMethod method) in experiment.Methods.Index())
        {
            Settings settings = experiment.Requests[index].Settings with
            {
                Seed = SplitMix.Derive(seed, (long)SideStream.Resamples),
            };
            if (method.IsGlobal)
            {
                global ??= new(EstimatedTerm.OfEffects(comparison.Tester.Estimator, plan.Hypothesis!, work));
                bool rejects = method.Method is null
                    ? settings.Rejects(global.PValue)
                    : global.ResamplingRejects(settings, work);
                Record(outcomes, index, [rejects], [plan.TermMatters], covered: false);
            }
            else
            {
                Decisions decisions = comparison.Decide(plan.Truths, settings, work);
                Record(outcomes, index, decisions.Rejects, plan.Differs, decisions.Covered);
                if (decisions.Estimates is { } estimates)
                {
                    outcomes.AddErrors(index, estimates, plan.Truths);
                }
            }
        }
    }
}
