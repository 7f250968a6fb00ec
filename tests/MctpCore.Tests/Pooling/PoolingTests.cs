using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using MctpCore.Tests.Inputs;
using MctpCore.Tests.Stratified;

namespace MctpCore.Tests.Pooling;

/// <summary>Completed data sets, against Rubin's rules applied to single calls.</summary>
public class PoolingTests
{
    private static readonly Sited s_study = Sited.Draw(3, [[8, 9], [5, 6], [1, 2]], times: 3);
    private static readonly Options s_lastVisit = new()
    {
        Term = ["group"],
        At = [new("time", ["3"])],
        Transform = "none",
        Language = Language.Python,
    };

    [Theory]
    [InlineData("compare", false, false)]
    [InlineData("superiority", false, false)]
    [InlineData("superiority", true, false)]
    [InlineData("superiority", false, true)]
    [InlineData("compare", true, true)]
    public void ARowFollowsRubinsRules(string comparison, bool stratifies, bool adjusts)
    {
        const int Sets = 6;
        DataTable Fitted(DataTable table) =>
            table with
            {
                Strata = stratifies ? ["block"] : [],
                Baseline = adjusts ? "1" : null,
            };
        Report[] singles =
        [
            .. Enumerable
                .Range(1, Sets)
                .Select(set =>
                    Calls.Named(comparison, Fitted(Completed(set).Table()), s_lastVisit with { Method = "t" })
                ),
        ];
        double[] estimates = Array.ConvertAll(singles, single => single.Numbers("estimate")[0]);
        double between = (1 + (1.0 / Sets)) * estimates.Variance(),
            total = singles.Average(single => Math.Pow(single.Numbers("std_error")[0], 2)) + between,
            missing = between / total,
            complete = singles.Average(single => single.Summary("df")),
            observed = (complete + 1) / (complete + 3) * complete * (1 - missing),
            old = (Sets - 1) / missing / missing,
            df = old * observed / (old + observed);

        Report pooled = Calls.Named(comparison, Fitted(Stack(1, Sets)).Shuffled(1), s_lastVisit);
        Assert.Equal(["t"], pooled.Texts("method", "summary"));
        Expect.Close(
            [
                estimates.Mean(),
                Math.Sqrt(total),
                missing,
                estimates.Mean() + (StudentT.InvCDF(0, 1, df, 0.975) * Math.Sqrt(total)),
            ],
            ((string[])["estimate", "std_error", "missing_information", "conf_high"]).Select(column =>
                pooled.Numbers(column)[0]
            ),
            1e-6,
            "figures"
        );
        Assert.Equal(df, pooled.Summary("df"), 1e-9);
        Assert.InRange(missing, 0.02, 0.9);
    }

    [Fact]
    public void TheEffectsCovarianceIsTheMeanOnePlusThatBetween()
    {
        static Report Run(DataTable table) => Analysis.Covariance(table with { Strata = [] }, new(), Calls.Serial);
        Report[] singles = [.. Enumerable.Range(1, 4).Select(set => Run(Completed(set).Table()))];
        var estimates = Matrix<double>.Build.DenseOfRowArrays(singles.Select(single => single.Numbers("estimate")));
        IEnumerable<double> expected = Enumerable
            .Range(0, 36)
            .Select(i =>
                singles.Average(single => single.Numbers("value", "matrix")[i])
                + (1.25 * estimates.Column(i / 6).Covariance(estimates.Column(i % 6)))
            );
        Expect.Close(expected, Run(Stack(1, 4)).Numbers("value", "matrix"), 1e-15, "covariance");
    }

    [Theory]
    [InlineData("compare", false)]
    [InlineData("ratios", false)]
    [InlineData("superiority", true)]
    public void SetsThatAgreeGiveTheFiguresOfOne(string comparison, bool paired)
    {
        Options options = new() { Term = ["time"], Method = "normal", Paired = paired };
        Report single = Calls.Named(comparison, s_study.Table(), options),
            pooled = Calls.Named(comparison, Stack([s_study, s_study, s_study], first: 1), options);
        Assert.All(["estimate", "std_error", "p_unadjusted"], column =>
            Expect.Close(single.Numbers(column), pooled.Numbers(column), 1e-12, column)
        );
        Assert.All(pooled.Numbers("missing_information"), share => Assert.Equal(0, share));
    }

    [Fact]
    public void TheOriginalDataAreLeftOutAndTooFewSetsWarn()
    {
        Report with = Analysis.Compare(Stack(0, 3), s_lastVisit, Calls.Serial),
            without = Analysis.Compare(Stack(1, 3), s_lastVisit, Calls.Serial);
        Assert.Equal(without.Numbers("std_error"), with.Numbers("std_error"));
        Assert.Contains("left out as the original data", with.Footer, StringComparison.Ordinal);
        Assert.Contains(with.Warnings, warning => warning.Contains("Impute at least", StringComparison.Ordinal));
        Assert.Empty(Analysis.Compare(Stack(1, 100), s_lastVisit, Calls.Serial).Warnings);
    }

    [Fact]
    public void LevelsAreFoundInTheRowsOfTheWholeTable()
    {
        DataTable table = Stack(0, 2).Shuffled(2);
        Report fit = Analysis.Fit(table, new(), Calls.Serial);
        Assert.All(
            fit.Texts("factor", "levels").Zip(fit.Texts("level", "levels"), fit.Integers("row", "levels")),
            level =>
                Assert.Equal(
                    level.Second,
                    $"{table.Columns.First(column => column.Name == level.First).Integers.Span[level.Third]}"
                )
        );
    }

    [Fact]
    public void SetsThatDoNotMatchAreRefusedByName()
    {
        Sited lacksASubject = Completed(2) with
        {
            Data = s_study.Data with
            {
                Observations = Array.FindAll(s_study.Data.Observations, each => each.Subject != 4),
            },
        };
        Assert.Contains(
            "Subject \"4\" is in the set 1, but not in the set 2",
            Stack([s_study, lacksASubject], 1).Refusal(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "with a value in the set 1, but",
            Stack([s_study, Completed(0)], 1).Refusal(),
            StringComparison.Ordinal
        );
        Assert.Contains("at least two", Stack(0, 1).Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void WhatCannotBePooledIsRefused()
    {
        DataTable table = Stack(1, 2);
        Assert.All<Func<Report>>(
            [
                () => Analysis.Compare(table, s_lastVisit with { Method = "wild" }, Calls.Serial),
                () => Analysis.Shifts(table, s_lastVisit, Calls.Serial),
                () => Analysis.Anova(table, new(), Calls.Serial),
                () => Analysis.CompareMany(table, s_lastVisit, null, Calls.Serial),
            ],
            call => Assert.Matches("Rubin|imputation", Assert.Throws<InputException>(call).Message)
        );
    }

    /// <summary>A third of the last visit is drawn anew in each set, and missing in the set 0.</summary>
    private static Sited Completed(int set)
    {
        var random = new Random(set);
        Observation Filled(Observation each) =>
            each.Condition < 2 || each.Subject % 3 > 0
                ? each
                : each with
                {
                    Value = set == 0 ? double.NaN : random.Next(12),
                };
        return s_study with
        {
            Data = s_study.Data with { Observations = Array.ConvertAll(s_study.Data.Observations, Filled) },
        };
    }

    private static DataTable Stack(int first, int last) =>
        Stack([.. Enumerable.Range(first, last - first + 1).Select(Completed)], first);

    private static DataTable Stack(Sited[] sets, int first)
    {
        Observation[][] each = Array.ConvertAll(sets, set => set.Data.Observations);
        return (s_study with { Data = s_study.Data with { Observations = [.. each.SelectMany(rows => rows)] } })
            .Table()
            .Adding(Column.OfIntegers(".imp", [.. each.SelectMany((rows, set) => rows.Select(_ => first + set))])) with
        {
            Imputation = ".imp",
        };
    }
}
