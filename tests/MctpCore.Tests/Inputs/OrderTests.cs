using CsCheck;

namespace MctpCore.Tests.Inputs;

public class OrderTests
{
    private static readonly double[] s_edges =
    [
        0.0,
        -0.0,
        double.Epsilon,
        -double.Epsilon,
        double.MaxValue,
        double.MinValue,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.NaN,
        -double.NaN,
        1,
        -1,
    ];

    private static readonly Func<Random, double>[] s_sources =
    [
        random => random.NextDouble(),
        random => random.Next(-2, 3),
        random => s_edges[random.Next(s_edges.Length)],
        random => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)),
        random =>
            BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(1) + random.NextInt64(1L << random.Next(40))),
    ];

    [Fact]
    public void ValueSortIsStableAndFindsTheTies() =>
        Gen.Select(Gen.OneOf(Gen.Int[0, 60], Gen.Int[0, 9000]), Gen.Int[0, s_sources.Length - 1].Array[1, 3], Gen.Int)
            .ForAll(200, each =>
            {
                (int count, int[] sources, int seed) = each;
                var random = new Random(seed);
                double[] values =
                [
                    .. Enumerable.Range(0, count).Select(_ => s_sources[sources[random.Next(sources.Length)]](random)),
                ];
                int[] expected =
                [
                    .. Enumerable.Range(0, count).OrderBy(i => double.IsNaN(values[i])).ThenBy(i => values[i]),
                ];
                (int[] order, bool[] ties) = ValueSort.Sort(values, Calls.Serial);
                Assert.Equal(expected, order);
                Assert.Equal(
                    expected.Select((index, i) => i > 0 && values[index].Equals(values[expected[i - 1]])).ToArray(),
                    ties
                );
            });

    [Theory]
    [InlineData("T1|T2|T10|T11")]
    [InlineData("-10|-1|0|0.25|0.5|2|10|1e3")]
    [InlineData("0,25|0,5|2|10")]
    [InlineData("apple|Banana|cherry")]
    [InlineData("day 2 h 3|day 2 h 12|day 10 h 1")]
    [InlineData("2023-09-30|2023-10-01|2024-01-05")]
    [InlineData("id9|id99999999999999999998|id99999999999999999999")]
    [InlineData("0.25 mg|0.5 mg|1 mg|10 mg")]
    [InlineData("day -7|day -1|day 0|day 14")]
    public void LevelsComeInNaturalOrderWhateverTheRowOrder(string levels)
    {
        string[] expected = levels.Split('|');
        Gen.Shuffle((string[])[.. expected, .. expected])
            .ForAll(10, rows =>
            {
                var table = new DataTable([
                    Column.OfTexts("level", rows),
                    Column.OfNumbers("y", new double[rows.Length]),
                ])
                {
                    Response = ["y"],
                    Between = ["level"],
                };
                Assert.Equal(expected, Analysis.Fit(table, new(), Calls.Serial).Texts("level", "levels"));
            });
    }

    [Fact]
    public void NaturalOrderIsATotalOrder() =>
        Gen.String[Gen.Char["0019aAb.- "], 0, 5]
            .Array[20]
            .ForAll(300, labels =>
            {
                Array.Sort(labels, NaturalOrder.Compare);
                foreach (
                    (string first, string second) in labels.SelectMany(
                        (first, i) => labels[i..].Select(second => (first, second))
                    )
                )
                {
                    Assert.Equal(
                        first == second ? (0, 0) : (-1, 1),
                        (Math.Sign(NaturalOrder.Compare(first, second)), Math.Sign(NaturalOrder.Compare(second, first)))
                    );
                }
            });
}
