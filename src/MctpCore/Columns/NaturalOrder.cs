using System.Globalization;

namespace MctpCore.Columns;

/// <summary>The order that a reader expects of labels, whatever the locale: -1, 2.5, 10 and T1, T2, T10.</summary>
internal static class NaturalOrder
{
    /// <summary>Sorts indices of labels.</summary>
    public static void Sort(int[] indices, IReadOnlyList<string> labels, Work work)
    {
        double[]? numbers = AsNumbers(indices, labels, work);
        int comparisons = 0;
        int Order(int left, int right)
        {
            work.CheckSometimes(comparisons++);
            int byNumber = numbers is null ? 0 : numbers[left].CompareTo(numbers[right]);
            return byNumber != 0 ? byNumber : Compare(labels[left], labels[right]);
        }

        // Ids usually come sorted.
        if (Enumerable.Range(1, Math.Max(0, indices.Length - 1)).All(i => Order(indices[i - 1], indices[i]) <= 0))
        {
            return;
        }

        try
        {
            Array.Sort(indices, Order);
        }
        catch (InvalidOperationException wrapper) when (wrapper.InnerException is OperationCanceledException cancelled)
        {
            throw cancelled;
        }
    }

    /// <summary>Runs of digits compare as numbers and letters without their case; the exact text breaks ties.</summary>
    public static int Compare(string left, string right)
    {
        int i = 0, j = 0;
        while (i < left.Length && j < right.Length)
        {
            int order = char.IsAsciiDigit(left[i]) && char.IsAsciiDigit(right[j])
                ? CompareDigits(TakeDigits(left, ref i), TakeDigits(right, ref j))
                : char.ToLowerInvariant(left[i++]) - char.ToLowerInvariant(right[j++]);
            if (order != 0)
            {
                return order;
            }
        }

        int byLength = (left.Length - i) - (right.Length - j);
        return byLength != 0 ? byLength : string.CompareOrdinal(left, right);
    }

    private static int CompareDigits(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);

    private static ReadOnlySpan<char> TakeDigits(string text, ref int position)
    {
        int start = position;
        while (position < text.Length && char.IsAsciiDigit(text[position]))
        {
            position++;
        }

        return text.AsSpan(start, position - start).TrimStart('0');
    }

    private static double[]? AsNumbers(int[] indices, IReadOnlyList<string> labels, Work work)
    {
        double[] numbers = new double[labels.Count];
        foreach (int index in indices)
        {
            work.CheckSometimes(index);
            if (!double.TryParse(labels[index].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[index]))
            {
                return null;
            }
        }

        return numbers;
    }
}
