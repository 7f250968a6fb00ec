using MctpCore.Contrasts;
using MctpCore.Effects;
using MctpCore.Reference;
using MctpCore.Reference.Wild;

namespace MctpCore.Inference;

/// <summary>Tests and simultaneous intervals for contrasts of relative effects.</summary>
internal static class Differences
{
    public static FamilyResult[] Compare(
        Influence influence,
        Family family,
        Settings settings,
        Work work,
        JointMaximum? joint = null
    )
    {
        Range[] groups = family.Groups(settings.Scope);
        return
        [
            .. groups.Select(
                (rows, i) =>
                    Test(
                        Estimate(influence, family, rows, settings, work),
                        settings,
                        work.Step(i, groups.Length),
                        joint
                    )
            ),
        ];
    }

    public static EstimatedFamily Estimate(
        Influence influence,
        Family family,
        Range rows,
        Settings settings,
        Work work
    ) =>
        new(
            influence,
            family.Margins,
            Array.ConvertAll(family.Rows[rows], row => row.Contrast),
            settings.Alternative,
            work
        );

    public static FamilyResult Test(EstimatedFamily family, Settings settings, Work work, JointMaximum? joint = null)
    {
        TailAreas? tails = family.Studentized is { } studentized
            ? IReferenceDistribution.For(studentized, settings, joint).Evaluate(family.Statistics(settings), work)
            : null;
        var rows = new RowResult[family.Estimates.Length];
        for (int row = 0, tested = 0; row < rows.Length; row++)
        {
            ContrastEstimate estimate = family.Estimates[row];
            rows[row] = estimate.HasVariance
                ? WithVariance(estimate, tails!, tested++, settings)
                : WithoutVariance(estimate, rows.Length, settings);
        }

        return new(
            rows,
            tails?.CriticalValue ?? double.NaN,
            tails?.Df ?? double.NaN,
            tails?.IntegrationError ?? double.NaN
        );
    }

    public static RowResult WithoutVariance(ContrastEstimate estimate, int rows, Settings settings)
    {
        double unadjusted = ZeroVariance.Unadjusted(estimate, settings),
            adjusted = ZeroVariance.Adjusted(unadjusted, rows);
        Interval interval = estimate.Reconciled(
            ZeroVariance.IntervalOf(estimate, rows, settings),
            adjusted <= settings.Alpha,
            settings.Alternative
        );
        return new(
            estimate.Value,
            estimate.StdError,
            estimate.Statistic(settings.Transform),
            interval,
            adjusted,
            unadjusted,
            RowNotes.ZeroVariance
        );
    }

    private static RowResult WithVariance(ContrastEstimate estimate, TailAreas tails, int index, Settings settings)
    {
        Interval interval = estimate.Reconciled(
            estimate.IntervalAt(tails.CriticalValue, settings.Transform),
            tails.Adjusted[index] <= settings.Alpha,
            settings.Alternative
        );
        double adjusted = (tails.StepDown ?? tails.Adjusted)[index];
        return new(
            estimate.Value,
            estimate.StdError,
            estimate.Statistic(settings.Transform),
            interval,
            adjusted,
            tails.Unadjusted[index],
            RowNotes.None
        );
    }
}
