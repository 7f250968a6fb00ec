using MctpCore.Contrasts;
using MctpCore.Effects;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// One arrangement by a plain loop in double precision. This defines the method's results; the vector kernel
/// only spares it the arrangements whose outcome is beyond doubt.
/// </summary>
internal sealed class PlainArrangement : PlainLoop
{
    private readonly PermutedFamily _family;
    private readonly Work _work;
    private readonly PlainSweep _sweep;
    private readonly double[] _influence,
        _shares;

    public PlainArrangement(PermutedFamily family, Work work)
    {
        (_family, _work) = (family, work);
        ShuffledSample shuffled = family.Shuffled;
        Limits.RequireMemory(
            8.0 * family.Columns.Columns.Length * (shuffled.Roster.SubjectCount + 12.0) * work.Threads,
            "The permutations of this many subjects and contrasts"
        );
        (Weights, _sweep) = (new(shuffled), new(shuffled, family.Columns));
        (_influence, _shares) = (new double[shuffled.Roster.SubjectCount], new double[shuffled.Layout.GroupCount]);
    }

    public PlainWeights Weights { get; }

    public Arrangements Arrangements => _family.Arrangements;

    /// <summary>Whether the arrangement leaves every cell two subjects. If not, it has no statistics.</summary>
    public bool IsUsable { get; private set; }

    /// <inheritdoc cref="PlainSweep.Influences"/>
    public double[][] Influences => _sweep.Influences;

    public override int StatisticCount => _family.StatisticCount;

    public override PlainArrangement Load(int replicate) => Load(Arrangements, replicate);

    public PlainArrangement LoadObserved() => Load(arrangements: null, 0);

    /// <inheritdoc cref="PlainWeights.Load" path="/param"/>
    public PlainArrangement Load(Arrangements? arrangements, int replicate)
    {
        IsUsable = Weights.Load(arrangements, replicate);
        if (IsUsable)
        {
            _sweep.Run(Weights.Assignments, _work);
        }

        return this;
    }

    public override double Statistic(int index)
    {
        if (!_family.IsPooled)
        {
            double score = Row(_family.RowOrder[index]).Score;
            return _family.Alternative switch
            {
                Alternative.TwoSided => Math.Abs(score),
                Alternative.Greater => score,
                Alternative.Less => -score,
            };
        }

        double squares = 0,
            variance = 0;
        foreach (int row in _family.RowOrder)
        {
            GuardedRow guarded = Row(row);
            double score = guarded.Score;
            (squares, variance) = (squares + (guarded.Variance * score * score), variance + guarded.Variance);
        }

        return variance == 0 ? 0 : Math.Sqrt(squares / variance);
    }

    public GuardedRow Row(int row)
    {
        Array.Clear(_shares);
        double estimate = 0,
            size = 0;
        foreach (Part part in _family.Columns.Parts[row])
        {
            (double ofPart, double spread, double sizeOfPart) = Moments(part);
            (estimate, size) = (estimate + ofPart, size + sizeOfPart);
            for (int i = 0; i < part.Cells.Levels.Length; i++)
            {
                int cell = part.Cells.Levels[i];
                double perSubject = part.Cells.Weights[i] / Weights.CellSubjects[cell];
                _shares[_family.Shuffled.Layout.GroupOfCell[cell]] += spread * perSubject * perSubject;
            }
        }

        if (!_shares.AsSpan().ContainsAnyExcept(0))
        {
            return new(0, 0, Weights.GroupStart[^1] - _shares.Length);
        }

        _family.Columns.Rows[row].Combine(Influences, _influence);
        return GuardedRow.Of(Negligible.IsZero(estimate, size) ? 0 : estimate, _influence, Weights.GroupStart, _shares);
    }

    /// <summary>A part's estimate, the variance of G over its cells mixed by the sizes of their weights, and the sum of those.</summary>
    private (double Estimate, double Spread, double Size) Moments(in Part part)
    {
        (Contrast weights, int[] cells) = (part.Cells, _family.Columns.Rankings[part.Ranking].Cells);
        CellMoments[] moments = _sweep.Moments[part.Ranking];
        bool ranksAll = cells.Length == _family.Shuffled.Layout.CellCount;
        double origin = 0,
            estimate = 0,
            size = 0,
            sum = 0,
            squares = 0;
        for (int i = 0; i < weights.Levels.Length; i++)
        {
            CellMoments cell = moments[ranksAll ? weights.Levels[i] : Array.IndexOf(cells, weights.Levels[i])];

            // Taken from one of the values, equal ones leave exactly no spread.
            origin = i == 0 ? cell.Lowest : origin;
            double lowest = cell.Lowest - origin,
                weight = weights.Weights[i];
            estimate += weight * (lowest + cell.Rise);
            size += Math.Abs(weight);
            sum += Math.Abs(weight) * (lowest + cell.Rise);
            squares += Math.Abs(weight) * ((lowest * (lowest + (2 * cell.Rise))) + cell.SquaredRise);
        }

        return (estimate, (squares / size) - (sum / size * (sum / size)), size);
    }
}
