using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects.Stratified;

/// <summary>The bounds of rows under strata, where every row is a weighted sum of pairwise chances.</summary>
internal sealed class StratifiedBounds(Meetings meetings) : IBounds
{
    // A standard error that lacks more than this share of a row's variance would mislead.
    private const double MostUnseen = 0.1;

    // Weights that are equal differ by a few roundings.
    private const double Rounding = 1e-12;

    private readonly double _tolerance = Negligible.StdError(
        1.0 / meetings.Roster.Cell.Length,
        1,
        meetings.Roster.Layout.CellCount,
        averaged: 1
    );

    public RowBounds[] Of(Term basis, Contrast[] contrasts, Work work)
    {
        int[][] cellsByLevel = basis.CellsByLevel();
        return Array.ConvertAll(contrasts, contrast =>
        {
            work.Check();
            Contrast onCells = contrast.OnCells(cellsByLevel);
            var range = new Interval(contrast.Lower, contrast.Upper);
            RowBounds bounds = Of(PairsOf(onCells), range, centre: (range.Low + range.High) / 2);
            return CrossesDomains(onCells) ? bounds with { FewestSubjects = 0 } : bounds;
        });
    }

    public RowBounds Of(PairedRow row) => Of(row.Pairs, new(-1, 1), centre: 0);

    /// <summary>Whether any stratum holds two of the term's levels.</summary>
    public bool Compares(Term term) => term.Factors.Except(meetings.OuterFactors).Any();

    public TermSupport Support(Term term, Work work)
    {
        RowBounds[] levels = [.. ((IBounds)this).OfLevels(term, work).Where((_, level) => term.IsWhole(level))];
        return !Compares(term) || !Array.TrueForAll(levels, level => level.IsEstimable) ? TermSupport.None
            : Array.Exists(levels, level => level.LacksVariance) ? TermSupport.LacksVariance
            : TermSupport.Full;
    }

    /// <summary>Weights on the cells' relative effects as weights on the pairs' chances less 1/2.</summary>
    public CellPair[] PairsOf(Contrast onCells)
    {
        double[] weights = new double[meetings.Roster.Layout.CellCount];
        foreach ((int cell, double weight) in onCells.Entries)
        {
            weights[cell] = weight;
        }

        List<CellPair> pairs = [];
        foreach ((int cell, double weight) in onCells.Entries)
        {
            int[] peers = meetings.Peers(cell);
            foreach (int peer in peers)
            {
                if (
                    (weights[peer] == 0 || peer < cell)
                    && Math.Abs(weight - weights[peer]) > Rounding * Math.Abs(weight)
                )
                {
                    pairs.Add(new(peer, cell, (weight - weights[peer]) / peers.Length));
                }
            }
        }

        return [.. pairs];
    }

    /// <summary>Effects in different domains have different yardsticks, so a difference must cancel within each.</summary>
    private bool CrossesDomains(Contrast onCells)
    {
        double least = Rounding * (onCells.Upper - onCells.Lower);
        return Math.Abs(onCells.Upper + onCells.Lower) <= least
            && onCells
                .Entries.GroupBy(entry => meetings.DomainOf(entry.Level), entry => entry.Weight)
                .Any(domain => Math.Abs(domain.Sum()) > least);
    }

    private RowBounds Of(CellPair[] pairs, Interval range, double centre)
    {
        (double reach, double variance, double unseen, int fewest) = (0, 0, 0, pairs.Length > 0 ? int.MaxValue : 0);
        foreach ((int first, int second, double weight) in pairs)
        {
            Meeting meeting = meetings.Of(first, second);
            double own = weight * weight / (12 * meeting.Size);
            (reach, variance) = (reach + (Math.Abs(weight) / 2), variance + own);
            (unseen, fewest) = (unseen + (meeting.Comparisons == 1 ? own : 0), Math.Min(fewest, meeting.Comparisons));
        }

        return new(range, new(centre - reach, centre + reach), fewest, _tolerance * range.Width)
        {
            NullVariance = variance,
            LacksVariance = fewest > 0 && unseen > MostUnseen * variance,
        };
    }
}
