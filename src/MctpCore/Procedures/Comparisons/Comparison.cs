using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Cautions;

namespace MctpCore.Procedures.Comparisons;

/// <summary>
/// The one way from a sample to a tested family: rank, estimate the rows, refer them to the method, and
/// turn its tail areas into p-values and intervals. Single calls, many responses and simulations all take it.
/// </summary>
internal sealed class Comparison(RowTester tester, Estimand estimand)
{
    public Comparison(Sample sample, Family family, Estimand estimand, Work work)
        : this(new RowTester(new(sample, work), family, work), estimand) { }

    public RowTester Tester => tester;

    /// <summary>All that a single call reports.</summary>
    /// <param name="study">What the sample was read from.</param>
    public ComparisonResult Run(Study study, Settings settings, Work stage)
    {
        RequireMemory(settings);
        tester.KeepsInfluences =
            !estimand.Traits.AlignsForLimits
            && RowCovariance.IsCheap(tester.Family, tester.Estimator.Sample.Roster.SubjectCount);
        FamilyResult[] families = Test(settings, stage);
        RowResult[] rows = FamilyResult.RowsOf(families);
        return new(tester.Estimator.Sample, tester.Family, estimand, settings, families, rows)
        {
            Cautions = [.. Cautions(families, settings, stage).Find(study)],
            Hints =
            [
                BlockHints.OnSites(study.Roster, tester.Family.Basis.Factors, settings.Language),
                settings.Allows(Feature.Strata)
                    ? BlockHints.OnPairs(
                        study,
                        tester.Ranks,
                        tester.Family.Term,
                        !estimand.Traits.RanksAllCells,
                        settings.Language
                    )
                    : null,
            ],
            MarginWarnings =
            [
                estimand.MarginCaution(tester, families, settings, stage.Stage(1, 1)),
                MarginCautions.OfEquivalence(families, settings),
            ],
            Wins = estimand.Wins(tester, families, stage.Stage(1, 1)),
            Letters = Letters.Of(tester.Family, tester.Estimator, rows, settings, stage),
            Covariance = tester.KeepsInfluences ? RowCovariance.Of(tester.Family, families, stage) : null,
        };
    }

    public ComparisonCautions Cautions(FamilyResult[] families, Settings settings, Work stage) =>
        new(tester, estimand.Traits, families, settings, stage);

    /// <summary>One result for each run of rows that are adjusted together.</summary>
    public FamilyResult[] Test(Settings settings, Work stage)
    {
        Range[] runs = tester.Family.AdjustedTogether(settings.Scope);
        return tester.Family.Rows.Length == 0
            ? [FamilyResult.Empty]
            : [.. runs.Select((rows, i) => Test(rows, settings, stage.Step(i, runs.Length)))];
    }

    /// <summary>What <see cref="Test(Settings, Work)"/> would decide. Calls with other methods share the estimates.</summary>
    /// <param name="truths">Each row's true value, on the scale of its estimate.</param>
    public Decisions Decide(double[] truths, Settings settings, Work stage)
    {
        Decisions[] each = Array.ConvertAll(tester.Family.AdjustedTogether(settings.Scope), rows =>
            Decide(rows, truths[rows], settings, stage)
        );
        return each.Length == 1
            ? each[0]
            : new([.. each.SelectMany(part => part.Rejects)], Array.TrueForAll(each, part => part.Covered))
            {
                Estimates = Array.TrueForAll(each, part => part.Estimates is not null)
                    ? [.. each.SelectMany(part => part.Estimates!)]
                    : null,
            };
    }

    /// <summary>Each step asks for its own memory, but the last would refuse only after the others had taken seconds.</summary>
    private void RequireMemory(Settings settings)
    {
        (Roster roster, Family family) = (tester.Estimator.Sample.Roster, tester.Family);
        if (roster.Strata is not null || family.Rows.Length == 0)
        {
            return;
        }

        int rows = family
                .AdjustedTogether(settings.Scope)
                .Max(run => run.GetOffsetAndLength(family.Rows.Length).Length),
            levels = family.Basis.LevelCount;

        // Effects are held by subject and by level, and chances by row.
        (int held, int columns) = estimand.Traits.RanksAllCells
            ? (2 * levels, Math.Min(rows, levels - 1))
            : (rows, rows);
        Limits.RequireMemory(
            (8.0 * roster.SubjectCount * held) + settings.Method.LeastBytes(roster.Subjects, columns),
            $"{Wording.Count(rows, "comparison")} of {Wording.Count(roster.SubjectCount, "subject")}"
        );
    }

    private FamilyResult Test(Range rows, Settings settings, Work stage) =>
        settings.IsEquivalence
            ? Equivalence.Test((side, work) => estimand.Test(tester, rows, side, work), settings, stage)
            : estimand.Test(tester, rows, settings, stage);

    private Decisions Decide(Range rows, double[] truths, Settings settings, Work stage) =>
        settings.IsEquivalence
            ? Equivalence.Decide(side => estimand.Decide(tester, rows, truths, side, stage), settings)
            : estimand.Decide(tester, rows, truths, settings, stage);
}
