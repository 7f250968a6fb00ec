using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>Sums over units, with one arrangement in each lane.</summary>
internal static class DoubleSpans
{
    public static Doubles Dot(ReadOnlySpan<Doubles> x, ReadOnlySpan<Doubles> y)
    {
        Doubles sum = default;
        y = y[..x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public static void AddScaled(Span<Doubles> sums, Doubles factor, ReadOnlySpan<Doubles> x)
    {
        x = x[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += factor * x[i];
        }
    }

    public static void Multiply(Span<Doubles> products, ReadOnlySpan<Doubles> x)
    {
        x = x[..products.Length];
        for (int i = 0; i < products.Length; i++)
        {
            products[i] *= x[i];
        }
    }
}
