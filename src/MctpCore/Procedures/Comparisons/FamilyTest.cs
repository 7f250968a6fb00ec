using MctpCore.Effects;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

/// <summary>Tests and simultaneous intervals for rows that are adjusted together.</summary>
internal static class FamilyTest
{
    /// <param name="nullValue">On the scale of the family's estimates.</param>
    public static FamilyResult Run(
        EstimatedFamily family,
        FamilyReference reference,
        Settings settings,
        double nullValue,
        Work work
    )
    {
        double[] statistics = reference.Statistics(settings, nullValue);
        TailAreas? tails =
            nullValue == 0
                ? reference.Distribution?.Evaluate(statistics, work)
                : reference.AtMargin(statistics, settings, work);
        var rows = new RowResult[family.Estimates.Length];
        for (int row = 0, next = 0; row < rows.Length; row++)
        {
            rows[row] =
                next < reference.Tested.Length && reference.Tested[next] == row
                    ? Tested(family.Estimates[row], reference, tails!, next++, settings, nullValue)
                    : ZeroVariance.Test(family.Estimates[row], rows.Length, settings, nullValue);
            rows[row] = rows[row].WithoutStdErrorIf(family.Estimates[row].Bounds.LacksVariance);
        }

        return FamilyResult.Of(rows, family, reference, tails);
    }

    /// <summary>The decisions of <see cref="Run"/>, without the p-values and critical value that they do not need.</summary>
    public static Decisions Decide(
        EstimatedFamily family,
        double[] truths,
        Settings settings,
        Work work,
        double nullValue = 0
    )
    {
        FamilyReference reference = settings.Method.For(family, settings, work);
        bool[] rejects = new bool[truths.Length];
        bool covered = true;
        double largestPivot = double.NegativeInfinity;
        for (int row = 0, next = 0; row < truths.Length; row++)
        {
            if (next < reference.Tested.Length && reference.Tested[next] == row)
            {
                next++;
                largestPivot = Math.Max(largestPivot, settings.Orient(reference.Scale.Statistic(row, truths[row])));
                continue;
            }

            RowResult result = ZeroVariance.Test(family.Estimates[row], truths.Length, settings, nullValue);
            rejects[row] = settings.Rejects(result.PAdjusted);
            covered &= result.Interval.Contains(truths[row]);
        }

        double[] estimates = Array.ConvertAll(family.Estimates, estimate => estimate.Value);
        if (reference.Distribution is not { } distribution)
        {
            return new(rejects, covered) { Estimates = estimates };
        }

        // The intervals all cover exactly when the largest statistic about the true values is not rejected.
        double[] statistics = reference.Statistics(settings, nullValue),
            own = nullValue == 0 ? [] : reference.Statistics(settings);
        bool[] singleStep = distribution.Rejects([.. own, .. statistics, largestPivot], work)[own.Length..];
        double[]? stepDown =
            settings.StepDown && singleStep.AsSpan(..^1).Contains(true)
                ? distribution.Evaluate(statistics, work).StepDown
                : null;
        for (int i = 0; i < statistics.Length; i++)
        {
            rejects[reference.Tested[i]] = stepDown is null ? singleStep[i] : settings.Rejects(stepDown[i]);
        }

        return new(rejects, covered && !singleStep[^1]) { Estimates = estimates };
    }

    /// <param name="index">Among the tested rows.</param>
    private static RowResult Tested(
        ContrastEstimate estimate,
        FamilyReference reference,
        TailAreas tails,
        int index,
        Settings settings,
        double nullValue
    )
    {
        int row = reference.Tested[index];
        Interval limits = reference.Scale.IntervalAt(row, tails.CriticalValue);
        bool isOpen = double.IsPositiveInfinity(tails.CriticalValue) && limits == estimate.Range;
        return new(
            estimate.Value,
            estimate.StdError,
            reference.Scale.Statistic(row, nullValue),
            estimate.Reconciled(
                isOpen ? limits : estimate.Cut(limits),
                settings.Rejects(tails.Adjusted[index]),
                settings.Alternative,
                nullValue
            ),
            (tails.StepDown ?? tails.Adjusted)[index],
            tails.Unadjusted[index],
            RowNotes.None
        );
    }
}
