using MctpCore.Contrasts;
using MctpCore.Effects.Pairs;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Comparisons;

/// <summary>Warns of findings against a margin where errors can pass 0.075 at a nominal 0.05. docs/margins.md has the figures.</summary>
internal static class MarginCautions
{
    // The skewness of a share that equals the margin, among the subjects of the smallest cell.
    private const double MostSkewness = 0.2;

    // An outcome is rare if no more of a cell's values have it, by number and by share.
    private const int FewEvents = 10;
    private const double RareShare = 0.25;

    // If k rows count like k^g independent ones, rows at opposite margins err in about 2^(1 - g) alpha of studies.
    private const double LeastGrowth = 0.45;

    private const string Stricter = "Confirm the finding at a stricter level.";

    /// <param name="chances">The margins on the scale of the probability.</param>
    public static Remark? OfChances(
        Interval chances,
        RowTester tester,
        FamilyResult[] families,
        Settings settings,
        Work work
    )
    {
        FamilyRow[] found =
        [
            .. from each in tester.Family.Rows.Zip(FamilyResult.RowsOf(families))
            where settings.Rejects(each.Second.PUnadjusted) && !each.Second.Has(RowNotes.ZeroVariance)
            select each.First,
        ];
        if (found.Length == 0 || chances == new Interval(0.5, 0.5))
        {
            return null;
        }

        // Only a test that looks past the margin, away from 0.5, is liberal.
        double far = Math.Max(
            settings.Alternative == Alternative.Less ? 0.5 : Math.Max(0.5, chances.Low),
            settings.Alternative == Alternative.Greater ? 0.5 : 1 - chances.High
        );
        int fewest = families.Min(family => family.Fewest);
        if ((2 * far) - 1 > MostSkewness * Math.Sqrt(fewest * far * (1 - far)))
        {
            return Warning(
                $"With only {Count(fewest, "subject")} in the smallest cell, tests beyond a margin so far from no difference can be liberal."
            );
        }

        (SortedCell[] cells, int[][] cellsByLevel) = (tester.Ranks.Cells(work), tester.Family.Basis.CellsByLevel());
        return found
            .SelectMany(row => row.Levels)
            .Distinct()
            .Any(level => cellsByLevel[level].All(cell => HasRareOutcome(cells[cell])))
            ? Warning(
                $"At a compared level, all but {FewEvents} or fewer of the values are the same. With so rare an outcome, tests against a margin can be liberal."
            )
            : null;
    }

    /// <summary>Each side is adjusted as if all rows lay at its margin, which is too little for correlated rows at opposite ones.</summary>
    public static Remark? OfEquivalence(FamilyResult[] families, Settings settings)
    {
        bool IsAtRisk(FamilyResult family)
        {
            double middle = (settings.Margins!.Value.Low + settings.Margins.Value.High) / 2,
                alone = Tails.Student(family.CriticalValue, double.PositiveInfinity, twoSided: false);
            return Array.Exists(family.Rows, row => settings.Rejects(row.PAdjusted))
                && Array.Exists(family.Rows, row => row.Estimate < middle)
                && Array.Exists(family.Rows, row => row.Estimate > middle)
                && Array.Exists(family.Rows, row => !settings.Rejects(row.PAdjusted))
                && settings.Alpha / alone < Math.Pow(family.Rows.Length, LeastGrowth);
        }

        return settings.IsEquivalence && Array.Exists(families, IsAtRisk)
            ? Warning(
                "These rows are highly correlated, and some may lie at opposite margins. The familywise error of equivalence can then be up to twice that allowed."
            )
            : null;
    }

    private static Remark Warning(string line) => new(Gravity.Warning, line) { Advice = [Stricter] };

    /// <summary>A value that most of a cell has is its median.</summary>
    private static bool HasRareOutcome(SortedCell cell) =>
        cell.Values.Length - cell.Values.Count(cell.Values[cell.Values.Length / 2])
        <= Math.Min(FewEvents, RareShare * cell.Values.Length);
}
