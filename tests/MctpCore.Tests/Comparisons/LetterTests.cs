using System.Collections;
using CsCheck;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Tests.Comparisons;

public class LetterTests
{
    [Fact]
    public void TwoLevelsOfASliceShareALetterExactlyWhenTheyDoNotDiffer() =>
        Generators
            .Recipes(60)
            .Questions("wild")
            .With(options => options with { Contrast = ["tukey"], Interaction = false, Alternative = "two-sided" })
            .ForAll(200, question =>
            {
                (Dataset data, Options options) = (question.Recipe.Draw(), question.Options);
                Report report = data.Compare(options);
                int levels = Kronecker.Means(data, options.Term).RowCount;
                IEnumerable<bool> share =
                    from slice in report.Texts("letters", "letters").Chunk(levels)
                    from first in Enumerable.Range(0, levels)
                    from second in Enumerable.Range(first + 1, levels - first - 1)
                    select slice[first].Intersect(slice[second]).Any();
                Assert.Equal(report.Numbers("p_adjusted").Select(p => p > Math.Round(1 - options.Level, 12)), share);
                Expect.Close(
                    Kronecker.Means(data, [.. options.By, .. options.Term]) * new InfluenceForm(data).Effects,
                    report.Numbers("estimate", "letters"),
                    1e-13,
                    "effects"
                );
            });

    [Fact]
    public void SoTheyDoForAnyPatternOfDifferencesAndNoLetterIsSpare() =>
        Gen.Select(Gen.Int[1, 36], Gen.Double[0, 1], Gen.Int)
            .ForAll(150, each =>
            {
                (int levels, double density, int seed) = each;
                var random = new Random(seed);
                int[] order = [.. Enumerable.Range(0, levels)];
                random.Shuffle(order);
                (int First, int Second)[] pairs =
                [
                    .. from first in order from second in order where first <= second select (first, second),
                ];
                BitArray[] alike = [.. order.Select(_ => new BitArray(levels))];
                foreach ((int first, int second) in pairs)
                {
                    alike[first][second] = alike[second][first] = first == second || random.NextDouble() < density;
                }

                string[] texts = Letters.Assign(alike, order, Calls.Serial);
                bool numbered = texts.Any(text => text.Any(char.IsAsciiDigit));
                string[][] letters =
                [
                    .. texts.Select(text => numbered ? text.Split(' ') : [.. text.Select(letter => $"{letter}")]),
                ];
                string[][] shared =
                [
                    .. pairs.Select(pair => letters[pair.First].Intersect(letters[pair.Second]).ToArray()),
                ];
                Assert.Equal(
                    pairs.Select(pair => alike[pair.First][pair.Second]),
                    shared.Select(common => common.Length > 0)
                );
                Assert.Equal(
                    letters.SelectMany(own => own).ToHashSet(),
                    shared.Where(common => common.Length == 1).Select(common => common[0]).ToHashSet()
                );
            });

    [Theory]
    [InlineData("dunnett", "two-sided")]
    [InlineData("average", "two-sided")]
    [InlineData("tukey", "greater")]
    public void OtherFamiliesHaveNoLettersAndSayWhy(string contrast, string alternative)
    {
        Report report = new Recipe([3], [], [5, 5, 5], 1)
            .Draw()
            .Compare(new() { Contrast = [contrast], Alternative = alternative });
        Assert.DoesNotContain(report.Tables, table => table.Name == "letters");
        Assert.StartsWith("Letters need", report.Texts("letters_refusal", "summary")[0]);
    }
}
