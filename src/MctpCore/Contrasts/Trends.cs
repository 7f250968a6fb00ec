using System.Numerics;
using MctpCore.Columns;
using MctpCore.Design;

namespace MctpCore.Contrasts;

/// <summary>
/// Orthogonal polynomials over a factor's levels, in equal steps or at their own numbers. A level that is omitted or not kept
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
        long[] axis = levels.Positions is { } positions
            ? InSteps(Array.ConvertAll(places, place => positions[place]))
            : Array.ConvertAll(places, place => (long)place);
        List<BigInteger[]> lower = [Buffers.Filled(places.Length, BigInteger.One)];
        for (int degree = 1; degree <= Math.Min(places.Length - 1, HighestDegree); degree++)
        {
            BigInteger[] row = lower.Aggregate<BigInteger[], BigInteger[]>(
                [.. lower[^1].Zip(axis, (weight, at) => weight * at)],
                OrthogonalTo
            );
            lower.Add(row);

            // Uneven steps can give more digits than a double has room for.
            int surplus = (int)Math.Max(0, row.Max(weight => weight.GetBitLength()) - 900);
            double[] weights = Array.ConvertAll(row, weight => (double)(weight / BigInteger.Pow(2, surplus)));
            double side = IsEven(axis) ? 1 : weights.Where(weight => weight > 0).Sum();
            yield return new(
                Contrast.Of(places.Zip(weights, (place, weight) => (place, weight / side))),
                null,
                s_names[degree - 1]
            );
        }
    }

    public static double[] Positions(Factor factor) =>
        LevelOrder.Positions(factor.Levels) is var positions
        && Array.TrueForAll(positions, double.IsFinite)
        && InSteps(positions).Distinct().Count() == positions.Length
            ? positions
            : throw new InputException(
                $"spacing \"value\" needs a number of its own in each level of {Wording.Quote(factor.Name)}, all in one unit, "
                    + $"but the levels are {Wording.QuotedList(factor.Levels)}. Give the factor as numbers, with 0 for a control."
            );

    /// <summary>Whether the levels are numbers, and not equally far apart.</summary>
    public static bool AreUneven(Factor factor) =>
        LevelOrder.Positions(factor.Levels) is var positions
        && Array.TrueForAll(positions, double.IsFinite)
        && !IsEven(InSteps(positions));

    private static bool IsEven(long[] axis) =>
        Enumerable.Range(1, axis.Length - 1).All(i => axis[i] - axis[i - 1] == axis[1] - axis[0]);

    /// <summary>Whole numbers in the same proportions, to twelve decimal digits of the largest.</summary>
    private static long[] InSteps(double[] positions)
    {
        double step = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1e-280, positions.Max(Math.Abs)))) - 12);
        return Array.ConvertAll(positions, position => (long)Math.Round(position / step));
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
