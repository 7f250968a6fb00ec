using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;

namespace MctpCore.Pooling;

/// <summary>Estimates each completed data set alone, and pools them by Rubin's rules.</summary>
internal sealed class PooledEstimator(Sample sample, IEstimator[] sets) : IEstimator
{
    private (Term Term, Influence Effects)? _last;

    public Sample Sample => sample;

    public IBounds Bounds => sets[0].Bounds;

    public Influence Effects(Term term, Work work)
    {
        if (_last?.Term.HasFactorsOf(term) != true)
        {
            _last = (term, Pool(Each((set, step) => set.Effects(term, step), work), work));
        }

        return _last!.Value.Effects;
    }

    public Influence Chances(PairedRow[] rows, Work work) =>
        Pool(Each((set, step) => set.Chances(rows, step), work), work);

    public double ScoreVariance(Work work) => sets.Average(set => set.ScoreVariance(work));

    private static Influence Pool(Influence[] each, Work work)
    {
        int count = each[0].Estimates.Length;
        var units = new PooledUnits(each[0].Units, each.Length);
        (double[] estimates, double[][] influences) = (new double[count], new double[count][]);
        for (int i = 0; i < count; i++)
        {
            work.Check();
            double[] own = Array.ConvertAll(each, set => set.Estimates[i]);
            estimates[i] = own[0] + own.Average(estimate => estimate - own[0]);
            influences[i] = units.Pool(own, each.Select(set => set.ByLevel(work)[i]));
        }

        return new(units, estimates, influences)
        {
            Unadjusted = Array.Exists(each, set => set.Unadjusted is not null)
                ? Pool(Array.ConvertAll(each, set => set.Unadjusted ?? set), work)
                : null,
        };
    }

    private Influence[] Each(Func<IEstimator, Work, Influence> estimate, Work work)
    {
        Influence first = estimate(sets[0], work.Step(0, sets.Length));
        Limits.RequireMemory(
            48.0 * sets.Length * first.Units.Count * first.Estimates.Length,
            $"The influences of {Wording.Count(sets.Length, "completed data set")}"
        );
        return [first, .. sets.Skip(1).Select((set, i) => estimate(set, work.Step(i + 1, sets.Length)))];
    }
}
