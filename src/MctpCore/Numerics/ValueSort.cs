using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Numerics;

/// <summary>The indices of values in ascending order, and whether each ties with the one before.</summary>
internal sealed record SortedOrder(int[] Order, bool[] TiesPrevious);

/// <summary>
/// A stable sort of doubles that also finds the ties. Zeros of both signs tie, and NaN comes last.
/// It is a radix sort on the leading bits, repeated within each run that those bits do not settle.
/// </summary>
internal static class ValueSort
{
    private const int Passes = 3;

    private static int MostForCounting => 24 * Vector<long>.Count;

    public static SortedOrder Sort(ReadOnlySpan<double> values, Work work)
    {
        int[] order = Buffers.Indices(values.Length);
        bool[] ties = Buffers.Zeros<bool>(values.Length, work);
        SortRun(values, order, ties, work);
        return new(order, ties);
    }

    /// <summary>Reorders items by a code below <paramref name="codeCount"/>, keeping the order of equals.</summary>
    public static int[] ByCode(int[] items, int[] codeOfItem, int codeCount, Work work)
    {
        int[] next = new int[codeCount + 1];
        for (int i = 0; i < items.Length; i++)
        {
            work.CheckSometimes(i);
            next[codeOfItem[items[i]] + 1]++;
        }

        for (int code = 0; code < codeCount; code++)
        {
            next[code + 1] += next[code];
        }

        int[] sorted = Buffers.Uninitialized<int>(items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            work.CheckSometimes(i);
            sorted[next[codeOfItem[items[i]]]++] = items[i];
        }

        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return double.IsNaN(value) ? ulong.MaxValue : (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    private static void SortRun(ReadOnlySpan<double> values, Span<int> order, Span<bool> ties, Work work)
    {
        if (order.Length <= MostForCounting)
        {
            SortByCounting(values, order, ties);
            return;
        }

        ulong[] entries = Buffers.Uninitialized<ulong>(order.Length);
        ulong least = ulong.MaxValue,
            most = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            work.CheckSometimes(i);
            entries[i] = Key(values[order[i]]);
            (least, most) = (Math.Min(least, entries[i]), Math.Max(most, entries[i]));
        }

        if (least == most)
        {
            ties[1..].Fill(true);
            return;
        }

        // An entry holds the leading bits of the key above the index.
        int digitBits = order.Length < 4096 ? 8 : 11;
        int droppedBits = Math.Max(
            0,
            64 - BitOperations.LeadingZeroCount(most - least) - Math.Min(32, Passes * digitBits)
        );
        for (int i = 0; i < entries.Length; i++)
        {
            work.CheckSometimes(i);
            entries[i] = ((entries[i] - least) >> droppedBits << 32) | (uint)order[i];
        }

        entries = RadixSort(entries, digitBits, work);
        for (int i = 0, start = 0; i < entries.Length; i++)
        {
            work.CheckSometimes(i);
            order[i] = (int)entries[i];
            if (i + 1 == entries.Length || (entries[i] ^ entries[i + 1]) >> 32 != 0)
            {
                if (i > start)
                {
                    SortRun(values, order[start..(i + 1)], ties[start..(i + 1)], work);
                }

                start = i + 1;
            }
        }
    }

    private static ulong[] RadixSort(ulong[] entries, int digitBits, Work work)
    {
        ulong[] spare = Buffers.Uninitialized<ulong>(entries.Length);
        Span<int> next = stackalloc int[1 << digitBits];
        int mask = next.Length - 1;
        for (int pass = 0; pass < Passes; pass++)
        {
            int shift = 32 + (pass * digitBits);
            next.Clear();
            foreach (ulong entry in entries)
            {
                next[(int)(entry >> shift) & mask]++;
            }

            // Scores and counts differ in few bits, so most of their digits are all alike.
            if (next[(int)(entries[0] >> shift) & mask] == entries.Length)
            {
                continue;
            }

            for (int digit = 0, start = 0; digit < next.Length; digit++)
            {
                (next[digit], start) = (start, start + next[digit]);
            }

            for (int i = 0; i < entries.Length; i++)
            {
                work.CheckSometimes(i);
                spare[next[(int)(entries[i] >> shift) & mask]++] = entries[i];
            }

            (entries, spare) = (spare, entries);
        }

        return entries;
    }

    /// <summary>Places each value by how many are below it. That is quadratic, but has no branch to mispredict.</summary>
    [SkipLocalsInit]
    private static void SortByCounting(ReadOnlySpan<double> values, Span<int> order, Span<bool> ties)
    {
        const int AtOnce = 4;
        int width = AtOnce * Vector<long>.Count;
        Span<long> keys = stackalloc long[(order.Length + width - 1) / width * width],
            ranks = stackalloc long[keys.Length];
        Span<int> given = stackalloc int[order.Length],
            placed = stackalloc int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            (keys[i], given[i], placed[i]) = ((long)Key(values[order[i]]) ^ long.MinValue, order[i], 0);
        }

        for (int first = 0; first < order.Length; first += width)
        {
            ReadOnlySpan<Vector<long>> own = MemoryMarshal.Cast<long, Vector<long>>(keys.Slice(first, width));
            Vector<long> a = own[0],
                b = own[1],
                c = own[2],
                d = own[3],
                belowA = default,
                belowB = default,
                belowC = default,
                belowD = default;
            foreach (long key in keys[..order.Length])
            {
                var other = new Vector<long>(key);
                belowA -= Vector.LessThan(other, a);
                belowB -= Vector.LessThan(other, b);
                belowC -= Vector.LessThan(other, c);
                belowD -= Vector.LessThan(other, d);
            }

            Span<Vector<long>> found = MemoryMarshal.Cast<long, Vector<long>>(ranks.Slice(first, width));
            (found[0], found[1], found[2], found[3]) = (belowA, belowB, belowC, belowD);
        }

        for (int i = 0; i < given.Length; i++)
        {
            int rank = (int)ranks[i],
                earlier = placed[rank]++;
            (order[rank + earlier], ties[rank + earlier]) = (given[i], earlier > 0);
        }
    }
}
