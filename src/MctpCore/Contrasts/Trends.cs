using System.Numerics;

namespace MctpCore.Contrasts;

/// <summary>Orthogonal polynomials over equally spaced levels, in the smallest whole numbers, as tables print them.</summary>
internal static class Trends
{
    public const int HighestDegree = 6;

    private static readonly string[] s_names = ["linear", "quadratic", "cubic", "quartic", "degree 5", "degree 6"];

    /// <summary>The discrete Chebyshev polynomials, by their three-term recurrence in exact integers.</summary>
    public static IEnumerable<NamedRow> Rows(FamilyLevels levels)
    {
        int count = levels.All.Length;
        BigInteger[] before = new BigInteger[count],
            current = Buffers.Filled(count, BigInteger.One);
        for (int n = 0; n < Math.Min(count - 1, HighestDegree); n++)
        {
            var next = new BigInteger[count];
            for (int x = 0; x < count; x++)
            {
                next[x] =
                    (
                        (((2 * n) + 1) * ((2 * x) - count + 1) * current[x])
                        - (n * ((count * count) - (n * n)) * before[x])
                    ) / (n + 1);
            }

            (before, current) = (current, next);
            BigInteger common = next.Aggregate(BigInteger.GreatestCommonDivisor);
            yield return new(
                Contrast.Of(levels.All.Zip(next, (level, value) => (level, (double)(value / common)))),
                null,
                s_names[n]
            );
        }
    }
}
