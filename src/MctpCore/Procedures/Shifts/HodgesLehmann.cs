using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference.Permutation;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Shifts;

/// <summary>
/// The amount that must come off a row's positive side for its superiority to be 1/2. The p-values are those
/// of superiority, and the interval spans the shifts that its test does not reject.
/// </summary>
internal sealed class HodgesLehmann : Estimand
{
    // Beyond this, sums of differences could overflow.
    private const double LargestValue = 1e300;

    public override EstimandWords Words { get; } =
        new("shifts", "Hodges-Lehmann shifts", "Hodges-Lehmann shifts", "shift", "Shift")
        {
            Intervals = "test-based confidence intervals",
            Tests = " for superiority",
            Reading = "Shifts are in the response's units; the statistics and p-values are those of superiority.",
            HasUnits = true,
        };

    public override string Analysis => "shifts";

    public override Feature Features => Feature.Shifts;

    public override RowForm Form => RowForm.Shift;

    public override EstimandTraits Traits => new(RanksAllCells: false, HeedsWeights: false, AlignsForLimits: true);

    public override void Check(Fit fit)
    {
        const string Cure = "Use superiority, which needs only the order.";
        if (fit.Categories is not null)
        {
            throw new InputException(
                $"Shifts need a response in units, but {Quote(fit.Response)} has only categories. {Cure}"
            );
        }

        if (Array.FindIndex(fit.Sample.Values, value => Math.Abs(value) > LargestValue) is >= 0 and var first)
        {
            throw new InputException(
                $"Shifts need finite values, of at most 1e300, but {Quote(fit.Response)} has {Number(fit.Sample.Values[first])}. {Cure}"
            );
        }
    }

    public override void Check(FamilyChoice choice) => Superiority.RequireNoInteraction(choice);

    /// <summary>Any finite amount will do.</summary>
    public override void Check(Margins margins) { }

    public override Interval OpenEnds(Family family) => Interval.Unbounded;

    public override FamilyResult Test(RowTester tester, Range rows, Settings settings, Work work)
    {
        var pairs = new PairRows(tester.Family, tester.Family.ContrastsOf(rows), work);
        ShiftedRow[] shifted = Array.ConvertAll(Buffers.Indices(pairs.Rows.Length), row => new ShiftedRow(
            tester,
            pairs,
            row,
            work.Stage(0, 0)
        ));

        // Aligned rows overlap, so they have a variance even where the groups are separated.
        EstimatedFamily? aligned = settings.Method.RanksAfresh
            ? null
            : tester.Estimate(pairs.Less(Array.ConvertAll(shifted, row => row.Alignment)), work.Stage(0, 0));
        ShiftedScores? scores = aligned is null ? new(tester.Estimator.Sample) : null;
        FamilyResult AtMargin(double margin, EstimatedFamily family, Work stage) =>
            new ShiftMargin(margin, shifted, scores, settings).Test(
                family,
                tester.Reference(family, settings, stage.Stage(0, 0)),
                stage
            );
        FamilyResult tests = settings.Margins is var (margin, _)
            ? AtMargin(margin, aligned ?? tester.Estimate(pairs, work), work.Stage(0.05, 0.8))
            : tester.Test(tester.Estimate(pairs, work), settings, work.Stage(0, 0.4));
        FamilyResult limits =
            aligned is null || settings.Margins is not null
                ? tests
                : tester.Test(aligned, settings with { StepDown = false }, work.Stage(0.4, 0.8));
        RowResult Row(ShiftedRow row, int i)
        {
            Work step = work.Stage(0.8, 1).Step(i, shifted.Length);
            Interval interval =
                aligned?.Estimates[i].HasVariance == false
                    ? row.IntervalWithoutVariance(shifted.Length, settings)
                    : row.IntervalAt(limits.CriticalValue, scores, settings, step);
            return (
                tests.Rows[i] with
                {
                    Estimate = row.Estimate,
                    StdError = double.NaN,
                    Interval = interval,
                }
            ).CheckedAgainst(TestedValue(settings), settings);
        }

        return tests with
        {
            Rows = [.. shifted.Select(Row)],
            CriticalValue = limits.CriticalValue,
            Df = double.IsNaN(tests.Df) ? limits.Df : tests.Df,
            IntegrationError = double.MaxNumber(tests.IntegrationError, limits.IntegrationError),
        };
    }
}
