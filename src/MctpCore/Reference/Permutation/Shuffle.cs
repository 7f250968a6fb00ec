using MathNet.Numerics;
using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// Which labels a family lets trade places: the groups that it keeps, and within subjects the levels that its rows weigh.
/// A condition is a level of the term's within factors in a setting, which is a level of the other within factors.
/// </summary>
internal sealed class Shuffle
{
    private readonly int[] _conditions,
        _settingOfCell,
        _setOfGroup;

    // For each set of groups, the ascending levels that trade places.
    private readonly int[][] _levels;

    // No row weighs these settings, and moving their values would only lose some of them to omitted cells.
    private readonly HashSet<(int Set, int Setting)> _resting = [];

    /// <param name="roster">Null to take the design for one without strata.</param>
    public Shuffle(Family family, Roster? roster)
    {
        FamilyFrame frame = family.Frame;
        Layout = frame.Layout;
        Factor[] between = Array.FindAll(frame.Term.Factors, factor => !factor.IsWithin),
            within = family.IsInteraction && Trade(between, roster) ? [] : [.. frame.Term.Factors.Except(between)],
            otherBetween = [.. Layout.Groups.Factors.Except(between)],
            otherWithin = [.. Layout.Factors.Where(factor => factor.IsWithin).Except(within)];
        LevelCount = within.Aggregate(1, (product, factor) => product * factor.Levels.Length);
        (LevelOfCell, _settingOfCell) = (Codes(within), Codes(otherWithin));
        _conditions = Buffers.Filled(Layout.ConditionCount, -1);
        bool[] isKept = new bool[Layout.GroupCount];
        int[] others = Codes(otherBetween),
            othersOfGroup = new int[Layout.GroupCount];
        for (int cell = 0; cell < Layout.CellCount; cell++)
        {
            isKept[Layout.GroupOfCell[cell]] |= frame.KeepsCell(cell);
            othersOfGroup[Layout.GroupOfCell[cell]] = others[cell];
            _conditions[(_settingOfCell[cell] * LevelCount) + LevelOfCell[cell]] = Layout.ConditionOfCell[cell];
        }

        int[][] cellsByLevel = family.Basis.CellsByLevel();
        IEnumerable<int> CellsOf(IEnumerable<int> levels) => levels.SelectMany(level => cellsByLevel[level]);
        bool staysInGroups = family.Rows.All(row => LiesInOneGroup(CellsOf(row.Contrast.Levels)));
        (GroupSets, _setOfGroup) = Sets(group => isKept[group] && !staysInGroups ? othersOfGroup[group] : ~group);
        _levels = Weigh([.. CellsOf(family.Rows.SelectMany(row => row.Contrast.Levels).Distinct())]);
    }

    private Shuffle(Shuffle family, int[] weighed)
    {
        (Layout, LevelCount, LevelOfCell) = (family.Layout, family.LevelCount, family.LevelOfCell);
        (_conditions, _settingOfCell) = (family._conditions, family._settingOfCell);
        (GroupSets, _setOfGroup) = LiesInOneGroup(weighed)
            ? Sets(group => group)
            : (family.GroupSets, family._setOfGroup);
        _levels = Weigh(weighed);
    }

    public Layout Layout { get; }

    /// <summary>The sets of groups whose subjects trade places. Every group is in one, if only by itself.</summary>
    public int[][] GroupSets { get; }

    /// <summary>The levels of the term's within factors. One if nothing is shuffled within subjects.</summary>
    public int LevelCount { get; }

    public int[] LevelOfCell { get; }

    /// <summary>Equal for two shuffles of one family exactly when they move the same values.</summary>
    public string Pattern =>
        string.Join(";", _levels.Select(levels => string.Join(",", levels))) + string.Concat(_resting.Order());

    /// <summary>Whether a value can land where the design has no cell.</summary>
    public bool LosesValues =>
        !Layout.IsComplete
        && Enumerable
            .Range(0, Layout.CellCount)
            .DistinctBy(RouteOf)
            .Any(cell => Destinations(cell, GroupSets[SetOf(cell)]).Contains(-1));

    /// <summary>The shuffle of one of the family's rows, which weighs these cells, tested alone.</summary>
    /// <returns>Null if its groups are shuffled as they are for the family.</returns>
    public Shuffle? Alone(int[] weighed)
    {
        var alone = new Shuffle(this, weighed);
        bool IsAlike(int cell) =>
            alone._levels[alone.SetOf(cell)].Length == _levels[SetOf(cell)].Length
            && alone.GroupSets[alone.SetOf(cell)].Length == GroupSets[SetOf(cell)].Length;
        return weighed.All(IsAlike) ? null : alone;
    }

    /// <summary>The levels that trade places within each subject of a group: none, or at least two.</summary>
    public int[] LevelsOf(int group) => _levels[_setOfGroup[group]];

    /// <summary>Whether a cell's values trade places with others of their subject.</summary>
    public bool MovesWithin(int cell) =>
        Array.BinarySearch(_levels[SetOf(cell)], LevelOfCell[cell]) >= 0
        && !_resting.Contains((SetOf(cell), _settingOfCell[cell]));

    /// <summary>Equal for cells with the same <see cref="Destinations"/>.</summary>
    public (int Set, int Setting, int Level) RouteOf(int cell) =>
        (SetOf(cell), _settingOfCell[cell], MovesWithin(cell) ? -1 : LevelOfCell[cell]);

    /// <summary>Where a cell's values can land, by group and then by level; -1 where the design lacks the cell.</summary>
    public int[] Destinations(int cell, int[] groups)
    {
        int[] levels = MovesWithin(cell) ? _levels[SetOf(cell)] : [LevelOfCell[cell]],
            cells = new int[groups.Length * levels.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            int condition = _conditions[(_settingOfCell[cell] * LevelCount) + levels[i % levels.Length]];
            cells[i] = condition < 0 ? -1 : Layout.CellAt(groups[i / levels.Length], condition);
        }

        return cells;
    }

    /// <summary>
    /// The fewest subjects in each group with which a p-value can be as small as alpha. Renaming the labels
    /// changes no two-sided maximum of a symmetric family, so that many arrangements always reach it.
    /// </summary>
    public int SubjectsNeeded(double alpha, bool twoSided)
    {
        static double LogFactorial(int count) => SpecialFunctions.FactorialLn(count);
        double renamings = twoSided
            ? LogFactorial(GroupSets.Max(groups => groups.Length)) + LogFactorial(_levels.Max(levels => levels.Length))
            : 0;
        double LogArrangements(int size) =>
            GroupSets
                .Zip(_levels, (groups, levels) =>
                    LogFactorial(groups.Length * size)
                    + (groups.Length * ((size * LogFactorial(levels.Length)) - LogFactorial(size)))
                )
                .Sum();
        return Enumerable
            .Range(2, 100)
            .FirstOrDefault(size => renamings - LogArrangements(size) <= Math.Log(alpha) + 1e-9);
    }

    /// <summary>Whether any subjects can trade levels of these factors. If not, an interaction shuffles its within side.</summary>
    private static bool Trade(Factor[] between, Roster? roster)
    {
        if (between.Length == 0 || roster?.Strata is not { ArePairs: false } strata)
        {
            return between.Length > 0;
        }

        Term groups = roster.Layout.Groups;
        return between.Any(factor =>
            Enumerable
                .Range(0, groups.LevelCount)
                .SelectMany(
                    group => roster.SubjectsIn([group]),
                    (group, subject) => (strata.OfSubject[subject], groups.Code(group, factor))
                )
                .Distinct()
                .CountBy(each => each.Item1)
                .Any(levels => levels.Value > 1)
        );
    }

    /// <summary>Whether these cells are levels within one group. Other groups' subjects would only lend them their variance.</summary>
    private bool LiesInOneGroup(IEnumerable<int> cells) =>
        LevelCount > 1 && !cells.Select(cell => Layout.GroupOfCell[cell]).Distinct().Skip(1).Any();

    /// <summary>The sets of the groups that have the same key, and each group's set.</summary>
    private (int[][] Sets, int[] SetOfGroup) Sets(Func<int, int> key)
    {
        int[][] sets = [.. Enumerable.Range(0, Layout.GroupCount).GroupBy(key).Select(groups => groups.ToArray())];
        int[] setOfGroup = new int[Layout.GroupCount];
        foreach ((int set, int[] groups) in sets.Index())
        {
            Array.ForEach(groups, group => setOfGroup[group] = set);
        }

        return (sets, setOfGroup);
    }

    private int SetOf(int cell) => _setOfGroup[Layout.GroupOfCell[cell]];

    /// <summary>Finds the levels of these cells in each set of groups, and the settings that rest.</summary>
    private int[][] Weigh(int[] weighed)
    {
        ILookup<int, int> ofSet = weighed.ToLookup(SetOf, cell => LevelOfCell[cell]);
        int[][] levels = Array.ConvertAll(Buffers.Indices(GroupSets.Length), int[] (set) =>
            ofSet[set].Distinct().Order().ToArray() is { Length: > 1 } several ? several : []
        );
        if (!Layout.IsComplete)
        {
            (int Set, int Setting) SettingOf(int cell) => (SetOf(cell), _settingOfCell[cell]);
            _resting.UnionWith(
                Enumerable
                    .Range(0, Layout.CellCount)
                    .Where(cell => levels[SetOf(cell)].Contains(LevelOfCell[cell]))
                    .CountBy(SettingOf)
                    .Where(cells => cells.Value < GroupSets[cells.Key.Set].Length * levels[cells.Key.Set].Length)
                    .Select(cells => cells.Key)
                    .Except(weighed.Select(SettingOf))
            );
        }

        return levels;
    }

    /// <summary>Each cell's index in the grid of these factors.</summary>
    private int[] Codes(Factor[] factors) =>
        Array.ConvertAll(Buffers.Indices(Layout.CellCount), cell =>
            factors.Aggregate(0, (code, factor) => (code * factor.Levels.Length) + Layout.Cells.Code(cell, factor))
        );
}
