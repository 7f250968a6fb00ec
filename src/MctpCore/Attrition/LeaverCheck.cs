using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Attrition;

/// <summary>
/// Tests whether those who left a group differed from those who stayed, in their latest value or a covariate. Like a
/// log-rank test, it sums over the visits how far the leavers' scores lay from those of all who could have left.
/// </summary>
internal static class LeaverCheck
{
    // Of a false alarm in a study whose subjects leave by chance, shared among its groups and predictors.
    private const double Risk = 0.01;

    /// <summary>A quick look: somebody must be missing, and the options must not have dealt with them.</summary>
    public static bool Applies(Sample sample, Study study) =>
        sample.Roster is { AtRandom: null, EventScale: null or { LeavingCounts: false } }
        && (sample.MissingCount > 0 || NeedsAllEnrolled(study));

    /// <summary>Of subjects without any value, only covariates are known.</summary>
    public static bool NeedsAllEnrolled(Study study) => study.DroppedSubjects > 0 && study.Roster.Covariates.Count > 0;

    /// <param name="values">They follow the roster, and may be NaN.</param>
    /// <returns>Null unless they differed.</returns>
    public static Remark? Of(Roster roster, double[] values, SortedOrder sorted, Language language, Work work)
    {
        // Unless the time is named, any within factor may be it.
        Factor[] within = Array.FindAll(roster.Layout.Factors, factor => factor.IsWithin);
        string?[] times =
            within.Length == 0 ? [null]
            : roster.EventScale is { } events ? [events.Time]
            : [.. within.Where(factor => !factor.HasDoubtfulOrder()).Select(factor => factor.Name)];
        CellValues[] cells = times.Length == 0 ? [] : CellValues.Of(roster, values, sorted, work);
        (int Group, string Name, Excess Excess)[] tested =
        [
            .. from time in times
            from series in Series.Of(roster.Layout, time)
            where
                roster.Replicates is not null || cells[series.Cells[^1]].Values.Length < roster.GroupSize(series.Group)
            where series.Cells.Length < 3 || !IsSparseFromTheStart(roster, cells, series)
            from sum in Sums(History.Of(roster, cells, series, work), work)
            where sum.Value.Variance > 0
            select (series.Group, sum.Key.Name, sum.Value),
        ];
        if (tested.Length == 0)
        {
            return null;
        }

        (int group, string name, Excess excess) = tested.MinBy(each => each.Excess.PValue);
        return excess.PValue * tested.Length < Risk ? Words(roster, group, name, excess.Sum > 0, language) : null;
    }

    /// <summary>Incomplete blocks lack most levels by design, and nobody left them.</summary>
    private static bool IsSparseFromTheStart(Roster roster, CellValues[] cells, Series series) =>
        2 * cells[series.Cells[0]].Values.Length < roster.GroupSize(series.Group);

    private static Dictionary<(string Name, int Column), Excess> Sums(IEnumerable<Visit> visits, Work work)
    {
        Dictionary<(string, int), Excess> sums = [];
        foreach (Visit visit in visits.Where(visit => visit.Leaving.Length > 0))
        {
            foreach (Predictor predictor in visit.Predictors.Where(predictor => predictor.Name != History.Earlier))
            {
                // Of two classes, each tells the same.
                for (int column = 0; column < (predictor.Size == 1 ? 1 : predictor.Columns.Length); column++)
                {
                    work.Check();
                    sums[(predictor.Name, column)] = sums.GetValueOrDefault((predictor.Name, column))
                        .Plus(predictor.Columns[column], visit.Leaving, visit.Staying);
                }
            }
        }

        return sums;
    }

    private static double SumAt(double[] scores, int[] subjects)
    {
        double sum = 0;
        foreach (int subject in subjects)
        {
            sum += scores[subject];
        }

        return sum;
    }

    private static Remark Words(Roster roster, int group, string predictor, bool isHigher, Language language)
    {
        string where = roster.Layout.GroupCount > 1 ? $" {roster.Layout.Groups.Describe(group)}" : "",
            how = predictor == History.Latest
                ? $"had {(isHigher ? "higher" : "lower")} values beforehand than those who stayed"
                : $"differed in {predictor} from those who stayed",
            weigh = roster.Strata is null ? language.Argument("missing", AttritionOptions.Weighted) : "imputation";
        return new(
            Gravity.Warning,
            $"Subjects who left{where} {how}, so the available values can give a biased result{(roster.Covariates.Count > 0 ? ", even with covariates" : "")}."
        )
        {
            Advice =
            [
                $"Give {weigh} to estimate what would have been seen had they stayed, "
                    + $"or {language.Argument("missing", AttritionOptions.Worst)} or events if leaving is itself the worst outcome.",
            ],
        };
    }

    /// <summary>The leavers' scores less their expectation, with the variance and third cumulant of drawing leavers at random.</summary>
    private readonly record struct Excess(double Sum, double Variance, double Third)
    {
        /// <summary>As in Bernstein's inequality, a long tail widens the variance: one leaver of a rare class proves little.</summary>
        public double PValue =>
            Tails.ChiSquare(Sum * Sum / (Variance + (Math.Max(0, Sum * Third) / (3 * Variance))), 1);

        public Excess Plus(double[] scores, int[] leaving, int[] staying)
        {
            (double left, double all) = (leaving.Length, leaving.Length + staying.Length);
            double ofLeavers = SumAt(scores, leaving),
                mean = (ofLeavers + SumAt(scores, staying)) / all,
                squares = 0,
                cubes = 0;
            foreach (int[] subjects in (int[][])[leaving, staying])
            {
                foreach (int subject in subjects)
                {
                    double deviation = scores[subject] - mean;
                    (squares, cubes) = (squares + (deviation * deviation), cubes + (deviation * deviation * deviation));
                }
            }

            double share = left * (all - left) / (all * (all - 1));
            return all < 3 || squares < 1e-12
                ? this
                : new(
                    Sum + ofLeavers - (left * mean),
                    Variance + (share * squares),
                    Third + (share * cubes * (all - (2 * left)) / (all - 2))
                );
        }
    }
}
