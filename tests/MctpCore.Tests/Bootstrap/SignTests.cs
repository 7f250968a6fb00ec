using MathNet.Numerics.Distributions;
using MctpCore.Reference.Wild;

namespace MctpCore.Tests.Bootstrap;

/// <summary>Chi-square tests of the random signs. Each fails on too little scatter as well as on too much.</summary>
public class SignTests
{
    private const int Subjects = 128,
        Replicates = 1 << 16;

    [Theory]
    [InlineData(0UL)]
    [InlineData(1UL)]
    [InlineData(ulong.MaxValue)]
    public void SubjectsAreFairAndUncorrelated(ulong seed)
    {
        ulong[][] bySubject = BySubject(Draw(seed));
        ExpectNormal([.. bySubject.Select(bits => Agreement(bits, new ulong[bits.Length]))]);
        ExpectNormal([
            .. from i in Enumerable.Range(0, Subjects)
            from j in Enumerable.Range(0, i)
            select Agreement(bySubject[i], bySubject[j]),
        ]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(27)]
    [InlineData(59)]
    [InlineData(118)]
    public void AllPatternsOfTenNeighboursAreEquallyLikely(int first) =>
        ExpectUniform(Draw(1).Select(pattern => (int)((pattern >> first) & 1023)));

    [Fact]
    public void TheNumberOfNegativeSignsIsBinomial()
    {
        Dictionary<int, int> counts = Draw(1)
            .CountBy(pattern => Math.Clamp((int)UInt128.PopCount(pattern), 45, 83))
            .ToDictionary();
        double Chance(int count) =>
            (count == 83 ? 1 : Binomial.CDF(0.5, Subjects, count))
            - (count == 45 ? 0 : Binomial.CDF(0.5, Subjects, count - 1));
        ExpectChiSquare(
            Enumerable
                .Range(45, 39)
                .Sum(count =>
                    Math.Pow(counts.GetValueOrDefault(count) - (Replicates * Chance(count)), 2)
                    / (Replicates * Chance(count))
                ),
            38
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(32)]
    [InlineData(4096)]
    public void ReplicatesAreIndependent(int lag)
    {
        UInt128[] patterns = Draw(1);
        ExpectIndependent(patterns[..^lag], patterns[lag..]);
    }

    [Theory]
    [InlineData(1UL, 2UL)]
    [InlineData(0UL, 1UL << 32)]
    [InlineData(7UL, 7UL + (1UL << 63))]
    public void SeedsAreIndependent(ulong first, ulong second)
    {
        ExpectIndependent(Draw(first), Draw(second));
        Assert.Empty(Draw(first).Intersect(Draw(second)));
    }

    [Fact]
    public void OneReplicateIsUniformOverConsecutiveSeeds() =>
        ExpectUniform(
            Enumerable
                .Range(0, Replicates)
                .Select(seed => (int)(new SignPatterns(Subjects, true, 10, (ulong)seed).Word(0, 0) & 1023))
        );

    [Fact]
    public void MoreResamplesOrSubjectsOnlyExtendTheSigns() =>
        Assert.Equal(
            Internals.Signs(40, new() { Resamples = 50 }),
            Internals.Signs(90, new() { Resamples = 70 }).Take(50).Select(signs => signs[..40])
        );

    [Fact]
    public void AnEnumerationHasEachPatternOnce() => Assert.All(Enumerable.Range(1, 20), places =>
        {
            var patterns = new SignPatterns(places, twoSided: false, 1 << places, 1);
            IEnumerable<int> all = Enumerable.Range(0, 1 << places);
            Assert.True(all.SequenceEqual(all.Select(replicate => (int)patterns.Word(replicate, 0)).Order()));
        });

    [Theory]
    [InlineData(14)]
    [InlineData(22)]
    [InlineData(30)]
    public void TheStartOfAnEnumerationIsFairToEverySubject(int places)
    {
        var patterns = new SignPatterns(places, twoSided: false, 1 << places, 1);
        ulong[][] bySubject = BySubject([
            .. Enumerable.Range(0, 1024).Select(replicate => (UInt128)patterns.Word(replicate, 0)),
        ]);
        Assert.All(bySubject[..places], bits => Assert.InRange(Agreement(bits, new ulong[bits.Length]), -4, 4));
    }

    private static UInt128[] Draw(ulong seed)
    {
        var patterns = new SignPatterns(Subjects, twoSided: true, Replicates, seed);
        UInt128 Pattern(int replicate) =>
            Enumerable
                .Range(0, Subjects / SignPatterns.PositionsPerWord)
                .Aggregate(UInt128.Zero, (bits, word) =>
                    bits | ((UInt128)patterns.Word(replicate, word) << (word * SignPatterns.PositionsPerWord))
                );
        return [.. Enumerable.Range(0, Replicates).Select(Pattern)];
    }

    /// <summary>Each subject's signs, 64 replicates to a word.</summary>
    private static ulong[][] BySubject(UInt128[] patterns)
    {
        ulong[][] bySubject = [.. Enumerable.Range(0, Subjects).Select(_ => new ulong[patterns.Length / 64])];
        for (int replicate = 0; replicate < patterns.Length / 64 * 64; replicate++)
        {
            for (int place = 0; place < Subjects; place++)
            {
                bySubject[place][replicate / 64] |= ((ulong)(patterns[replicate] >> place) & 1) << (replicate % 64);
            }
        }

        return bySubject;
    }

    /// <summary>The sum of the signs' products, over its standard deviation.</summary>
    private static double Agreement(ulong[] left, ulong[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += 64 - (2.0 * ulong.PopCount(left[i] ^ right[i]));
        }

        return sum / Math.Sqrt(64.0 * left.Length);
    }

    private static void ExpectIndependent(UInt128[] left, UInt128[] right)
    {
        ExpectNormal([.. BySubject(left).Zip(BySubject(right), Agreement)]);
        ExpectUniform(left.Zip(right, (a, b) => (int)(((a & 31) << 5) | (b & 31))));
    }

    private static void ExpectUniform(IEnumerable<int> tenBits)
    {
        int[] counts = [.. tenBits.CountBy(bits => bits).Select(each => each.Value)];
        Assert.Equal(1024, counts.Length);
        double mean = counts.Average();
        ExpectChiSquare(counts.Sum(count => Math.Pow(count - mean, 2) / mean), 1023);
    }

    private static void ExpectNormal(double[] scores)
    {
        ExpectChiSquare(scores.Sum(score => score * score), scores.Length);
        Assert.InRange(scores.Max(Math.Abs), 0, Normal.InvCDF(0, 1, 1 - (1e-4 / scores.Length)));
    }

    private static void ExpectChiSquare(double statistic, int df) =>
        Assert.InRange(ChiSquared.CDF(df, statistic), 1e-4, 1 - 1e-4);
}
