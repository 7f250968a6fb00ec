using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>One arrangement's rows, and the statistics that they give.</summary>
internal abstract class ArrangedRows(PermutedFamily family) : PlainLoop
{
    public PermutedFamily Family => family;

    public override int StatisticCount => family.StatisticCount;

    public override double Statistic(int index)
    {
        if (!family.IsPooled)
        {
            double score = Row(index).Score;
            return family.Alternative switch
            {
                Alternative.TwoSided => Math.Abs(score),
                Alternative.Greater => score,
                Alternative.Less => -score,
            };
        }

        double squares = 0,
            variance = 0;
        for (int i = 0; i < family.RowOrder.Length; i++)
        {
            GuardedRow guarded = Row(i);
            double score = guarded.Score;
            (squares, variance) = (squares + (guarded.Variance * score * score), variance + guarded.Variance);
        }

        return variance == 0 ? 0 : Math.Sqrt(squares / variance);
    }

    /// <param name="index">Into the family's <see cref="PermutedFamily.RowOrder"/>.</param>
    public abstract GuardedRow Row(int index);
}

/// <summary>One arrangement by a plain loop in double precision. This defines the method's results, and the kernels are its twins.</summary>
internal abstract class PlainArrangement(PermutedFamily family) : ArrangedRows(family)
{
    /// <summary>Whether the arrangement leaves every cell two subjects, and every row estimable. If not, it has no statistics.</summary>
    public bool IsUsable { get; private set; }

    public abstract Units Units { get; }

    /// <summary>Of some components, over the units.</summary>
    public abstract double[][] Influences { get; }

    /// <summary>Each row as a sum of those components.</summary>
    public abstract Contrast[] Combinations { get; }

    public override PlainArrangement Load(int replicate) => Load(Family.Arrangements, replicate);

    public PlainArrangement LoadObserved() => Load(arrangements: null, 0);

    /// <inheritdoc cref="PlainWeights.Load" path="/param"/>
    public PlainArrangement Load(Arrangements? arrangements, int replicate)
    {
        IsUsable = Compute(arrangements, replicate);
        return this;
    }

    /// <summary>How fast a row's variance is let grow toward the null value: the u of <see cref="GuardedScale"/>.</summary>
    public abstract double Growth(int row);

    /// <returns>Whether the arrangement is usable.</returns>
    protected abstract bool Compute(Arrangements? arrangements, int replicate);
}
