using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MctpCore.Design;
using MctpCore.Procedures.Simulation;

namespace MctpCore.Tests.Simulations;

/// <summary>What the simulator draws, and what it takes to be true.</summary>
public class ModelTests
{
    private const int Subjects = 40_000,
        Times = 3;

    private static readonly SimulationOptions s_model = new()
    {
        Sizes = [Subjects, Subjects],
        Times = Times,
        Shift = [0, 0.5, -1, 2, 0.3, 0],
        Scale = [1, 2.5],
        SubjectScale = 0.7,
        Categories = 4,
        Correlation = -0.4,
    };

    public static TheoryData<string, string> Models
    {
        get
        {
            TheoryData<string, string> models = [];
            foreach (string distribution in (string[])["normal", "lognormal", "cauchy", "ordinal"])
            {
                Array.ForEach(["cs", "ar", "toeplitz"], covariance => models.Add(distribution, covariance));
            }

            return models;
        }
    }

    [Theory]
    [InlineData("cs")]
    [InlineData("ar")]
    [InlineData("toeplitz")]
    public void NormalDataHaveThePapersMeansAndCovariance(string covariance)
    {
        double[][] cells = Draw(s_model with { Covariance = covariance });
        for (int s = 0; s < cells.Length; s++)
        {
            Assert.Equal(s_model.Shift[s], cells[s].Mean(), 4.5 * Math.Sqrt(Covariance(covariance, s, s) / Subjects));
            for (int t = 0; t <= s; t++)
            {
                Assert.Equal(
                    Covariance(covariance, s, t),
                    cells[s].Covariance(cells[t]),
                    4.5 * Math.Sqrt(2 * Covariance(covariance, s, s) * Covariance(covariance, t, t) / Subjects)
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void EachDistributionIsItsQuantileFunctionOfTheNormalData(string distribution, string covariance)
    {
        SimulationOptions model = s_model with { Sizes = [500, 500], Covariance = covariance };
        foreach (
            (int cell, (double[] normal, double[] shaped)) in Draw(model)
                .Zip(Draw(model with { Distribution = distribution }))
                .Index()
        )
        {
            IEnumerable<double> shares = normal.Select(value =>
                Normal.CDF(model.Shift[cell], Math.Sqrt(Covariance(covariance, cell, cell)), value)
            );
            Expect.Close(shares.Select(Shape(distribution, covariance, cell).Quantile), shaped, 1e-8, $"cell {cell}");
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void TrueValuesEqualAQuadratureOfTheCellsDistributions(string distribution, string covariance)
    {
        // The integrand rises from 0 to 1, so the midpoint rule errs by at most one over twice the points.
        const int Points = 20_000;
        (Func<double, double> Quantile, Func<double, double> Below)[] cells =
        [
            .. Enumerable.Range(0, 6).Select(cell => Shape(distribution, covariance, cell)),
        ];
        double[] effects =
        [
            .. cells.Select(cell =>
                Enumerable
                    .Range(0, Points)
                    .Select(i => cell.Quantile((i + 0.5) / Points))
                    .Average(x => cells.Average(other => other.Below(x)))
            ),
        ];

        SimulationOptions model = s_model with
        {
            Sizes = [5, 5],
            Distribution = distribution,
            Covariance = covariance,
            Runs = 1,
        };
        Report report = Analysis.Simulate(
            model,
            new() { Term = ["group", "time"], Contrast = ["centring"] },
            null,
            Calls.Serial
        );
        Expect.Close(
            effects.Select(effect => effect - 0.5),
            report.Numbers("true_value", "contrasts"),
            0.5 / Points,
            "true_value"
        );
    }

    [Fact]
    public void ValuesGoMissingAtTheGivenRateWhateverTheirSize()
    {
        double[][] cells = Draw(s_model with { Missing = 0.25 });
        Assert.All(cells, cell =>
            Assert.Equal(0.75, (double)cell.Length / Subjects, 4.5 * Math.Sqrt(0.25 * 0.75 / Subjects))
        );
        Assert.All(cells.Index(), cell =>
            Assert.Equal(
                s_model.Shift[cell.Index],
                cell.Item.Mean(),
                4.5 * cell.Item.StandardDeviation() / Math.Sqrt(cell.Item.Length)
            )
        );
    }

    [Fact]
    public void APilotsEffectsAreTheTruthThatItsResamplesScatterAround()
    {
        Dataset pilot = new Recipe([2], [3], [9, 14], 1) { Missing = 0.15, Categories = 5 }.Draw();
        Options options = new() { Term = ["time"], By = ["group"] };
        Report report = Analysis.Simulate(
            new()
            {
                Pilot = pilot.Table(),
                Sizes = [150],
                Runs = 2000,
            },
            options,
            null,
            new(2)
        );
        Expect.Close(
            pilot.Compare(options).Numbers("estimate"),
            report.Numbers("true_value", "contrasts"),
            1e-13,
            "true_value"
        );
        Assert.InRange(report.Numbers("coverage")[0], 0.93, 0.97);
    }

    /// <summary>Of scale V^(1/2) Z + subject_scale B, between two cells.</summary>
    private static double Covariance(string covariance, int s, int t)
    {
        int lag = Math.Abs(s - t);
        double v = covariance switch
        {
            "ar" => Math.Pow(s_model.Correlation, lag),
            "toeplitz" => Times - lag,
            _ => lag == 0 ? 1 : 0,
        };
        return s / Times != t / Times
            ? 0
            : (Math.Pow(s_model.Scale[s / Times], 2) * v) + Math.Pow(s_model.SubjectScale, 2);
    }

    /// <summary>A cell's quantile function and mid-distribution function. Each shape has the normal model's median and scale.</summary>
    private static (Func<double, double> Quantile, Func<double, double> Below) Shape(
        string distribution,
        string covariance,
        int cell
    )
    {
        (double median, double scale) = (s_model.Shift[cell], Math.Sqrt(Covariance(covariance, cell, cell)));
        double[] cumulative =
        [
            0,
            .. Enumerable
                .Range(1, 3)
                .Select(cut =>
                    Normal.CDF(median, scale, Normal.InvCDF(0, Math.Sqrt(Covariance(covariance, 0, 0)), cut / 4.0))
                ),
            1,
        ];
        return distribution switch
        {
            "normal" => (u => Normal.InvCDF(median, scale, u), x => Normal.CDF(median, scale, x)),
            "cauchy" => (u => Cauchy.InvCDF(median, scale, u), x => Cauchy.CDF(median, scale, x)),
            "lognormal" => (
                u => median + (scale * (LogNormal.InvCDF(0, 1, u) - 1)),
                x => LogNormal.CDF(0, 1, 1 + ((x - median) / scale))
            ),
            _ => (
                u => cumulative.Count(share => share < u) - 1,
                x => (cumulative[(int)x] + cumulative[(int)x + 1]) / 2
            ),
        };
    }

    /// <summary>The observed values of each cell, in the order of the subjects.</summary>
    private static double[][] Draw(SimulationOptions model)
    {
        var population = new ModelPopulation(model, Calls.Serial);
        Sample sample = population.Draw(
            Roster.Complete(population.Layout, [.. model.Sizes.Select(size => (int)size)]),
            1,
            Calls.Serial
        );
        return
        [
            .. sample
                .Roster.Cell.Zip(sample.Values)
                .GroupBy(each => each.First, each => each.Second)
                .OrderBy(cell => cell.Key)
                .Select(cell => cell.ToArray()),
        ];
    }
}
