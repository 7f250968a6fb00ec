using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// Each row's p-value when it is tested alone. Shuffled with levels that it does not compare, a row would be judged by
/// their variances and not by its own.
/// </summary>
internal sealed class LoneRows(PermutedFamily family, Settings settings)
{
    /// <summary>The areas with their unadjusted p-values put right.</summary>
    public TailAreas Unadjust(TailAreas areas, double[] statistics, Work work)
    {
        (Shuffle Shuffle, int[] Rows)[] runs = Runs(work);
        double[] unadjusted = [.. areas.Unadjusted];
        void Run((Shuffle Shuffle, int[] Rows) run, Work stage)
        {
            ReplicateSource source = ArrangementSource.Of(family.Alone(run.Rows, run.Shuffle, settings, stage), stage);
            double[] pValues = MaximumCounter.OwnPValues(
                source,
                Array.ConvertAll(run.Rows, row => statistics[row]),
                stage
            );
            foreach ((int row, double pValue) in run.Rows.Zip(pValues))
            {
                // A lone pair of very few subjects has fewer arrangements than its family, and so a coarser floor.
                unadjusted[row] = Math.Min(pValue, (areas.StepDown ?? areas.Adjusted)[row]);
            }
        }

        if (runs.Length < work.Threads)
        {
            Array.ForEach(runs, run => Run(run, work));
        }
        else
        {
            double nanoseconds = 0.2 * runs.Length * family.Shuffled.Measurements.Length * settings.Resamples;
            work.For(runs.Length, nanoseconds, run => Run(runs[run], work.Nested));
        }

        return areas with
        {
            Unadjusted = unadjusted,
        };
    }

    /// <summary>The rows that need arrangements of their own, together where they need the same.</summary>
    private (Shuffle Shuffle, int[] Rows)[] Runs(Work work) =>
        [
            .. family
                .RowOrder.Select(row =>
                {
                    work.Check();
                    return (Shuffle: family.Arrangements.Shuffle.Alone(family.Columns.CellsOf(row)), Row: row);
                })
                .Where(each => each.Shuffle is not null)
                .GroupBy(each => each.Shuffle!.Pattern)
                .Select(same => (same.First().Shuffle!, same.Select(each => each.Row).ToArray())),
        ];
}
