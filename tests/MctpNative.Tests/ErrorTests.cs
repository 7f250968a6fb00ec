using static MctpNative.Tests.Support.Studies;

namespace MctpNative.Tests;

public class ErrorTests
{
    private static readonly Options s_age = new() { Term = ["age"] };

    [NativeFact]
    public Task BadTables() =>
        Verify(
            "errors-tables",
            new()
            {
                ["no data"] = new("fit"),
                ["no response"] = new("fit", Dental with { Response = [] }),
                ["a misspelt column"] = new("fit", Dental with { Between = ["Sex"] }),
                ["a column with two roles"] = new("fit", Dental with { Between = ["age"] }),
                ["columns of unequal length"] = new(
                    "fit",
                    Dental.Adding(Column.OfNumbers("short", 1, 2)) with
                    {
                        Response = ["short"],
                    }
                ),
                ["a code out of range"] = new(
                    "fit",
                    ThreeArms.Adding(Column.OfFactor("site", [.. Enumerable.Range(0, 24)], ["a", "b"])) with
                    {
                        Between = ["site"],
                    }
                ),
                ["a within factor without subjects"] = new("fit", Dental with { Subject = [] }),
                ["ids that restart in each group"] = new("fit", Dental.Changed("subject", (id, _) => id[1..])),
                ["two values in a cell"] = new("fit", Clustered(null)),
                ["an unknown weighting"] = new("fit", Clustered("mean")),
                ["a within factor that never varies"] = new(
                    "fit",
                    Dental with
                    {
                        Between = [],
                        Within = ["sex", "age"],
                    }
                ),
                ["a value without its level"] = new("fit", Dental.Changed("age", (age, row) => row == 5 ? "" : age)),
                ["an empty cell"] = new(
                    "fit",
                    Dental.Changed("distance", (text, row) => row < 64 && row % 4 == 0 ? "" : text)
                ),
                ["a group of one"] = new("fit", Dental.Changed("sex", (sex, row) => row < 4 ? "Other" : sex)),
                ["a word among numbers"] = new(
                    "fit",
                    Dental.Changed("distance", (text, row) => row == 6 ? "n.d." : text)
                ),
                ["an ambiguous number"] = new("fit", Dental.Changed("distance", (_, row) => $"1,{row + 100}")),
                ["a response of words, in C"] = new(
                    "fit",
                    Dental.Changed("distance", (_, row) => row % 2 == 0 ? "low" : "high")
                ),
                ["an unordered factor, in R"] = new(
                    "fit",
                    ThreeArms with
                    {
                        Response = ["arm"],
                        Between = ["relief"],
                    },
                    new() { Language = Language.R }
                ),
                ["an unordered factor, in Python"] = new(
                    "fit",
                    ThreeArms with
                    {
                        Response = ["arm"],
                        Between = ["relief"],
                    },
                    new() { Language = Language.Python }
                ),
            }
        );

    [NativeFact]
    public Task BadOptions() =>
        Verify(
            "errors-options",
            new()
            {
                ["no term"] = new("compare", Dental),
                ["a misspelt term"] = new("compare", Dental, new() { Term = ["aeg"] }),
                ["a factor in term and by"] = new("compare", Dental, s_age with { By = ["age"] }),
                ["an unknown contrast"] = new("compare", Dental, s_age with { Contrast = ["scheffe"] }),
                ["an unknown control"] = new("compare", Dental, s_age with { Contrast = ["dunnett"], Control = ["9"] }),
                ["a control for all pairs"] = new("compare", Dental, s_age with { Control = ["8"] }),
                ["an unknown method"] = new("compare", Dental, s_age with { Method = "jackknife" }),
                ["a level in percent"] = new("compare", Dental, s_age with { Level = 95 }),
                ["df for the bootstrap"] = new("compare", Dental, s_age with { Df = 10 }),
                ["no resamples"] = new("compare", Dental, s_age with { Resamples = 0 }),
                ["too many resamples"] = new("compare", Dental, s_age with { Resamples = long.MaxValue }),
                ["comparisons of distributions"] = new("compare", Dental, s_age with { Hypothesis = "distributions" }),
                ["a row that is no contrast"] = new(
                    "compare",
                    Dental,
                    s_age with
                    {
                        ContrastMatrix = new((double[])[1, -0.333, -0.333, -0.333], 1, 4),
                    }
                ),
                ["a matrix of the wrong width"] = new(
                    "compare",
                    Dental,
                    s_age with
                    {
                        ContrastMatrix = new((double[])[1, -1], 1, 2),
                    }
                ),
                ["a denominator alone"] = new(
                    "ratios",
                    Dental,
                    s_age with
                    {
                        DenominatorMatrix = new((double[])[1, 0, 0, 0], 1, 4),
                    }
                ),
                ["a missing margin"] = new("ratios", Dental, s_age with { Margin = double.NaN }),
            }
        );

    [NativeFact]
    public Task BadSimulations() =>
        Verify(
            "errors-simulations",
            new()
            {
                ["no sizes"] = new("simulate"),
                ["a group of one"] = new("simulate", null, new(), new() { Sizes = [5, 1] }),
                ["too few shifts"] = new("simulate", null, new(), new() { Sizes = [5, 5, 5], Shift = [0, 1] }),
                ["an unknown distribution"] = new(
                    "simulate",
                    null,
                    new(),
                    new() { Sizes = [5, 5], Distribution = "gamma" }
                ),
                ["too many cells"] = new("simulate", null, new(), new() { Sizes = [5, 5], Times = 1_000_000 }),
                ["no true difference"] = new("sample_size", null, new(), new() { Sizes = [1, 1] }),
                ["a power out of reach"] = new(
                    "sample_size",
                    null,
                    new(),
                    new()
                    {
                        Sizes = [1, 1],
                        Shift = [0, 0.1],
                        MaxSize = 10,
                        Runs = 100,
                    }
                ),
            }
        );

    [NativeFact]
    public Task BadDesigns() =>
        Verify(
            "errors-designs",
            new()
            {
                ["an order that lacks a level"] = new("fit", Dental with { Levels = [new("age", ["8", "10", "12"])] }),
                ["an order of an unknown column"] = new("fit", Dental with { Levels = [new("aeg", ["8"])] }),
                ["a level listed twice"] = new(
                    "fit",
                    Dental with
                    {
                        Levels = [new("sex", ["Male", "Male", "Female"])],
                    }
                ),
                ["an unknown covariate"] = new("fit", Adjusted with { Covariates = ["weight"] }),
                ["a covariate that varies in a subject"] = new(
                    "fit",
                    Dental.Adding(Column.OfIntegers("row", [.. Enumerable.Range(0, 108)])) with
                    {
                        Covariates = ["row"],
                    }
                ),
                ["an unknown baseline"] = new("fit", Dental with { Baseline = "6" }),
                ["a baseline without visits"] = new("fit", ThreeArms with { Baseline = "8" }),
                ["a baseline without groups"] = new("compare", Dental with { Between = [], Baseline = "8" }),
                ["paired across groups"] = new("compare", Dental, new() { Term = ["sex"], Paired = true }),
                ["an unknown rule for empty cells"] = new("fit", Dental with { EmptyCells = "drop" }),
                ["names_from for one response"] = new("compare", Dental with { Within = [], NamesFrom = "age" }),
                ["at an unknown level"] = new("compare", Dental, s_age with { At = [new("age", ["8", "9"])] }),
                ["at no level"] = new("compare", Dental, s_age with { At = [new("age", [])] }),
            }
        );

    [NativeFact]
    public Task BadEstimands() =>
        Verify(
            "errors-estimands",
            new()
            {
                ["an unknown scale"] = new("superiority", Dental, s_age with { Scale = "logit" }),
                ["superiority of an interaction"] = new(
                    "superiority",
                    Dental,
                    new() { Term = ["sex", "age"], Interaction = true }
                ),
                ["shifts of words"] = new("shifts", Worded),
                ["shifts of infinite values"] = new("shifts", Wide),
                ["a transform with permutation"] = new(
                    "compare",
                    Dental,
                    s_age with
                    {
                        Method = "permutation",
                        Transform = "fisher",
                    }
                ),
                ["ratios by permutation"] = new("ratios", ThreeArms, new() { Method = "permutation" }),
                ["an unknown method for anova"] = new("anova", Dental, new() { Method = "jackknife" }),
                ["an unknown analysis"] = new("simulate", null, new(), new() { Sizes = [5, 5], Analysis = "shifts" }),
                ["a chance in percent"] = new("model", null, new(), new() { Sizes = [5, 5], Superiority = [50, 70] }),
                ["sizes for other groups"] = new("model", null, new(), new() { Sizes = [5, 5], Groups = 3 }),
            }
        );

    private static async Task Verify(string name, Dictionary<string, Request> requests)
    {
        (string Fault, Answer Answer)[] answers = [.. requests.Select(each => (each.Key, Library.Call(each.Value)))];
        Assert.All(answers, each =>
            Assert.True(
                each.Answer is { Status: Status.InvalidInput or Status.TooLarge, Report.Tables: [] },
                $"{each.Fault}: {each.Answer.Status}"
            )
        );
        await Snapshot.Verify(
            string.Join("\n", answers.Select(each => $"{each.Fault}\n  {each.Answer.Status}: {each.Answer.Message}")),
            name
        );
    }
}
