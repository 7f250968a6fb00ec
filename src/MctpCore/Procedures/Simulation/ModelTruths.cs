using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Pairs;
using MctpCore.Effects.Stratified;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Simulation;

/// <summary>A model's true values, for the design that is analysed.</summary>
internal sealed class ModelTruths(Model model, Roster planned) : ITrueValues
{
    private readonly Dictionary<(CellDistribution, CellDistribution, double), double> _known = [];
    private readonly double[] _ownShares = OwnShares(planned);

    public double[] Effects(Work work)
    {
        if (planned.Strata is null)
        {
            return PooledEffects(work);
        }

        int peers = planned.Strata.ArePairs ? model.Course.Times : model.Cells.Length;
        return Array.ConvertAll(Buffers.Indices(model.Cells.Length), cell =>
            Enumerable.Range(cell - (cell % peers), peers).Average(peer => Chance(cell, peer, work))
        );
    }

    public double[] Superiorities(Family family, Work work)
    {
        var pairing = new CellPairing(family);
        return Array.ConvertAll(family.Rows, row =>
            pairing.Of(row.Contrast).Sum(pair => pair.Weight * (Chance(pair.Second, pair.First, work) - 0.5))
        );
    }

    /// <summary>
    /// For each group, the share of the comparisons between two times that set a subject against itself. It is 1 / n in a
    /// stratum of n, and does not vanish as small strata grow in number.
    /// </summary>
    private static double[] OwnShares(Roster planned) =>
        Array.ConvertAll(Buffers.Indices(planned.Layout.GroupCount), group =>
        {
            if (planned.Strata is null)
            {
                return 0;
            }

            Part[] parts =
            [
                .. planned
                    .Strata.OfSubject[planned.SubjectsOf(group)]
                    .CountBy(stratum => stratum)
                    .Select(each => new Part(each.Key, each.Value)),
            ];
            return parts.Sum(part => part.SizeWith(part) / part.Subjects) / parts.Sum(part => part.SizeWith(part));
        });

    private double Chance(int cell, int other, Work work)
    {
        int[] groups = model.Layout.GroupOfCell;
        double own = groups[cell] == groups[other] ? _ownShares[groups[cell]] : 0;
        return (own < 1 ? (1 - own) * Chance(cell, other, correlation: 0, work) : 0)
            + (own > 0 ? own * Chance(cell, other, model.Correlation(cell, other), work) : 0);
    }

    private double Chance(int cell, int other, double correlation, Work work)
    {
        work.Check();
        (CellDistribution own, CellDistribution others) = (model.Cells[cell], model.Cells[other]);
        return _known.TryGetValue((own, others, correlation), out double chance)
            ? chance
            : _known[(own, others, correlation)] =
                correlation == 0 ? own.ChanceToExceed(others) : PairedChance.Of(own, others, correlation, work);
    }

    private double[] PooledEffects(Work work)
    {
        CellDistribution[] cells = model.Cells;
        KeyValuePair<CellDistribution, int>[] distinct = [.. cells.CountBy(cell => cell)];
        Dictionary<CellDistribution, double> effects = distinct.ToDictionary(
            each => each.Key,
            each =>
                distinct.Sum(other =>
                {
                    work.Check();
                    return other.Value * each.Key.ChanceToExceed(other.Key) / cells.Length;
                })
        );
        return Array.ConvertAll(cells, cell => effects[cell]);
    }
}
