using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Tests.Reporting;

public class OverlapTests
{
    [Fact]
    public void ThePairwiseEffectIsTheWeightedShareOfOrderedPairs() =>
        Generators
            .Recipes(40)
            .ForAll(60, recipe =>
            {
                Sample sample = Study.Read(recipe.Draw().Table(), Language.C, Calls.Serial).Sample;
                foreach (Term term in sample.Layout.AllTerms())
                {
                    IEnumerable<(double Value, double Weight)> At(int level) =>
                        sample
                            .Values.Zip(sample.Weights)
                            .Where((_, i) => term.LevelOfCell[sample.Roster.Cell[i]] == level);
                    (double Order, double Weight)[] pairs =
                    [
                        .. from x in At(0)
                        from y in At(1)
                        select ((Math.Sign(x.Value - y.Value) + 1) / 2.0, x.Weight * y.Weight),
                    ];
                    Expect.Close(
                        pairs.Sum(pair => pair.Order * pair.Weight) / pairs.Sum(pair => pair.Weight),
                        new RankSweep(sample, Calls.Serial).PairwiseEffect(term, 0, 1, Calls.Serial),
                        1e-12,
                        term.Name
                    );
                }
            });

    /// <summary>Runs of n whole numbers that share k of them have k^2 / 2 of their n^2 pairs reversed.</summary>
    [Theory]
    [InlineData(10, 0, false)] // The zero-variance rule applies.
    [InlineData(10, 4, true)]
    [InlineData(10, 5, false)]
    [InlineData(200, 44, true)]
    [InlineData(200, 45, false)]
    public void DifferencesAndRatiosCautionWhenFewPairsAreReversed(int size, int shared, bool cautions)
    {
        Dataset data = Dataset.OneWay(Run(size - shared, size), Run(0, size));
        string[] expected = cautions ? [CautionFor(2, 1)] : [];
        Assert.All([data.Compare(new()), data.Ratios(new())], report => Assert.Equal(expected, CautionsIn(report)));
    }

    [Fact]
    public void ExactlyATenthOfThePairsIsFew()
    {
        Dataset data = Dataset.OneWay(Run(0, 10), [-1, .. Run(20, 9)]);
        Assert.Equal([CautionFor(1, 2)], CautionsIn(data.Compare(new())));
    }

    [Fact]
    public void OnlyLevelsThatShareARowCount()
    {
        Dataset data = Dataset.OneWay(Run(0, 10), Run(4, 10), Run(8, 10));
        Assert.Empty(CautionsIn(data.Compare(new() { Contrast = ["sequen"] })));
        Assert.Equal([CautionFor(1, 3)], CautionsIn(data.Compare(new())));
    }

    [Fact]
    public void EachOfManyResponsesGetsItsOwnNote()
    {
        DataTable table = Dataset.TableOfAll([
            Dataset.OneWay(Run(0, 10), Run(1, 10)),
            Dataset.OneWay(Run(0, 10), Run(8, 10)),
        ]);
        Report report = Analysis.CompareMany(table, new() { Method = "wild" }, null, Calls.Serial);
        Assert.Equal(
            ["", "Intervals can be too narrow: two levels barely overlap."],
            report.Texts("note", "responses")
        );
        Assert.Contains("for 1 response whose", Assert.Single(CautionsIn(report)));
        Assert.Contains("do not hold their error rates", Assert.Single(report.Warnings));
    }

    [Fact]
    public void ControlCharactersInNamesArePrintedAsText()
    {
        DataTable table = new([
            Column.OfNumbers("y\x1b", [.. Run(0, 10), .. Run(8, 10)]),
            Column.OfFactor("arm", [.. Enumerable.Range(0, 20).Select(row => row / 10)], ["a\n\x1b", "b"]),
        ])
        {
            Response = ["y\x1b"],
            Between = ["arm"],
        };
        Report report = Analysis.Compare(table, new(), Calls.Serial);
        Assert.Contains(@"a\n\x1b", Assert.Single(CautionsIn(report)));
        Assert.DoesNotContain('\x1b', report.Text);
    }

    private static string CautionFor(int low, int high) =>
        $"Intervals can be too narrow: group = \"{low}\" and group = \"{high}\" barely overlap.";

    private static string[] CautionsIn(Report report) =>
        [
            .. report
                .Text.Split('\n')
                .Where(line => line.StartsWith("Intervals can", StringComparison.Ordinal))
                .Select(WithoutCure),
        ];

    private static string WithoutCure(string line) =>
        line.Split([" Use method", " Differences"], StringSplitOptions.None)[0];

    private static double[] Run(int first, int count) => [.. Enumerable.Range(first, count)];
}
