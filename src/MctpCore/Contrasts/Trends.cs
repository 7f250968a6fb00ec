using System.Numerics;

namespace MctpCore.Contrasts;

/// <summary>
/// Orthogonal polynomials over a factor's levels, which are taken as equally spaced. A level that is omitted or not kept
/// leaves its gap: closing it would bend a straight line.
/// </summary>
internal static class Trends
{
    public const int HighestDegree = 6;

    private static readonly string[] s_names = ["linear", "quadratic", "cubic", "quartic", "degree 5", "degree 6"];

    /// <summary>In the smallest whole numbers, as tables print them. Gaps make those huge, so then each side sums to 1.</summary>
    public static IEnumerable<NamedRow> Rows(FamilyLevels levels)
    {
        int[] places = levels.All;
        bool isEven = levels.Later.All(i => places[i] - places[i - 1] == places[1] - places[0]);
        List<BigInteger[]> lower = [Buffers.Filled(places.Length, BigInteger.One)];
        for (int degree = 1; degree <= Math.Min(places.Length - 1, HighestDegree); degree++)
        {
            BigInteger[] row = lower.Aggregate<BigInteger[], BigInteger[]>(
                [.. lower[^1].Zip(places, (weight, place) => weight * place)],
                OrthogonalTo
            );
            lower.Add(row);
            double side = isEven ? 1 : row.Where(weight => weight > 0).Sum(weight => (double)weight);
            yield return new(
                Contrast.Of(places.Zip(row, (place, weight) => (place, (double)weight / side))),
                null,
                s_names[degree - 1]
            );
        }
    }

    /// <summary>A step of Gram and Schmidt in exact integers, which keeps the sign of the highest power.</summary>
    private static BigInteger[] OrthogonalTo(BigInteger[] row, BigInteger[] other)
    {
        static BigInteger Dot(BigInteger[] x, BigInteger[] y) =>
            x.Zip(y, BigInteger.Multiply).Aggregate(BigInteger.Add);
        (BigInteger along, BigInteger squared) = (Dot(row, other), Dot(other, other));
        BigInteger[] rest = [.. row.Zip(other, (own, theirs) => (own * squared) - (theirs * along))];
        BigInteger common = rest.Aggregate(BigInteger.GreatestCommonDivisor);
        return Array.ConvertAll(rest, weight => weight / common);
    }
}
