using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MctpCore.Contrasts;

namespace MctpCore.Reference.Permutation;

/// <summary>G over one cell, taken from its lowest value so that a constant cell has exactly no variance.</summary>
internal record struct CellMoments(double Lowest, double Rise, double SquaredRise);

/// <summary>
/// Ranks arranged values afresh. For a column c with H = sum of c_b F_b, a value x of cell a adds w times
/// c_a G(x) - H(x) / K, less the cell's mean of that, to its subject's influence.
/// </summary>
internal sealed class PlainSweep
{
    private const int ColumnsAtOnce = 4;

    private readonly ShuffledSample _shuffled;
    private readonly SweptColumns _columns;
    private readonly Member[] _members;
    private readonly int[] _indexInRanking;
    private readonly Vector256<double>[] _weights,
        _cellMeans,
        _influences;

    public PlainSweep(ShuffledSample shuffled, SweptColumns columns)
    {
        (_shuffled, _columns) = (shuffled, columns);
        (int cells, int subjects) = (shuffled.Layout.CellCount, shuffled.Roster.SubjectCount);
        _members = new Member[shuffled.Ascending.Length + 1];
        _indexInRanking = new int[cells + 1];
        (_weights, _cellMeans, _influences) = (
            new Vector256<double>[cells],
            new Vector256<double>[cells],
            new Vector256<double>[subjects]
        );
        Influences = Array.ConvertAll(columns.Columns, _ => new double[subjects]);
        Moments = Array.ConvertAll(columns.Rankings, ranking => new CellMoments[ranking.Cells.Length]);
    }

    /// <summary>For each column, by the subjects' positions.</summary>
    public double[][] Influences { get; }

    /// <summary>For each ranking, in the order of its cells.</summary>
    public CellMoments[][] Moments { get; }

    public void Run(Assignment[] assignments, Work work)
    {
        for (int index = 0; index < _columns.Rankings.Length; index++)
        {
            Ranking ranking = _columns.Rankings[index];
            Span<Member> members = Members(ranking, assignments);
            Rank(members, Moments[index]);
            for (int done = 0; done < ranking.ColumnCount; done += ColumnsAtOnce)
            {
                if (members.Length > 1 << 12)
                {
                    work.Check();
                }

                Sweep(
                    members,
                    ranking,
                    ranking.FirstColumn + done,
                    Math.Min(ColumnsAtOnce, ranking.ColumnCount - done)
                );
            }
        }
    }

    private static Span<double> Doubles(Span<Vector256<double>> quads) =>
        MemoryMarshal.Cast<Vector256<double>, double>(quads);

    /// <summary>Gives each member its G, with ties counting half.</summary>
    private static void Rank(Span<Member> members, CellMoments[] moments)
    {
        Array.Fill(moments, new(double.NaN, 0, 0));
        double share = 0.5 / moments.Length,
            passed = 0;
        for (int start = 0, end; start < members.Length; start = end)
        {
            double before = passed;
            for (end = start; end < members.Length && members[end].Block == members[start].Block; end++)
            {
                passed += members[end].Weight;
            }

            for (int i = start; i < end; i++)
            {
                ref Member member = ref members[i];
                member.Pooled = (before + passed) * share;
                ref CellMoments cell = ref moments[member.Cell];
                cell.Lowest = double.IsNaN(cell.Lowest) ? member.Pooled : cell.Lowest;
                double rise = member.Pooled - cell.Lowest;
                cell.Rise += member.Weight * rise;
                cell.SquaredRise += member.Weight * rise * rise;
            }
        }
    }

    /// <summary>The values that now lie in the ranking's cells, ascending.</summary>
    private Span<Member> Members(Ranking ranking, Assignment[] assignments)
    {
        // Shifted by one, so that a value without a cell has no position either.
        Array.Fill(_indexInRanking, -1);
        for (int position = 0; position < ranking.Cells.Length; position++)
        {
            _indexInRanking[ranking.Cells[position] + 1] = position;
        }

        (Member[] members, int[] indices, int count) = (_members, _indexInRanking, 0);
        foreach (RankedValue value in _shuffled.Ascending)
        {
            ref readonly Assignment assignment = ref assignments[value.Measurement];
            ref Member member = ref members[count];
            (member.Cell, member.Position, member.Block, member.Weight) = (
                indices[assignment.Cell + 1],
                assignment.Position,
                value.Block,
                assignment.Weight
            );
            count += ~member.Cell >>> 31;
        }

        return members.AsSpan(0, count);
    }

    private void Sweep(Span<Member> members, Ranking ranking, int firstColumn, int count)
    {
        Span<Vector256<double>> weights = _weights.AsSpan(0, ranking.Cells.Length),
            means = _cellMeans.AsSpan(0, weights.Length),
            influences = _influences;
        weights.Clear();
        means.Clear();
        influences.Clear();
        for (int lane = 0; lane < count; lane++)
        {
            Contrast column = _columns.Columns[firstColumn + lane];
            for (int i = 0; i < column.Levels.Length; i++)
            {
                Doubles(weights)[(ColumnsAtOnce * _indexInRanking[column.Levels[i] + 1]) + lane] = column.Weights[i];
            }
        }

        double share = 0.5 / weights.Length;
        Vector256<double> passed = default;
        for (int start = 0, end; start < members.Length; start = end)
        {
            Vector256<double> before = passed;
            for (end = start; end < members.Length && members[end].Block == members[start].Block; end++)
            {
                passed += weights[members[end].Cell] * members[end].Weight;
            }

            Vector256<double> middle = (before + passed) * share;
            for (int i = start; i < end; i++)
            {
                ref readonly Member member = ref members[i];
                Vector256<double> added = ((weights[member.Cell] * member.Pooled) - middle) * member.Weight;
                influences[member.Position] += added;
                means[member.Cell] += added;
            }
        }

        foreach (ref readonly Member member in members)
        {
            influences[member.Position] -= means[member.Cell] * member.Weight;
        }

        ReadOnlySpan<double> bySubject = Doubles(influences);
        for (int lane = 0; lane < count; lane++)
        {
            double[] column = Influences[firstColumn + lane];
            for (int position = 0; position < column.Length; position++)
            {
                column[position] = bySubject[(ColumnsAtOnce * position) + lane];
            }
        }
    }

    /// <param name="Cell">Its index in the ranking.</param>
    /// <param name="Pooled">G at this value.</param>
    private record struct Member(int Cell, int Position, int Block, double Weight, double Pooled);
}
