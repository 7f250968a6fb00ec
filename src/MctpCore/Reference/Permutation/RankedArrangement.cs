using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Reference.Permutation;

/// <summary>An arrangement of plain ranks. The values stay in their order and only their weights change, so nothing is sorted again.</summary>
internal sealed class RankedArrangement : PlainArrangement
{
    private readonly Work _work;
    private readonly PlainSweep _sweep;
    private readonly double[] _influence,
        _shares;

    public RankedArrangement(PermutedFamily family, Work work)
        : base(family)
    {
        _work = work;
        ShuffledSample shuffled = family.Shuffled;
        Limits.RequireMemory(
            8.0 * family.Columns.Columns.Length * (shuffled.Roster.SubjectCount + 12.0) * work.Threads,
            "The permutations of this many subjects and contrasts"
        );
        (Weights, _sweep) = (new(shuffled), new(shuffled, family.Columns));
        (_influence, _shares) = (new double[shuffled.Roster.SubjectCount], new double[shuffled.Layout.GroupCount]);
    }

    public PlainWeights Weights { get; }

    public override Units Units => new(Weights.GroupStart);

    public override double[][] Influences => _sweep.Influences;

    public override Contrast[] Combinations => Family.Columns.Rows;

    public override GuardedRow Row(int index)
    {
        Combinations[Family.RowOrder[index]].Combine(Influences, _influence);
        return Row(Family.RowOrder[index], adjusted: null, _influence);
    }

    /// <summary>A row with the guard of these ranks.</summary>
    /// <param name="adjusted">Its estimate, if that is not theirs.</param>
    public GuardedRow Row(int row, double? adjusted, double[] influence)
    {
        Array.Clear(_shares);
        double estimate = 0,
            size = 0;
        foreach (Part part in Family.Columns.Parts[row])
        {
            (double ofPart, double spread, double sizeOfPart) = Moments(part);
            (estimate, size) = (estimate + ofPart, size + sizeOfPart);
            for (int i = 0; i < part.Cells.Levels.Length; i++)
            {
                int cell = part.Cells.Levels[i];
                double perSubject = part.Cells.Weights[i] / Weights.CellSubjects[cell];
                _shares[Family.Shuffled.Layout.GroupOfCell[cell]] += spread * perSubject * perSubject;
            }
        }

        if (!_shares.AsSpan().ContainsAnyExcept(0))
        {
            return new(0, 0, Weights.GroupStart[^1] - _shares.Length);
        }

        estimate = adjusted ?? estimate;
        return GuardedRow.Of(Negligible.IsZero(estimate, size) ? 0 : estimate, influence, Weights.GroupStart, _shares);
    }

    /// <summary>From the sizes of each group's positive and negative weights.</summary>
    public override double Growth(int row)
    {
        double[] positive = new double[_shares.Length],
            negative = new double[positive.Length];
        foreach ((int cell, double weight) in Family.Columns.WeightsOf(row))
        {
            (weight > 0 ? positive : negative)[Family.Shuffled.Layout.GroupOfCell[cell]] += Math.Abs(weight);
        }

        double total = positive.Sum();
        return positive
            .Select((own, group) => Math.Pow(Math.Max(own, negative[group]) / total, 2) / Weights.GroupSize(group))
            .Sum();
    }

    protected override bool Compute(Arrangements? arrangements, int replicate)
    {
        bool isUsable = Weights.Load(arrangements, replicate);
        if (isUsable)
        {
            _sweep.Run(Weights.Assignments, _work);
        }

        return isUsable;
    }

    /// <summary>A part's estimate, the variance of G over its cells mixed by the sizes of their weights, and the sum of those.</summary>
    private (double Estimate, double Spread, double Size) Moments(in Part part)
    {
        (Contrast weights, int[] cells) = (part.Cells, Family.Columns.Rankings[part.Ranking].Cells);
        CellMoments[] moments = _sweep.Moments[part.Ranking];
        bool ranksAll = cells.Length == Family.Shuffled.Layout.CellCount;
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
