using System.Numerics;

namespace MctpCore.Reference.Asymptotic;

/// <summary>
/// The direction numbers of Sobol's sequence in any dimension. Each dimension takes the next primitive
/// polynomial, with starting values from a fixed random stream, so no table limits the dimension.
/// </summary>
internal static class SobolNumbers
{
    /// <summary>The sequence has 2^Bits points.</summary>
    public const int Bits = 17;

    private static readonly uint[][] s_first = Generate(16);

    /// <summary>For each dimension, the 32-bit fraction that each bit of a point's index adds by exclusive or.</summary>
    public static uint[][] Of(int dimensions) => dimensions <= s_first.Length ? s_first : Generate(dimensions);

    /// <summary>Matousek's linear scramble: each digit flips a random set of the finer ones.</summary>
    public static void Scramble(ReadOnlySpan<uint> numbers, Span<uint> scrambled, ref SplitMix random)
    {
        scrambled.Clear();
        for (int digit = 0; digit < Bits; digit++)
        {
            uint bit = 1u << (31 - digit),
                flips = bit | ((uint)random.Next() & (bit - 1));
            for (int i = digit; i < Bits; i++)
            {
                scrambled[i] ^= flips & (uint)((int)(numbers[i] << digit) >> 31);
            }
        }
    }

    private static uint[][] Generate(int dimensions)
    {
        var random = new SplitMix(1);
        List<uint[]> all =
        [
            [.. Enumerable.Range(0, Bits).Select(i => 1u << (31 - i))],
        ];
        for (uint polynomial = 3; all.Count < dimensions; polynomial += 2)
        {
            if (IsPrimitive(polynomial))
            {
                all.Add(Recur(polynomial, ref random));
            }
        }

        return [.. all];
    }

    private static uint[] Recur(uint polynomial, ref SplitMix random)
    {
        int degree = BitOperations.Log2(polynomial);
        uint[] numbers = new uint[Bits];
        for (int i = 0; i < Bits; i++)
        {
            numbers[i] = i < degree ? ((uint)random.Next() | 1) << (31 - i) : numbers[i - degree] >> degree;
            for (int lag = 1; i >= degree && lag <= degree; lag++)
            {
                numbers[i] ^= ((polynomial >> (degree - lag)) & 1) * numbers[i - lag];
            }
        }

        return numbers;
    }

    /// <summary>Whether x has the order 2^degree - 1 modulo the polynomial.</summary>
    private static bool IsPrimitive(uint polynomial)
    {
        int period = (1 << BitOperations.Log2(polynomial)) - 1;
        bool ReturnsToOne(int exponent) => PowerOfX(exponent, polynomial) == 1;
        return ReturnsToOne(period)
            && !Enumerable
                .Range(2, Math.Max(0, period - 2))
                .Any(factor => period % factor == 0 && ReturnsToOne(period / factor));
    }

    private static uint PowerOfX(int exponent, uint polynomial)
    {
        int degree = BitOperations.Log2(polynomial);
        uint TimesX(uint value) => (value << 1) ^ (((value >> (degree - 1)) & 1) * polynomial);
        uint power = 1;
        for (int bit = BitOperations.Log2((uint)exponent); bit >= 0; bit--)
        {
            uint square = 0;
            for (int i = degree - 1; i >= 0; i--)
            {
                square = TimesX(square) ^ (((power >> i) & 1) * power);
            }

            power = ((exponent >> bit) & 1) == 1 ? TimesX(square) : square;
        }

        return power;
    }
}
