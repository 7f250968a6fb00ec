namespace MctpCore.Tests.Inputs;

/// <summary>Weights are never taken by position where the user has shown another order.</summary>
public class WeightOrderTests
{
    private static readonly Dataset s_data = new Recipe([], [4], [12], 1) { Shifts = [0, 1, 2, 3] }.Draw();

    private static double[] Effects => Analysis.Effects(s_data.Table(), new(), Calls.Serial).Numbers("estimate");

    [Fact]
    public void UnnamedWeightsAreRefusedWhereAtListsAnotherOrder()
    {
        Options options = new() { At = [new("time", ["4", "1"])], Method = "t" };
        UserMatrix two = new(new double[] { 1, -1 }, 1, 2),
            all = new(new double[] { -1, 0, 0, 1 }, 1, 4);
        Report Compare(UserMatrix weights) => s_data.Compare(options with { ContrastMatrix = weights });
        Assert.Contains("could mean either", Assert.Throws<InputException>(() => Compare(two)).Message);
        Assert.All([two with { ColumnLabels = ["4", "1"] }, all], weights =>
            Expect.Close([Effects[3] - Effects[0]], Compare(weights).Numbers("estimate"), 1e-12, "estimate")
        );
    }

    [Theory]
    [InlineData("early", "late", 2, 0)]
    [InlineData("first", "second", 0, 2)]
    public void DenominatorsWithTheNumeratorsNamesAreMatchedByName(string first, string second, int ofLate, int ofEarly)
    {
        Report report = s_data.Ratios(
            new()
            {
                ContrastMatrix = new(new double[] { 0, 0, 0, 1, 0, 1, 0, 0 }, 2, 4) { RowLabels = ["late", "early"] },
                DenominatorMatrix = new(new double[] { 1, 0, 0, 0, 0, 0, 1, 0 }, 2, 4) { RowLabels = [first, second] },
                Method = "t",
            }
        );
        Expect.Close(
            [Effects[3] / Effects[ofLate], Effects[1] / Effects[ofEarly]],
            report.Numbers("estimate"),
            1e-12,
            "ratio"
        );
    }
}
