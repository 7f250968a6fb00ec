using CsCheck;

namespace MctpCore.Tests.Comparisons;

public class SuperiorityTests
{
    internal static Gen<Question> Questions(int mostSubjects, params string[] methods) =>
        Generators
            .Recipes(mostSubjects)
            .Questions(methods)
            .With(options => Calls.Permissible(options) with { Interaction = false });

    [Fact]
    public void EstimatesAndStandardErrorsEqualTheirDefinition() =>
        Questions(14, "t")
            .ForAll(80, question =>
            {
                Dataset data = question.Recipe.Draw();
                Report report = data.Superiority(question.Options);
                Assert.All(report.Contrasts().EnumerateRows().Take(6).Index(), row =>
                {
                    (double chance, double stdError) = new LiteralPairs(data, row.Item, question.Options.Term).At(0);
                    Expect.Close(chance, report.Numbers("estimate")[row.Index], 1e-12, "estimate");
                    Expect.Close(stdError, report.Numbers("std_error")[row.Index], 1e-12, "std_error");
                });
            });

    [Theory]
    [InlineData("wild")]
    [InlineData("t")]
    [InlineData("normal")]
    [InlineData("permutation")]
    public void TwoIndependentGroupsGiveTheDifferencePlusAHalf(string method) =>
        Generators
            .Recipes(24)
            .Where(recipe => recipe is { Between: [2], Within: [] })
            .Questions(method)
            .With(options => Calls.Permissible(options) with { Contrast = ["tukey"] })
            .ForAll(40, question =>
            {
                Dataset data = question.Recipe.Draw();
                (Report difference, Report chance) = (
                    data.Compare(question.Options),
                    data.Superiority(question.Options)
                );
                Assert.All(["estimate", "conf_low", "conf_high"], column =>
                    Expect.Close(
                        difference.Numbers(column).Select(value => Math.Clamp(value + 0.5, 0, 1)),
                        chance.Numbers(column),
                        1e-9,
                        column
                    )
                );
                Assert.All(["std_error", "statistic", "p_adjusted", "p_unadjusted"], column =>
                    Expect.Close(difference.Numbers(column), chance.Numbers(column), 1e-9, column)
                );
            });

    [Fact]
    public void AMonotoneTransformChangesNothing() =>
        Questions(20, "wild", "t", "permutation")
            .ForAll(40, question =>
            {
                Dataset data = question.Recipe.Draw();
                double largest = data.Observations.Max(each => double.IsNaN(each.Value) ? double.MinValue : each.Value);
                Expect.Identical(
                    data.Superiority(question.Options),
                    data.Mapped(value => value == largest ? double.PositiveInfinity : Math.Exp(value))
                        .Superiority(question.Options),
                    except: Expect.Quartiles
                );
            });

    [Fact]
    public void ScalesMapTheLimitsAndLeaveThePValues() =>
        Questions(30, "wild", "t")
            .ForAll(40, question =>
            {
                Dataset data = question.Recipe.Draw();
                Report chance = data.Superiority(question.Options);
                foreach (
                    (string scale, Func<double, double> map) in new (string, Func<double, double>)[]
                    {
                        ("odds", w => w / (1 - w)),
                        ("delta", w => (2 * w) - 1),
                    }
                )
                {
                    Report mapped = data.Superiority(question.Options with { Scale = scale });
                    Assert.All(["estimate", "conf_low", "conf_high"], column =>
                        Expect.Close(chance.Numbers(column).Select(map), mapped.Numbers(column), 1e-12, column)
                    );
                    Assert.Equal(chance.Numbers("p_adjusted"), mapped.Numbers("p_adjusted"));
                    Assert.Equal(map(0.5), mapped.Summary("null_value"));
                }

                Assert.All(chance.Numbers("conf_low").Concat(chance.Numbers("conf_high")), limit =>
                    Assert.InRange(limit, 0, 1)
                );
            });

    [Fact]
    public void OtherCellsDoNotEnterAPair()
    {
        Dataset two = Dataset.OneWay([1, 2, 3, 5], [4, 6, 7]),
            three = Dataset.OneWay([1, 2, 3, 5], [4, 6, 7], [4.5, 4.6, 100]);
        Report report = three.Superiority(new());
        Assert.Equal(["2 > 1", "3 > 1", "3 > 2"], report.Texts("contrast"));
        Assert.Equal(11.0 / 12, report.Numbers("estimate")[0], 1e-15);
        Assert.Equal(two.Superiority(new()).Numbers("std_error")[0], report.Numbers("std_error")[0]);
    }

    [Fact]
    public void InteractionsAndUnknownScalesAreRefused()
    {
        Dataset data = new Recipe([2], [2], [5, 5], 1).Draw();
        Assert.Contains(
            "Use by",
            Assert
                .Throws<InputException>(() => data.Superiority(new() { Term = ["group", "time"], Interaction = true }))
                .Message
        );
        Assert.Contains(
            "\"odds\"",
            Assert.Throws<InputException>(() => data.Superiority(new() { Term = ["group"], Scale = "logit" })).Message
        );
    }
}
