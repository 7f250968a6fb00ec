using MathNet.Numerics;
using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// Which labels a family lets trade places: those of its term's factors, at the levels that it keeps. A condition
/// is a level of the term's within factors in a setting, which is a level of the other within factors.
/// </summary>
internal sealed class Shuffle
{
    private readonly int[] _conditions;

    public Shuffle(Family family)
    {
        FamilyFrame frame = family.Frame;
        Layout = frame.Layout;
        Factor[] between = Array.FindAll(frame.Term.Factors, factor => !factor.IsWithin),
            within = family.IsInteraction && between.Length > 0 ? [] : [.. frame.Term.Factors.Except(between)],
            otherBetween = [.. Layout.Groups.Factors.Except(between)],
            otherWithin = [.. Layout.Factors.Where(factor => factor.IsWithin).Except(within)];
        LevelCount = within.Aggregate(1, (product, factor) => product * factor.Levels.Length);
        (LevelOfCell, SettingOfCell) = (Codes(within), Codes(otherWithin));
        _conditions = new int[Layout.ConditionCount];
        (KeepsGroup, KeepsLevel) = (new bool[Layout.GroupCount], new bool[LevelCount]);
        int[] strata = Codes(otherBetween),
            stratumOfGroup = new int[Layout.GroupCount];
        for (int cell = 0; cell < Layout.CellCount; cell++)
        {
            bool kept = frame.KeepsCell(cell);
            KeepsGroup[Layout.GroupOfCell[cell]] |= kept;
            KeepsLevel[LevelOfCell[cell]] |= kept;
            stratumOfGroup[Layout.GroupOfCell[cell]] = strata[cell];
            _conditions[(SettingOfCell[cell] * LevelCount) + LevelOfCell[cell]] = Layout.ConditionOfCell[cell];
        }

        Strata =
        [
            .. Enumerable
                .Range(0, Layout.GroupCount)
                .GroupBy(group => KeepsGroup[group] ? stratumOfGroup[group] : ~group)
                .Select(groups => groups.ToArray()),
        ];
    }

    public Layout Layout { get; }

    /// <summary>The sets of groups whose subjects trade places. Every group is in one, if only by itself.</summary>
    public int[][] Strata { get; }

    /// <summary>One if nothing is shuffled within subjects.</summary>
    public int LevelCount { get; }

    public int[] LevelOfCell { get; }

    public int[] SettingOfCell { get; }

    public bool[] KeepsGroup { get; }

    public bool[] KeepsLevel { get; }

    /// <summary>Whether subjects trade places between groups that lack different cells.</summary>
    public bool MixesUnlikeGroups =>
        Array.Exists(Strata, groups =>
            Enumerable
                .Range(0, Layout.ConditionCount)
                .Any(condition => groups.DistinctBy(group => Layout.CellAt(group, condition) < 0).Count() > 1)
        );

    /// <returns>-1 if the design lacks that cell.</returns>
    public int CellAt(int group, int level, int setting) =>
        Layout.CellAt(group, _conditions[(setting * LevelCount) + level]);

    /// <summary>
    /// The fewest subjects in each group with which a p-value can be as small as alpha. Renaming the labels
    /// changes no two-sided maximum of a symmetric family, so that many arrangements always reach it.
    /// </summary>
    public int SubjectsNeeded(double alpha, bool twoSided)
    {
        static double LogFactorial(int count) => SpecialFunctions.FactorialLn(count);
        double ofLevels = LogFactorial(KeepsLevel.Count(kept => kept)),
            renamings = twoSided ? LogFactorial(Strata.Max(groups => groups.Length)) + ofLevels : 0;
        double LogArrangements(int size) =>
            Strata.Sum(groups => LogFactorial(groups.Length * size) - (groups.Length * LogFactorial(size)))
            + (ofLevels * size * KeepsGroup.Count(kept => kept));
        return Enumerable
            .Range(2, 100)
            .FirstOrDefault(size => renamings - LogArrangements(size) <= Math.Log(alpha) + 1e-9);
    }

    /// <summary>Each cell's place in the grid of these factors.</summary>
    private int[] Codes(Factor[] factors) =>
        Array.ConvertAll(Buffers.Indices(Layout.CellCount), cell =>
            factors.Aggregate(0, (code, factor) => (code * factor.Levels.Length) + Layout.Cells.Code(cell, factor))
        );
}
