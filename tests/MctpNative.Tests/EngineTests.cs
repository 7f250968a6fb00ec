using MctpCore.Tests.Bootstrap;

namespace MctpNative.Tests;

/// <summary>Each engine has vectors of another width, and so other tables and other roundings.</summary>
public class EngineTests
{
    public static TheoryData<string> Engines => [.. Library.Engines];

    [NativeTheory]
    [MemberData(nameof(Engines))]
    public void AnEngineRunsWhenForcedAndWhenLoadedDirectly(string engine)
    {
        Assert.Equal([engine], Library.Call(new("about"), engine).Successful.Texts("engine", "summary"));
        Assert.Equal(
            [engine],
            Library.Call(new("about"), library: Library.Engine(engine)).Successful.Texts("engine", "summary")
        );
    }

    [NativeTheory]
    [MemberData(nameof(KernelCases.Names), MemberType = typeof(KernelCases))]
    public void EveryKernelAgreesWithThePlainLoopOnTheSameSigns(string name)
    {
        (Recipe recipe, Options options) = KernelCases.Named(name);
        (DataTable table, Options pooled) = (
            recipe.Draw().Table(),
            new() { Resamples = Math.Min(options.Resamples, 20_000) }
        );
        Internals.ExpectPlainLoop(table, options, OnEveryEngine(new("compare", table, options)));
        Internals.ExpectPlainPooledLoop(table, pooled, OnEveryEngine(new("anova", table, pooled)));
    }

    [NativeFact]
    public void SoItDoesOnRandomDesigns() =>
        Generators
            .Recipes(100)
            .Questions("wild")
            .With(options => options with { Family = "all" })
            .ForAll(40, question =>
            {
                DataTable table = question.Recipe.Draw().Table();
                Internals.ExpectPlainLoop(
                    table,
                    question.Options,
                    OnEveryEngine(new("compare", table, question.Options))
                );
            });

    [NativeTheory]
    [InlineData("wild", 0, "two-sided")]
    [InlineData("wild", 2, "less")]
    [InlineData("permutation", 0, "two-sided")]
    [InlineData("permutation", 2, "less")]
    public void EveryKernelFindsTheSameJointMaximum(string method, int categories, string alternative)
    {
        Dataset[] responses =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(seed =>
                    new Recipe([2], [3], [9, 31], seed) { Categories = categories, Missing = seed % 2 * 0.4 }.Draw()
                ),
        ];
        var request = new Request(
            "compare_many",
            Dataset.TableOfAll(responses),
            new()
            {
                Term = ["time"],
                Method = method,
                Transform = method == "wild" ? "none" : null,
                Alternative = alternative,
                Resamples = 5000,
            }
        );
        double[] expected = request.RunManaged().Numbers("p_overall");
        Assert.All(OnEveryEngine(request), report => Assert.Equal(expected, report.Numbers("p_overall")));
    }

    [NativeFact]
    public void EveryEngineCountsTheSamePermutationsOnRandomDesigns() =>
        Generators
            .Recipes(30)
            .Questions("wild")
            .With(options => options with { Method = "permutation", Transform = null, Resamples = 499 })
            .ForAll(20, question =>
            {
                var request = new Request("compare", question.Recipe.Draw().Table(), question.Options);
                Report expected = request.RunManaged();
                Assert.All(OnEveryEngine(request), report =>
                {
                    Assert.Equal(expected.Numbers("p_adjusted"), report.Numbers("p_adjusted"));
                    Assert.Equal(expected.Numbers("p_unadjusted"), report.Numbers("p_unadjusted"));
                });
            });

    private static Report[] OnEveryEngine(Request request) =>
        [.. Library.Engines.Select(engine => Library.Call(request, engine).Successful)];
}
