using MctpCore.Reference;

namespace MctpCore.Tests.Reporting;

public class ManuscriptTests
{
    private static readonly Dataset s_data = new Recipe([3], [2], [9, 10, 11], 1)
    {
        Shifts = [0, 0, 0, 1, 3, 3],
    }.Draw();

    [Theory]
    [InlineData(0.00099, "<0.001", "***")]
    [InlineData(0.0001, "<0.001", "****")]
    [InlineData(0.001, "0.001", "***")]
    [InlineData(0.01, "0.010", "**")]
    [InlineData(0.05, "0.050", "*")]
    [InlineData(0.04996, "0.04996", "*")]
    [InlineData(0.0503, "0.0503", "ns")]
    [InlineData(0.9995, ">0.999", "ns")]
    [InlineData(double.NaN, "", "")]
    public void PValuesKeepTheirSideOfAlpha(double p, string text, string stars) =>
        Assert.Equal(
            [text, stars],
            [Manuscript.PValues("p", [p], 0.05).Text(0), Manuscript.Stars("stars", [p]).Text(0)]
        );

    [Fact]
    public void FixedDecimalsAreThoseOfTheFrameworkWithoutANegativeZero()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double value = Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-5, 8)), random.Next(16));
            int decimals = random.Next(10);
            string expected = value.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
            Assert.Equal(
                expected.Any(letter => letter is >= '1' and <= '9') ? expected : expected.TrimStart('-'),
                Figures.Fixed(value, decimals)
            );
        }
    }

    /// <summary>Each time has a scale of its own, and at the last the shift is far larger than its interval is wide.</summary>
    [Fact]
    public void NoShiftIsRoundedAwayBesideLargerOnes()
    {
        Dataset drawn = new Recipe([2], [3], [20, 20], 1) { Shifts = [0, 0, 0, 2, 2, 900] }.Draw();
        double[] units = [0.001, 300, 1];
        Dataset data = drawn with
        {
            Observations =
            [
                .. drawn.Observations.Select(each => each with { Value = each.Value * units[each.Condition] }),
            ],
        };
        Report report = data.Shifts(
            new()
            {
                Term = ["group"],
                By = ["time"],
                Method = "t",
            }
        );
        (double[] low, double[] high) = (report.Numbers("conf_low"), report.Numbers("conf_high"));
        foreach ((int row, string text) in report.Texts("Shift (95% CI)", "formatted").Index())
        {
            double Read(string figure) => double.Parse(figure, System.Globalization.CultureInfo.InvariantCulture);
            double[] exact = [report.Numbers("estimate")[row], low[row], high[row]],
                shown = [.. text.Split([" (", " to ", ")"], StringSplitOptions.RemoveEmptyEntries).Select(Read)],
                printed = [.. exact.Select(report["table"]["estimate"].Format!).Select(Read)];
            Assert.All(exact.Zip(shown).Concat(exact.Zip(printed)), each =>
                Assert.Equal(each.First, each.Second, (high[row] - low[row]) / 20)
            );
        }
    }

    [Theory]
    [InlineData("compare", 1, true)]
    [InlineData("compare", 2, false)]
    [InlineData("superiority", 2, true)]
    public void ScaledWeightsAreNoPair(string analysis, double weight, bool hasPairs)
    {
        Options options = new()
        {
            Term = ["group"],
            ContrastMatrix = new(new[] { -weight, weight, 0 }, 1, 3),
            Method = "t",
        };
        Report report = Calls.Named(analysis, s_data.Table(), options);
        Assert.Equal(hasPairs, report.Texts("pairs_refusal", "summary") is [""]);
    }

    [Fact]
    public void ADescriptionGivesMediansWithTheirQuartiles()
    {
        Report report = Analysis.Describe(
            Dataset.OneWay([1, 2, 3, 4, 9], [2, 4, double.NaN]).Table(),
            new(),
            Calls.Serial
        );
        Assert.Equal(
            [
                ["1", "2"],
                ["5", "2"],
                ["0", "1"],
                ["3 (2 to 4)", "3 (2.5 to 3.5)"],
                ["1 to 9", "2 to 4"],
            ],
            report["formatted"].Columns.Select(column => report.Texts(column.Name, "formatted"))
        );
    }

    [Fact]
    public void OnlyTheFloorOfRandomResamplesIsABound()
    {
        Assert.Equal("<0.010", Manuscript.PValues("p", [0.01], 0.05, new Resampling(99, false, "resample")).Text(0));
        Assert.Equal("0.010", Manuscript.PValues("p", [0.01], 0.05, new Resampling(100, true, "pattern")).Text(0));
    }

    [Theory]
    [InlineData("compare", "-")]
    [InlineData("ratios", "/")]
    [InlineData("superiority", ">")]
    [InlineData("shifts", "-")]
    public void PairsDecisionsAndTextFollowTheTable(string analysis, string symbol)
    {
        Report report = Calls.Named(
            analysis,
            s_data.Table(),
            new()
            {
                Term = ["group"],
                By = ["time"],
                Contrast = ["dunnett"],
                Control = ["2"],
                Level = 0.9,
            }
        );
        Assert.Equal(
            report.Texts("contrast"),
            report
                .Texts("group2", "pairs")
                .Zip(report.Texts("group1", "pairs"), (second, first) => $"{second} {symbol} {first}")
        );
        Assert.Equal(["2", "2", "2", "2"], report.Texts("group1", "pairs"));
        Assert.Equal(report.Numbers("p_adjusted"), report.Numbers("p_adjusted", "pairs"));
        Assert.Equal(
            report.Numbers("p_adjusted").Select(p => p <= 0.1 ? 1 : 0),
            report.Integers("significant", "decisions")
        );

        Column estimates = report["formatted"].Columns[2];
        Assert.EndsWith("(90% CI)", estimates.Name);
        Assert.All(Enumerable.Range(0, 4), row =>
            Expect.Close(
                [report.Numbers("estimate")[row], report.Numbers("conf_low")[row], report.Numbers("conf_high")[row]],
                estimates
                    .Text(row)
                    .Split([" (", " to ", ")"], StringSplitOptions.RemoveEmptyEntries)
                    .Select(double.Parse),
                analysis == "shifts" ? 5e-3 : 5e-4,
                "formatted"
            )
        );
        Assert.Equal(
            report.Texts("note").Any(note => note.Length > 0),
            report["formatted"].Columns.Any(column => column.Name == "Note")
        );
    }

    [Fact]
    public void RowsOfMoreThanTwoLevelsHaveNoPairsAndSomePairsNoLetters()
    {
        Report means = s_data.Compare(new() { Term = ["group"], Contrast = ["average"] }),
            one = s_data.Compare(
                new()
                {
                    Term = ["group"],
                    ContrastMatrix = new((double[])[1, -1], 1, 2) { ColumnLabels = ["3", "1"] },
                }
            );
        Assert.Contains("\"1 - mean(2, 3)\" does not", means.Texts("pairs_refusal", "summary")[0]);
        Assert.Equal(["3 - 1"], one.Texts("contrast"));
        Assert.Equal(s_data.Compare(new() { Term = ["group"] }).Numbers("estimate")[1], one.Numbers("estimate")[0]);
        Assert.DoesNotContain(means.Tables.Concat(one.Tables), table => table.Name == "letters");
    }

    [Theory]
    [InlineData("compare", "tukey", "\"2 - 1\" cannot be estimated")]
    [InlineData("compare", "dunnett", "the contrast \"tukey\"")]
    [InlineData("ratios", "tukey", "not given for ratios")]
    public void LettersNameWhatStandsInTheirWay(string analysis, string contrast, string cause)
    {
        Dataset gaps = s_data with
        {
            Observations = [.. s_data.Observations.Where(x => s_data.CellOf(x) is not (3 or 5))],
        };
        Report report = Calls.Named(
            analysis,
            gaps.Table() with
            {
                EmptyCells = "omit",
            },
            new()
            {
                Term = ["group"],
                Contrast = [contrast],
                Method = "t",
            }
        );
        Assert.Contains(cause, report.Texts("letters_refusal", "summary")[0]);
    }

    [Theory]
    [InlineData("pairwise", "tukey")]
    [InlineData("trt.vs.ctrl", "dunnett")]
    [InlineData("Consec", "sequen")]
    public void EmmeansNamesMeanOurFamilies(string alias, string name) =>
        Expect.Identical(
            s_data.Compare(new() { Term = ["group"], Contrast = [name] }),
            s_data.Compare(new() { Term = ["group"], Contrast = [alias] })
        );

    [Fact]
    public void TrendsAreFisherAndYatessOrthogonalPolynomials()
    {
        static Report Trends(int levels) =>
            new Recipe([], [levels], [6], 1).Draw().Compare(new() { Contrast = ["poly"], Resamples = 9 });
        Assert.Equal(["linear", "quadratic", "cubic", "quartic"], Trends(5).Texts("contrast"));
        Assert.Equal(
            [-2, -1, 0, 1, 2, 2, -1, -2, -1, 2, -1, 2, 0, -2, 1, 1, -4, 6, -4, 1],
            Trends(5).Contrasts().ToRowMajorArray()
        );
        Assert.Equal([-5, -3, -1, 1, 3, 5, 5, -1, -4, -4, -1, 5], Trends(6).Contrasts().ToRowMajorArray()[..12]);
        var wide = Trends(30).Contrasts();
        Assert.Equal(6, wide.RowCount);
        Assert.All((wide * wide.Transpose()).EnumerateIndexed(), entry =>
            Assert.Equal(entry.Item1 == entry.Item2, entry.Item3 != 0)
        );
    }
}
