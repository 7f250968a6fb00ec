using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Families;

public class FamilyTests
{
    private static readonly string[] s_multcompTypes =
    [
        "Tukey",
        "Dunnett",
        "Sequen",
        "AVE",
        "Changepoint",
        "Williams",
        "Marcus",
        "McDermott",
        "UmbrellaWilliams",
        "GrandMean",
    ];

    [RFact]
    public void NamedFamiliesEqualMultcompsForUnequalGroups()
    {
        int[][] allSizes =
        [
            [4, 7, 3],
            [5, 2, 9, 4],
            [3, 8, 2, 6, 11],
            [2, 3, 5, 7, 11, 13, 4],
        ];
        (int[] Sizes, string Type, int Control)[] cases =
        [
            .. from sizes in allSizes from type in s_multcompTypes select (sizes, type, 0),
            .. allSizes.Select(sizes => (sizes, "Dunnett", 3)),
        ];
        double[][] expected = Tools.R(
            "",
            cases.Select(each =>
                $"t(multcomp::contrMat(c({string.Join(", ", each.Sizes)}), '{each.Type}', base = {Math.Max(1, each.Control)}))"
            )
        );
        Assert.All(cases.Index(), each =>
        {
            (int[] sizes, string type, int control) = each.Item;
            Expect.Close(
                expected[each.Index],
                OneWay(sizes, new() { Contrast = [type], Control = control > 0 ? [$"{control}"] : [] })
                    .ToRowMajorArray(),
                1e-15,
                $"{type} of {sizes.Length}"
            );
        });
    }

    [Fact]
    public void ThePapersAverageAndCentringIgnoreGroupSizes()
    {
        Expect.Close(
            [1, -0.5, -0.5, -0.5, 1, -0.5, -0.5, -0.5, 1],
            OneWay([4, 7, 3], new() { Contrast = ["average"] }).ToRowMajorArray(),
            1e-15,
            "average"
        );
        Expect.Close(
            (Matrix<double>.Build.DenseIdentity(3) - (1.0 / 3)).ToRowMajorArray(),
            OneWay([4, 7, 3], new() { Contrast = ["centring"] }).ToRowMajorArray(),
            1e-15,
            "centring"
        );
    }

    [Fact]
    public void AFamilyIsRepeatedInEachSliceAndAveragedOverOtherFactors() =>
        Generators
            .Recipes(20)
            .Select(recipe => recipe with { Sizes = [.. recipe.Sizes.Select(_ => 3)], Missing = 0 })
            .Questions("wild")
            .ForAll(150, question =>
            {
                (Dataset data, Options options) = (question.Recipe.Draw(), question.Options);
                int Levels(IEnumerable<string> factors) => Kronecker.Means(data, factors).RowCount;
                Matrix<double> OnLevels(params IEnumerable<string> factors) =>
                    OneWay([.. Enumerable.Repeat(3, Levels(factors))], new() { Contrast = options.Contrast });

                Matrix<double> family = options.Interaction
                    ? options
                        .Term.Select(factor => OnLevels(factor))
                        .Aggregate((left, right) => left.KroneckerProduct(right))
                    : OnLevels(options.Term);
                Matrix<double> expected =
                    Matrix<double>.Build.DenseIdentity(Levels(options.By)).KroneckerProduct(family)
                    * Kronecker.Means(data, [.. options.By, .. options.Term]);
                Expect.Close(
                    expected.ToRowMajorArray(),
                    data.Compare(options).Contrasts().ToRowMajorArray(),
                    1e-15,
                    "weights"
                );
            });

    [Fact]
    public void WeightedFamiliesUseTheSubjectsOfEachSlice()
    {
        Report report = new Recipe([3, 2], [], [2, 9, 3, 4, 7, 6], 1)
            .Draw()
            .Compare(
                new()
                {
                    Term = ["group"],
                    By = ["site"],
                    Contrast = ["changepoint"],
                }
            );
        Expect.Close([-1, 0, 0.3, 0, 0.7, 0], report.Contrasts().Row(0), 1e-15, "first site");
        Expect.Close([0, -1, 0, 0.4, 0, 0.6], report.Contrasts().Row(2), 1e-15, "second site");
    }

    [Theory]
    [InlineData(7)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void AUsersMatrixIsNeverRescaledAndItsScaleLeavesTheTestsAlone(double scale)
    {
        Dataset data = new Recipe([2], [3], [7, 8], 1).Draw();
        Report named = data.Compare(new() { Term = ["time"], Contrast = ["dunnett"] });
        Report given = data.Compare(
            new() { Term = ["time"], ContrastMatrix = new(new[] { -scale, scale, 0, -scale, 0, scale }, 2, 3) }
        );
        Assert.All(["estimate", "std_error", "conf_low", "conf_high"], column =>
            Expect.Close(named.Numbers(column), given.Numbers(column).Select(value => value / scale), 1e-12, column)
        );
        Assert.Equal(named.Numbers("p_adjusted"), given.Numbers("p_adjusted"));
    }

    private static Matrix<double> OneWay(int[] sizes, Options options) =>
        new Recipe([sizes.Length], [], sizes, 1).Draw().Compare(options with { Resamples = 1 }).Contrasts();
}
