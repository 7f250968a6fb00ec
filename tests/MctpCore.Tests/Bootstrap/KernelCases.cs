namespace MctpCore.Tests.Bootstrap;

/// <summary>Designs that reach each path of the vector kernel.</summary>
public static class KernelCases
{
    private static readonly Dictionary<string, Question> s_cases = new()
    {
        ["the benchmark's design"] = new(new([2], [6], [19, 22], 1), new() { Term = ["time"], Resamples = 100_003 }),
        ["many subjects"] = new(
            new([2], [3], [1500, 2711], 2) { Spread = 0.02 },
            new()
            {
                Term = ["time"],
                Resamples = 3001,
                StepDown = true,
            }
        ),
        ["many rows"] = new(
            new([4], [12], [9, 8, 33, 5], 3),
            new()
            {
                Term = ["group", "time"],
                Resamples = 1001,
                StepDown = true,
            }
        ),
        ["many groups"] = new(
            new([40], [], [.. Enumerable.Range(0, 40).Select(group => 2 + (group % 5))], 4),
            new()
            {
                Contrast = ["grandmean"],
                Resamples = 3000,
                Alternative = "less",
            }
        ),
        ["binary data"] = new(
            new([3], [3], [6, 7, 8], 5) { Categories = 2 },
            new()
            {
                Term = ["time"],
                By = ["group"],
                Transform = "none",
                Resamples = 20_000,
                StepDown = true,
            }
        ),
        ["binary data, exact"] = new(
            new([], [4], [15], 6) { Categories = 2 },
            new()
            {
                Transform = "none",
                Alternative = "greater",
                StepDown = true,
            }
        ),
        ["many subjects with binary data"] = new(
            new([2], [2], [700, 700], 7) { Categories = 2, Spread = 0.05 },
            new()
            {
                Term = ["time"],
                By = ["group"],
                Transform = "none",
                Resamples = 5000,
            }
        ),
        ["pairs, whose replicates often have no variance"] = new(
            new([3], [3], [2, 2, 2], 8),
            new()
            {
                Term = ["time"],
                By = ["group"],
                Level = 0.5,
                Alternative = "greater",
            }
        ),
        ["missing values and replicates"] = new(
            new([2], [4], [31, 34], 9) { Missing = 0.3, Replicates = "subjects" },
            new()
            {
                Term = ["time"],
                Contrast = ["marcus"],
                Resamples = 9999,
            }
        ),
        ["a far quantile"] = new(
            new([2], [3], [12, 13], 10),
            new()
            {
                Term = ["time"],
                Level = 0.9999,
                Resamples = 100_000,
            }
        ),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    public static Question Named(string name) => s_cases[name];
}
