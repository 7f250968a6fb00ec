using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Permutations;

/// <summary>The level where the bootstrap misses it. The labels are exchangeable, so only the stretch keeps it below 0.05.</summary>
public class ErrorRateTests
{
    private const int Runs = 3000;

    private static readonly Dictionary<string, (SimulationOptions Model, Options Options)> s_cases = new()
    {
        ["3 groups of 3"] = (new() { Sizes = [3, 3, 3] }, new() { Term = ["group"] }),
        ["all cells of 3 groups of 3"] = (new() { Sizes = [3, 3, 3], Times = 3 }, new() { Term = ["group", "time"] }),
        ["missing values"] = (
            new()
            {
                Sizes = [5, 5, 5],
                Times = 3,
                Missing = 0.2,
            },
            new() { Term = ["group"], By = ["time"] }
        ),
        ["growth curves"] = (
            new()
            {
                Sizes = [5, 5],
                Times = 3,
                Shift = [0, 4, 8, 0, 4, 8],
            },
            new() { Term = ["group"], By = ["time"] }
        ),
        ["rare events"] = (
            new() { Sizes = [15, 15, 15, 15], Shares = [0.85, 0.15] },
            new() { Term = ["group"], Contrast = ["ave"] }
        ),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheFamilywiseErrorIsAtMostFivePercent(string name)
    {
        (SimulationOptions model, Options options) = s_cases[name];
        Report report = Analysis.Simulate(
            model with
            {
                Methods = ["permutation"],
                Runs = Runs,
                Resamples = 199,
            },
            options,
            null,
            new(2)
        );
        Assert.InRange(report.Numbers("familywise_error").Single(), 0.02, 0.05 + (2 * Math.Sqrt(0.05 * 0.95 / Runs)));
    }
}
