using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

/// <summary>
/// Dropout from one group that depends on the latest value seen, and so is missing at random. Before each visit the log odds
/// of leaving are an intercept plus the slope times that value's score. The intercepts are fitted to one large fixed draw,
/// so that as many leave before each visit as under <see cref="Dropout"/>.
/// </summary>
internal sealed class SelectiveDropout
{
    private const double SteepestSlope = 20;
    private const int MostSubjects = 20_000,
        FewestSubjects = 2_000,
        MostValues = 1 << 20;

    private readonly double _slope;
    private readonly double[] _intercepts;

    // For each time, or null if the values are continuous and their deviates serve.
    private readonly double[][]? _categoryScores;

    private SelectiveDropout(Model model, ModelBaseline? baseline, int group, double share, double slope, Work work)
    {
        (_slope, _intercepts) = (slope, new double[model.Course.Times]);
        _categoryScores =
            model.Shape == Shape.Ordinal
                ? Array.ConvertAll(model.Cells[model.Layout.CellsOf(group)], CategoryScores)
                : null;
        double[][] latest = LatestScores(model, new(model, baseline, group, seed: 0), work);
        double[] present = Buffers.Filled(latest[0].Length, 1.0 / latest[0].Length);
        foreach ((int time, double[] scores) in latest.Index())
        {
            double Surplus(double intercept)
            {
                work.Check();
                double leaving = 0;
                for (int i = 0; i < scores.Length; i++)
                {
                    leaving += present[i] * Hazard(intercept, scores[i]);
                }

                return leaving - (share / latest.Length);
            }

            // Beyond this reach, all leave or none does.
            double reach = 40 + (Math.Abs(slope) * scores.Max(Math.Abs));
            _intercepts[time] = Brent.TryFindRoot(Surplus, -reach, reach, 1e-8, 200, out double root)
                ? root
                : -Math.CopySign(reach, Surplus(0));
            for (int i = 0; i < scores.Length; i++)
            {
                present[i] *= 1 - Hazard(_intercepts[time], scores[i]);
            }
        }
    }

    /// <summary>One for each group, which is 0 if none is given.</summary>
    public static double[] Slopes(IReadOnlyList<double> given, Model model, bool hasBaseline)
    {
        int groups = model.Layout.GroupCount;
        string? fault =
            given.Count > 1 && given.Count != groups
                ? $"dropout_slope has {Count(given.Count, "value")}, but the model has {Count(groups, "group")}. Give one for each, or one for all."
            : given.Where(slope => !(Math.Abs(slope) <= SteepestSlope)).ToArray() is [double steep, ..]
                ? $"Each dropout_slope must lie between -{SteepestSlope} and {SteepestSlope}, such as 1, but it is {Number(steep)}."
            : given.Any(slope => slope != 0) && model.Course.Times == 1 && !hasBaseline
                ? "dropout_slope makes leaving depend on an earlier value, but the model has one time and no baseline. "
                    + "Give times or baseline_correlation."
            : null;
        return fault is not null ? throw new InputException(fault)
            : given.Count == groups ? [.. given]
            : Buffers.Filled(groups, given.Count == 1 ? given[0] : 0);
    }

    /// <returns>One for each group.</returns>
    public static SelectiveDropout[] For(
        Model model,
        ModelBaseline? baseline,
        double share,
        double[] slopes,
        Work work
    ) => [.. slopes.Select((slope, group) => new SelectiveDropout(model, baseline, group, share, slope, work))];

    /// <summary>Turns the values that the subject just drawn loses into NaN.</summary>
    public void Apply(ModelSubjects subject, Span<double> values, ref SplitMix random)
    {
        (double latest, bool hasLeft) = (subject.Baseline, false);
        for (int time = 0; time < values.Length; time++)
        {
            hasLeft |= random.NextUniform() < Hazard(_intercepts[time], latest);
            latest = ScoreOf(subject, time, values[time]) ?? latest;
            values[time] = hasLeft ? double.NaN : values[time];
        }
    }

    /// <summary>The normal quantiles of the categories' mid-ranks, scaled to a standard deviation of 1 like a deviate.</summary>
    private static double[] CategoryScores(CellDistribution cell)
    {
        const double Edge = 1e-15;
        double[] shares = Array.ConvertAll(Buffers.Indices(cell.Cuts.Length + 1), cell.ShareOf);
        double below = 0;
        double[] scores = Array.ConvertAll(shares, share =>
            Normal.InvCDF(0, 1, Math.Clamp((below += share) - (share / 2), Edge, 1 - Edge))
        );
        double mean = Spans.Dot(shares, scores),
            spread = Math.Sqrt(shares.Zip(scores, (share, score) => share * (score - mean) * (score - mean)).Sum());
        return Array.ConvertAll(scores, score => spread > 0 ? (score - mean) / spread : 0);
    }

    private double Hazard(double intercept, double score) => SpecialFunctions.Logistic(intercept + (_slope * score));

    /// <returns>Null if the value is missing.</returns>
    private double? ScoreOf(ModelSubjects subject, int time, double value) =>
        double.IsNaN(value) ? null : _categoryScores?[time][(int)value] ?? subject.Deviates[time];

    /// <summary>For each time, each of many subjects' latest score before it.</summary>
    private double[][] LatestScores(Model model, ModelSubjects subjects, Work work)
    {
        int count = Math.Clamp(MostValues / model.Cells.Length, FewestSubjects, MostSubjects);
        double[] values = new double[model.Course.Times],
            levels = model.Cells[0].Levels;
        double[][] before = Array.ConvertAll(values, _ => new double[count]);
        for (int i = 0; i < count; i++)
        {
            subjects.Draw(levels[i % levels.Length], values, work);
            double latest = subjects.Baseline;
            for (int time = 0; time < values.Length; time++)
            {
                (before[time][i], latest) = (latest, ScoreOf(subjects, time, values[time]) ?? latest);
            }
        }

        return before;
    }
}
