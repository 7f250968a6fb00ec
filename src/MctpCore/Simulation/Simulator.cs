using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Inference;
using MctpCore.Reference;

namespace MctpCore.Simulation;

/// <summary>Draws data sets and runs every method on each, in parallel over the data sets.</summary>
internal sealed class Simulator(Experiment experiment, Plan plan)
{
    private readonly Range[] _families = plan.Family.Groups(experiment.Settings.Scope);

    public Outcomes NoOutcomes() => new(experiment.Methods.Length, plan.Truths.Length);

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

    /// <summary>Makes one family's decisions, without the p-values and critical value that they do not need.</summary>
    /// <returns>Whether all its intervals cover their true values.</returns>
    private static bool Decide(
        EstimatedFamily family,
        ReadOnlySpan<double> truths,
        Span<bool> rejects,
        Settings settings,
        Work work
    )
    {
        bool covered = true;
        double largestPivot = double.NegativeInfinity;
        for (int row = 0; row < truths.Length; row++)
        {
            ContrastEstimate estimate = family.Estimates[row];
            if (estimate.HasVariance)
            {
                largestPivot = Math.Max(
                    largestPivot,
                    settings.Orient(estimate.Statistic(settings.Transform, truths[row]))
                );
                continue;
            }

            RowResult result = Differences.WithoutVariance(estimate, truths.Length, settings);
            rejects[row] = result.PAdjusted <= settings.Alpha;
            covered &= result.Interval.Low <= truths[row] && truths[row] <= result.Interval.High;
        }

        if (family.Studentized is null)
        {
            return covered;
        }

        // The intervals all cover exactly when the largest statistic about the true values is not rejected.
        IReferenceDistribution reference = IReferenceDistribution.For(family.Studentized, settings);
        double[] statistics = family.Statistics(settings);
        bool[] decisions = reference.Rejects([.. statistics, largestPivot], work);
        double[]? stepDown =
            settings.StepDown && decisions.AsSpan(..^1).Contains(true)
                ? reference.Evaluate(statistics, work).StepDown
                : null;
        for (int i = 0; i < statistics.Length; i++)
        {
            rejects[family.Testable[i]] = stepDown is null ? decisions[i] : stepDown[i] <= settings.Alpha;
        }

        return covered && !decisions[^1];
    }

    private void RunOnce(int run, Outcomes outcomes, Work work)
    {
        ulong seed = SplitMix.Derive(experiment.Settings.Seed, run);
        Sample sample = experiment.Population.Draw(plan.Roster, seed, work);
        if (!sample.IsAnalysable)
        {
            return;
        }

        Influence influence = new RankSweep(sample, work).Run(plan.Family.Margins, work);
        Settings settings = experiment.Settings with { Seed = SplitMix.Derive(seed, -1) };
        EstimatedFamily[]? families = null;
        GlobalTest? global = null;
        for (int index = 0; index < experiment.Methods.Length; index++)
        {
            SimulatedMethod method = experiment.Methods[index];
            if (Experiment.IsGlobal(method))
            {
                global ??= GlobalTest.OfEffects(influence, plan.Family.Term, work);
                Record(
                    outcomes,
                    index,
                    [
                        method == SimulatedMethod.Anova
                            ? global.PValue <= settings.Alpha
                            : global.WildRejects(settings, work),
                    ],
                    [plan.TermMatters],
                    covered: false
                );
                continue;
            }

            families ??= Array.ConvertAll(_families, rows =>
                Differences.Estimate(influence, plan.Family, rows, settings, work)
            );
            bool[] rejects = new bool[plan.Truths.Length];
            bool covered = true;
            for (int i = 0; i < families.Length; i++)
            {
                covered &= Decide(
                    families[i],
                    plan.Truths.AsSpan(_families[i]),
                    rejects.AsSpan(_families[i]),
                    settings with
                    {
                        Method = (Method)method,
                    },
                    work
                );
            }

            Record(outcomes, index, rejects, plan.Differs, covered);
        }
    }
}
