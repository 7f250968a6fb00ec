using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;
using MctpCore.Reference.Wild;

namespace MctpCore.Tests.Support;

/// <summary>The steps inside a comparison that tests need on their own.</summary>
public static class Internals
{
    /// <summary>The signs of each replicate, by the subjects' places.</summary>
    public static IEnumerable<double[]> Signs(int subjects, Options options)
    {
        SignPatterns patterns = SignPatterns.For(subjects, Settings.From(options));
        return Enumerable
            .Range(0, patterns.Count)
            .Select(replicate =>
                Enumerable
                    .Range(0, subjects)
                    .Select(place =>
                        (
                            (
                                patterns.Word(replicate, place / SignPatterns.PositionsPerWord)
                                >> (place % SignPatterns.PositionsPerWord)
                            ) & 1
                        ) == 0
                            ? 1.0
                            : -1.0
                    )
                    .ToArray()
            );
    }

    /// <summary>Checks reports of a wild comparison of one family against the core's plain loop on the same signs.</summary>
    public static void ExpectPlainLoop(DataTable table, Options options, params Report[] reports)
    {
        Settings settings = Settings.From(options);
        EstimatedFamily family = Estimate(table, options);
        if (StudentizedFamily.Of(family, settings.Alternative, Calls.Serial) is not { } studentized)
        {
            Assert.All(reports.SelectMany(report => report.Numbers("std_error")), stdError =>
                Assert.Equal(0, stdError)
            );
            return;
        }

        Resampled plain = PlainLoop(studentized, settings);
        double[] statistics = Reference(family, options).Statistics(settings);
        (double[] adjusted, double[] unadjusted) = (
            options.StepDown ? plain.StepDown(statistics) : plain.Adjusted(statistics),
            plain.Unadjusted(statistics)
        );
        Assert.All(reports, report =>
        {
            Assert.Equal(adjusted, report.Numbers("p_adjusted").At(family.WithVariance));
            Assert.Equal(unadjusted, report.Numbers("p_unadjusted").At(family.WithVariance));
            Expect.Close(plain.CriticalValue(options.Level), report.Summary("critical_value"), 1e-12, "critical value");
        });
    }

    /// <summary>The same for the pooled statistics of the global tests.</summary>
    public static void ExpectPlainPooledLoop(DataTable table, Options options, params Report[] reports)
    {
        Work work = Calls.Serial;
        Sample sample = Study.Read(table, Language.C, work).Sample;
        foreach ((int row, Term term) in sample.Layout.AllTerms().Index())
        {
            EstimatedTerm estimated = EstimatedTerm.OfEffects(
                Estimators.Of(sample, work),
                new(term, work),
                work
            );
            Resampled plain = PlainLoop(StudentizedFamily.Pooled(estimated, work), Settings.From(options));
            Assert.All(reports, report =>
                Assert.Equal(
                    plain.Adjusted([Math.Sqrt(report.Numbers("statistic")[row])])[0],
                    report.Numbers("p_wild")[row]
                )
            );
        }
    }

    internal static EstimatedFamily Estimate(DataTable table, Options options) =>
        Estimate(
            ComparisonRequest.From(new Differences(), options),
            Study.Read(table, Language.C, Calls.Serial).Sample
        );

    internal static EstimatedFamily Estimate(ComparisonRequest request, Sample sample)
    {
        RowTester tester = request.On(sample, Calls.Serial).Tester;
        Contrast[] contrasts = tester.Family.ContrastsOf(..);
        return tester.Estimate(
            request.Estimand.Traits.RanksAllCells
                ? new EffectRows(tester.Family, contrasts)
                : new PairRows(tester.Family, contrasts, Calls.Serial),
            Calls.Serial
        );
    }

    internal static FamilyReference Reference(EstimatedFamily family, Options options)
    {
        Settings settings = Settings.From(options);
        return settings.Method.For(family, settings, Calls.Serial);
    }

    private static Resampled PlainLoop(StudentizedFamily family, Settings settings)
    {
        SignPatterns patterns = SignPatterns.For(family.PositionCount, settings);
        var plain = new PlainReplicate(family, patterns, settings.IsTwoSided, new double[family.PositionCount]);
        return new(
            [
                .. Enumerable
                    .Range(0, patterns.Count)
                    .Select(replicate =>
                        Enumerable.Range(0, family.StatisticCount).Select(plain.Load(replicate).Statistic).ToArray()
                    ),
            ],
            patterns.IsExact
        );
    }
}
