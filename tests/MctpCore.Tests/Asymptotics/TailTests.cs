using MathNet.Numerics.Distributions;
using MctpCore.Reference.Asymptotic;

namespace MctpCore.Tests.Asymptotics;

public class TailTests(ITestOutputHelper output)
{
    private static readonly double[] s_denominatorDfs = [1, 2.5, 30, 1e3, 1e5, 9e6, 2e7, 1e12, double.PositiveInfinity];

    [RFact]
    public void StudentTailsMatchR() =>
        Check(
            from df in s_denominatorDfs
            from t in (double[])[-3, 0, 1e-6, 0.01, 0.7, 1.96, 5, 9.5, 30, 1e4]
            select (
                $"pt({Tools.RVector(t)}, {Tools.RVector(df)}, lower.tail = FALSE)",
                Tails.Student(t, df, twoSided: false)
            )
        );

    [RFact]
    public void ChiSquareTailsMatchR() =>
        Check(
            from df in (double[])[1, 1.12, 2.7, 47, 1999]
            from perDf in (double[])[0, 1e-8, 0.3, 1, 1.2, 4, 25, 400]
            select (
                $"pchisq({Tools.RVector(df * perDf)}, {Tools.RVector(df)}, lower.tail = FALSE)",
                Tails.ChiSquare(df * perDf, df)
            )
        );

    [RFact]
    public void FTailsMatchR() =>
        Check(
            from denominatorDf in s_denominatorDfs
            from df in (double[])[1, 2.7, 47, 1999]
            from f in (double[])[0, 1e-8, 0.3, 1, 1.2, 4, 90]
            select (
                $"pf({Tools.RVector(f)}, {Tools.RVector(df)}, {Tools.RVector(denominatorDf)}, lower.tail = FALSE)",
                Tails.ScaledF(f * df, df, denominatorDf)
            )
        );

    [Theory]
    [InlineData("two-sided", -2, true)]
    [InlineData("greater", 2, false)]
    [InlineData("less", 2, false)]
    [InlineData("greater", -2, true)]
    [InlineData("less", -2, true)]
    public void AFamilyOfRankOneHasAClosedForm(string alternative, double multiple, bool bothSides)
    {
        const double Df = 7.5;
        UserMatrix rows = new(new[] { -1, 1, -multiple, multiple }, 2, 2);
        Report report = new Recipe([2], [], [9, 12], 4)
            .Draw()
            .Compare(
                new()
                {
                    ContrastMatrix = rows,
                    Method = "t",
                    Df = Df,
                    Alternative = alternative,
                }
            );
        double[] oriented =
        [
            .. report
                .Numbers("statistic")
                .Select(t =>
                    alternative switch
                    {
                        "greater" => t,
                        "less" => -t,
                        _ => Math.Abs(t),
                    }
                ),
        ];

        Expect.Close(
            oriented.Select(t => Math.Min(1, (bothSides ? 2 : 1) * StudentT.CDF(0, 1, Df, -t))),
            report.Numbers("p_adjusted"),
            1e-12,
            "p_adjusted"
        );
        Expect.Close(
            bothSides ? 0.975 : 0.95,
            StudentT.CDF(0, 1, Df, report.Summary("critical_value")),
            1e-12,
            "level"
        );
        Assert.Equal(0, report.Summary("integration_error"));
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("t")]
    public void FarAdjustedPValuesLieBetweenTheUnadjustedOneAndBonferronis(string method)
    {
        Report report = new Recipe([4], [], [200, 200, 200, 200], 1) { Shifts = [0, 0.5, 1.2, 2.5] }
            .Draw()
            .Compare(new() { Method = method });
        Assert.InRange(report.Numbers("p_adjusted").Min(), double.Epsilon, 1e-30);
        Assert.All(report.Numbers("p_adjusted").Zip(report.Numbers("p_unadjusted")), p =>
            Assert.InRange(p.First, p.Second, 6 * p.Second)
        );
    }

    /// <summary>Six digits of a p-value, and of its exponent once that is large.</summary>
    private void Check(IEnumerable<(string Call, double Ours)> cases)
    {
        (string Call, double Ours)[] all = [.. cases];
        (string Call, double Ours, double Expected, double Error)[] results =
        [
            .. all.Zip(Tools.R("", all.Select(each => each.Call)), (each, r) =>
                (
                    each.Call,
                    each.Ours,
                    r[0],
                    Math.Max(r[0], each.Ours) < 1e-290
                        ? 0
                        : Math.Abs(Math.Log(each.Ours / r[0])) / Math.Max(1, -Math.Log(r[0]))
                )
            ),
        ];
        output.WriteLine($"Largest relative error: {results.MaxBy(each => each.Error)}");
        Assert.All(results, each =>
            Assert.True(each.Error <= 1e-6, $"{each.Call} is {each.Expected}, not {each.Ours}.")
        );
    }
}
