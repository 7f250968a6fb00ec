using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <summary>
/// The hypothesis that a main effect or interaction is absent, as orthonormal contrasts on the term's levels.
/// In an incomplete design it is the part of that hypothesis which gives no weight to an absent cell.
/// </summary>
internal sealed class TermHypothesis
{
    // Unit vectors among the full hypothesis' contrasts. Mirrored in them, the contrasts that weigh absent cells come first.
    private readonly List<double[]> _mirrors = [];

    public TermHypothesis(Term term, Work work)
    {
        Term = term;
        FullDimension = term.Factors.Aggregate(1, (product, factor) => product * (factor.Levels.Length - 1));
        for (int place = 0; place < term.GridSize && _mirrors.Count < FullDimension; place++)
        {
            if (!IsWhole(place))
            {
                Exclude(place, work);
            }
        }
    }

    public Term Term { get; }

    /// <summary>The number of independent contrasts in a complete design.</summary>
    public int FullDimension { get; }

    public int Dimension => FullDimension - _mirrors.Count;

    /// <summary>The contrasts of one figure for each level.</summary>
    public double[] Apply(double[] values, Work work) =>
        Array.ConvertAll(Apply(Array.ConvertAll(values, double[] (value) => [value]), work), single => single[0]);

    /// <summary>The contrasts times a matrix with one row for each level.</summary>
    public double[][] Apply(double[][] rows, Work work)
    {
        double[] zeros = new double[rows[0].Length];
        double[][] onGrid =
        [
            .. Enumerable.Range(0, Term.GridSize).Select(place => IsWhole(place) ? rows[Term.LevelAt(place)] : zeros),
        ];
        return Mirrored(TermProjection.Apply(Term, onGrid, work), work)[_mirrors.Count..];
    }

    /// <summary>The rows of the hypothesis' projection matrix as a family, but for those that are all zero.</summary>
    public Family ProjectionRows(Layout layout, Work work)
    {
        int count = Term.LevelCount;
        Limits.RequireMemory(40.0 * count * count, $"The test of {Wording.Quote(Term.Name)}");
        double[][] contrasts = Apply([.. Enumerable.Range(0, count).Select(level => UnitVector(level, count))], work);
        var rows = new List<FamilyRow>();
        for (int level = 0; level < count; level++)
        {
            work.Check();
            double[] weights = new double[count];
            Array.ForEach(contrasts, contrast => Spans.AddScaled(weights, contrast[level], contrast));
            rows.Add(
                new(Term.Label(level), 0, Contrast.Of(weights.Index().Where(each => Math.Abs(each.Item) > 1e-12)))
            );
        }

        var frame = new FamilyFrame(layout, Term.Factors, [], new Dictionary<Factor, int[]>());
        return new(frame, [.. rows.Where(row => row.IsEstimable)], Term.Name, $"the global test of {Term.Name}")
        {
            IsInteraction = Term.Factors.Length > 1,
        };
    }

    private static double[] UnitVector(int index, int length)
    {
        double[] vector = new double[length];
        vector[index] = 1;
        return vector;
    }

    private bool IsWhole(int place) => Term.LevelAt(place) is >= 0 and var level && Term.IsWhole(level);

    /// <summary>One step of Householder's QR: the mirror that leaves this place's weight to a single contrast.</summary>
    private void Exclude(int place, Work work)
    {
        double[][] unit = Array.ConvertAll(UnitVector(place, Term.GridSize), double[] (value) => [value]);
        double[] mirror = Array.ConvertAll(Mirrored(TermProjection.Apply(Term, unit, work), work), single => single[0]);
        int done = _mirrors.Count;
        mirror.AsSpan(0, done).Clear();
        double length = Math.Sqrt(Spans.Dot(mirror, mirror));
        if (length > 1e-8)
        {
            mirror[done] += Math.CopySign(length, mirror[done]);
            double scale = 1 / Math.Sqrt(Spans.Dot(mirror, mirror));
            _mirrors.Add(Array.ConvertAll(mirror, entry => entry * scale));
        }
    }

    private double[][] Mirrored(double[][] rows, Work work)
    {
        foreach (double[] mirror in _mirrors)
        {
            work.Check();
            double[] along = new double[rows[0].Length];
            for (int i = 0; i < rows.Length; i++)
            {
                Spans.AddScaled(along, mirror[i], rows[i]);
            }

            for (int i = 0; i < rows.Length; i++)
            {
                Spans.AddScaled(rows[i], -2 * mirror[i], along);
            }
        }

        return rows;
    }
}
