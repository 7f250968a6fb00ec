using System.Text.RegularExpressions;
using MctpCore.Text;

namespace MctpCore.Tests.Reporting;

/// <summary>A footer has what its result needs, the gravest first, and says nothing twice.</summary>
public class RemarkTests
{
    private const string Cure = "method=\"permutation\"";

    [Fact]
    public void RemarksAreSetOutByGravityWithEachAdviceOnce()
    {
        var remarks = new Remarks([
            new(Gravity.Method, "How.") { Sentence = "First." },
            new(Gravity.Doubt, "Doubt.") { Advice = ["Cure.", "Other cure."] },
            null,
            new(Gravity.Warning, "Risk.") { Advice = ["Cure."] },
            new(Gravity.Doubt, "Doubt."),
            new(Gravity.Void, "Void.") { Advice = ["Stop."], Sentence = "Second." },
            Remark.ForMethods("Third."),
        ]);
        Assert.Equal(["Warning: Void. Stop.", "Warning: Risk. Cure.", "Doubt. Other cure.", "How."], remarks.Footer);
        Assert.Equal(["Void. Stop.", "Risk. Cure."], remarks.Warnings);
        Assert.Equal("Warning: Void.", remarks.Caption);
        Assert.Equal("Opening. First. Second. Third.", remarks.After("Opening."));
    }

    [Fact]
    public void SmallStudiesOfAnyKindHearEachAdviceOnceAndAllWarningsFirst()
    {
        int advised = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            int size = 3 + (seed % 5);
            Dataset data = new Recipe([3], [2], [size, size, size + 1], seed)
            {
                Spread = seed % 4,
                Categories = seed % 3 == 0 ? 2 : 0,
            }.Draw();
            Options options = new() { Term = ["group"], Resamples = 99 };
            Report[] reports =
            [
                data.Compare(options with { By = ["time"], Method = "normal", Transform = "none" }),
                data.Superiority(options),
                data.Anova(new() { Resamples = 99 }),
                Analysis.CompareMany(
                    Dataset.TableOfAll([data, data]),
                    options with
                    {
                        Method = "wild",
                    },
                    null,
                    Calls.Serial
                ),
            ];
            foreach (Report report in reports)
            {
                int times = Regex.Count(report.Footer, Cure);
                advised += times;
                Assert.InRange(times, 0, 1);
                Assert.InRange(report.Warnings.Count(warning => warning.Contains(Cure)), 0, 1);
                Assert.Equal(
                    report.Warnings.Select(warning => "Warning: " + warning),
                    report.Footer.Split('\n').Take(report.Warnings.Count)
                );
            }
        }

        Assert.InRange(advised, 140, 160);
    }

    [Fact]
    public void AWarningThatVoidsAResultIsInEveryFormOfIt()
    {
        Dataset data = new Recipe([2], [], [30, 30], 1).Draw();
        DataTable table = data.Table();
        DataTable Adjusted(double gap) =>
            table with
            {
                Columns =
                [
                    .. table.Columns,
                    Column.OfNumbers("age", [.. data.Observations.Select(x => Math.Sin(x.Subject) + (gap * x.Group))]),
                ],
                Covariates = ["age"],
            };
        Func<DataTable, Options, Work, Report>[] analyses =
        [
            Analysis.Compare,
            Analysis.Superiority,
            Analysis.Ratios,
            Analysis.Anova,
            Analysis.Effects,
            (input, options, work) => Analysis.CompareMany(input, options, null, work),
            (input, options, work) => Analysis.AnovaMany(input, options, null, work),
        ];
        Assert.All(analyses, analyse =>
        {
            Report report = analyse(Adjusted(3), new() { Resamples = 99 }, Calls.Serial);
            const string Said = "The groups differ in the covariates";
            Assert.StartsWith(Said, report.Warnings[0]);
            Assert.StartsWith("Warning: " + Said, report.Footer);
            Assert.Contains(report.Footer, report.Text);
            Assert.StartsWith("Warning: " + Said, report.Texts("warning", "summary")[0]);
            Assert.True(report.Methods.Length == 0 || report.Methods.Contains("may be biased"));
            Assert.Equal(
                [""],
                analyse(Adjusted(0), new() { Resamples = 99 }, Calls.Serial).Texts("warning", "summary")
            );
        });
    }

    [Theory]
    [InlineData("compare", "wild")]
    [InlineData("superiority", "permutation")]
    [InlineData("shifts", "t")]
    [InlineData("ratios", "normal")]
    public void OneComparisonIsToldInPlainWords(string analysis, string method)
    {
        Options options = new() { Method = method, Resamples = 99 };
        Report report = Calls.Named(analysis, new Recipe([2], [], [30, 30], 1).Draw().Table(), options);
        Assert.DoesNotMatch("(?i)tukey|dunnett|simultaneous|family|multiple", report.Text + report.Methods);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(2, true)]
    public void TheFApproximationIsExplainedOnlyWhereItIsPrinted(int groups, bool isPrinted)
    {
        Report report = (groups == 0 ? new Recipe([], [3], [12], 1) : new Recipe([2], [3], [12, 12], 1))
            .Draw()
            .Anova(new() { Hypothesis = "distributions" });
        Assert.All([report.Text, report.Footer, report.Methods], text => Assert.Equal(isPrinted, text.Contains("p_f")));
    }

    [Theory]
    [InlineData("wild", false)]
    [InlineData("permutation", false)]
    [InlineData("t", true)]
    public void AShiftThatTiesHideSaysSoAndPointsToSuperiority(string method, bool stepDown)
    {
        Report report = Dataset
            .OneWay([.. new double[58], 1, 2], [.. new double[42], .. Enumerable.Range(1, 18).Select(x => (double)x)])
            .Shifts(new() { Method = method, StepDown = stepDown, Resamples = 999 });
        Assert.Equal([0, 0], [report.Numbers("estimate")[0], report.Numbers("conf_low")[0]]);
        Assert.InRange(report.Numbers("p_adjusted")[0], 0, 0.01);
        Assert.Equal(["ties hide the shift"], report.Texts("note"));
        Assert.Contains("Use superiority", report.Footer);
    }

    [Fact]
    public void AScreensTableSaysWhatEachPValueIsAdjustedFor()
    {
        Report Screen(params double[] shifts) =>
            Analysis.CompareMany(
                Dataset.TableOfAll([
                    .. Enumerable
                        .Range(0, 2)
                        .Select(seed =>
                            new Recipe([shifts.Length], [], [.. shifts.Select(_ => 20)], seed)
                            {
                                Shifts = shifts,
                            }.Draw()
                        ),
                ]),
                new() { Resamples = 999 },
                null,
                Calls.Serial
            );
        static IEnumerable<string> Headings(Report report) => report["formatted"].Columns.Skip(3).Select(x => x.Name);
        Assert.Equal(["Unadjusted p", "p adjusted over all responses", "FDR p"], Headings(Screen(0, 1)));

        Report report = Screen(0, 0, 4);
        Assert.Equal(
            ["p adjusted within response", "p adjusted over all responses", "FDR p of whole response"],
            Headings(report)
        );
        string[] fdr = report.Texts("FDR p of whole response", "formatted");
        int[] beside = [.. Enumerable.Range(0, fdr.Length).Where(row => fdr[row].Length > 0)];
        Assert.Equal(["y0", "y1"], report.Texts("Response", "formatted").At(beside).Order());
        Assert.DoesNotContain("2 - 1", report.Texts("Contrast", "formatted").At(beside));
    }
}
