using MctpCore.Tests.Permutations;
using MctpCore.Tests.Stratified;

namespace MctpNative.Tests;

/// <summary>Each engine has vectors of another width, and so other roundings, yet must give the same counts.</summary>
public class PermutationEngineTests
{
    [NativeTheory]
    [MemberData(nameof(KernelTests.Names), MemberType = typeof(KernelTests))]
    public void EveryEngineGivesTheSameComparison(string name)
    {
        (Recipe recipe, Options options) = KernelTests.Named(name);
        ExpectSame(
            new("compare", recipe.Draw().Table(), options),
            "statistic",
            "p_adjusted",
            "p_unadjusted",
            "conf_low",
            "conf_high"
        );
    }

    [NativeFact]
    public void AndTheSameGlobalTestsAndJointMaximum()
    {
        Dataset[] responses =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(seed =>
                    new Recipe([2], [3], [9, 14], seed) { Categories = seed % 3 * 2, Missing = seed % 2 * 0.4 }.Draw()
                ),
        ];
        Options options = new() { Method = "permutation", Resamples = 3000 };
        ExpectSame(new("anova", responses[1].Table(), options), "p_permutation");
        ExpectSame(
            new("compare_many", Dataset.TableOfAll(responses), options with { Term = ["group", "time"] }),
            "p_overall"
        );
    }

    [NativeTheory]
    [InlineData(true, false, 0)]
    [InlineData(true, true, 0.2)]
    [InlineData(false, true, 0.2)]
    public void AndTheSameFiguresUnderStrataAndCovariates(bool hasStrata, bool adjusts, double missing)
    {
        DataTable table = Sited.Draw(1, [[6, 5], [4, 4], [3, 5]], times: 2, missing).Table();
        ExpectSame(
            new(
                "superiority",
                table with { Strata = hasStrata ? table.Strata : [], Covariates = adjusts ? ["x"] : [] },
                new() { Method = "permutation", Term = ["group"], By = ["time"], Resamples = 3000 }
            ),
            "p_adjusted",
            "conf_low",
            "conf_high"
        );
    }

    private static void ExpectSame(Request request, params string[] columns)
    {
        Report expected = request.RunManaged();
        foreach (Report report in Library.Engines.Select(engine => Library.Call(request, engine).Successful))
        {
            Assert.All(columns, column => Assert.Equal(expected.Numbers(column), report.Numbers(column)));
        }
    }
}
