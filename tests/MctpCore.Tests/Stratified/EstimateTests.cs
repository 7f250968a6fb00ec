using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using MctpCore.Tests.Inputs;
using MctpCore.Tests.Published;

namespace MctpCore.Tests.Stratified;

/// <summary>Estimates and standard errors inside strata, against independent values.</summary>
public class EstimateTests
{
    private static readonly Options s_byT = new() { Method = "t" },
        s_groups = s_byT with { Term = ["group"] };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ChancesAndEffectsEqualALiteralCount(int seed)
    {
        Sited sited = Sited.Any(seed);
        (var literal, int times, int cells) = (new LiteralStrata(sited), sited.Data.Conditions, sited.Data.Cells);
        Report chances = Analysis.Superiority(sited.Table(), s_groups with { Contrast = ["dunnett"] }, Calls.Serial),
            effects = Analysis.Effects(sited.Table(), new(), Calls.Serial);
        AssertFigures(chances, sited.Data.Groups - 1, row =>
            literal.Sum(Enumerable.Range(0, times).Select(time => (time, ((row + 1) * times) + time, 1.0 / times)))
        );
        AssertFigures(effects, cells, cell =>
            literal.Sum(Enumerable.Range(0, cells).Select(other => (other, cell, 1.0 / cells)))
        );
    }

    [Theory]
    [InlineData("compare", false)]
    [InlineData("compare", true)]
    [InlineData("superiority", false)]
    [InlineData("superiority", true)]
    [InlineData("ratios", true)]
    public void OneStratumGivesTheFiguresOfNone(string comparison, bool adjusts)
    {
        DataTable table = Sited.Draw(3, [[9, 12, 10]], times: 3, missing: 0.2, replicates: 2).Table() with
        {
            Covariates = adjusts ? ["x"] : [],
        };
        Options options = s_groups with { By = ["time"] };
        Report plain = Calls.Named(comparison, table with { Strata = [] }, options),
            stratified = Calls.Named(comparison, table, options);
        Assert.All(["estimate", "std_error", "p_unadjusted"], column =>
            Expect.Close(plain.Numbers(column), stratified.Numbers(column), 1e-9, column)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AConstantAddedToAStratumAndTheOrderOfRowsChangeNothing(int seed)
    {
        Sited sited = Sited.Any(seed),
            raised = new(
                sited.Data with
                {
                    Observations = Array.ConvertAll(sited.Data.Observations, each =>
                        each with { Value = each.Value - (16 * sited.StratumOf[each.Subject]) }
                    ),
                },
                sited.StratumOf,
                [.. sited.Covariate.Zip(sited.StratumOf, (value, stratum) => value + stratum)]
            );
        string comparison = new[] { "compare", "superiority", "shifts", "ratios" }[seed % 4];
        Report Run(Sited data, int order) =>
            Calls.Named(
                comparison,
                data.Table(withIds: data.Data is not { Conditions: 1, Replicates: null }).Shuffled(order) with
                {
                    Covariates = seed % 3 == 0 ? ["x"] : [],
                },
                s_groups with { Method = "wild", Resamples = 199 }
            );
        (Report one, Report other) = (Run(sited, 1), Run(raised, 2));
        Assert.All(["estimate", "std_error", "conf_low", "conf_high", "p_adjusted"], column =>
            Assert.Equal(one.Numbers(column), other.Numbers(column))
        );
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(12, false)]
    [InlineData(30, true)]
    public void PairsGiveTheShareWhoRiseAndTheMedianDifference(int count, bool rounds)
    {
        var random = new Random(count);
        double Draw(double scale) => Math.Round(scale * random.NextDouble(), rounds ? 0 : 3);
        double[] before = [.. Enumerable.Range(0, count).Select(_ => Draw(100))],
            changes = Array.ConvertAll(before, _ => Draw(10) - 3),
            rises = Array.ConvertAll(changes, change => (Math.Sign(change) + 1) / 2.0);
        var table = new DataTable([
            Column.OfNumbers("a", before),
            Column.OfNumbers("b", [.. before.Zip(changes, (x, d) => x + d)]),
        ])
        {
            Response = ["a", "b"],
            Within = ["time"],
        };
        Options paired = s_byT with { Paired = true };
        AssertFigures(Analysis.Superiority(table, paired, Calls.Serial), 1, _ =>
            (rises.Mean(), rises.StandardDeviation() / Math.Sqrt(count))
        );
        Assert.Equal(changes.Median(), Analysis.Shifts(table, paired, Calls.Serial).Numbers("estimate")[0], 1e-9);
    }

    [Fact]
    public void EachSliceOfAStratumsColumnIsAStudyOfItsOwn()
    {
        Sited sited = Sited.Draw(
            5,
            [
                [6, 7, 5],
                [9, 4, 8],
            ]
        );
        DataTable table = sited.Table();
        Report sliced = Analysis.Compare(
            table with
            {
                Between = ["group", "block"],
            },
            s_groups with
            {
                By = ["block"],
            },
            Calls.Serial
        );
        Report[] alone =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(block =>
                    Array.FindAll(Buffers.Indices(sited.StratumOf.Length), row => sited.StratumOf[row] == block)
                )
                .Select(rows => Analysis.Compare(table.Rows(rows) with { Strata = [] }, s_groups, Calls.Serial)),
        ];
        Assert.All(["estimate", "std_error"], column =>
            Expect.Close(alone.SelectMany(report => report.Numbers(column)), sliced.Numbers(column), 1e-12, column)
        );
    }

    [Theory]
    [InlineData("compare", null, true)]
    [InlineData("superiority", "odds", true)]
    [InlineData("superiority", "delta", false)]
    public void AScreenEqualsSingleCalls(string analysis, string? scale, bool stratifies)
    {
        Sited[] responses =
        [
            .. Enumerable
                .Range(1, 3)
                .Select(seed =>
                    Sited.Draw(
                        seed,
                        [
                            [5, 6],
                            [1, 1],
                            [2, 3],
                            [4, 0],
                        ]
                    )
                ),
        ];
        responses[1].Data.Observations[0] = responses[1].Data.Observations[0] with { Value = double.NaN };
        DataTable Table(Sited data) => data.Table(withIds: false) with { Strata = stratifies ? ["block"] : [] };
        Options options = new()
        {
            Method = "wild",
            Resamples = 499,
            Analysis = analysis,
            Scale = scale,
        };
        DataTable first = Table(responses[0]);
        Report screen = Analysis.CompareMany(
            first with
            {
                Columns = [.. first.Columns, .. responses.Select((each, i) => each.Data.Response($"y{i}"))],
                Response = ["y0", "y1", "y2"],
            },
            options,
            null,
            Calls.Serial
        );
        Report[] singles = Array.ConvertAll(responses, each => Calls.Named(analysis, Table(each), options));
        Assert.All(["estimate", "std_error", "conf_low", "conf_high", "p_adjusted"], column =>
            Assert.Equal(singles.SelectMany(report => report.Numbers(column)), screen.Numbers(column))
        );
        Assert.All(screen.Numbers("p_overall").Zip(screen.Numbers("p_adjusted")), each =>
            Assert.InRange(each.First, each.Second, Math.Min(1, (3 * each.Second) + 0.1))
        );
    }

    [ReferenceTheory]
    [InlineData("superiority")]
    [InlineData("compare")]
    public void TheIndependentImplementationAgrees(string analysis)
    {
        var entries = ReferenceCase
            .All("strata.json")
            .SelectMany(each => each.Entries(analysis), (each, entry) => (each, entry));
        Assert.NotEmpty(entries);
        foreach ((JsonNode node, JsonNode entry) in entries)
        {
            Options options = entry.Options() with { Control = entry.Names("control"), Method = "t" };
            Report report = Calls.Named(analysis, StrataCases.Table(node), options);

            // Where the reference has no variance for want of a second block, we give none.
            bool lacksOne = node.Name("data") == "data/corn.csv";
            Expect.Close(entry["table"]!.Numbers("estimate"), report.Numbers("estimate"), 1e-9, "estimate");
            Expect.Close(
                entry["table"]!.Numbers("std_error").Select(value => lacksOne ? double.NaN : value),
                report.Numbers("std_error"),
                1e-9,
                "std_error"
            );
            Assert.Equal(
                lacksOne,
                report.Warnings.Any(warning => warning.Contains("only one block", StringComparison.Ordinal))
            );
        }
    }

    /// <summary>The figures of the R package sanon 1.6, which adjusts for the baseline's values and not their ranks.</summary>
    [ReferenceTheory]
    [InlineData(0.6054, 0.7194, 0.6648, 0.6233)]
    public void AdjustingInsideCentresAgreesWithSanon(params double[] expected)
    {
        DataTable table = StrataCases.Table(ReferenceCase.All("strata.json").First()) with
        {
            Covariates = ["baseline"],
        };
        Options options = s_byT with { Term = ["treatment"], By = ["visit"], Contrast = ["dunnett"], Control = ["P"] };
        Expect.Close(
            expected,
            Analysis.Superiority(table, options, Calls.Serial).Numbers("estimate"),
            0.005,
            "estimate"
        );
    }

    private static void AssertFigures(Report report, int rows, Func<int, (double Estimate, double StdError)> expected)
    {
        (double Estimate, double StdError)[] figures = [.. Enumerable.Range(0, rows).Select(expected)];
        Expect.Close(figures.Select(each => each.Estimate), report.Numbers("estimate"), 1e-12, "estimate");
        Expect.Close(figures.Select(each => each.StdError), report.Numbers("std_error"), 1e-12, "std_error");
    }
}
