using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference.Wild;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Inference;

/// <summary>Says where a comparison is known to be liberal or cannot reject. docs/simulation.md has the evidence.</summary>
internal static class Cautions
{
    // Up to these numbers of subjects in a cell, simulated familywise errors pass 0.068 at a nominal 0.05.
    private const int FewBetweenGroups = 7,
        FewWithinSubjects = 4,
        FewWithoutTransform = 10,
        FewForNormal = 29;

    /// <param name="rows">The family's results. Rows without variance have a conservative rule of their own.</param>
    public static IEnumerable<string> Warnings(
        Sample sample,
        Family family,
        RowResult[] rows,
        IEnumerable<double> criticalValues,
        Settings settings
    ) =>
        new[]
        {
            WholeRange(sample.Roster, criticalValues, settings),
            SmallSample(sample, family, rows),
            NearlyConstant(sample, family, rows),
        }.OfType<string>();

    /// <summary>For the footer, since the user has chosen the method.</summary>
    public static string? OnMethod(Sample sample, Family family, RowResult[] rows, Settings settings) =>
        FewestSubjects(sample, family, rows) switch
        {
            <= FewForNormal when settings.Method == Method.Normal =>
                "The method \"normal\" is liberal at these group sizes; \"wild\" is safer.",
            <= FewWithoutTransform when settings.Transform == Transform.None && family.ComparesGroups =>
                "Without the Fisher transform, tests between such small groups are liberal.",
            _ => null,
        };

    /// <summary>For the footer: large effects are common, and warnings are kept for the risk of false findings.</summary>
    public static string? OnOverlap(RankSweep sweep, Family family, RowResult[] rows, double[] effects, Work work) =>
        Overlap.Scarce(sweep, family, rows, effects, work) is (int low, int high)
            ? $"Intervals can be too narrow: {family.Margins.Describe(low)} and {family.Margins.Describe(high)} barely overlap."
            : null;

    public static string? SmallSample(Sample sample, Family family, RowResult[] rows) =>
        FewestSubjects(sample, family, rows) is var fewest
        && fewest <= (family.ComparesGroups ? FewBetweenGroups : FewWithinSubjects)
            ? $"With only {fewest} subjects in the smallest cell, these comparisons can be liberal: at a nominal 0.05, simulated familywise errors reach "
                + $"{(fewest > FewWithinSubjects ? "0.09, and more for binary data" : "0.1 and more")}. Treat borderline results with care, or simulate this design."
            : null;

    /// <summary>With rare events, a level that happens to have none counts as known almost exactly, at any sample size.</summary>
    public static string? NearlyConstant(Sample sample, Family family, RowResult[] rows)
    {
        if (family.IsInteraction)
        {
            return null;
        }

        bool[] varies = VariesByMoreThanOneValue(sample, family.Margins);
        int level = varies.Contains(false) ? TestedLevels(family, rows).FirstOrDefault(each => !varies[each], -1) : -1;
        return level < 0
            ? null
            : $"All or all but one of the values at {family.Margins.Describe(level)} are the same. Their variance is probably underestimated, "
                + "so these comparisons can be liberal, with p-values that are far too small.";
    }

    public static string? WholeRange(Roster roster, IEnumerable<double> criticalValues, Settings settings)
    {
        if (!criticalValues.Any(double.IsPositiveInfinity))
        {
            return null;
        }

        SignPatterns patterns = SignPatterns.For(roster.SubjectCount, settings);
        string reason =
            settings.Method != Method.Wild ? "the level is too close to 1."
            : patterns.MostReaching(settings.Alpha) >= 0
                ? "with so few subjects or distinct values, too many resamples have no variance."
            : patterns.IsExact
                ? $"{Count(roster.SubjectCount, "subject")} give only {Count(patterns.Count, "sign pattern")}."
            : $"{Count(patterns.Count, "resample")} {(patterns.Count == 1 ? "is" : "are")} too few. Raise resamples.";
        return $"No adjusted p-value can be as small as {Number(settings.Alpha)}, so the intervals are the whole range: {reason}";
    }

    public static IEnumerable<FamilyRow> TestedRows(Family family, RowResult[] rows) =>
        family.Rows.Where((_, row) => !rows[row].Notes.HasFlag(RowNotes.ZeroVariance));

    private static IEnumerable<int> TestedLevels(Family family, RowResult[] rows) =>
        TestedRows(family, rows).SelectMany(row => row.Levels);

    private static int FewestSubjects(Sample sample, Family family, RowResult[] rows)
    {
        int[] fewest = sample.FewestSubjects(family.Margins);
        return TestedLevels(family, rows).Select(level => fewest[level]).DefaultIfEmpty(int.MaxValue).Min();
    }

    /// <summary>Whether each level has at least two values that differ from its commonest.</summary>
    private static bool[] VariesByMoreThanOneValue(Sample sample, Term term)
    {
        var seen = new (double First, int FirstCount, double Second, int SecondCount)[term.LevelCount];
        bool[] varies = new bool[term.LevelCount];
        for (int i = 0; i < sample.Values.Length; i++)
        {
            (int level, double value) = (term.LevelOfCell[sample.Roster.Cell[i]], sample.Values[i]);
            ref var tally = ref seen[level];
            if (varies[level])
            {
                continue;
            }

            bool isFirst = tally.FirstCount == 0 || value == tally.First,
                isSecond = !isFirst && (tally.SecondCount == 0 || value == tally.Second);
            tally = isFirst
                ? tally with
                {
                    First = value,
                    FirstCount = tally.FirstCount + 1,
                }
                : tally with
                {
                    Second = value,
                    SecondCount = tally.SecondCount + 1,
                };
            varies[level] = !(isFirst || isSecond) || Math.Min(tally.FirstCount, tally.SecondCount) > 1;
        }

        // Two different values alone are a small sample, not a nearly constant one.
        return
        [
            .. varies.Select(
                (isVaried, level) => isVaried || (seen[level].FirstCount == 1 && seen[level].SecondCount == 1)
            ),
        ];
    }
}
