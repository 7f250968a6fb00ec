using MctpCore.Effects;
using MctpCore.Reference;

namespace MctpCore.Tests.Asymptotics;

/// <summary>All pairs of equal, independent groups, whose largest statistic is the studentized range over the root of 2.</summary>
public class StudentizedRangeTests(ITestOutputHelper output)
{
    [RFact]
    public void TailsAreWithin2e4UpToSixGroups() =>
        Assert.All(Measure([2, 3, 4, 5, 6], [3, 10, 40, double.PositiveInfinity]), each =>
            Assert.InRange(each.Error, 0, 2e-4)
        );

    [RFact]
    public void TailsAreWithin1e3UpToTwelveGroups() =>
        Assert.All(Measure([7, 9, 12], [5, double.PositiveInfinity]), each => Assert.InRange(each.Error, 0, 1e-3));

    [RFact]
    public void TheReportedErrorCoversTheTrueOneInLargeFamilies() =>
        Assert.All(Measure([20, 48], [double.PositiveInfinity]), each => Assert.InRange(each.Error, 0, each.Reported));

    private (double Error, double Reported)[] Measure(int[] groupCounts, double[] dfs)
    {
        (int Groups, double Df, double[] Statistics, double[] Tails, double Reported)[] cases =
        [
            .. from groups in groupCounts from df in dfs select Evaluate(groups, df),
        ];
        double[][] expected = Tools.R(
            "",
            cases.Select(each =>
                $"ptukey(sqrt(2) * {Tools.RVector(each.Statistics)}, {each.Groups}, {Tools.RVector(each.Df)}, lower.tail = FALSE)"
            )
        );
        return
        [
            .. cases.Select(
                (each, i) =>
                {
                    (double error, double tail) = expected[i]
                        .Zip(each.Tails, (wanted, found) => (Math.Abs(wanted - found), wanted))
                        .Max();
                    output.WriteLine(
                        $"{each.Groups} groups, df {each.Df}: largest error {error:0.0e0} at p = {tail:G2}; reported {each.Reported:0.0e0}"
                    );
                    return (error, each.Reported);
                }
            ),
        ];
    }

    private static (int, double, double[], double[], double) Evaluate(int groups, double df)
    {
        // Groups with the same values have exactly the correlation wanted.
        Options options = double.IsFinite(df) ? new() { Method = "t", Df = df } : new() { Method = "normal" };
        EstimatedFamily family = Internals.Estimate(
            Dataset.OneWay([.. Enumerable.Repeat<double[]>([1, 2, 3], groups)]).Table(),
            options
        );
        int rows = family.Estimates.Length,
            count = rows * (int)Math.Ceiling(15.0 / rows);
        double[] statistics = [.. Enumerable.Range(1, count).Select(i => 6.0 * i / count)];
        TailAreas[] areas =
        [
            .. statistics
                .Chunk(rows)
                .Select(chunk => Internals.Reference(family, options).Distribution!.Evaluate(chunk, Calls.Serial)),
        ];
        return (
            groups,
            df,
            [.. statistics, areas[0].CriticalValue],
            [.. areas.SelectMany(each => each.Adjusted), 0.05],
            areas.Max(each => each.IntegrationError)
        );
    }
}
