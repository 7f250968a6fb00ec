using System.Runtime.CompilerServices;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Reference;

/// <summary>
/// All that a reference distribution needs of a family: each row's influences, scaled to variance 1.
/// They are held as short combinations of a few columns, so that all pairs of 48 levels cost 47 sums
/// over the units and not 1,128.
/// </summary>
/// <param name="Columns">Influences with variance 1, one value per position.</param>
/// <param name="Rows">Combinations of the columns.</param>
internal sealed record StudentizedFamily(Units Units, double[][] Columns, Contrast[] Rows)
{
    // A row that is a small difference of large columns would lose its precision, so it gets its own.
    private const double MostCancellation = 8;

    /// <summary>The first position of each group. Positions exceed units only where signs are shared.</summary>
    public int[] GroupStart { get; init; } = Units.GroupStart;

    /// <summary>Whether the rows form one ANOVA-type statistic. Their variances then sum to 1.</summary>
    public bool IsPooled { get; private init; }

    public int StatisticCount
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsPooled ? 1 : Rows.Length;
    }

    public int PositionCount => GroupStart[^1];

    public int GroupCount => GroupStart.Length - 1;

    /// <summary>The rows that have a variance, turned so that larger speaks against the null. Null if there are none.</summary>
    public static StudentizedFamily? Of(EstimatedFamily family, Alternative alternative, Work work)
    {
        double direction = alternative == Alternative.Less ? -1 : 1;
        if (family.Studentized is (StudentizedFamily known, double turned) && turned == direction)
        {
            return known;
        }

        Contrast[] scaled = Array.ConvertAll(family.WithVariance, row =>
            family.Linear.Rows[row].Times(direction / family.Estimates[row].StdError)
        );
        StudentizedFamily? made =
            scaled.Length == 0 ? null : Of(family.Units, family.Linear.Components.ByLevel(work), scaled, work);
        family.Studentized = (made, direction);
        return made;
    }

    /// <param name="levels">Each level's influences.</param>
    /// <param name="contrasts">On the levels, each divided by its standard error.</param>
    public static StudentizedFamily Of(Units units, double[][] levels, Contrast[] contrasts, Work work)
    {
        double costOfColumn = (units.Count / 4.0) + units.GroupCount;
        double costOfRows = contrasts.Sum(contrast => contrast.Levels.Length - 1.0) * units.GroupCount;
        bool shareColumns = ((levels.Length - 1) * costOfColumn) + costOfRows < contrasts.Length * costOfColumn;
        Limits.RequireMemory(
            8.0 * units.Count * (shareColumns ? levels.Length : contrasts.Length),
            "The influences of this many subjects and contrasts"
        );

        var columns = new List<double[]>();
        var combiner = new RowCombiner(levels);
        double AddColumn(Contrast contrast)
        {
            double[] column = Buffers.Uninitialized<double>(units.Count);
            combiner.Combine(contrast, column);
            columns.Add(column);
            return Normalize(column, units);
        }

        // Contrasts ignore what all levels have in common, so the first level can be taken from the others.
        bool centred = Array.TrueForAll(contrasts, contrast =>
            Math.Abs(contrast.Upper + contrast.Lower) <= 1e-14 * contrast.Upper
        );
        double[] scales = new double[levels.Length];
        for (int level = centred ? 1 : 0; shareColumns && level < levels.Length; level++)
        {
            work.Check();
            scales[level] = AddColumn(centred ? new([0, level], [-1, 1]) : Contrast.Unit(level));
        }

        var rows = new Contrast[contrasts.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            work.Check();
            Contrast? shared = shareColumns ? contrasts[row].Rescaled(scales, centred ? -1 : 0) : null;
            if (shared is null || shared.Upper - shared.Lower > MostCancellation)
            {
                AddColumn(contrasts[row]);
                shared = Contrast.Unit(columns.Count - 1);
            }

            rows[row] = shared;
        }

        return new(units, [.. columns], rows);
    }

    /// <summary>The contrasts of a term that has a variance, as one statistic.</summary>
    public static StudentizedFamily Pooled(EstimatedTerm term, Work work) =>
        Pooled(term, Copied(term.Contrasts!.ByLevel(work)));

    /// <summary>
    /// The same pooled statistic from one column for each unit. It sums the squares of the contrasts' signed
    /// sums, which no rotation of the contrasts changes.
    /// </summary>
    public static StudentizedFamily PooledOnUnits(EstimatedTerm term, Work work) =>
        Pooled(term, Householder.Triangle(Copied(term.Contrasts!.ByLevel(work)), work));

    public StudentizedFamily Reordered(int[] order) => this with { Rows = Array.ConvertAll(order, row => Rows[row]) };

    /// <summary>The family with its units at their positions among more, and no influence at the others.</summary>
    public StudentizedFamily Scattered(int[] groupStart, int[] positions) =>
        this with
        {
            GroupStart = groupStart,
            Columns = Array.ConvertAll(Columns, column =>
            {
                double[] scattered = new double[groupStart[^1]];
                for (int unit = 0; unit < column.Length; unit++)
                {
                    scattered[positions[unit]] = column[unit];
                }

                return scattered;
            }),
        };

    private static double[][] Copied(double[][] columns) => Array.ConvertAll(columns, double[] (column) => [.. column]);

    private static StudentizedFamily Pooled(EstimatedTerm term, double[][] columns)
    {
        Units units = term.Contrasts!.Units;
        Contrast Row(double[] column, int i) => new([i], [Normalize(column, units) / Math.Sqrt(term.Trace)]);
        return new(units, columns, [.. columns.Select(Row)]) { IsPooled = true };
    }

    /// <returns>The standard deviation that the column had.</returns>
    private static double Normalize(double[] column, Units units)
    {
        double deviation = Math.Sqrt(units.Variance(column).Variance);
        Spans.Scale(column, deviation > 0 ? 1 / deviation : 0);
        return deviation;
    }
}
