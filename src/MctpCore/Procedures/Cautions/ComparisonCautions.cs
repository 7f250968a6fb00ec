using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Procedures.Cautions;

/// <summary>Says where a comparison is known to be liberal or cannot reject. docs/evidence.md has the figures.</summary>
internal sealed class ComparisonCautions
{
    // Up to these numbers of subjects in a cell, simulated familywise errors pass 0.068 at a nominal 0.05.
    private const int FewForUnequalSpreads = 6,
        FewWithoutTransform = 10,
        FewForGrowthCurves = 20,
        FewForNormal = 29;

    private readonly RowTester _tester;
    private readonly EstimandTraits _traits;
    private readonly FamilyResult[] _families;
    private readonly Settings _settings;
    private readonly Work _work;

    // Rows without variance have a conservative rule of their own, so only the others can mislead.
    private readonly (FamilyRow Row, RowResult Result)[] _tested;
    private readonly int[] _subjects;
    private Overlap? _overlap;

    public ComparisonCautions(
        RowTester tester,
        EstimandTraits traits,
        FamilyResult[] families,
        Settings settings,
        Work work
    )
    {
        (_tester, _traits, _families, _settings, _work) = (tester, traits, families, settings, work);
        _tested =
        [
            .. Family.Rows.Zip(FamilyResult.RowsOf(families)).Where(each => !each.Second.Has(RowNotes.ZeroVariance)),
        ];
        _subjects = Sample.FewestSubjects(Family.Basis);
    }

    private Sample Sample => _tester.Estimator.Sample;

    private Family Family => _tester.Family;

    private Overlap Overlap => _overlap ??= new(_tester.Ranks, Family.Basis, _subjects, _work);

    private bool IsStratified => _settings.Features.HasFlag(Feature.Strata);

    private bool CannotReject => Array.Exists(_families, family => double.IsPositiveInfinity(family.CriticalValue));

    public IEnumerable<Caution> Find(Study study)
    {
        int[] tested = LevelsOf(_tested.Select(each => each.Row));
        int fewest = tested.Select(level => _subjects[level]).DefaultIfEmpty(int.MaxValue).Min();
        fewest = IsStratified ? Math.Min(fewest, _families.Min(family => family.Fewest)) : fewest;
        HashSet<int> compared = [.. _tested.Length == Family.Rows.Length ? tested : LevelsOf(Family.Rows)];
        bool IsCompared(int cell) => compared.Contains(Family.Basis.LevelOfCell[cell]);
        Caution? small =
            Has(Weaknesses.SmallCells) && _families.Any(family => family.Fewest < int.MaxValue)
                ? BlockCautions.On(Sample, Family.Term, IsCompared) ?? SampleCautions.SmallCells(fewest, Family)
                : null;
        Caution?[] found =
        [
            SampleCautions.ConstantResponse(Sample),
            .. SampleCautions.OnOrder(Family),
            .. CovariateCautions.On(Sample.Roster, _work),
            CannotReject && !Sample.IsConstant
                ? SampleCautions.CannotReject(Sample, Family, _settings, _families[0].Resampling)
                : null,
            small ?? StrataCautions.OnSize(Sample.Roster, fewest, _settings),
            _traits.RanksAllCells ? StrataCautions.OnShuffling(Sample.Roster, Family, _settings, _work) : null,
            ChangeCautions.On(Sample, Family.Term, fewest, _settings, _work),
            !_settings.Method.RanksAfresh && Array.Exists(_tested, each => each.Result.Has(RowNotes.NoStdError))
                ? new(CautionKind.NoReplication, IsWarning: true)
                : null,
            SampleCautions.UnevenReplicates(Sample, _settings, IsCompared),
            NearlyConstant(),
            UnequalGroupCautions.On(Sample, Family.IsInteraction ? [Family.Term] : [], _settings),
            OnMethod(fewest, tested),
            SampleCautions.OnOmittedCells(Family, fewest, _settings),
            ScarceOverlap(),
            GrowthCurves(fewest),
            FarTail(),
            CoarseRule(),
            SampleCautions.ManyMissing(Sample, study, IsCompared),
        ];
        Obstacle obstacle = SampleCautions.ObstacleFor(_settings);
        return found.OfType<Caution>().Select(caution => caution with { Obstacle = obstacle });
    }

    public Caution? NearlyConstant() =>
        Has(Weaknesses.RareEvents) && !Family.IsInteraction
            ? SampleCautions.NearlyConstant(Sample, Family.Basis, _tested.SelectMany(each => each.Row.Levels))
            : null;

    public Caution? ScarceOverlap() =>
        Has(Weaknesses.ScarceOverlap)
        && !Family.IsInteraction
        && !CannotReject
        && ScarcelyOverlapping(_tested.Select(each => each.Row)) is (int low, int high)
            ? new(CautionKind.ScarceOverlap) { Term = Family.Basis, Levels = [low, high] }
            : null;

    private (int Low, int High)? ScarcelyOverlapping(IEnumerable<FamilyRow> rows)
    {
        IEstimator estimator = _tester.Estimator;
        double InStrata(int level, int other) =>
            0.5
            + estimator.ChanceAlone(
                new(new CellPairing(Family).Of(Contrast.Unit(level).Minus(Contrast.Unit(other)))),
                _work
            );
        return IsStratified
            ? Overlap.Scarce(rows, estimator.EffectsAlone(Family.Basis, _work), InStrata)
            : Overlap.Scarce(rows);
    }

    private bool Has(Weaknesses weakness) => (_settings.Method.Weaknesses & weakness) != 0;

    private int[] LevelsOf(IEnumerable<FamilyRow> rows)
    {
        bool[] used = new bool[Family.Basis.LevelCount];
        foreach (FamilyRow row in rows)
        {
            foreach (int level in row.Levels)
            {
                used[level] = true;
            }
        }

        return Array.FindAll(Buffers.Indices(used.Length), level => used[level]);
    }

    /// <summary>For the footer, since the user has chosen the method.</summary>
    private Caution? OnMethod(int fewest, int[] tested)
    {
        bool untransformed = _settings.Transform == Transform.None && !Family.HasRatios;
        return Has(Weaknesses.ModerateCells) && fewest <= FewForNormal ? new(CautionKind.LiberalMethod)
            : !Family.ComparesGroups ? null
            : Has(Weaknesses.SmallCells) && untransformed && fewest <= FewWithoutTransform
                ? new(CautionKind.Untransformed)
            : Has(Weaknesses.UnequalSpreads) ? UnequalSpreads(fewest, tested)
            : null;
    }

    /// <summary>So few values cannot show their spreads. Two groups of like size hold the level whatever those are.</summary>
    private Caution? UnequalSpreads(int fewest, int[] tested) =>
        fewest <= SampleCautions.FewBetweenGroups && tested.Max(level => _subjects[level]) >= 2 * fewest
            ? new(IsStratified ? CautionKind.SpreadsInFewStrata : CautionKind.SmallUnequalGroups) { Count = fewest }
        : fewest <= FewForUnequalSpreads
        && Family
            .Term.Factors.Where(factor => !factor.IsWithin)
            .Aggregate(1, (groups, factor) => groups * Family.Frame.Kept(factor).Length) > 2
        && Array.Exists(_tested, each => _settings.Rejects(each.Result.PAdjusted))
            ? new(CautionKind.FindingInSmallGroups)
        : null;

    private Caution? GrowthCurves(int fewest) =>
        Has(Weaknesses.GrowthCurves)
        && Family.ComparesGroups
        && _traits.RanksAllCells
        && !IsStratified
        && fewest <= FewForGrowthCurves
        && Array.Find(_tested, each => Overlap.StandsApart(each.Row)).Row is { } row
            ? new(CautionKind.GrowthCurves) { Term = Family.Basis, Levels = [row.Levels[0]] }
            : null;

    /// <summary>Adjustments and margins rightly give p-values that no plain shuffling would.</summary>
    private Caution? FarTail() =>
        Has(Weaknesses.FarTail)
        && Family.ComparesGroups
        && (_settings.Features & (Feature.Covariates | Feature.Strata | Feature.Margin)) == 0
        && SampleCautions.ObstacleFor(_settings) == Obstacle.None
        && Array.Exists(_tested, each => Overlap.IsBeyondShuffling(each.Row, each.Result.PUnadjusted, _settings))
            ? new(CautionKind.FarTail)
            : null;

    private Caution? CoarseRule() =>
        Has(Weaknesses.ScarceOverlap)
        && Array.Exists(FamilyResult.RowsOf(_families), row =>
            row.Has(RowNotes.ZeroVariance) && row.PUnadjusted < 1 && !_settings.Rejects(row.PAdjusted)
        )
            ? new(CautionKind.CoarseRule)
            : null;
}
