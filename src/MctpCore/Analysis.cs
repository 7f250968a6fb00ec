using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Procedures.Estimates;
using MctpCore.Procedures.ManyResponses;
using MctpCore.Procedures.Shifts;
using MctpCore.Procedures.Subgroups;
using MctpCore.Reports;
using MctpCore.Tabulating;

namespace MctpCore;

/// <summary>One method for each function of rankmctp.h. Each reads the table, runs a procedure, and reports its result.</summary>
public static partial class Analysis
{
    public static Report About(int abiVersion, string engine) => AboutReport.Of(abiVersion, engine);

    public static Report Fit(DataTable table, Options options, Work work)
    {
        Fit fit = Study.Read(table with { IsPaired = options.Paired }, options.Language, work);
        List<string> warnings = [.. fit.Study.Warnings];
        SubgroupColumn.Read(table, options.Language, warnings, work);
        return FitReport.Of(fit) with { DataWarnings = warnings };
    }

    public static Report Effects(DataTable table, Options options, Work work) => OnFit(table, options, work, fit =>
        EffectsReport.Of(
            fit,
            EffectEstimates.Effects(fit.Sample, TermOrCells(fit, options), SettingsFor(fit, options), work)
        )
    );

    public static Report Covariance(DataTable table, Options options, Work work) =>
        OnFit(table, options, work, fit =>
            EffectsReport.Of(
                fit,
                options.Analysis is null
                    ? EffectEstimates.Covariance(fit.Sample, TermOrCells(fit, options), SettingsFor(fit, options), work)
                    : EffectEstimates.Covariance(
                        fit.Sample,
                        ComparisonRequest.From(
                            Estimands.Named(options.Analysis, options),
                            options,
                            fit.Sample.Roster.Features
                        ),
                        work
                    )
            )
        );

    public static Report Anova(DataTable table, Options options, Work work) =>
        OnFit(table, options, work, fit =>
            AnovaReport.Of(
                fit,
                Procedures.GlobalTests.Anova.Run(
                    fit,
                    SettingsFor(fit, options, Feature.GlobalTests).ForGlobalTests(),
                    work
                )
            )
        );

    public static Report Compare(DataTable table, Options options, Work work) =>
        Compare(new Differences(), table, options, work);

    public static Report Ratios(DataTable table, Options options, Work work) =>
        Compare(new Ratios(options.Margin), table, options, work);

    public static Report Superiority(DataTable table, Options options, Work work) =>
        Compare(new Superiority(options.Scale), table, options, work);

    public static Report Shifts(DataTable table, Options options, Work work) =>
        Compare(new HodgesLehmann(), table, options, work);

    public static Report Subgroups(DataTable table, Options options, Work work) =>
        SubgroupAnalysis.Run(table, options, work);

    public static Report Formatted(Tabulation tabulation, Options _, Work work) =>
        new ChosenColumns(tabulation, work).Build();

    public static Report Stack(Tabulation tabulation, Options _, Work work) => new Stacked(tabulation).Build(work);

    public static Report CompareMany(DataTable table, Options options, Split? split, Work work)
    {
        split?.Check();
        var screen = new Screen(table with { IsPaired = options.Paired }, options.Language, work);
        var many = new ManyComparisons(screen, options, work);
        if (split is { Parts: null })
        {
            return new()
            {
                Part = split.Pack(many.Fingerprint(work), many.Run(split.Items(screen.Names.Count), work).Write),
            };
        }

        Batch all = split is null
            ? many.Run(.., work)
            : Batch.Merge(Array.ConvertAll(split.Unpack(many.Fingerprint(work)), Batch.Read));
        return new ManyReport(many.Finish(all, work)).Build();
    }

    public static Report AnovaMany(DataTable table, Options options, Split? split, Work work)
    {
        split?.Check();
        var screen = new Screen(table with { IsPaired = options.Paired }, options.Language, work);
        var many = new ManyGlobalTests(screen, options, work);
        if (split is { Parts: null })
        {
            ResponseTests[] own = many.Run(split.Items(screen.Names.Count), work);
            return new() { Part = split.Pack(many.Fingerprint(work), writer => ResponseTests.Write(writer, own)) };
        }

        ResponseTests[] all = split is null
            ? many.Run(.., work)
            :
            [
                .. split
                    .Unpack(many.Fingerprint(work))
                    .SelectMany(reader => ResponseTests.Read(reader, many.TermCount)),
            ];
        return ManyTestsReport.Of(many.Finish(all, work));
    }

    private static Report Compare(Estimand estimand, DataTable table, Options options, Work work) =>
        OnFit(table, options, work, fit =>
            FinishedComparison
                .Run(fit, ComparisonRequest.From(estimand, options, fit.Sample.Roster.Features), work)
                .Report(work)
        );

    private static Settings SettingsFor(Fit fit, Options options, Feature ofCall = Feature.None) =>
        Settings.From(options, ofCall | fit.Sample.Roster.Features);

    private static Report OnFit(DataTable table, Options options, Work work, Func<Fit, Report> analyse)
    {
        Fit fit = Study.Read(table with { IsPaired = options.Paired }, options.Language, work);
        return analyse(fit) with { DataWarnings = fit.Study.Warnings };
    }

    private static Term TermOrCells(Fit fit, Options options) =>
        options.Term.Count == 0
            ? fit.Sample.Layout.Cells
            : new(fit.Sample.Layout, fit.Sample.Layout.Find(options.Term, "term"));
}
