using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Covariates;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects.Stratified;

/// <summary>
/// Each group's mean score against the others', taken inside strata with the weights and units of the chances.
/// Randomising inside strata leaves these 0 on average, however unequally the strata were allotted.
/// </summary>
internal sealed class StratifiedMeans : IGroupMeans
{
    private readonly Meetings _cells,
        _groups;
    private readonly int[] _firstSubject;

    public StratifiedMeans(Meetings cells, Work work)
    {
        // Groups meet as the cells of a design without within factors would.
        Roster roster = cells.Roster;
        var groups = new Layout(roster.Layout.Groups.Factors, roster.Layout.Groups.GridLevels);
        (_cells, _groups) = (
            cells,
            new(Roster.Complete(groups, [.. roster.GroupSizes]) with { Strata = roster.Strata }, work)
        );
        _firstSubject = Roster.Starts(Array.ConvertAll(_groups.Parts, part => part.Subjects));
    }

    public Units Units => _cells.Units;

    public (double Value, double[] Influence) Of(Contrast groups, double[] score, Work work)
    {
        double[] influence = new double[Units.Count];
        double value = new StratifiedBounds(_groups).PairsOf(groups).Sum(pair =>
        {
            work.Check();
            return pair.Weight * Difference(pair, score, influence);
        });
        _cells.Units.Settle(influence);
        return (value, influence);
    }

    /// <param name="influence">Gains the units' influences on it, times the pair's weight.</param>
    private double Difference(CellPair pair, double[] score, double[] influence)
    {
        double size = _groups.Of(pair.First, pair.Second).Size,
            difference = 0;
        List<(int Unit, double Share, double Difference)> wholes = [];
        foreach ((int first, int second) in _groups.Shared(pair.First, pair.Second))
        {
            double share = _groups.Parts[first].SizeWith(_groups.Parts[second]) / size;
            int whole = _cells.Units.OfStratum(_groups.Parts[first].Stratum);
            double weight = whole < 0 ? share * pair.Weight : 0,
                own = Mean(second, score, weight, influence) - Mean(first, score, -weight, influence);
            difference += share * own;
            wholes.AddRange(whole < 0 ? [] : [(whole, share, own)]);
        }

        wholes.ForEach(each =>
            influence[each.Unit] += pair.Weight * StratumUnits.Influence(each.Share, each.Difference - difference)
        );
        return difference;
    }

    private double Mean(int part, double[] score, double weight, double[] influence)
    {
        (int first, int count) = (_firstSubject[part], _groups.Parts[part].Subjects);
        double mean = Spans.Sum(score.AsSpan(first, count)) / count;
        for (int subject = first; subject < first + count; subject++)
        {
            influence[_cells.Units.OfSubject[subject]] += weight * (score[subject] - mean) / count;
        }

        return mean;
    }
}
