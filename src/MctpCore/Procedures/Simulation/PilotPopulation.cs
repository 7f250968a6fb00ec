using MctpCore.Attrition;
using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Simulation;

/// <summary>The subjects of a pilot study, drawn whole and with replacement within their groups. Its estimates are the truth.</summary>
internal sealed class PilotPopulation(Sample pilot, Dropout dropout) : IPopulation, ITrueValues
{
    private double[]? _effects;

    public Sample Pilot => pilot;

    public Layout Layout => pilot.Layout;

    public Dropout Dropout => dropout;

    public Feature Features => pilot.Roster.Features;

    /// <summary>Refuses what only a model can have, and what would otherwise be dropped without a word.</summary>
    public static PilotPopulation Read(SimulationOptions given, Options options, Work work)
    {
        string? ofModel =
            given.Superiority.Count > 0 ? "superiority"
            : given.Shares.Count > 0 ? "shares"
            : !double.IsNaN(given.BaselineCorrelation) ? "baseline_correlation"
            : given.Sites != 0 ? "sites"
            : given.BlockSize != 0 ? "block_size"
            : given.DropoutSlope.Count > 0 ? "dropout_slope"
            : null;
        if (ofModel is not null)
        {
            throw new InputException(
                $"{ofModel} describes a model, but a pilot brings its own effects. Leave one of them out."
            );
        }

        if (Dropout.IsWeighted(given))
        {
            throw new InputException(
                "Subjects leave a resampled pilot by chance alone, so missing \"at_random\" has nothing to correct. "
                    + "Plan from a model with dropout and dropout_slope."
            );
        }

        DataTable table = given.Pilot! with { IsPaired = options.Paired };
        Sample pilot = Study.Read(table, options.Language, work).Sample;
        return Refusal(table, pilot.Roster, options.Language) is { } refusal
            ? throw new InputException(refusal)
            : new(pilot, new(given.Dropout));
    }

    public Roster RosterFor(long[] sizes) =>
        Roster.Complete(Layout, Array.ConvertAll(sizes, size => (int)size)) with
        {
            Better = pilot.Roster.Better,
            Strata = pilot.Roster.Strata is null ? null : Strata.OnePerSubject((int)sizes.Sum()),
        };

    public ITrueValues TruthsFor(Roster planned) => this;

    public double[] Effects(Work work) =>
        _effects ??= Estimators.Of(pilot, work).Effects(Layout.Cells, work).Estimates;

    public double[] Superiorities(Family family, Work work) =>
        Estimators
            .Of(pilot, work)
            .Chances(new PairRows(family, Array.ConvertAll(family.Rows, row => row.Contrast), work).Rows, work)
            .Estimates;

    public ulong Checksum()
    {
        Roster roster = pilot.Roster;
        int[][] places = [Layout.GridCells, roster.GroupStart, roster.SubjectStart, roster.Cell];
        double[][] figures = [pilot.Values, pilot.Weights, [dropout.Share]];
        return figures.Aggregate(places.Aggregate(0UL, (sum, values) => Split.Checksum(sum, values)), (sum, values) =>
            Split.Checksum(sum, values)
        );
    }

    public Sample Draw(Roster planned, ulong seed, Work work)
    {
        (Roster roster, double[] values) = DrawSubjects(planned, seed, work);
        dropout.Apply(roster, values, seed, work);
        return Sample.Of(roster, values, work);
    }

    /// <summary>A pilot that might have been seen in this one's place, or null if it lacks the subjects for a cell.</summary>
    public PilotPopulation? Resampled(ulong seed, Work work)
    {
        (Roster roster, double[] values) = DrawSubjects(pilot.Roster, seed, work);
        return Sample.Of(roster, values, work) is { IsAnalysable: true } sample ? new(sample, dropout) : null;
    }

    private static string? Refusal(DataTable table, Roster roster, Language language) =>
        roster.Covariates.Count > 0
            ? "A pilot cannot have covariates or a baseline: resampling would take their chance fit and imbalance as true, and promise too much power. "
                + "Fit it without them, which plans the unadjusted analysis, or plan from a model with baseline_correlation."
        : roster.Strata is { ArePairs: false }
            ? "A pilot cannot have strata, as it does not say how a larger study would fill them. Plan from a model with sites or block_size. "
                + "If each block holds each treatment once, fit the blocks as subjects and plan with paired."
        : table.Imputation is not null
            ? "A pilot cannot have imputations: resampling would count imputed values as observed, and promise too much power. "
                + "Fit the observed values, or plan from a model with dropout."
        : roster.AtRandom is not null
            ? "A pilot cannot have missing \"at_random\". Fit it without, or plan from a model with dropout and dropout_slope."
        : new AttritionOptions(table, language).EnrolsAll
            ? "A pilot cannot have events or missing \"worst\". Give those subjects a value worse than all others and fit that, "
                + "or plan from a model whose worst category stands for the event."
        : null;

    private (Roster Roster, double[] Values) DrawSubjects(Roster planned, ulong seed, Work work)
    {
        Roster source = pilot.Roster;
        int[] subjectStart = new int[planned.SubjectCount + 1];
        List<int> cells = new(planned.Cell.Length);
        List<double> values = new(planned.Cell.Length);
        for (int group = 0; group < Layout.GroupCount; group++)
        {
            var random = new SplitMix(SplitMix.Derive(seed, group));
            for (int subject = planned.GroupStart[group]; subject < planned.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                int drawn = source.GroupStart[group] + random.NextBelow(source.GroupSize(group));
                Range observations = source.SubjectStart[drawn]..source.SubjectStart[drawn + 1];
                cells.AddRange(source.Cell.AsSpan(observations));
                values.AddRange(pilot.Values.AsSpan(observations));
                subjectStart[subject + 1] = cells.Count;
            }
        }

        Roster roster = source with
        {
            GroupStart = planned.GroupStart,
            SubjectStart = subjectStart,
            Cell = [.. cells],
            Strata = planned.Strata,
        };
        return (roster, [.. values]);
    }
}
