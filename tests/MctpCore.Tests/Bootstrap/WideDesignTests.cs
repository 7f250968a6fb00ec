using MctpCore.Contrasts;
using MctpCore.Effects;
using MctpCore.Reference;
using MctpCore.Reference.Wild;

namespace MctpCore.Tests.Bootstrap;

/// <summary>The short cuts for many groups and many times give what the plain ways give.</summary>
public class WideDesignTests
{
    [Theory]
    [InlineData("grandmean", "two-sided", false, 0)]
    [InlineData("average", "less", true, 0)]
    [InlineData("dunnett", "greater", true, 3)]
    public void ManyGroupsAreCountedAsByThePlainLoop(string contrast, string alternative, bool stepDown, int categories)
    {
        // The largest group spans several blocks of runs.
        int[] sizes = [.. Enumerable.Range(0, 40).Select(group => group == 7 ? 600 : 2 + (group % 9))];
        DataTable table = new Recipe([40], [], sizes, 1) { Categories = categories }
            .Draw()
            .Table();
        var options = new Options
        {
            Contrast = [contrast],
            Alternative = alternative,
            StepDown = stepDown,
            Resamples = 1001,
        };
        Assert.True(ManyGroupsKernel.Suits(Studentized(table, options)));
        Internals.ExpectPlainLoop(table, options, Analysis.Compare(table, options, new(2)));
    }

    [Fact]
    public void SoTheyAreSeveralTilesAtOnceWithOnePlainLoopForAllLanes()
    {
        DataTable table = new Recipe([520], [], [.. Enumerable.Repeat(4, 520)], 2).Draw().Table();
        var options = new Options { Contrast = ["centring"], Resamples = 199 };
        StudentizedFamily family = Studentized(table, options);
        var tables = new SumTables(
            family,
            SignPatterns.For(family.PositionCount, Settings.From(options)),
            true,
            Calls.Serial
        );
        Assert.True(tables.TilesAtOnce > 1);
        Assert.Equal(PlainReplicate.Bytes(family), WildKernel.PlainBytes(family));
        Internals.ExpectPlainLoop(table, options, Analysis.Compare(table, options, new(2)));
    }

    [Theory]
    [InlineData(40, 1, 4, 0)]
    [InlineData(2, 40, 6, 0)]
    [InlineData(2, 60, 6, 2)]
    public void GlobalTestsOfManyLevelsAreCountedAsByThePlainLoop(int groups, int times, int size, int categories)
    {
        var recipe = new Recipe([groups], times > 1 ? [times] : [], [.. Enumerable.Repeat(size, groups)], 3)
        {
            Categories = categories,
            Spread = 0.05,
        };
        (DataTable table, Options options) = (recipe.Draw().Table(), new() { Resamples = 3000 });
        Internals.ExpectPlainPooledLoop(table, options, Analysis.Anova(table, options, new(2)));
    }

    [Theory]
    [InlineData("grandmean")]
    [InlineData("average")]
    [InlineData("ave")]
    [InlineData("changepoint")]
    [InlineData("williams")]
    public void RowsThatShareAMeanCombineAsOnTheirOwn(string name)
    {
        var random = new Random(4);
        double[][] columns =
        [
            .. Enumerable.Range(0, 50).Select(_ => Enumerable.Range(0, 11).Select(_ => random.NextDouble()).ToArray()),
        ];
        var combiner = new RowCombiner(columns);
        foreach (
            NamedRow row in NamedFamilies
                .Find(name)
                .Rows(new([.. Enumerable.Range(0, 50)], 0, level => 2 + (level % 7)))
        )
        {
            double[] plain = new double[11],
                quick = new double[11];
            row.Contrast.Combine(columns, plain);
            combiner.Combine(row.Contrast, quick);
            Assert.All(plain.Zip(quick), pair => Assert.Equal(pair.First, pair.Second, 1e-14));
        }
    }

    [Theory]
    [InlineData("centring")]
    [InlineData("changepoint")]
    [InlineData("williams")]
    public void SuchRowsReadOnlyTheColumnsInWhichTheyDiffer(string name)
    {
        double[][] columns = [.. Enumerable.Range(0, 41).Select(level => new double[] { level })];
        NamedRow[] rows = [.. NamedFamilies.Find(name).Rows(new([.. Enumerable.Range(0, 41)], 0, null))];
        var combiner = new RowCombiner(columns);
        double[] result = new double[1];
        double expected = rows[20].Contrast.ValueAt([.. columns.Select(column => column[0])]);
        combiner.Combine(rows[19].Contrast, result);
        columns[35][0] = double.NaN;
        combiner.Combine(rows[20].Contrast, result);
        Assert.Equal(expected, result[0], 1e-13);
    }

    private static StudentizedFamily Studentized(DataTable table, Options options) =>
        StudentizedFamily.Of(Internals.Estimate(table, options), Settings.From(options).Alternative, Calls.Serial)!;
}
