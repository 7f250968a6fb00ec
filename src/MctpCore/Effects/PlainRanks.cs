using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects;

/// <summary>The paper's estimator: every value meets every other, with the sample's own weights.</summary>
internal sealed class PlainRanks(RankSweep ranks) : IEstimator
{
    private (Term Term, Influence Effects)? _last;

    public Sample Sample => ranks.Sample;

    public IBounds Bounds { get; } = new PlainBounds(ranks.Sample);

    public Influence Effects(Term term, Work work)
    {
        if (Known(term) is null)
        {
            _last = (term, ranks.Run(term, work));
        }

        return _last!.Value.Effects;
    }

    public double[] EffectsAlone(Term term, Work work) => Known(term)?.Estimates ?? ranks.Scores(term, work).Means;

    public Influence Chances(PairedRow[] rows, Work work) =>
        PairedRow.Each(rows, Sample.Roster.Subjects, (row, influence) => Chance(row, influence, work));

    public double ChanceAlone(PairedRow row, Work work) => Chance(row, [], work);

    public double ScoreVariance(Work work) => ranks.Scores(new(Sample.Layout, []), work).Variance;

    private Influence? Known(Term term) => _last?.Term.HasFactorsOf(term) == true ? _last.Value.Effects : null;

    private double Chance(PairedRow row, Span<double> influence, Work work)
    {
        SortedCell[] cells = ranks.Cells(work);
        double estimate = 0;
        foreach ((int first, int second, double weight) in row.Pairs)
        {
            work.Check();
            estimate +=
                weight * (cells[second].ChanceToExceed(cells[first], row.Offset, weight, influence, work) - 0.5);
            if (!influence.IsEmpty)
            {
                cells[first].ChanceToExceed(cells[second], row.Offset.Reversed, -weight, influence, work);
            }
        }

        return Math.Clamp(estimate, -0.5, 0.5);
    }
}
