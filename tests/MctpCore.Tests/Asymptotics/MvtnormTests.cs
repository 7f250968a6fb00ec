using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Asymptotics;

/// <summary>Random singular correlations, on which both sides integrate and report an error.</summary>
public class MvtnormTests(ITestOutputHelper output)
{
    // A df of 0 is mvtnorm's normal. Single rows are left to pt, as pmvt wants a matrix.
    private const string Setup = """
        set.seed(1)
        beyond <- function(t, covariance, df, two_sided) {
          rows <- sqrt(length(covariance))
          if (rows == 1) return(c((1 + two_sided) * pt(-t, if (df == 0) Inf else df), 1e-12))
          inside <- mvtnorm::pmvt(rep(if (two_sided) -t else -Inf, rows), rep(t, rows), df = df, corr = cov2cor(matrix(covariance, rows)),
                                  algorithm = mvtnorm::GenzBretz(maxpts = 5e4, abseps = 1e-4))
          c(1 - inside, attr(inside, "error"))
        }
        """;

    [RFact]
    public void SingleStepPValuesAndCriticalValuesAgree() => Check(stepDown: false);

    [RFact]
    public void StepDownPValuesAgree() => Check(stepDown: true);

    private static (Dataset Data, Options Options) Draw(int seed)
    {
        var random = new Random(seed);
        int times = 3 + (seed % 3);
        Matrix<double> rows =
            Matrix<double>.Build.Dense(times + 1, times, (_, _) => random.NextDouble())
            * (Matrix<double>.Build.DenseIdentity(times) - (1.0 / times));
        return (
            new Recipe([2], [times], [6, 9], seed) { Spread = 0.4 }.Draw(),
            new()
            {
                Term = ["time"],
                ContrastMatrix = rows.ToUserMatrix(),
                Method = seed % 4 == 0 ? "normal" : "t",
                Df = seed % 4 == 0 ? double.NaN : 3 + (2 * seed),
                Alternative = (seed % 5) switch
                {
                    1 => "greater",
                    2 or 3 => "less",
                    _ => "two-sided",
                },
            }
        );
    }

    private void Check(bool stepDown)
    {
        List<(string Call, int Case, double Ours, double Error)> checks = [];
        for (int seed = 0; seed < 10; seed++)
        {
            (Dataset data, Options options) = Draw(seed);
            Report report = data.Compare(options with { StepDown = stepDown });
            Matrix<double> covariance =
                report.Contrasts() * new InfluenceForm(data).Covariance * report.Contrasts().Transpose();
            covariance = (covariance + covariance.Transpose()) / 2;
            double[] statistics =
            [
                .. report
                    .Numbers("statistic")
                    .Select(t =>
                        options.Alternative switch
                        {
                            "greater" => t,
                            "less" => -t,
                            _ => Math.Abs(t),
                        }
                    ),
            ];
            int[] descending = [.. Enumerable.Range(0, statistics.Length).OrderByDescending(row => statistics[row])];
            string Call(double t, int[] rows) =>
                $"beyond({Tools.RVector(t)}, {Tools.RVector(from i in rows from j in rows select covariance[i, j])}, {(options.Df > 0 ? options.Df : 0)}, {(options.Alternative == "two-sided" ? 1 : 0)})";

            double error = report.Summary("integration_error");
            checks.AddRange(
                descending.Select(
                    (row, step) =>
                        (
                            Call(statistics[row], stepDown ? descending[step..] : descending),
                            seed,
                            report.Numbers("p_adjusted")[row],
                            error
                        )
                )
            );
            checks.AddRange(
                stepDown ? [] : [(Call(report.Summary("critical_value"), descending), -1 - seed, 0.05, error)]
            );
        }

        double[][] results = Tools.R(Setup, checks.Select(check => check.Call));
        double largestGap = 0;
        foreach (IGrouping<int, int> steps in Enumerable.Range(0, checks.Count).GroupBy(i => checks[i].Case))
        {
            (double p, double error) = (0, 0);
            foreach (int i in steps)
            {
                (p, error) = stepDown && p > results[i][0] ? (p, error) : (results[i][0], results[i][1]);
                largestGap = Math.Max(largestGap, Math.Abs(p - checks[i].Ours));
                Expect.Close(
                    p,
                    checks[i].Ours,
                    error + checks[i].Error,
                    $"case {steps.Key} (mvtnorm's error {error:0.0e0})"
                );
            }
        }

        output.WriteLine($"{checks.Count} tails; largest gap {largestGap:0.0e0}");
    }
}
