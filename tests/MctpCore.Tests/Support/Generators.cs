using CsCheck;

namespace MctpCore.Tests.Support;

/// <summary>A data set's recipe and a comparison that can be asked of it.</summary>
public sealed record Question(Recipe Recipe, Options Options)
{
    public override string ToString() =>
        $"{Recipe}; term {string.Join(":", Options.Term)}, by {string.Join(":", Options.By)}, {string.Join(":", Options.Contrast)}, interaction {Options.Interaction}, "
        + $"family {Options.Family}, {Options.Method}, {Options.Transform}, {Options.Alternative}, level {Options.Level}, step-down {Options.StepDown}, "
        + $"{Options.Resamples} resamples, seed {Options.Seed}";
}

public static class Generators
{
    public static readonly string[] Families =
    [
        "tukey",
        "dunnett",
        "sequen",
        "ave",
        "changepoint",
        "williams",
        "marcus",
        "mcdermott",
        "umbrellawilliams",
        "grandmean",
        "average",
        "centring",
    ];

    private static readonly (int[] Between, int[] Within)[] s_layouts =
    [
        ([2], []),
        ([3], []),
        ([4], []),
        ([], [2]),
        ([], [4]),
        ([], [2, 3]),
        ([2], [2]),
        ([2], [4]),
        ([3], [3]),
        ([2, 2], []),
        ([2, 2], [2]),
        ([2], [2, 2]),
    ];

    /// <summary>Designs of all shapes with unequal groups, from continuous to binary, with missing values and replicates.</summary>
    public static Gen<Recipe> Recipes(int mostSubjects) =>
        from layout in Gen.OneOfConst(s_layouts)
        let groups = Dataset.Product(layout.Between)
        from sizes in Gen.Int[2, mostSubjects / groups].Array[groups]
        from seed in Gen.Int[0, 1_000_000]
        from categories in Gen.OneOfConst(0, 0, 2, 3, 5)
        from missing in Gen.OneOfConst(0, 0, 0.3)
        from spread in Gen.OneOfConst(0, 0.7, 0.7, 4)
        from replicates in Gen.OneOfConst<string?>(null, null, null, "subjects", "observations")
        select new Recipe(layout.Between, layout.Within, sizes, seed)
        {
            Categories = categories,
            Missing = missing,
            Spread = spread,
            Replicates = replicates,
        };

    public static Gen<Question> Questions(this Gen<Recipe> recipes, params string[] methods) =>
        from recipe in recipes
        from factors in Gen.Shuffle(recipe.Factors)
        from inTerm in Gen.Int[1, factors.Length]
        from inBy in Gen.Int[0, factors.Length - inTerm]
        from contrast in Gen.OneOf(Gen.Const("tukey"), Gen.OneOfConst(Families))
        from interaction in Gen.Bool
        from family in Gen.OneOfConst("all", "all", "each")
        from method in Gen.OneOfConst(methods)
        from transform in Gen.OneOfConst("fisher", "none")
        from alternative in Gen.OneOfConst("two-sided", "two-sided", "greater", "less")
        from level in Gen.OneOfConst(0.95, 0.9, 0.75, 0.99, 0.4)
        from stepDown in Gen.Bool
        from resamples in Gen.Int[20, 3000]
        from seed in Gen.ULong
        select new Question(
            recipe,
            new()
            {
                Term = factors[..inTerm],
                By = factors[inTerm..(inTerm + inBy)],
                Contrast = [contrast],
                Interaction = interaction && inTerm > 1,
                Family = family,
                Method = method,
                Transform = transform,
                Alternative = alternative,
                Level = level,
                StepDown = stepDown,
                Resamples = resamples,
                Seed = seed,
            }
        );

    public static Gen<Question> With(this Gen<Question> questions, Func<Options, Options> change) =>
        questions.Select(question => question with { Options = change(question.Options) });

    /// <summary>
    /// CsCheck seeds only the first case of a sample, so each case gets a sample of its own and every run
    /// checks the same cases. Only the shrinking of a failure is random.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        for (uint i = 0; i < cases; i++)
        {
            string seed = new PCG(1, SplitMix.Derive(0, i)).ToString();
            try
            {
                generator.Sample(assert, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                generator.Sample(assert, seed: seed, iter: 2 * cases, threads: 1);
                throw;
            }
        }
    }
}
