namespace MctpCore.Design;

/// <summary>Orders subjects that have no ids by what is known of them, as row numbers would change with the row order.</summary>
internal static class ValueOrder
{
    /// <summary>The rows by the first column, its ties by the second, and so on. The last ties stay as they are.</summary>
    public static int[] By(int[] rows, ReadOnlyMemory<double>[] columns, Work work)
    {
        int[] order = rows;
        double[] keys = Buffers.Uninitialized<double>(rows.Length);
        foreach (ReadOnlyMemory<double> column in Enumerable.Reverse(columns))
        {
            work.Check();
            ReadOnlySpan<double> values = column.Span;
            for (int i = 0; i < keys.Length; i++)
            {
                work.CheckSometimes(i);
                keys[i] = values[order[i]];
            }

            order = Buffers.Recoded(ValueSort.Sort(keys, work).Order, order, work);
        }

        return order;
    }
}
