using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Permutations;

/// <summary>Exact results against a literal enumeration.</summary>
public class EnumerationTests
{
    private const int MostArrangements = 600;

    private static readonly (int[] Between, int[] Within, int[] Sizes)[] s_designs =
    [
        ([2], [], [4, 5]),
        ([3], [], [2, 3, 3]),
        ([], [2], [7]),
        ([], [3], [3]),
        ([], [2, 2], [2]),
        ([], [2, 3], [3]),
        ([2], [2], [2, 3]),
        ([2], [3], [3, 4]),
        ([3], [2], [2, 2, 3]),
        ([2, 2], [], [2, 3, 3, 2]),
        ([2, 2], [2], [2, 2, 2, 2]),
        ([2], [2, 2], [3, 2]),
    ];

    private static readonly Gen<Recipe> s_recipes =
        from design in Gen.OneOfConst(s_designs)
        from recipe in Generators.Recipes(8)
        select recipe with
        {
            Between = design.Between,
            Within = design.Within,
            Sizes = design.Sizes,
        };

    internal static Gen<Question> ExactQuestions { get; } =
        Permuted
            .Questions(s_recipes)
            .With(options => options with { Family = "all", Resamples = MostArrangements })
            .Where(question => Permuted.Family(question.Recipe.Draw().Table(), question.Options).Arrangements.IsExact);

    [Fact]
    public void ComparisonsEqualIt() =>
        ExactQuestions.ForAll(50, question => Check(question.Recipe.Draw(), question.Options));

    [Theory]
    [InlineData("group", "time", 5)]
    [InlineData("group", "time", 0)]
    [InlineData("time", "group", 3)]
    public void SoTheyDoInIncompleteDesigns(string term, string by, int absent) =>
        Check(
            new Recipe([3], [2], [2, 3, 3], absent) { Categories = 5, Missing = 0.2 }
                .Draw()
                .Without(absent),
            Permuted.Options with
            {
                Term = [term],
                By = [by],
                Level = 0.8,
            }
        );

    [Fact]
    public void SoTheyDoWhereBothSidesOfAnIncompleteDesignAreShuffled() =>
        Check(
            new Recipe([2], [2], [3, 3], 1).Draw().Without(1),
            Permuted.Options with
            {
                Term = ["group", "time"],
                Level = 0.8,
            }
        );

    [Theory]
    [InlineData("group", "time", 0)]
    [InlineData("group", "time", 1)]
    [InlineData("time", "group", 1)]
    public void OnlyKeptLevelsTradePlaces(string term, string by, int factor)
    {
        Dataset data = new Recipe([3], [3], [2, 2, 2], 4).Draw();
        Options options = Permuted.Options with
        {
            Term = [term],
            By = [by],
            At = [new(data.Factors[factor], ["1", "3"])],
        };
        Check(data, options, cell => data.LevelOf(cell, factor) != 1);
    }

    [Theory]
    [InlineData(new[] { -1.0, 0, 0, 1 }, 1)]
    [InlineData(new[] { -1.0, 1, 0, 0, -1, 0, 0, 1 }, 2)]
    public void OnlyComparedLevelsTradePlaces(double[] weights, int rows) =>
        Check(
            new Recipe([], [4], [4], 4) { Missing = 0.3 }.Draw(),
            Permuted.Options with
            {
                Term = ["time"],
                ContrastMatrix = new(weights, rows, 4),
                Level = 0.8,
            }
        );

    [Theory]
    [InlineData(3, "side")]
    [InlineData(7, "side")]
    [InlineData(7, "time")]
    public void SoTheyDoWhereAnotherWithinFactorLacksACell(int absent, string term) =>
        Check(
            new Recipe([2], [2, 2], [3, 3], 2) { Missing = 0.2 }
                .Draw()
                .Without(absent),
            Permuted.Options with
            {
                Term = [term],
                By = [term == "side" ? "time" : "side"],
                Level = 0.8,
            }
        );

    [Fact]
    public void GlobalTestsEqualIt() => s_recipes.ForAll(12, recipe =>
        {
            Dataset data = recipe.Draw();
            Report report = data.Anova(Permuted.Options with { Resamples = MostArrangements });
            foreach ((string name, double pValue) in report.Texts("term").Zip(report.Numbers("p_permutation")))
            {
                CheckGlobal(data, name.Split(':'), pValue);
            }
        });

    /// <summary>The test's level, with no simulation: every assignment of these subjects is taken as the data in turn.</summary>
    [Fact]
    public void AtMostFivePercentOfAllAssignmentsReject()
    {
        double[][] subjects =
        [
            [1, 2],
            [2, 2],
            [2, 4],
            [3, double.NaN],
            [3, 5],
            [5, 4],
            [6, 7],
            [6, 9],
            [8, 7],
        ];
        Options options = Permuted.Options with { Term = ["group"], By = ["time"] };
        bool[] rejects =
        [
            .. LiteralPermutation
                .Orders([0, 0, 0, 1, 1, 1, 2, 2, 2])
                .Select(groups => new Dataset(
                    [3],
                    [2],
                    [
                        .. subjects.SelectMany(
                            (values, subject) =>
                                values.Select((value, time) => new Observation(groups[subject], subject, time, value))
                        ),
                    ]
                ))
                .Select(data => data.Compare(options).Numbers("p_adjusted").Min() <= 0.05),
        ];
        Assert.Equal(1680, rejects.Length);
        Assert.InRange(rejects.Count(each => each) / 1680.0, 0.03, 0.05);
    }

    internal static LiteralPart[][] Rows(Report report, LiteralPermutation literal, out int[] estimable)
    {
        Matrix<double> contrasts = report.Contrasts();
        estimable =
        [
            .. Enumerable.Range(0, contrasts.RowCount).Where(row => !double.IsNaN(report.Numbers("estimate")[row])),
        ];
        return Array.ConvertAll(estimable, LiteralPart[] (row) =>
            [new(literal.Cells, literal.Cells.Zip(contrasts.Row(row)).Where(each => each.Second != 0).ToDictionary())]
        );
    }

    internal static void ExpectEnumeration(
        Report report,
        Options options,
        LiteralPermutation literal,
        LiteralPart[][] rows,
        int[]? estimable = null
    )
    {
        double Oriented(double score) =>
            options.Alternative switch
            {
                "greater" => score,
                "less" => -score,
                _ => Math.Abs(score),
            };
        double[] scores = Array.ConvertAll(rows, row => LiteralPermutation.Score(literal.Observed(row)));
        IEnumerable<double[]> Arranged(LiteralPart[][] tested) =>
            literal
                .Arrangements(tested)
                .Select(values =>
                    Array.ConvertAll(tested, row => Oriented(LiteralPermutation.Score(literal.Row(values, row))))
                );
        List<double[]> arranged = [.. Arranged(rows)];
        Assert.True(report.IsExact());
        Assert.Equal(arranged.Count, report.Integers("resamples", "summary").Single());
        Expect.Close(scores, report.Numbers("statistic").Where(score => !double.IsNaN(score)), 1e-9, "statistic");
        Permuted.ExpectCounts(
            report,
            options,
            Array.ConvertAll(scores, Oriented),
            arranged,
            row =>
                literal.ShufflesAlike(rows[row], rows) ? null : (Arranged([rows[row]]).Select(each => each[0]), true),
            estimable
        );
    }

    private static void Check(Dataset data, Options options, Func<int, bool>? keepsCell = null)
    {
        Report report = Analysis.Compare(data.Omitting(), options, Calls.Serial);
        var literal = new LiteralPermutation(data, options.Term, options.Interaction, keepsCell);
        ExpectEnumeration(report, options, literal, Rows(report, literal, out int[] estimable), estimable);
    }

    /// <summary>The stretch is 1 with one df. Otherwise it lies between 1 and that from one df against all.</summary>
    private static void CheckGlobal(Dataset data, string[] term, double pValue)
    {
        var literal = new LiteralPermutation(data, term, interaction: true);
        int[] factors = Array.ConvertAll(term, name => Array.IndexOf(data.Factors, name));
        double Weight(int row, int cell) =>
            factors.Aggregate(1.0, (product, factor) =>
                product
                * ((data.LevelOf(row, factor) == data.LevelOf(cell, factor) ? 1 : 0) - (1.0 / data.LevelCounts[factor]))
            );
        LiteralPart[][] rows =
        [
            .. literal
                .Cells.DistinctBy(cell => literal.Code(cell, factors))
                .Select(
                    LiteralPart[] (row) =>
                        [new(literal.Cells, literal.Cells.ToDictionary(cell => cell, cell => Weight(row, cell)))]
                ),
        ];
        if (literal.Arrangements(rows).Take(MostArrangements + 1).Count() > MostArrangements / 2)
        {
            return;
        }

        static double Pooled(IEnumerable<(double Estimate, double Variance, double Df)> rows) =>
            rows.Sum(row => row.Variance * Math.Pow(LiteralPermutation.Score(row), 2))
            / Math.Max(1e-300, rows.Sum(row => row.Variance));
        double observed = Pooled([.. rows.Select(literal.Observed)]);
        double[] arranged =
        [
            .. literal.Arrangements(rows).Select(values => Pooled([.. rows.Select(row => literal.Row(values, row))])),
        ];
        double Tail(double stretch) =>
            (double)arranged.Count(each => stretch * each >= observed * (1 - 2e-9)) / arranged.Length;
        int df = Dataset.Product(factors.Select(factor => data.LevelCounts[factor] - 1));
        Assert.InRange(pValue, Tail(1) - 1e-12, Tail(df == 1 ? 1 : 3.8415 / 2.9957) + 1e-12);
    }
}
