using CsCheck;
using MathNet.Numerics.Distributions;

namespace MctpCore.Tests.Inputs;

public class ValueWarningTests
{
    [Theory]
    [InlineData(
        new[] { 21.5, 20, -99, 26, 31 },
        "-99 in row 3 (counting from 1), far outside its other values (20 to 31)"
    )]
    [InlineData(new[] { 21.5, 999, 26, 999, 31 }, "999 in row 2 (counting from 1) and 1 more time")]
    [InlineData(new[] { 0.0, 310, 45, -99 }, "-99 in row 4")]
    [InlineData(
        new[] { 1.0, 5, 3, 997, 998, 999 },
        "999 in row 6 (counting from 1), far outside its other values (1 to 5)"
    )]
    [InlineData(new[] { -9999.0, 5, 3, 9999 }, "-9999 in row 1")]
    [InlineData(new[] { 0.0, 1, 1, 99 }, "99 in row 4")]
    [InlineData(new[] { 1.2, 3.4, 999.9 }, "999.9 in row 3")]
    [InlineData(new[] { 1.0, 2, 3, 4, 5, 9, 9, 9 }, "9 in row 6")]
    [InlineData(new[] { 61.0, 75, 80, 66, -1, -1, -1 }, "-1 in row 5")]
    [InlineData(new[] { 1.0, 2, 3, 4, 5, -1, -1, -1 }, "-1 in row 6")]
    [InlineData(new[] { 0.0, 20, 55, 100, -9, -9, -9 }, "-9 in row 5")]
    public void CodesForMissingAreNamed(double[] values, string warning) =>
        Assert.Contains(warning, Assert.Single(Warnings(values)));

    [Theory]
    [InlineData(new[] { 70.0, 72, 75, 99 })]
    [InlineData(new[] { 0.0, 1, 0, 2, 9 })]
    [InlineData(new[] { -1.0, 0, 1, -1, -1, 0, 1 })]
    [InlineData(new[] { -1.0, 0, 1, -1, -1, 2, 5, 3 })]
    [InlineData(new[] { -99.0, -40, 3, 80 })]
    [InlineData(new[] { 300.0, 650, 800, 999 })]
    [InlineData(new[] { 1.0, 2, 3, 1000 })]
    [InlineData(new[] { 0, 1e-300, 1e-30, 1e-18, 2e-18, 0.3, 1 })]
    [InlineData(new[] { 1700000000.001, 1700000000.002, 1700000900.5 })]
    [InlineData(new[] { 1e15, 1e15 + 1, 0.5 })]
    [InlineData(new[] { double.NegativeInfinity, 0.5, double.MaxValue, double.PositiveInfinity })]
    public void PlausibleValuesStaySilent(double[] values) => Assert.Empty(Warnings(values));

    [Fact]
    public void ScoresAndMeasurementsStaySilent() =>
        Gen.Select(Gen.Int[12, 400], Gen.Int)
            .ForAll(400, each =>
            {
                var random = new Random(each.Item2);
                Func<double>[] kinds =
                [
                    () => random.Next(101),
                    () => random.Next(1, 10),
                    () => Math.Round(Normal.Sample(random, 50, 15), 1),
                    () => (float)Math.Round(Normal.Sample(random, 5, 2), 2),
                    () => (float)Normal.Sample(random, 0, 1),
                    () => LogNormal.Sample(random, 0, 8),
                    () => Poisson.Sample(random, 2),
                    () => random.Next(1, 16) / 3.0,
                ];
                Assert.All(kinds, kind =>
                    Assert.Empty(Warnings([.. Enumerable.Range(0, each.Item1).Select(_ => kind())]))
                );
            });

    [Fact]
    public void AMillionMeasurementsStaySilentAndTheirRoundedChangesDoNot()
    {
        double[] values = new double[1_000_000];
        Normal.Samples(new Random(1), values, 100, 15);
        Assert.Empty(Warnings(values));
        Assert.Single(
            Warnings([.. values.Zip(values.Skip(1), (after, before) => Math.Round(after, 1) - Math.Round(before, 1))])
        );
    }

    [Theory]
    [InlineData("difference")]
    [InlineData("single")]
    [InlineData("ratio")]
    [InlineData("mean")]
    [InlineData("zero")]
    public void BrokenTiesGetAWarningWhoseAdviceMendsThem(string arithmetic)
    {
        var random = new Random(3);
        (double Computed, double Exact) One()
        {
            (int a, int b, int c) = (random.Next(10, 990), random.Next(1, 6), random.Next(1, 6));
            return arithmetic switch
            {
                "difference" => (((a + b) / 10.0) - (a / 10.0), b),
                "single" => (((a + b) / 10f) - (a / 10f), b),
                "ratio" => (a * b / 10.0 / (3 * a / 10.0), b),
                "mean" => (((b / 10.0) + (c / 10.0) + 0.7) / 3, b + c),
                _ => b == 1 ? (1.5, 1) : ((b / 10.0) + (c / 10.0) - ((b + c) / 10.0), 0),
            };
        }

        (double Computed, double Exact)[] rows = [.. Enumerable.Range(0, 40).Select(_ => One())];
        double[] values = [.. rows.Select(row => row.Computed)];
        int decimals = RoundingError.Find(values, Calls.Serial)!.Decimals;
        Assert.Contains($"values.round({decimals})", Assert.Single(Warnings(values)));

        double[] rounded = [.. values.Select(value => Math.Round(value, decimals))];
        Assert.Equal(rows.Select(row => row.Exact).Distinct().Count(), rounded.Distinct().Count());
        Assert.Empty(Warnings(rounded));
    }

    [ReferenceTheory]
    [InlineData("cases/change_scores.csv")]
    public void ChangeScoresGetTheWarning(string file)
    {
        Column[] columns = [.. Tables.Case(file).Columns];
        double[] Values(int column) =>
            ResponseValues.Read(columns[column], Language.C, Calls.Serial).Values[0].ToArray();
        Assert.Contains(
            "rounding error only",
            Assert.Single(Warnings([.. Values(2).Zip(Values(1), (after, before) => after - before)]))
        );
    }

    [ReferenceTheory]
    [InlineData("amylase", "resp", "subject", "", "time1 time2")]
    [InlineData("edema", "resp", "subject", "group", "time1 time2")]
    [InlineData("liver", "weight", "", "dosage", "")]
    [InlineData("o2cons", "O2", "Subject", "Group", "Time Staphylococci")]
    [InlineData("panic", "resp", "subject", "", "time")]
    [InlineData("panic2", "resp", "subject", "group", "time")]
    [InlineData("resp", "visit1 visit2 visit3 visit4", "id", "treatment center", "visit")]
    [InlineData("shoulder", "resp", "subject", "group1 group2", "time")]
    [InlineData("tree", "resp", "subject", "group", "time")]
    public void PublishedDataStaySilent(string name, string response, string subject, string between, string within)
    {
        static string[] Names(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        DataTable table = Tables.Case($"data/{name}.csv") with
        {
            Response = Names(response),
            Subject = Names(subject),
            Between = Names(between),
            Within = Names(within),
        };
        Assert.Empty(table.Warnings());
    }

    [Fact]
    public void ThePrintedFitShowsTheRange()
    {
        Report numbers = Tables
            .WithResponse(Column.OfNumbers("y", 0.1 + 0.2, double.PositiveInfinity, -99, double.NaN))
            .Printed();
        Assert.Contains("Response: from -99 to Inf", numbers.Text);
        Assert.Equal((-99, 0.1 + 0.2), (numbers.Summary("minimum"), numbers.Summary("maximum")));

        DataTable words = Tables.WithResponse(Column.OfTexts("y", "high", "low")) with
        {
            Levels = [new("y", ["none", "low", "high"])],
        };
        Assert.Contains("Response: low < high", words.Printed().Text);
    }

    private static IReadOnlyList<string> Warnings(double[] values) =>
        Tables.WithResponse(Column.OfNumbers("y", values)).Warnings();
}
