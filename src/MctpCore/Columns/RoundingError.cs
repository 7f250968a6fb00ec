using System.Numerics;
using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>Two values that arithmetic made unequal, as it does 9.7 - 9.5 and 2 - 1.8, and that no longer tie.</summary>
/// <param name="Decimals">Rounding to this many would restore the ties.</param>
internal sealed record RoundingError(double Lower, double Higher, int Decimals)
{
    // Broken ties come in numbers, so a sample shows them. In a sample this small, no two measurements come so close by chance.
    private const int MostChecked = 2048;

    /// <param name="values">In an order that does not depend on that of the rows.</param>
    public static RoundingError? Find(ReadOnlySpan<double> values, Work work)
    {
        double[] sample = Spread(values);
        if (Array.TrueForAll(sample, value => !(Math.Floor(value) < value)) || AreFarApart(sample))
        {
            return null;
        }

        (int[] order, bool[] ties) = ValueSort.Sort(sample, work);
        double[] distinct = new double[order.Length];
        int count = 0;
        for (int i = 0; i < order.Length; i++)
        {
            distinct[count] = sample[order[i]];
            count += !ties[i] && double.IsFinite(distinct[count]) ? 1 : 0;
        }

        distinct = distinct[..count];
        return InDoubles(distinct) ?? InSingles(distinct);
    }

    public string Warning(string response, Language language)
    {
        string how = language switch
        {
            Language.Python => $"values.round({Decimals})",
            Language.R => $"round(values, {Decimals})",
            _ => $"round(value * 1e{Decimals}) / 1e{Decimals}",
        };
        return $"The response {Quote(response)} has values that differ by rounding error only, such as {Number(Lower)} and {Number(Higher)}. "
            + $"They are ranked apart, which can make equal groups differ. If they are meant to tie, round them first: {how}.";
    }

    /// <summary>Steps of the golden ratio, which keep in step with no pattern of visits.</summary>
    private static double[] Spread(ReadOnlySpan<double> values)
    {
        if (values.Length <= MostChecked)
        {
            return values.ToArray();
        }

        double[] sample = new double[MostChecked];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[(int)(((ulong)unchecked((uint)i * 0x9E3779B9u) * (ulong)values.Length) >> 32)];
        }

        return sample;
    }

    /// <summary>A quick look, which spares most responses a sort: values in different buckets of their leading bits are no noise.</summary>
    private static bool AreFarApart(double[] sample)
    {
        // Values that agree to 1e-11 differ by less than this in their bits, and a bucket is 64 times as wide.
        const long Near = 1 << 17;
        const int BucketBits = 23;
        int slots = (int)BitOperations.RoundUpToPowerOf2((uint)sample.Length * 4);
        Span<long> table = slots <= 1024 ? stackalloc long[slots] : new long[slots];
        bool areSingles = true;
        foreach (double value in sample)
        {
            if (value == 0 || !double.IsFinite(value))
            {
                continue;
            }

            long bits = BitConverter.DoubleToInt64Bits(value),
                bucket = bits >> BucketBits,
                next = (bits + Near) >> BucketBits;
            if (
                Math.Abs(value) < 1e-9
                || !TryPlace(table, bucket, bits)
                || (next != bucket && !TryPlace(table, next, bits))
            )
            {
                return false;
            }

            areSingles &= (float)value == value;
        }

        return !areSingles;

        static bool TryPlace(Span<long> table, long bucket, long bits)
        {
            int slot = (int)((ulong)bucket * 0x9E3779B97F4A7C15 >> 40) & (table.Length - 1);
            for (; table[slot] != 0 && table[slot] != bits; slot = (slot + 1) & (table.Length - 1))
            {
                if (table[slot] - bits is >= -Near and <= Near)
                {
                    return false;
                }
            }

            table[slot] = bits;
            return true;
        }
    }

    private static RoundingError? InDoubles(double[] distinct)
    {
        RoundingError? found = null;
        double widest = 0;
        for (int i = 1; i < distinct.Length; i++)
        {
            (double lower, double higher) = (distinct[i - 1], distinct[i]);
            double gap = higher - lower;
            if (gap > widest && IsNoise(lower, higher, distinct[^1] - distinct[0]))
            {
                (found, widest) = (new(lower, higher, Math.Max(0, (int)-Math.Log10(gap) - 4)), gap);
            }
        }

        return found;
    }

    /// <summary>A difference of two readings errs by their last bit, which can be its own eleventh digit.</summary>
    private static bool IsNoise(double lower, double higher, double range)
    {
        double gap = higher - lower,
            size = Math.Max(-lower, higher);

        // Clock times differ in late digits too, but not by so little of their range.
        bool agreeInDigits = size < 1e12 && gap <= 1e-11 * size && (gap <= 1e-9 * range || gap <= 1e-13 * size),
            areTiny = size is > 1e-20 and < 1e-9 && size <= 1e-12 * range;
        return agreeInDigits || (areTiny && IsRemainder(lower) && IsRemainder(higher));
    }

    /// <summary>What is left of a zero after a subtraction has only a few bits, unlike a tiny measurement.</summary>
    private static bool IsRemainder(double value) =>
        BitOperations.TrailingZeroCount(BitConverter.DoubleToInt64Bits(value)) >= 46;

    /// <summary>Single precision errs as much as measurements differ, so there all values must lie near a few decimals.</summary>
    private static RoundingError? InSingles(double[] distinct)
    {
        bool areSingles = Array.TrueForAll(distinct, value => (float)value == value);
        for (int decimals = 1; areSingles && decimals <= 3; decimals++)
        {
            double unit = Math.Pow(10, decimals);
            if (Array.TrueForAll(distinct, value => Math.Abs((value * unit) - Math.Round(value * unit)) < 1e-3))
            {
                return distinct
                    .Zip(distinct.Skip(1), (lower, higher) => new RoundingError(lower, higher, decimals))
                    .FirstOrDefault(pair =>
                        Math.Round(pair.Lower * unit) is not 0 and var whole && whole == Math.Round(pair.Higher * unit)
                    );
            }
        }

        return null;
    }
}
