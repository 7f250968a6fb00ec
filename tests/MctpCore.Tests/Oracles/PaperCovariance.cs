namespace MctpCore.Tests.Oracles;

/// <summary>
/// The effects and the case table of the covariance as Umlauft, Placzek, Konietschke and Pauly print them,
/// for complete data and in their letters: r, i, p and p2 (their p') are groups, and s, l, q and q2 times.
/// Each misprint is noted where it is corrected. They follow from expanding Cov(Z_pqrs, Z_p'q'il).
/// </summary>
internal sealed class PaperCovariance(Dataset data)
{
    private readonly int _a = data.Groups,
        _d = data.Conditions;
    private readonly double[][] _cells =
    [
        .. data
            .Observations.GroupBy(data.CellOf)
            .OrderBy(cell => cell.Key)
            .Select(cell => cell.Select(each => each.Value).ToArray()),
    ];
    private readonly Dictionary<(int, int, int, int), double[]> _deviations = [];

    public static double[] MidRanks(double[] values) =>
        [.. values.Select(x => 0.5 + values.Sum(other => Count(x - other)))];

    public double[] Effects() =>
        [.. from cell in Cells() select Cells().Average(other => W(other.Group, other.Time, cell.Group, cell.Time))];

    /// <summary>V_N / N = E Sigma E' / N, row by row.</summary>
    public double[] Covariance() =>
        [
            .. from rs in Cells()
            from il in Cells()
            select (
                from pq in Cells()
                from pq2 in Cells()
                select rs == il
                    ? Variance(rs.Group, rs.Time, pq.Group, pq.Time, pq2.Group, pq2.Time)
                    : Covariance(rs.Group, rs.Time, il.Group, il.Time, pq.Group, pq.Time, pq2.Group, pq2.Time)
            ).Average(),
        ];

    private static double Count(double u) =>
        u < 0 ? 0
        : u == 0 ? 0.5
        : 1;

    private IEnumerable<(int Group, int Time)> Cells() =>
        from i in Enumerable.Range(0, _a)
        from j in Enumerable.Range(0, _d)
        select (i, j);

    private double[] X(int i, int j) => _cells[(i * _d) + j];

    private double W(int r, int s, int i, int j) =>
        (MidRanks([.. X(i, j), .. X(r, s)])[..X(i, j).Length].Average() - ((X(i, j).Length + 1) / 2.0))
        / X(r, s).Length;

    private double[] D(int r, int s, int p, int q) =>
        _deviations.TryGetValue((r, s, p, q), out double[]? known)
            ? known
            : _deviations[(r, s, p, q)] = [
                .. X(r, s).Select(x => X(p, q).Average(other => Count(x - other)) - W(p, q, r, s)),
            ];

    private double Tau(int r, int s, int j, int p, int q, int p2, int q2)
    {
        int n = X(r, s).Length;
        return D(r, s, p, q).Zip(D(r, j, p2, q2), (left, right) => left * right).Sum() / (n * (n - 1));
    }

    private double Variance(int r, int s, int p, int q, int p2, int q2) =>
        r != p && r != p2 && p != p2 ? Tau(r, s, s, p, q, p2, q2)
        : r != p && r != p2 && p == p2 ? Tau(r, s, s, p, q, p, q2) + Tau(p, q, q2, r, s, r, s)
        // Printed with p' != p'.
        : r == p && p2 != p && q != s ? Tau(r, s, s, r, q, p2, q2) - Tau(r, q, s, r, s, p2, q2)
        // Printed with r = p.
        : r == p2 && p2 != p && q2 != s ? Tau(r, s, s, p, q, r, q2) - Tau(r, s, q2, p, q, r, s)
        : r == p && p == p2 && q != s && q2 != s
            ? Tau(r, s, s, p, q, r, q2)
                - Tau(r, s, q2, r, q, r, s)
                - Tau(r, q, s, r, s, r, q2)
                + Tau(r, q, q2, r, s, r, s)
        : 0;

    private double Covariance(int r, int s, int i, int l, int p, int q, int p2, int q2) =>
        r == i && p != i && p != p2 && r != p2 ? Tau(r, s, l, p, q, p2, q2)
        : r == p2 && p != i && p != p2 && r != i ? -Tau(r, s, q2, p, q, i, l)
        // Printed as -tau_p^(q,q')(r,s,i,l), the negative of the next case.
        : p == i && r != i && r != p2 && p != p2 ? -Tau(p, q, l, r, s, p2, q2)
        : p == p2 && r != i && r != p2 && p != i ? Tau(p, q, q2, r, s, i, l)
        // These two are printed with j for one l.
        : r == i && i == p2 && p != i && q2 != l ? Tau(r, s, l, p, q, r, q2) - Tau(r, s, q2, p, q, r, l)
        : p == i && i == p2 && r != i && q2 != l ? -Tau(p, q, l, r, s, p, q2) + Tau(p, q, q2, r, s, i, l)
        : r == i && i == p && p2 != i && q != s ? Tau(r, s, l, r, q, p2, q2) - Tau(r, q, l, r, s, p2, q2)
        : p == r && r == p2 && i != r && q != s ? -Tau(r, s, q2, r, q, i, l) + Tau(r, q, q2, r, s, i, l)
        // Printed with j for the last l.
        : r == i && p == p2 && r != p2 && p != i ? Tau(r, s, l, p, q, p, q2) + Tau(p, q, q2, r, s, r, l)
        : r == p2 && p == i && r != i && p != p2 ? -Tau(r, s, q2, p, q, p, l) - Tau(p, q, l, r, s, r, q2)
        // Printed with s != q != q' != l, but q and q' may be equal.
        : r == p && p == p2 && p2 == i && s != q && q2 != l
            ? Tau(r, s, l, r, q, r, q2)
                - Tau(r, s, q2, r, q, r, l)
                - Tau(r, q, l, r, s, r, q2)
                + Tau(r, q, q2, r, s, r, l)
        : 0;
}
