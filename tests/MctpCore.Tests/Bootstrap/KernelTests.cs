using CsCheck;

namespace MctpCore.Tests.Bootstrap;

/// <summary>The vector kernel works in single precision, yet must count exactly as the plain loop does.</summary>
public class KernelTests
{
    [Theory]
    [MemberData(nameof(KernelCases.Names), MemberType = typeof(KernelCases))]
    public void CountsAndCriticalValueEqualThePlainLoops(string name) => Check(KernelCases.Named(name));

    /// <summary>With these rare seeds the pilot's bracket misses the critical value, and the rest runs again.</summary>
    [Theory]
    [InlineData(41349UL)]
    [InlineData(53209UL)]
    public void SoTheyDoAfterAMisleadingPilot(ulong seed) =>
        Check(new(new Recipe([2], [], [19, 22], 1), new() { Resamples = 20_000, Seed = seed }));

    [Fact]
    public void SoTheyDoOnRandomDesigns() =>
        Generators.Recipes(150).Questions("wild").With(options => options with { Family = "all" }).ForAll(100, Check);

    [Theory]
    [MemberData(nameof(KernelCases.Names), MemberType = typeof(KernelCases))]
    public void PooledCountsEqualThePlainLoops(string name)
    {
        (Recipe recipe, Options given) = KernelCases.Named(name);
        (DataTable table, Options options) = (
            recipe.Draw().Table(),
            new() { Resamples = Math.Min(given.Resamples, 20_000) }
        );
        Internals.ExpectPlainPooledLoop(table, options, Analysis.Anova(table, options, new(2)));
    }

    private static void Check(Question question)
    {
        DataTable table = question.Recipe.Draw().Table();
        Internals.ExpectPlainLoop(table, question.Options, Analysis.Compare(table, question.Options, new(2)));
    }
}
