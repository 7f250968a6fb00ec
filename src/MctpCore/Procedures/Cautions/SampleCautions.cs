using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Reference;

namespace MctpCore.Procedures.Cautions;

/// <summary>The cautions that several procedures share. docs/evidence.md has the figures.</summary>
internal static class SampleCautions
{
    // Up to these numbers of subjects in a cell, simulated familywise errors pass 0.068 at a nominal 0.05.
    public const int FewBetweenGroups = 7,
        FewWithinSubjects = 4;

    // Up to this effective number of subjects they pass 0.068 where replicates are uneven.
    private const int FewEffective = 15;

    private const double MostMissing = 0.2;

    public static Obstacle ObstacleFor(Settings settings) =>
        settings.Method == Methods.ForSmallStudies ? Obstacle.InUse
        : settings.Allows(Methods.ForSmallStudies) ? Obstacle.None
        : settings.Features.HasFlag(Feature.Ratios) ? Obstacle.Ratios
        : Obstacle.Design;

    public static Caution? ConstantResponse(Sample sample) =>
        sample.IsConstant ? new(CautionKind.ConstantResponse, IsWarning: true) : null;

    /// <param name="fewest">The subjects of the smallest compared cell.</param>
    public static Caution? SmallCells(int fewest, Family family) =>
        fewest <= (family.ComparesGroups ? FewBetweenGroups : FewWithinSubjects)
            ? new(CautionKind.SmallCells, IsWarning: true) { Count = fewest }
            : null;

    /// <summary>The compared cell whose subjects count least, if that is by their uneven weights: below four fifths.</summary>
    public static Caution? UnevenReplicates(Sample sample, Settings settings, Func<int, bool> isCompared)
    {
        int[] effective = Concentration.EffectiveSubjects(sample);
        int fewest = effective
            .Where((count, cell) => 5 * count < 4 * sample.CellSubjects[cell] && isCompared(cell))
            .DefaultIfEmpty(int.MaxValue)
            .Min();
        return settings.Method.Weaknesses.HasFlag(Weaknesses.SmallCells) && fewest <= FewEffective
            ? new(CautionKind.UnevenReplicates, IsWarning: fewest <= FewBetweenGroups) { Count = fewest }
            : null;
    }

    public static Caution CannotReject(Sample sample, Family family, Settings settings, Resampling? resampling) =>
        new(CautionKind.CannotReject, IsWarning: true)
        {
            Reason = settings.Method.WhyNothingRejects(sample, family, settings, resampling),
        };

    /// <summary>Only where conditions are shuffled as well as groups has the error been seen to pass 0.1.</summary>
    public static Caution? OnOmittedCells(Family family, int fewest, Settings settings) =>
        settings.Method.LosesValues(family)
            ? new(
                CautionKind.ShuffledIntoOmittedCells,
                IsWarning: fewest <= FewBetweenGroups && family.ComparesGroups && family.Term.HasWithin
            )
            : null;

    public static IEnumerable<Caution> OnOrder(Family family) =>
        family
            .OrderUses.Where(use =>
                use.IsWhole ? use.Factor.HasDoubtfulOrder(use.NamedControl) : use.Factor.HasDoubtfulFirst
            )
            .Select(use => new Caution(
                use.IsWhole ? CautionKind.DoubtfulOrder : CautionKind.DoubtfulControl,
                IsWarning: true
            )
            {
                Factor = use.Factor,
            })
            .Concat(family.UnevenlySpaced.Select(factor => new Caution(CautionKind.UnevenSpacing) { Factor = factor }));

    /// <summary>The compared cell that lacks the most, if that is more than a fifth of its group.</summary>
    /// <param name="study">It knows the subjects that have no value at all.</param>
    public static Caution? ManyMissing(Sample sample, Study study, Func<int, bool> isCompared) =>
        sample.Roster.AtRandom is null
            ? MostMissingOf(CautionKind.ManyMissing, sample.CellSubjects, study, isCompared)
            : null;

    public static Caution? ManyMissing(Screen screen) =>
        MostMissingOf(CautionKind.ManyMissingInScreen, screen.Census.FewestSubjects, screen.Study, _ => true);

    /// <summary>With rare events, a level that happens to have none counts as known almost exactly, at any sample size.</summary>
    /// <param name="levels">Of the term, in the order in which to look.</param>
    public static Caution? NearlyConstant(Sample sample, Term term, IEnumerable<int> levels)
    {
        var tallies = new TwoValues[term.LevelCount];
        for (int i = 0; i < sample.Values.Length; i++)
        {
            tallies[term.LevelOfCell[sample.Roster.Cell[i]]].Add(sample.Values[i]);
        }

        int level = Array.Exists(tallies, tally => tally.IsNearlyConstant)
            ? levels.FirstOrDefault(each => tallies[each].IsNearlyConstant, -1)
            : -1;
        return level < 0 ? null : new(CautionKind.NearlyConstant, IsWarning: true) { Term = term, Levels = [level] };
    }

    private static Caution? MostMissingOf(CautionKind kind, int[] cellSubjects, Study study, Func<int, bool> isCompared)
    {
        Layout layout = study.Roster.Layout;
        (int worst, double most) = (-1, MostMissing + 1e-12);
        for (int cell = 0; cell < layout.CellCount; cell++)
        {
            int group = layout.GroupOfCell[cell];
            double share =
                1 - ((double)cellSubjects[cell] / (study.Roster.GroupSize(group) + study.UnobservedSubjects[group]));
            (worst, most) = share > most && isCompared(cell) ? (cell, share) : (worst, most);
        }

        return worst < 0
            ? null
            : new(kind)
            {
                Term = layout.Cells,
                Levels = [worst],
                Share = most,
            };
    }

    /// <summary>Counts a level's first two distinct values, until more than one differs from the commonest.</summary>
    private struct TwoValues
    {
        private double _first,
            _second;
        private int _firstCount,
            _secondCount;
        private bool _varies;

        // Two different values alone are a small sample, not a nearly constant one.
        public readonly bool IsNearlyConstant => !_varies && (_firstCount, _secondCount) != (1, 1);

        public void Add(double value)
        {
            if (_varies)
            {
                return;
            }

            if (_firstCount == 0 || value == _first)
            {
                (_first, _firstCount) = (value, _firstCount + 1);
            }
            else
            {
                _varies = _secondCount > 0 && value != _second;
                (_second, _secondCount) = (value, _secondCount + 1);
            }

            _varies |= Math.Min(_firstCount, _secondCount) > 1;
        }
    }
}
