using CsCheck;
using MctpCore.Design;
using MctpCore.Effects.Covariates;

namespace MctpCore.Tests.Estimates;

/// <summary>The regression class by class against its plain twin, which <see cref="CovariateTests"/> holds to the formulas.</summary>
public class ManyClassesTests
{
    private static readonly Gen<(int Groups, int Classes, int Others, int Seed)> s_trials = Gen.Select(
        Gen.Int[2, 4],
        Gen.Int[14, 40],
        Gen.Int[0, 4],
        Gen.Int
    );

    [Fact]
    public void TheRegressionEqualsItsTwin() => s_trials.ForAll(60, trial =>
        {
            Roster roster = Trial(trial, isBalanced: true);
            var plain = new Imbalances(roster, new GroupMeans(roster), Calls.Serial);
            ClassImbalances quick = Assert.IsType<ClassImbalances>(
                Imbalances.Of(roster, new GroupMeans(roster), Calls.Serial)
            );
            var random = new Random(trial.Seed);
            double[] expected = [.. Enumerable.Range(0, roster.SubjectCount).Select(_ => random.NextDouble())],
                actual = [.. expected];
            Assert.Equal(plain.Count, quick.Count);
            Assert.Equal(plain.Regress(expected), quick.Regress(actual), 1e-9);
            Expect.Close(expected, actual, 1e-10, "residuals");
            Expect.Close(plain.Leverages(), quick.Leverages(), 1e-10, "leverages");
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheTestOfBalanceEqualsItsTwin(bool isBalanced) => s_trials.ForAll(30, trial =>
        {
            Roster roster = Trial(trial, isBalanced);
            CovariateScores plain = new(roster, Calls.Serial),
                quick = new(roster, Calls.Serial, ManyClasses.Of(roster));
            Assert.Equal(plain.Count, quick.Count);
            Assert.True(quick.Columns.Length < plain.Columns.Length);
            Assert.Equal(plain.BalancePValue(), quick.BalancePValue(), 1e-9);
        });

    [Fact]
    public void ClassesThatEachLackAGroupKeepTheMoorePenroseInverse() => s_trials.ForAll(10, trial =>
        {
            Roster roster = Trial(trial, isBalanced: false);
            Assert.IsType<Imbalances>(Imbalances.Of(roster, new GroupMeans(roster), Calls.Serial));
        });

    /// <param name="isBalanced">If not, every class is absent from some group.</param>
    private static Roster Trial((int Groups, int Classes, int Others, int Seed) trial, bool isBalanced)
    {
        var random = new Random(trial.Seed);
        int[] arms =
        [
            .. Enumerable.Range(0, trial.Groups).SelectMany(arm => Enumerable.Repeat(arm, random.Next(50, 90))),
        ];
        int Centre(int arm) =>
            random.Next(trial.Classes) is var centre && (isBalanced || centre % trial.Groups != arm)
                ? centre
                : Centre(arm);
        int[] centres = Array.ConvertAll(arms, Centre);
        string[] others = ["age", "sex", "size", "region"];
        DataTable table = new([
            Column.OfNumbers("y", Array.ConvertAll(arms, _ => random.NextDouble())),
            Column.OfIntegers("arm", arms),
            Column.OfTexts("centre", Array.ConvertAll(centres, centre => centre == 0 ? "NA" : $"c{centre}")),
            Column.OfNumbers(
                "age",
                Array.ConvertAll(arms, _ => random.Next(9) == 0 ? double.NaN : random.NextDouble())
            ),
            Column.OfTexts("sex", Array.ConvertAll(arms, _ => random.Next(2) == 0 ? "f" : "m")),
            Column.OfNumbers("size", Array.ConvertAll(centres, centre => Math.Sqrt(centre))),
            Column.OfTexts("region", Array.ConvertAll(centres, centre => $"r{centre % 3}")),
        ])
        {
            Response = ["y"],
            Between = ["arm"],
            Covariates = [.. others.Take(trial.Others), "centre"],
        };
        return Study.Read(table, Language.C, Calls.Serial).Sample.Roster;
    }
}
