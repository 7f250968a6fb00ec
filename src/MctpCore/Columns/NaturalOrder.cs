using System.Globalization;
using static MctpCore.Columns.Digits;

namespace MctpCore.Columns;

/// <summary>
/// The order that a reader expects of labels, whatever the locale: T1, T2, T10 and 0.25 mg, 0.5 mg.
/// Subjects take their resamples in this order, so it cannot change. <see cref="LevelOrder"/> refines it for levels.
/// </summary>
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

    /// <summary>Numbers within the text compare by value and letters without their case; the exact text breaks ties.</summary>
    public static int Compare(string left, string right)
    {
        int i = 0,
            j = 0;
        while (i < left.Length && j < right.Length)
        {
            bool leftNumber = StartsNumber(left, i),
                rightNumber = StartsNumber(right, j);
            int order =
                leftNumber && rightNumber
                    ? Numeral.Take(left, ref i).CompareTo(Numeral.Take(right, ref j))
                    : (leftNumber ? '0' : char.ToLowerInvariant(left[i++]))
                        - (rightNumber ? '0' : char.ToLowerInvariant(right[j++]));
            if (order != 0)
            {
                return order;
            }
        }

        int byLength = (left.Length - i) - (right.Length - j);
        return byLength != 0 ? byLength : string.CompareOrdinal(left, right);
    }

    /// <summary>A hyphen is a sign in "day -1", but not in "T-1" or a date.</summary>
    private static bool StartsNumber(string text, int at) =>
        IsDigit(text, at) || (text[at] == '-' && IsDigit(text, at + 1) && (at == 0 || text[at - 1] == ' '));

    private static bool JoinsDigits(string text, int at) =>
        IsDigit(text, at - 1) && IsDigit(text, at + 1) && text[at] is ('.' or ',');

    private static double[]? AsNumbers(int[] indices, IReadOnlyList<string> labels, Work work)
    {
        double[] numbers = new double[labels.Count];
        foreach (int index in indices)
        {
            work.CheckSometimes(index);
            if (
                !double.TryParse(
                    labels[index].Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out numbers[index]
                )
            )
            {
                return null;
            }
        }

        return numbers;
    }

    /// <summary>A number held as its digits, so that long ids stay exact.</summary>
    private readonly ref struct Numeral(int sign, ReadOnlySpan<char> whole, ReadOnlySpan<char> fraction)
    {
        private readonly int _sign = sign;
        private readonly ReadOnlySpan<char> _whole = whole.TrimStart('0'),
            _fraction = fraction.TrimEnd('0');

        public static Numeral Take(string text, ref int position)
        {
            int sign = text[position] == '-' ? -1 : 1,
                start = position + (sign < 0 ? 1 : 0),
                mark = EndOfDigits(text, start);

            // One mark makes a decimal, as in "0.25 mg". More make separate numbers, as in "1.2.2020".
            int end = JoinsDigits(text, mark) ? EndOfDigits(text, mark + 1) : mark;
            position = JoinsDigits(text, end) || JoinsDigits(text, start - 1) ? mark : end;
            return new(sign, text.AsSpan(start..mark), position > mark ? text.AsSpan((mark + 1)..end) : default);
        }

        public int CompareTo(Numeral other) =>
            _sign != other._sign
                ? _sign
                : _sign
                    * (
                        _whole.Length != other._whole.Length ? _whole.Length - other._whole.Length
                        : _whole.SequenceCompareTo(other._whole) is not 0 and var order ? order
                        : _fraction.SequenceCompareTo(other._fraction)
                    );
    }
}
