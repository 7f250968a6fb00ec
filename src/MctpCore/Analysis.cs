using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Inference;
using MctpCore.ManyResponses;
using MctpCore.Simulation;
using MctpCore.Tables;

namespace MctpCore;

/// <summary>
/// One method for each function of rankmctp.h. Each reads forward through the folders:
/// Columns, Design, Effects, Contrasts, Reference, Inference, Tables.
/// </summary>
public static class Analysis
{
    // The share of a call's progress that reading and ranking stand for.
    private const double Reading = 0.05;

    public static Report About(int abiVersion, string engine) => AboutReport.Of(abiVersion, engine);

    public static Report Fit(DataTable table, Options options, Work work)
    {
        Fit fit = Study.Read(table, options.Language, work);
        return FitReport.Of(fit) with { DataWarnings = fit.Study.Warnings };
    }

    public static Report Effects(DataTable table, Options options, Work work) =>
        Analyse(table, options, work, (fit, settings) =>
        {
            Term term = TermOrCells(fit, options);
            return settings.Hypothesis == Hypothesis.Distributions
                ? EffectsReport.Of(fit, term, new MidRankEffects(fit.Sample, work), settings)
                : EffectsReport.Of(fit, term, new RankSweep(fit.Sample, work).Run(term, work), settings, work);
        });

    public static Report Covariance(DataTable table, Options options, Work work) =>
        Analyse(table, options, work, (fit, settings) =>
        {
            Term term = TermOrCells(fit, options);
            if (settings.Hypothesis == Hypothesis.Distributions)
            {
                var classical = new MidRankEffects(fit.Sample, work);
                return EffectsReport.OfCovariance(
                    fit,
                    term,
                    classical.Estimates(term),
                    classical.CovarianceOf(term),
                    settings
                );
            }

            Influence influence = new RankSweep(fit.Sample, work).Run(term, work.Stage(0, Reading));
            double[][] matrix = MctpCore.Effects.Covariance.Matrix(
                influence.ByLevel(work),
                fit.Sample.Roster,
                work.Stage(Reading, 1)
            );
            return EffectsReport.OfCovariance(fit, term, influence.Estimates, matrix, settings);
        });

    public static Report Anova(DataTable table, Options options, Work work) =>
        Analyse(table, options, work, (fit, settings) =>
        {
            Term[] terms = [.. fit.Sample.Layout.AllTerms()];
            if (terms.Length == 0)
            {
                throw new InputException(
                    $"There is nothing to test, as each factor has only one level: {fit.Sample.Layout.Cells.Describe(0)}."
                );
            }

            if (settings.Hypothesis == Hypothesis.Distributions)
            {
                var effects = new MidRankEffects(fit.Sample, work);
                double DenominatorDf(Term term) =>
                    Array.Exists(term.Factors, factor => factor.IsWithin) ? double.NaN : effects.BoxDenominatorDf();
                return AnovaReport.Of(
                    fit,
                    Array.ConvertAll(terms, term =>
                        AnovaRow.Of(
                            GlobalTest.OfDistributions(fit.Sample, effects, term, work),
                            double.NaN,
                            DenominatorDf(term),
                            work
                        )
                    ),
                    settings
                );
            }

            var sweep = new RankSweep(fit.Sample, work);
            AnovaRow Test(Term term, Work step)
            {
                Work reading = step.Stage(0, Reading);
                GlobalTest test = GlobalTest.OfEffects(sweep.Run(term, reading), term, reading);
                return AnovaRow.Of(test, test.WildPValue(settings, step.Stage(Reading, 1)), double.NaN, step);
            }

            return AnovaReport.Of(
                fit,
                [.. terms.Select((term, i) => Test(term, work.Step(i, terms.Length)))],
                settings
            );
        });

    public static Report Compare(DataTable table, Options options, Work work) =>
        Compare(table, options, margin: null, work);

    public static Report Ratios(DataTable table, Options options, Work work) =>
        Math.Abs(options.Margin) <= 1e6
            ? Compare(table, options with { Transform = "none" }, options.Margin, work)
            : throw new InputException(
                $"margin must be a number between -1e6 and 1e6, such as 0.8, but it is {Wording.Number(options.Margin)}."
            );

    public static Report CompareMany(DataTable table, Options options, Split? split, Work work)
    {
        split?.Check();
        var loop = new ResponseLoop(table, options, work);
        return split switch
        {
            null => ManyReport.Of(loop, loop.Run(.., work), work),
            { Parts: null } => new()
            {
                Part = split.Pack(loop.Fingerprint, loop.Run(split.Items(loop.Names.Count), work).Write),
            },
            _ => ManyReport.Of(loop, Batch.Merge(Array.ConvertAll(split.Unpack(loop.Fingerprint), Batch.Read)), work),
        };
    }

    public static Report Simulate(SimulationOptions simulation, Options options, Split? split, Work work)
    {
        split?.Check();
        var experiment = new Experiment(simulation, options, work.Stage(0, 0));
        Plan plan = experiment.PlanFor(experiment.Sizes, work);
        var simulator = new Simulator(experiment, plan);
        Outcomes none = simulator.NoOutcomes();
        return split switch
        {
            null => SimulationReport.Of(experiment, plan, simulator.Run(.., work)),
            { Parts: null } => new()
            {
                Part = split.Pack(experiment.Fingerprint(plan), writer =>
                    Split.Write(writer, simulator.Run(split.Items(experiment.Runs), work).Counts)
                ),
            },
            _ => SimulationReport.Of(
                experiment,
                plan,
                none.Add(
                    split
                        .Unpack(experiment.Fingerprint(plan))
                        .Select(reader => Split.Read<int>(reader, none.Counts.Length))
                )
            ),
        };
    }

    public static Report SampleSize(SimulationOptions simulation, Options options, Work work)
    {
        var experiment = new Experiment(simulation, options, work.Stage(0, 0));
        var search = new SampleSizeSearch(experiment, simulation, work);
        return SimulationReport.Of(experiment, search, search.Find());
    }

    private static Report Compare(DataTable table, Options options, double? margin, Work work) =>
        Analyse(table, options, work, (fit, settings) =>
        {
            settings.RequireEffects();
            Family family = new FamilyBuilder(fit.Sample.Layout, options, asRatios: margin is not null, work).Build(
                fit.Sample.Roster
            );
            if (margin <= 0 && options.DenominatorMatrix is null)
            {
                throw new InputException(
                    $"These ratios are always positive, so margin must be too, but it is {Wording.Number(margin.Value)}."
                );
            }

            var sweep = new RankSweep(fit.Sample, work);
            Influence influence = sweep.Run(family.Margins, work.Stage(0, Reading));
            FamilyResult[] results = margin is { } value
                ? new Ratios(influence, family, value, settings, work.Stage(Reading, 1)).Compare()
                : Differences.Compare(influence, family, settings, work.Stage(Reading, 1));
            return new ComparisonReport(fit, family, results, settings, margin).Build(sweep, influence.Estimates, work);
        });

    private static Report Analyse(DataTable table, Options options, Work work, Func<Fit, Settings, Report> analyse)
    {
        Settings settings = Settings.From(options);
        Fit fit = Study.Read(table, options.Language, work);
        Report report = analyse(fit, settings);
        return report with
        {
            DataWarnings = fit.Study.Warnings,
            Warnings = [.. fit.Sample.Warnings(fit.Response), .. report.Warnings],
        };
    }

    private static Term TermOrCells(Fit fit, Options options) =>
        options.Term.Count == 0
            ? fit.Sample.Layout.Cells
            : new(fit.Sample.Layout, fit.Sample.Layout.Find(options.Term, "term"));
}
