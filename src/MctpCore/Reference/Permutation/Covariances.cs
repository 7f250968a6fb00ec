using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>The sum of some arrangements' covariances, held for the rows or for the columns, whichever are fewer.</summary>
internal sealed class Covariances
{
    // Each of the figures whose covariances are held, as a sum of columns; and each row as a sum of those.
    private readonly Contrast[] _held,
        _rows;
    private readonly double[][] _sums,
        _influences;

    public Covariances(PlainArrangement plain)
    {
        Contrast[] rows = plain.Combinations,
            units = [.. Enumerable.Range(0, Math.Min(rows.Length, plain.Influences.Length)).Select(Contrast.Unit)];
        (_held, _rows) = units.Length == rows.Length ? (rows, units) : (units, rows);
        int subjects = Math.Max(2, plain.Family.Shuffled.Roster.SubjectCount);
        Limits.RequireMemory(8.0 * Size * (Size + subjects), "The correlation of this many contrasts");
        _sums = Array.ConvertAll(_held, _ => new double[Size]);
        _influences = Array.ConvertAll(_held, _ => new double[subjects]);
    }

    public int Size => _held.Length;

    /// <summary>What adding one arrangement costs.</summary>
    public double Products => 0.5 * Size * Size * _influences[0].Length;

    public void Add(PlainArrangement plain, Work work)
    {
        int[] groupStart = plain.Units.GroupStart;
        int count = plain.Influences[0].Length;
        for (int i = 0; i < Size; i++)
        {
            work.CheckSometimes((i << 10) - 1);
            _held[i].Combine(plain.Influences, _influences[i].AsSpan(0, count));
            for (int group = 0; group + 1 < groupStart.Length; group++)
            {
                double root = Math.Sqrt(Units.Correction(groupStart[group + 1] - groupStart[group]));
                foreach (ref double influence in _influences[i].AsSpan(groupStart[group]..groupStart[group + 1]))
                {
                    influence *= root;
                }
            }

            for (int j = 0; j <= i; j++)
            {
                _sums[j][i] = _sums[i][j] += Spans.Dot(
                    _influences[i].AsSpan(0, count),
                    _influences[j].AsSpan(0, count)
                );
            }
        }
    }

    public double Variance(int row) =>
        _rows[row].Entries.Sum(entry => entry.Weight * _rows[row].ValueAt(_sums[entry.Level]));

    /// <summary>What rounding can leave of a row's variance when those of its columns cancel.</summary>
    public double Noise(int row) =>
        1e-13 * _rows[row].Entries.Sum(entry => entry.Weight * entry.Weight * _sums[entry.Level][entry.Level]);

    /// <summary>One row's covariances with others.</summary>
    public double[] With(int row, int[] others)
    {
        double[] withHeld = new double[Size];
        _rows[row].Combine(_sums, withHeld);
        return Array.ConvertAll(others, other => _rows[other].ValueAt(withHeld));
    }
}
