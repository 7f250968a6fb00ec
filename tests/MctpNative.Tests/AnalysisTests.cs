using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using MctpCore.Procedures.Simulation;
using static MctpNative.Tests.Support.Studies;

namespace MctpNative.Tests;

/// <summary>Snapshots show a change of results or wording. That the figures are right is for the core's tests to show.</summary>
public class AnalysisTests
{
    private static readonly Options s_age = new() { Term = ["age"], Contrast = ["dunnett"] },
        s_sexByAge = new() { Term = ["sex"], By = ["age"] },
        s_few = new() { Resamples = 4999 },
        s_permuted = s_few with { Method = "permutation" };

    private static readonly Options s_retention = new()
    {
        ContrastMatrix = new((double[])[-1, 0, 1], 1, 3),
        DenominatorMatrix = new((double[])[-1, 1, 0], 1, 3),
        Margin = 0.5,
        Alternative = "greater",
    };

    private static readonly DataTable s_separated = Dataset
        .OneWay([0, 0, 0, 0, 0, 0, 0, 0, 0, 0], [1, 1, 1, 1, 1, 1, 1, 1, 1, 1])
        .Table(withIds: false);

    private static readonly DataTable s_threeResponses = ThreeArms.Adding(
        Column.OfNumbers("noise", [.. Enumerable.Range(0, 24).Select(row => row % 5 == 4 ? double.NaN : row * 7 % 11)]),
        Column.OfTexts("comment", new int[24], ["none"])
    );

    private static readonly SimulationOptions s_model = new()
    {
        Sizes = [6, 9],
        Times = 3,
        Shift = [0, 0, 1, 0, 0, 1.5],
        Scale = [1, 2],
        SubjectScale = 0.5,
        Covariance = "ar",
        Correlation = 0.4,
        Distribution = "ordinal",
        Categories = 6,
        Missing = 0.05,
        Runs = 200,
        Resamples = 199,
    };

    private static readonly SimulationOptions s_trial = new()
    {
        Sizes = [20],
        Groups = 2,
        Times = 2,
        Superiority = [0.5, 0.5, 0.6, 0.7],
        Distribution = "ordinal",
        Shares = [0.4, 0.3, 0.2, 0.1],
        BaselineCorrelation = 0.5,
        Dropout = 0.2,
        Runs = 200,
        Resamples = 199,
    };

    private static readonly Dictionary<string, Request> s_requests = new()
    {
        ["fit"] = new("fit", Dental),
        ["fit-with-warnings"] = new(
            "fit",
            Dental
                .Changed("distance", (text, row) => row is < 4 or 21 ? "NA" : text)
                .Changed("sex", (text, row) => row is >= 4 and < 12 ? "male " : text)
        ),
        ["effects"] = new("effects", Dental),
        ["effects-classical"] = new("effects", Dental, new() { Term = ["age"], Hypothesis = "distributions" }),
        ["covariance"] = new("covariance", Dental, new() { Term = ["age"] }),
        ["anova"] = new("anova", Dental),
        ["anova-classical"] = new("anova", Dental, new() { Hypothesis = "distributions" }),
        ["compare-wild"] = new("compare", Dental, new() { Term = ["age"] }),
        ["compare-exact-wide"] = new("compare", Wide, new() { Transform = "none", Level = 0.9 }),
        ["compare-by"] = new("compare", Dental, s_sexByAge with { Seed = ulong.MaxValue, Resamples = 9999 }),
        ["compare-each-family"] = new(
            "compare",
            Dental,
            s_age with
            {
                By = ["sex"],
                Family = "each",
                Control = ["14"],
                Alternative = "less",
            }
        ),
        ["compare-interaction"] = new(
            "compare",
            Dental,
            new()
            {
                Term = ["sex", "age"],
                Contrast = ["tukey", "sequen"],
                Interaction = true,
            }
        ),
        ["compare-matrix"] = new(
            "compare",
            Dental,
            new()
            {
                Term = ["age"],
                ContrastMatrix = new((double[])[3, 1, -1, -3], 1, 4)
                {
                    RowLabels = ["trend %s <b>"],
                    ColumnLabels = ["14", "12", "10", "8"],
                },
            }
        ),
        ["compare-normal"] = new("compare", Dental, s_sexByAge with { Method = "normal", Transform = "none" }),
        ["compare-t"] = new("compare", ThreeArms, new() { Method = "t" }),
        ["compare-t-one-sided"] = new(
            "compare",
            ThreeArms,
            new()
            {
                Method = "t",
                Contrast = ["williams"],
                Alternative = "greater",
                Df = 9,
            }
        ),
        ["stepdown-wild"] = new("compare", Dental, s_sexByAge with { StepDown = true }),
        ["stepdown-t"] = new("compare", Dental, s_sexByAge with { StepDown = true, Method = "t" }),
        ["ratios-wild"] = new("ratios", Dental, s_sexByAge with { Margin = 1.25 }),
        ["ratios-t"] = new("ratios", ThreeArms, new() { Method = "t" }),
        ["ratios-non-inferiority"] = new("ratios", ThreeArms, s_retention with { Method = "normal" }),
        ["ratios-unbounded"] = new(
            "ratios",
            ThreeArms,
            s_retention with
            {
                DenominatorMatrix = new((double[])[0, 1, -1], 1, 3),
                Alternative = "two-sided",
            }
        ),
        ["replicates-subjects"] = new("compare", Clustered("subjects"), s_sexByAge),
        ["replicates-observations"] = new("compare", Clustered("observations"), s_sexByAge with { Method = "t" }),
        ["zero-variance-compare"] = new("compare", s_separated),
        ["zero-variance-ratios"] = new("ratios", s_separated),
        ["zero-variance-anova"] = new("anova", s_separated),
        ["too-few-subjects"] = new("compare", Dataset.OneWay([1, 3], [2, 4, 5]).Table()),
        ["compare-many"] = new(
            "compare_many",
            s_threeResponses with
            {
                Response = ["relief", "noise", "comment"],
            },
            new() { Contrast = ["dunnett"], Resamples = 9999 }
        ),
        ["compare-many-wild"] = new(
            "compare_many",
            s_threeResponses with
            {
                Response = ["relief", "noise", "comment"],
            },
            new()
            {
                Contrast = ["dunnett"],
                Resamples = 9999,
                Method = "wild",
            }
        ),
        ["compare-many-long"] = new("compare_many", Dental with { Within = [], NamesFrom = "age" }, s_few),
        ["anova-many"] = new("anova_many", s_threeResponses with { Response = ["relief", "noise", "comment"] }, s_few),
        ["permutation-by"] = new("compare", Dental, s_sexByAge with { Method = "permutation", Resamples = 4999 }),
        ["permutation-within"] = new("compare", Dental, s_permuted with { Term = ["age"], StepDown = true }),
        ["permutation-exact"] = new(
            "compare",
            Dataset.OneWay([1, 2, 4, 5, 5, 10], [3, 6, 8, 9, 11, 12]).Table(),
            s_permuted
        ),
        ["permutation-anova"] = new("anova", Dental, s_permuted),
        ["superiority"] = new("superiority", Dental, s_sexByAge),
        ["superiority-odds"] = new("superiority", ThreeArms, s_permuted with { Scale = "odds" }),
        ["superiority-delta"] = new("superiority", Dental, s_age with { Scale = "delta", Method = "t" }),
        ["shifts"] = new("shifts", Dental, s_sexByAge),
        ["shifts-permutation"] = new("shifts", ThreeArms, s_permuted),
        ["covariates"] = new("compare", Adjusted, new() { Contrast = ["trt.vs.ctrl"] }),
        ["baseline"] = new("superiority", Dental with { Baseline = "8" }, s_sexByAge),
        ["empty-cells-effects"] = new("effects", Incomplete),
        ["empty-cells-compare"] = new("compare", Incomplete, s_sexByAge),
        ["empty-cells-anova"] = new("anova", Incomplete),
        ["compare-at"] = new("compare", Dental, s_sexByAge with { At = [new("age", ["12", "14"])] }),
        ["compare-poly"] = new("compare", Dental, s_age with { Contrast = ["poly"] }),
        ["describe"] = new("describe", Dental),
        ["describe-words"] = new("describe", Worded),
        ["values"] = new("values", Dental, new() { Term = ["sex"] }),
        ["values-words"] = new("values", Worded),
        ["model"] = new("model", null, new(), s_model),
        ["model-chances"] = new("model", null, new(), s_trial),
        ["simulate-trial"] = new(
            "simulate",
            null,
            new() { Term = ["group"], By = ["time"] },
            s_trial with
            {
                Analysis = "superiority",
            }
        ),
        ["simulate-permutation"] = new(
            "simulate",
            null,
            new() { Term = ["time"] },
            s_model with
            {
                Methods = ["permutation", "anova_permutation"],
                Runs = 50,
            }
        ),
        ["sample-size-pilot"] = new(
            "sample_size",
            null,
            s_sexByAge,
            new()
            {
                Pilot = Dental,
                Runs = 100,
                Resamples = 199,
                PilotDraws = 10,
            }
        ),
        ["simulate"] = new(
            "simulate",
            null,
            new() { Term = ["time"] },
            s_model with
            {
                Methods = ["wild", "anova", "anova_wild"],
            }
        ),
        ["strata"] = new("superiority", Attrited with { Strata = ["clinic"] }, s_sexByAge with { Resamples = 999 }),
        ["strata-baseline"] = new(
            "shifts",
            Attrited with { Strata = ["clinic"], Baseline = "8" },
            s_sexByAge with { Resamples = 999 }
        ),
        ["paired-anova"] = new("anova", Attrited, new() { Paired = true, Resamples = 999 }),
        ["paired-effects"] = new("effects", Dental, new() { Paired = true, Term = ["age"] }),
        ["at-random"] = new(
            "compare",
            Attrited with { Missing = "at_random", WorstShare = [0.3], Better = "higher" },
            s_sexByAge with { Resamples = 999 }
        ),
        ["events-win-ratio"] = new(
            "superiority",
            Attrited with { Events = ["braces"], Missing = "worst", Better = "lower" },
            s_sexByAge with { Scale = "ratio", Resamples = 999 }
        ),
        ["imputation-equivalent"] = new(
            "superiority",
            Imputed,
            new() { Contrast = ["dunnett"], Margins = [0.2, 0.95], Alternative = "equivalent" }
        ),
        ["subgroups"] = new(
            "subgroups",
            Attrited with { Subgroups = ["clinic"] },
            new() { Term = ["sex"], At = [new("age", ["10"])], Resamples = 999 }
        ),
        ["simulate-pilot"] = new("simulate", null, s_sexByAge, new() { Pilot = Dental, Runs = 200 }),
        ["sample-size"] = new(
            "sample_size",
            null,
            new() { Term = ["time"] },
            s_model with
            {
                Power = 0.7,
                Goal = "all",
                MaxSize = 100,
            }
        ),
    };

    private static readonly ConcurrentDictionary<string, Report> s_reports = [];

    public static TheoryData<string> Names => [.. s_requests.Keys];

    [NativeTheory]
    [MemberData(nameof(Names))]
    public async Task EveryEngineAndTheManagedCoreGiveTheSnapshot(string name)
    {
        string expected = Snapshot.Of(Managed(name));
        Assert.All(Library.Engines, engine =>
            Assert.Equal(expected, Snapshot.Of(Library.Call(s_requests[name], engine).Successful))
        );
        await Snapshot.Verify(expected, name);
    }

    [Fact]
    public void TheHeaderNamesEveryTableAndColumn()
    {
        string header = File.ReadAllText(Library.Beside("rankmctp.h"));
        Table[] tables = [.. s_requests.Keys.SelectMany(name => Managed(name).Tables)];
        IEnumerable<string> columns = tables
            .Where(table => table.Name is not ("display" or "formatted"))
            .SelectMany(table => table.Columns)
            .Where(column => column.Kind != ColumnKind.Factor)
            .Select(column => column.Name.EndsWith("_se", StringComparison.Ordinal) ? column.Name[..^3] : column.Name);
        Assert.Empty(
            columns
                .Concat(tables.Select(table => $"\"{table.Name}\""))
                .Distinct()
                .Where(name => !Regex.IsMatch(header, $@"\W{Regex.Escape(name)}\W"))
                .ToArray()
        );
    }

    [NativeFact]
    public async Task AboutNamesTheBestEngineAndTheLimits()
    {
        Report report = Library.Call(new("about")).Successful;
        Assert.Equal([Library.Engines[^1]], report.Texts("engine", "summary"));
        await Snapshot.Verify(Snapshot.Of(report).Replace(Library.Engines[^1], "{engine}"), "about");
    }

    private static Report Managed(string name) => s_reports.GetOrAdd(name, key => s_requests[key].RunManaged());
}
