using CsCheck;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Tests.Permutations;

/// <summary>Rows that are sums over pairs of cells, each ranked on its own.</summary>
public class SuperiorityTests
{
    [Fact]
    public void ExactResultsEqualALiteralEnumeration() =>
        EnumerationTests
            .ExactQuestions.Where(question => !question.Options.Interaction)
            .ForAll(20, question =>
            {
                (Dataset data, Options options) = (question.Recipe.Draw(), question.Options);
                var literal = new LiteralPermutation(data, options.Term, interaction: false);
                int[] outside =
                [
                    .. Enumerable
                        .Range(0, data.Factors.Length)
                        .Where(factor => !options.Term.Contains(data.Factors[factor])),
                ];
                LiteralPart[] Pairs(LiteralPart[] difference)
                {
                    var pairs = (
                        from high in difference[0].Weights
                        from low in difference[0].Weights
                        where
                            high.Value > 0
                            && low.Value < 0
                            && literal.Code(high.Key, outside) == literal.Code(low.Key, outside)
                        select (High: high.Key, Low: low.Key, Weight: -high.Value * low.Value)
                    ).ToArray();
                    double total = pairs.Sum(pair => pair.Weight);
                    return Array.ConvertAll(pairs, pair => new LiteralPart(
                        [pair.Low, pair.High],
                        new() { [pair.Low] = -pair.Weight / total, [pair.High] = pair.Weight / total }
                    ));
                }

                EnumerationTests.ExpectEnumeration(
                    Analysis.Superiority(data.Table(), options, Calls.Serial),
                    options,
                    literal,
                    Array.ConvertAll(EnumerationTests.Rows(data.Compare(options), literal, out _), Pairs)
                );
            });

    [Fact]
    public void TheKernelStaysWithinItsDoubt() =>
        Permuted
            .Questions(Generators.Recipes(50))
            .With(options => options with { Interaction = false, Family = "all", Resamples = 100 })
            .ForAll(60, question =>
                KernelTests.ExpectTwins(
                    Permuted.Family(question.Recipe.Draw().Table(), question.Options, new Superiority(null))
                )
            );

    [Fact]
    public void TwoIndependentGroupsGiveTheirDifferencePlusAHalf()
    {
        DataTable table = new Recipe([2], [], [14, 9], 1) { Spread = 1.5, Categories = 5 }
            .Draw()
            .Table();
        Options options = Permuted.Options with { Resamples = 5000 };
        (Report difference, Report chance) = (
            Analysis.Compare(table, options, Calls.Serial),
            Analysis.Superiority(table, options, Calls.Serial)
        );
        Assert.Equal(difference.Numbers("p_adjusted"), chance.Numbers("p_adjusted"));
        Assert.All(["estimate", "conf_low", "conf_high"], column =>
            Expect.Close(difference.Numbers(column).Select(value => value + 0.5), chance.Numbers(column), 1e-12, column)
        );
    }
}
