using System.Runtime.CompilerServices;

namespace MctpCore.Execution;

/// <summary>Makes the arrays that grow with the data.</summary>
public static class Buffers
{
    private const long LargeBytes = 2 << 20;
    private const int FilledAtOnce = 1 << 20;

    /// <summary>
    /// Told the address and length of each large array before it is touched. The native library asks for
    /// huge pages there: with small ones, page faults cost a large fit more than its arithmetic.
    /// </summary>
    public static Action<nint, long>? OnLarge { get; set; }

    internal static unsafe T[] Uninitialized<T>(int count)
    {
        T[] values = GC.AllocateUninitializedArray<T>(count);
        long bytes = (long)count * Unsafe.SizeOf<T>();
        if (bytes >= LargeBytes)
        {
            OnLarge?.Invoke((nint)Unsafe.AsPointer(ref values[0]), bytes);
        }

        return values;
    }

    internal static T[] Zeros<T>(int count, Work work)
        where T : unmanaged => Filled(count, default(T), work);

    internal static T[] Filled<T>(int count, T value, Work work)
    {
        T[] values = Uninitialized<T>(count);
        for (long start = 0; start < count; start += FilledAtOnce)
        {
            work.Check();
            values.AsSpan((int)start, (int)Math.Min(FilledAtOnce, count - start)).Fill(value);
        }

        return values;
    }

    internal static T[] Filled<T>(int count, T value)
    {
        T[] values = Uninitialized<T>(count);
        Array.Fill(values, value);
        return values;
    }

    internal static int[] Indices(int count)
    {
        int[] indices = Uninitialized<int>(count);
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = i;
        }

        return indices;
    }

    /// <summary>The entry of the table for each code, and -1 for a negative code.</summary>
    internal static int[] Recoded(ReadOnlySpan<int> codes, int[] table, Work work)
    {
        int[] recoded = Uninitialized<int>(codes.Length);
        for (int i = 0; i < codes.Length; i++)
        {
            work.CheckSometimes(i);
            recoded[i] = codes[i] < 0 ? -1 : table[codes[i]];
        }

        return recoded;
    }
}
