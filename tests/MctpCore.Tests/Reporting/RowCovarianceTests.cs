using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Reporting;

public class RowCovarianceTests
{
    private static readonly Dataset s_data = new Recipe([3], [2], [9, 10, 11], 1) { Missing = 0.1 }.Draw();

    private static readonly Options s_options = new()
    {
        Term = ["group"],
        By = ["time"],
        Resamples = 9,
    };

    [Theory]
    [InlineData("all")]
    [InlineData("each")]
    public void DifferencesAndRatiosFollowFromTheCovarianceOfTheEffects(string family)
    {
        Report effects = Analysis.Covariance(s_data.Table(), new(), Calls.Serial),
            differences = s_data.Compare(s_options with { Family = family }),
            ratios = s_data.Ratios(s_options with { Family = family, Margin = 0.5 });
        Matrix<double> cells = Square(effects, "matrix");
        void Check(Matrix<double> gradient, Report report) =>
            Expect.Close(
                (gradient * cells * gradient.Transpose()).ToRowMajorArray(),
                report.Numbers("value", "covariance"),
                1e-12,
                "covariance"
            );
        Check(differences.Contrasts(), differences);

        Matrix<double> below = ratios.Contrasts("denominators");
        Vector<double> denominators = below * Vector<double>.Build.Dense(effects.Numbers("estimate"));
        Check(
            Matrix<double>.Build.DenseOfDiagonalVector(1 / denominators)
                * (
                    ratios.Contrasts() - (Matrix<double>.Build.DenseOfDiagonalArray(ratios.Numbers("estimate")) * below)
                ),
            ratios
        );
    }

    /// <summary>Two chances against one control covary by the control's placements in the two other groups.</summary>
    [Theory]
    [InlineData("probability")]
    [InlineData("odds")]
    [InlineData("delta")]
    public void ChancesCovaryByTheirSharedPlacements(string scale)
    {
        double[][] groups =
        [
            [1, 4, 4, 7, 9, 12],
            [2, 4, 8, 10, 13],
            [0, 3, 5, 9, 11, 14, 15],
        ];
        double[] Placements(double[] other) => Array.ConvertAll(groups[0], x => other.Average(y =>
                    y > x ? 1
                    : y == x ? 0.5
                    : 0
                ));
        (double[] first, double[] second) = (Placements(groups[1]), Placements(groups[2]));
        double Slope(double w) =>
            scale == "odds" ? 1 / ((1 - w) * (1 - w))
            : scale == "delta" ? 2
            : 1;
        double shared =
            MathNet.Numerics.Statistics.Statistics.Covariance(first, second)
            / 6
            * Slope(first.Average())
            * Slope(second.Average());

        Options options = new()
        {
            Contrast = ["dunnett"],
            Scale = scale,
            Resamples = 9,
        };
        Dataset data = Dataset.OneWay(groups);
        Report report = data.Superiority(options);
        double[] errors = report.Numbers("std_error"),
            expected = [errors[0] * errors[0], shared, shared, errors[1] * errors[1]];
        Expect.Close(expected, report.Numbers("value", "covariance"), 1e-12, "kept");
        Expect.Close(
            expected,
            Analysis
                .Covariance(data.Table(), options with { Analysis = "superiority" }, Calls.Serial)
                .Numbers("value", "matrix"),
            1e-12,
            "asked for"
        );
    }

    [Fact]
    public void RowsThatCannotBeEstimatedHaveNoCovariance()
    {
        Dataset gap = s_data with { Observations = [.. s_data.Observations.Where(x => s_data.CellOf(x) != 1)] };
        Report report = Analysis.Compare(
            gap.Table() with
            {
                EmptyCells = "omit",
            },
            s_options with
            {
                By = [],
            },
            Calls.Serial
        );
        double[] entries = report.Numbers("value", "covariance");
        Assert.All(entries[..8], entry => Assert.True(double.IsNaN(entry)));
        Assert.Equal(Math.Pow(report.Numbers("std_error")[2], 2), entries[8], 1e-14);
    }

    [Fact]
    public void ShiftsAndVeryLargeFamiliesSayWhyTheyKeepNone()
    {
        static string Refusal(Report report)
        {
            Assert.DoesNotContain(report.Tables, table => table.Name == "covariance");
            return report.Texts("covariance_refusal", "summary")[0];
        }

        Assert.Contains("no standard errors", Refusal(s_data.Shifts(s_options)));
        Assert.Contains(
            "no standard errors",
            Assert
                .Throws<Text.InputException>(() =>
                    Analysis.Covariance(s_data.Table(), s_options with { Analysis = "shifts" }, Calls.Serial)
                )
                .Message
        );

        Dataset wide = new Recipe([], [21], [6], 1).Draw();
        Assert.Contains("210 rows", Refusal(wide.Compare(new() { Resamples = 9 })));
        Assert.Equal(
            210,
            Square(Analysis.Covariance(wide.Table(), new() { Analysis = "compare" }, Calls.Serial), "matrix").RowCount
        );
    }

    private static Matrix<double> Square(Report report, string table) =>
        Matrix<double>.Build.Dense(report["table"].RowCount, report["table"].RowCount, report.Numbers("value", table));
}
