using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects.Stratified;

/// <summary>
/// Values meet only inside a stratum. Two cells' chance is the mean of those in their strata, with van Elteren's
/// weights, and a relative effect is a cell's mean chance against its peers. docs/method.md has the formulas.
/// </summary>
internal sealed class StratifiedRanks(RankSweep ranks, Meetings meetings, Work work) : IEstimator
{
    private readonly SortedCell[] _parts = SortedCell.Of(
        ranks,
        meetings.PartOf,
        meetings.Parts.Length,
        meetings.Units.OfSubject,
        work
    );

    // The whole strata of the pair at hand, whose influences need the chance over all strata.
    private readonly List<(int Unit, double Share, double Chance)> _wholes = [];
    private (Term Term, Influence Effects)? _last;

    public Sample Sample => ranks.Sample;

    public IBounds Bounds { get; } = new StratifiedBounds(meetings);

    public Influence Effects(Term term, Work work)
    {
        if (_last?.Term.HasFactorsOf(term) != true)
        {
            _last = (term, Estimate(term, work));
        }

        return _last!.Value.Effects;
    }

    public Influence Chances(PairedRow[] rows, Work work) =>
        PairedRow.Each(rows, meetings.Units, (row, influence) => Chance(row, influence, work));

    public double ChanceAlone(PairedRow row, Work work) => Chance(row, [], work);

    public double ScoreVariance(Work work) => StratumScores.Variance(ranks, meetings, work);

    private Influence Estimate(Term term, Work work)
    {
        (StratumUnits units, int[] levels) = (meetings.Units, term.LevelOfCell);
        Limits.RequireMemory(8.0 * units.Count * term.LevelCount, "The influences of this many strata and levels");
        double[] excess = new double[term.LevelCount];
        double[][] influences = Array.ConvertAll(excess, _ => new double[units.Count]);
        for (int cell = 0; cell < levels.Length; cell++)
        {
            int[] peers = meetings.Peers(cell);
            foreach (int peer in peers.Where(peer => levels[peer] != levels[cell]))
            {
                work.Check((double)cell / levels.Length);
                var pair = new CellPair(peer, cell, 1.0 / peers.Length / term.CellsPerLevel);
                excess[levels[cell]] += Excess(pair, default, influences[levels[cell]], work);
            }
        }

        Array.ForEach(influences, influence => units.Settle(influence));
        return new(units, Array.ConvertAll(excess, value => 0.5 + value), influences);
    }

    private double Chance(PairedRow row, Span<double> influence, Work work)
    {
        double estimate = 0;
        foreach (CellPair pair in row.Pairs)
        {
            work.Check();
            estimate += Excess(pair, row.Offset, influence, work);
        }

        if (!influence.IsEmpty)
        {
            meetings.Units.Settle(influence);
        }

        return Math.Clamp(estimate, -0.5, 0.5);
    }

    /// <summary>The pair's weight times its chance less 1/2, and 0 if its cells never meet.</summary>
    /// <param name="influence">If not empty, it gains the units' influences on that.</param>
    private double Excess(CellPair pair, Offset offset, Span<double> influence, Work work)
    {
        double size = meetings.Of(pair.First, pair.Second).Size;
        CompensatedSum excess = default;
        _wholes.Clear();
        foreach ((int first, int second) in meetings.Shared(pair.First, pair.Second))
        {
            work.CheckSometimes(second);
            double share = meetings.Parts[first].SizeWith(meetings.Parts[second]) / size;
            int whole = meetings.Units.OfStratum(meetings.Parts[first].Stratum);
            Span<double> ofSubjects = whole < 0 ? influence : [];
            double own = _parts[second].ChanceToExceed(_parts[first], offset, share * pair.Weight, ofSubjects, work);
            excess.Add(share * (own - 0.5));
            if (!ofSubjects.IsEmpty)
            {
                _parts[first].ChanceToExceed(_parts[second], offset.Reversed, -share * pair.Weight, ofSubjects, work);
            }
            else if (!influence.IsEmpty)
            {
                _wholes.Add((whole, share, own - 0.5));
            }
        }

        foreach ((int unit, double share, double own) in _wholes)
        {
            influence[unit] += pair.Weight * StratumUnits.Influence(share, own - excess.Value);
        }

        return pair.Weight * excess.Value;
    }
}
