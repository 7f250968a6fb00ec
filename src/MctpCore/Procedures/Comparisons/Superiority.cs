using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Comparisons;

internal enum SuperiorityScale
{
    Probability,
    Odds,
    Delta,

    /// <summary>Wins over losses. Its tests and its range are those of the odds, which it equals without ties.</summary>
    Ratio,
}

/// <summary>The chance w that a value on a row's positive side exceeds one on its negative side. It is tested as w - 1/2.</summary>
/// <param name="scaleName">Null for the probability itself.</param>
internal sealed class Superiority(string? scaleName) : Estimand
{
    private readonly SuperiorityScale _scale = Choice("scale", scaleName, SuperiorityScale.Probability);

    public override EstimandWords Words => SuperiorityWords.Of(_scale, better: null);

    public override string Analysis => "superiority";

    public override RowForm Form => RowForm.Chance;

    public override Feature Features => _scale == SuperiorityScale.Ratio ? Feature.WinRatio : Feature.None;

    public override double NullValue => OnScale(0.5);

    public override EstimandTraits Traits => new(RanksAllCells: false, HeedsWeights: false);

    public static void RequireNoInteraction(FamilyChoice choice)
    {
        if (choice.Interaction)
        {
            throw new InputException(
                "There is no interaction of chances or shifts between pairs, as they do not add up. Use by to get them at each level, or compare for the interaction."
            );
        }
    }

    /// <summary>A chance as it is reported.</summary>
    public double OnScale(double chance) =>
        _scale switch
        {
            SuperiorityScale.Probability => chance,
            SuperiorityScale.Odds or SuperiorityScale.Ratio => chance / (1 - chance),
            SuperiorityScale.Delta => (2 * chance) - 1,
        };

    public override RowForm FormFor(Better? better) => better == Better.Lower ? RowForm.LowerChance : Form;

    public override EstimandWords WordsFor(Better? better) => SuperiorityWords.Of(_scale, better);

    public override void Check(FamilyChoice choice) => RequireNoInteraction(choice);

    public override void Check(Margins margins)
    {
        (double least, double most) = (OnScale(0), OnScale(1));
        if (margins.Low <= least || margins.High >= most)
        {
            throw new InputException(
                $"A margin is a value on the scale {Quote(Name(_scale))}, where {Number(NullValue)} is no difference, so it must lie "
                    + (
                        double.IsInfinity(most)
                            ? $"above {Number(least)}"
                            : $"between {Number(least)} and {Number(most)}"
                    )
                    + $", but it is {Number(margins.Low <= least ? margins.Low : margins.High)}."
            );
        }
    }

    public override Interval OpenEnds(Family family) => new(OnScale(0), OnScale(1));

    public override FamilyResult Test(RowTester tester, Range rows, Settings settings, Work work)
    {
        EstimatedFamily estimated = tester.Estimate(Rows(tester.Family, rows, work), work);
        FamilyResult centred = tester.Test(estimated, settings, work, Centred(TestedValue(settings)));
        return _scale == SuperiorityScale.Ratio
            ? WinRatio.Of(centred, estimated, settings, work.Stage(1, 1))
            : centred with
            {
                Rows = Array.ConvertAll(centred.Rows, OnScale),
            };
    }

    public override Remark? MarginCaution(RowTester tester, FamilyResult[] families, Settings settings, Work work) =>
        settings.Margins is var (low, high)
            ? MarginCautions.OfChances(new(0.5 + Centred(low), 0.5 + Centred(high)), tester, families, settings, work)
            : null;

    public override WinShares[]? Wins(RowTester tester, FamilyResult[] families, Work work) =>
        _scale == SuperiorityScale.Ratio ? [.. families.SelectMany(family => family.Wins)]
        : RowCovariance.IsCheap(tester.Family, tester.Estimator.Sample.Roster.SubjectCount)
            ? Array.ConvertAll(Rows(tester.Family, .., work).Rows, row => WinShares.Of(tester.Estimator, row, work))
        : null;

    public override double[] Truths(Family family, ITrueValues population, Work work) =>
        Array.ConvertAll(population.Superiorities(family, work), excess =>
            OnScale(0.5 + ITrueValues.Cleaned(excess, 1))
        );

    public override Decisions Decide(RowTester tester, Range rows, double[] truths, Settings settings, Work work)
    {
        Decisions centred = FamilyTest.Decide(
            tester.EstimateOnce(rows, () => Rows(tester.Family, rows, work), work),
            Array.ConvertAll(truths, Centred),
            settings,
            work,
            Centred(TestedValue(settings))
        );
        return centred with
        {
            Estimates =
                _scale is SuperiorityScale.Odds or SuperiorityScale.Ratio
                    ? null
                    : Array.ConvertAll(centred.Estimates!, excess => OnScale(0.5 + excess)),
        };
    }

    private static PairRows Rows(Family family, Range rows, Work work) => new(family, family.ContrastsOf(rows), work);

    private double Centred(double reported) =>
        _scale switch
        {
            SuperiorityScale.Probability => reported - 0.5,
            SuperiorityScale.Odds or SuperiorityScale.Ratio => 0.5 - (1 / (1 + reported)),
            SuperiorityScale.Delta => reported / 2,
        };

    private RowResult OnScale(RowResult centred)
    {
        double chance = 0.5 + centred.Estimate;
        double slope = _scale switch
        {
            SuperiorityScale.Probability => 1,
            SuperiorityScale.Odds or SuperiorityScale.Ratio => 1 / ((1 - chance) * (1 - chance)),
            SuperiorityScale.Delta => 2,
        };
        return centred with
        {
            Estimate = OnScale(chance),
            StdError = centred.StdError == 0 ? 0 : slope * centred.StdError,
            Interval = centred.Interval.Mapped(limit => OnScale(Math.Clamp(0.5 + limit, 0, 1))),
        };
    }
}
