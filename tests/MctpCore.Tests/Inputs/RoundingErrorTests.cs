using CsCheck;

namespace MctpCore.Tests.Inputs;

public class RoundingErrorTests
{
    /// <summary>The quick look sorts values into buckets of their leading bits, so the pair is put across the edge of one.</summary>
    [Fact]
    public void ABrokenTieIsFoundWhereverItLies() =>
        Gen.Select(Gen.Int[3, 600], Gen.Int[1, 400], Gen.Int[0, 400], Gen.Int)
            .ForAll(200, each =>
            {
                (int count, int gap, int belowEdge, int seed) = each;
                var random = new Random(seed);
                double[] values = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
                Assert.Null(RoundingError.Find(values, Calls.Serial));

                long bits = (BitConverter.DoubleToInt64Bits(values[0]) >> 32 << 32) - belowEdge;
                (values[0], values[1]) = (
                    BitConverter.Int64BitsToDouble(bits),
                    BitConverter.Int64BitsToDouble(bits + gap)
                );
                double lower = Math.Min(values[0], values[1]);
                random.Shuffle(values);
                Assert.Equal(lower, RoundingError.Find(values, Calls.Serial)?.Lower);
            });
}
